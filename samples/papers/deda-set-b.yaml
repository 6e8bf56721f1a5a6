winnow: 1
title: "FSEDA paper: DEDA on Set B (reconstructed)"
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
  - builtin: bohachevsky
  - builtin: beale
  - builtin: booth
  - builtin: matyas
  - builtin: six-hump-camel
  - builtin: shekel-7
  - builtin: shekel-10
  - builtin: perm
  - builtin: perm-0
  - builtin: power-sum
  - {builtin: schwefel, name: schwefel 2, dimension: 2}
  - {builtin: schwefel, name: schwefel 6, dimension: 6}
  - {builtin: rosenbrock, name: rosenbrock 2, dimension: 2, min: -5, max: 10, noise: none}
  - {builtin: rosenbrock, name: rosenbrock 20, dimension: 20, min: -5, max: 10, noise: none}
  - {builtin: zakharov, name: zakharov 2, dimension: 2}
  - {builtin: zakharov, name: zakharov 10, dimension: 10}
  - {builtin: sphere, name: sphere 3, dimension: 3, min: -2.56, max: 5.12, noise: none}
  - {builtin: sphere, name: sphere 30, dimension: 30, min: -2.56, max: 5.12, noise: none}
  - {builtin: trid, name: trid 6, dimension: 6}
  - {builtin: trid, name: trid 10, dimension: 10, min: -100, max: 100}
  - {builtin: rastrigin, name: rastrigin 20, dimension: 20, min: -2.56, max: 5.12, noise: none}
  - {builtin: griewank, name: griewank 20, dimension: 20, min: -300, max: 600, noise: none}
  - {builtin: sum-of-squares, name: sum-of-squares 10, dimension: 10}
  - {builtin: sum-of-squares, name: sum-of-squares 20, dimension: 20}
  - {builtin: dixon-price, name: dixon-price 25, dimension: 25}
  - {builtin: levy, name: levy 30, dimension: 30}
