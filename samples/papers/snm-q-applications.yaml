winnow: 1
title: "SNM-Q paper: the two applications"
description: >
  Inventory and assembly, with a first simplex of a fifth of the box. Assembly B is ours: the paper's
  prices make ordering nothing the best plan.
  This is the quick form; the paper has 20 runs.
budget: 30000
runs: 10
solvers:
  - {id: snm-q-a, step: 0.2}
  - {id: snm-q-b, step: 0.2}
  - {id: snm-q-c, step: 0.2}
  - {id: nelder-mead, step: 0.2}
problems: [inventory, assembly, assembly-b]
