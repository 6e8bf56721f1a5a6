winnow: 1
title: "FSEDA paper: FSEDA against ASEDA on Set C"
description: >
  Seven functions with noise of standard deviation 10.
  This is the quick form; the paper has 25 runs.
budget: 500000
runs: 8
measure: gap
solvers: [fseda, aseda]
problems: [set-c-f1, set-c-f2, set-c-f3, set-c-f4, set-c-f5, set-c-f6, set-c-f7]
