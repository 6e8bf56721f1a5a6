winnow: 1
title: SNM-Q on inventory
solvers: [snm-q-b]
problems:
  - builtin: inventory
