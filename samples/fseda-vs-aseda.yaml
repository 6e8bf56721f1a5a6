winnow: 1
title: FSEDA vs ASEDA
description: >
  The same search with two estimators. Under Gaussian noise expect no clear difference;
  under heavy-tailed noise, fuzzy sampling should win.
budget: 100000
runs: 20
solvedGap: 1
solvers:
  - {id: fseda, label: FSEDA, firstSampleSize: 5, lastSampleSize: 40}
  - {id: aseda, label: ASEDA, firstSampleSize: 5, lastSampleSize: 40}
problems:
  - {builtin: set-c-f4, name: Gaussian noise}
  - {builtin: set-c-f4, name: Heavy-tailed noise, noise: {type: cauchy}}
