winnow: 1
title: "FSEDA paper: DEDA on Set A (reconstructed)"
description: >
  DEDA on functions without noise. The paper's list is not available, so this set is reconstructed.
  This is the quick form; the paper has 100 runs.
budget: 20000
runs: 10
validation: 0
measure: gap
solvedGap: 0.001
solvers: [deda]
problems:
  - builtin: branin
  - builtin: easom
  - builtin: goldstein-price
  - builtin: shubert
  - builtin: hartmann-3
  - builtin: hartmann-6
  - builtin: colville
  - builtin: shekel-5
  - {builtin: rosenbrock, name: rosenbrock 10, dimension: 10, min: -5, max: 10, noise: none}
  - {builtin: zakharov, name: zakharov 20, dimension: 20}
  - {builtin: rastrigin, name: rastrigin 10, dimension: 10, min: -2.56, max: 5.12, noise: none}
  - {builtin: griewank, name: griewank 10, dimension: 10, min: -300, max: 600, noise: none}
  - {builtin: powell-singular, name: powell-singular 24, dimension: 24}
  - {builtin: ackley, name: ackley 30, dimension: 30, min: -15, max: 30, noise: none}
