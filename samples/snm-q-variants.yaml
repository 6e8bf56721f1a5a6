winnow: 1
title: SNM-Q variants
description: >
  One simplex search with three quantile estimators, against plain Nelder-Mead,
  on the paper's inventory problem and two of its test functions.
budget: 30000
runs: 20
solvers:
  - {id: snm-q-a, label: SNM-Q(a)}
  - {id: snm-q-b, label: SNM-Q(b)}
  - {id: snm-q-c, label: SNM-Q(c)}
  - {id: nelder-mead, label: Nelder-Mead}
problems:
  - {builtin: inventory, name: Inventory}
  - {builtin: quantile-av, name: Absolute value}
  - {builtin: quantile-wd, name: Wood}
