winnow: 1
title: "FSEDA paper: FSEDA against ASEDA on Set D"
description: >
  Thirteen functions of 30 variables with noise of standard deviation 0.2.
  This is the quick form; the paper has 30 runs, and also dimension 100 with a budget of 300000.
budget: 100000
runs: 8
measure: gap
solvers:
  - {id: fseda, firstSampleSize: 1, lastSampleSize: 10}
  - {id: aseda, firstSampleSize: 1, lastSampleSize: 10}
problems:
  - {builtin: set-d-g1, dimension: 30}
  - {builtin: set-d-g2, dimension: 30}
  - {builtin: set-d-g3, dimension: 30}
  - {builtin: set-d-g4, dimension: 30}
  - {builtin: set-d-g5, dimension: 30}
  - {builtin: set-d-g6, dimension: 30}
  - {builtin: set-d-g7, dimension: 30}
  - {builtin: set-d-g8, dimension: 30}
  - {builtin: set-d-g9, dimension: 30}
  - {builtin: set-d-g10, dimension: 30}
  - {builtin: set-d-g11, dimension: 30}
  - {builtin: set-d-g12, dimension: 30}
  - {builtin: set-d-g13, dimension: 30}
