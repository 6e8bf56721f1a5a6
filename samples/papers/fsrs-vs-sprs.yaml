winnow: 1
title: "FSEDA paper: FSRS against SPRS by sample size"
description: >
  Random search with fuzzy and with average sampling, at fixed sample sizes, under Gaussian noise.
  This is the quick form; for the full one set the budget to 500000 and runs to 25.
budget: 100000
runs: 15
measure: gap
solvers:
  - {id: fsrs, label: FSRS N=10, firstSampleSize: 10, lastSampleSize: 10}
  - {id: sprs, label: SPRS N=10, firstSampleSize: 10, lastSampleSize: 10}
  - {id: fsrs, label: FSRS N=100, firstSampleSize: 100, lastSampleSize: 100}
  - {id: sprs, label: SPRS N=100, firstSampleSize: 100, lastSampleSize: 100}
  - {id: fsrs, label: FSRS N=1000, firstSampleSize: 1000, lastSampleSize: 1000}
  - {id: sprs, label: SPRS N=1000, firstSampleSize: 1000, lastSampleSize: 1000}
problems: [set-c-f1, set-c-f3, set-c-f4, set-c-f7]
