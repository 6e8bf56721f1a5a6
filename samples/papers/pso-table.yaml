winnow: 1
title: "PSO paper: learned against equal sampling"
description: >
  Five functions with proportional noise.
  This is the quick form; for the whole table set the dimension to [5, 15, 40], the sd to [0.01, 0.05] and runs to 100.
budget: 200000
runs: 8
solvers: [pso-rl, pso-rlrw, pso-es]
problems:
  - builtin: sphere
    min: -100
    max: 100
    <<: &shared {dimension: 15, noise: {type: normal, sd: 0.01, proportional: true}}
  - {builtin: rosenbrock, min: -100, max: 100, <<: *shared}
  - {builtin: rastrigin, <<: *shared}
  - {builtin: griewank, <<: *shared}
  - {builtin: ackley, <<: *shared}
