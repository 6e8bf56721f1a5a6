winnow: 1
title: "The panel: auto against CMA-ES"
description: >
  Eight noisy problems on which pycma, Nevergrad and SimOpt were measured.
  This is the quick form; the published figures have 21 runs.
runs: 8
measure: gap
solvers:
  - auto
  - {id: cma-es, population: [30, 100]}
problems:
  - {builtin: shifted-sphere, name: P1 sphere, budget: 10000}
  - {builtin: rosenbrock, name: P2 Rosenbrock, budget: 20000}
  - {builtin: shifted-rastrigin, name: P3 Rastrigin, budget: 20000}
  - {builtin: ackley, name: P4 Ackley, dimension: 10, min: -15, max: 30, noise: {sd: 0.2}, budget: 20000}
  - {builtin: goldstein-price, name: P5 Goldstein-Price, noise: {type: normal, sd: 10}, budget: 5000}
  - {builtin: ellipsoid, name: P6 ellipsoid, noise: {sd: 0.5, proportional: true}, budget: 10000}
  - {builtin: shifted-sphere, name: P7 heavy tails, noise: {type: student-t, df: 2}, budget: 10000}
  - {builtin: success-sine, name: P8 pass or fail, budget: 15000}
