winnow: 1
title: "Harmony search paper: OCBA against equal allocation"
description: >
  Three functions of two variables with standard normal noise.
  This is already the full form. At a budget of 50000 the advantage reverses.
budget: 5000
runs: 200
solvers: [hs-ocba, hs-equal]
problems:
  - {builtin: rosenbrock, dimension: 2, min: -5, max: 5}
  - {builtin: rastrigin, dimension: 2, min: -5, max: 5}
  - {builtin: ackley, dimension: 2, min: -5, max: 5}
