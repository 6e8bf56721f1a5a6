winnow: 1
title: "FSEDA paper: the three applications"
description: >
  PROD-MIX, KANDW3 and LANDS, with the paper's population of 300.
  This is already the full form.
budget: 30000
runs: 25
solvers:
  - {id: fseda, population: 300, firstSampleSize: 1, lastSampleSize: 10}
  - {id: aseda, population: 300, firstSampleSize: 1, lastSampleSize: 10}
problems: [prod-mix, kandw3, lands]
