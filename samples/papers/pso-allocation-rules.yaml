winnow: 1
title: "PSO paper: is it the learning? Five allocation rules"
description: >
  One swarm under every allocation rule, which no paper compares.
  This is the quick form; for firmer results set runs to 30.
budget: 200000
runs: 10
solvers:
  - {id: pso-rl, label: PSO, allocation: [equal, round-robin, ocba, rl, rlrw]}
problems:
  - {builtin: rastrigin, <<: &shared {dimension: 15, noise: {type: normal, sd: 0.05, proportional: true}}}
  - {builtin: griewank, <<: *shared}
