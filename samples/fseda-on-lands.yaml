winnow: 1
title: FSEDA on LANDS
solvers: [fseda]
problems:
  - builtin: lands
