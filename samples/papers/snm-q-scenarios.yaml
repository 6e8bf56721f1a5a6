winnow: 1
title: "SNM-Q paper: the 96 scenarios"
description: >
  Eight functions, three dimensions, two noises and two kinds of start. The paper uses the log
  measure for the fixed start, and the relative measure for random starts.
  This is the quick form; the paper has 30 runs.
budget: 50000
runs: 8
measure: log
solvers: [snm-q-a, snm-q-b, snm-q-c, nelder-mead]
problems:
  - {builtin: quantile-av, name: AV normal fixed, <<: &normal {dimension: [4, 12, 16], noise: {type: normal, sd: 0.5}}, start: 10}
  - {builtin: quantile-av, name: AV normal random, <<: *normal, start: random}
  - {builtin: quantile-av, name: AV uniform fixed, <<: &uniform {dimension: [4, 12, 16], noise: {type: uniform, sd: 0.288675}}, start: 10}
  - {builtin: quantile-av, name: AV uniform random, <<: *uniform, start: random}
  - {builtin: quantile-er, name: ER normal fixed, <<: *normal, start: 10}
  - {builtin: quantile-er, name: ER normal random, <<: *normal, start: random}
  - {builtin: quantile-er, name: ER uniform fixed, <<: *uniform, start: 10}
  - {builtin: quantile-er, name: ER uniform random, <<: *uniform, start: random}
  - {builtin: quantile-fr, name: FR normal fixed, <<: *normal, start: 10}
  - {builtin: quantile-fr, name: FR normal random, <<: *normal, start: random}
  - {builtin: quantile-fr, name: FR uniform fixed, <<: *uniform, start: 10}
  - {builtin: quantile-fr, name: FR uniform random, <<: *uniform, start: random}
  - {builtin: quantile-pbs, name: PBS normal fixed, <<: *normal, start: 10}
  - {builtin: quantile-pbs, name: PBS normal random, <<: *normal, start: random}
  - {builtin: quantile-pbs, name: PBS uniform fixed, <<: *uniform, start: 10}
  - {builtin: quantile-pbs, name: PBS uniform random, <<: *uniform, start: random}
  - {builtin: quantile-ble, name: BLE normal fixed, <<: *normal, start: 10}
  - {builtin: quantile-ble, name: BLE normal random, <<: *normal, start: random}
  - {builtin: quantile-ble, name: BLE uniform fixed, <<: *uniform, start: 10}
  - {builtin: quantile-ble, name: BLE uniform random, <<: *uniform, start: random}
  - {builtin: quantile-ps, name: PS normal fixed, <<: *normal, start: 10}
  - {builtin: quantile-ps, name: PS normal random, <<: *normal, start: random}
  - {builtin: quantile-ps, name: PS uniform fixed, <<: *uniform, start: 10}
  - {builtin: quantile-ps, name: PS uniform random, <<: *uniform, start: random}
  - {builtin: quantile-wd, name: WD normal fixed, <<: *normal, start: 10}
  - {builtin: quantile-wd, name: WD normal random, <<: *normal, start: random}
  - {builtin: quantile-wd, name: WD uniform fixed, <<: *uniform, start: 10}
  - {builtin: quantile-wd, name: WD uniform random, <<: *uniform, start: random}
  - {builtin: quantile-tr, name: TR normal fixed, <<: *normal, start: 10}
  - {builtin: quantile-tr, name: TR normal random, <<: *normal, start: random}
  - {builtin: quantile-tr, name: TR uniform fixed, <<: *uniform, start: 10}
  - {builtin: quantile-tr, name: TR uniform random, <<: *uniform, start: random}
