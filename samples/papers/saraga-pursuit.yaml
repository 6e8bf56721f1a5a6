winnow: 1
title: "SARAGA paper: a pursuit game (illustrative)"
description: >
  The simulator of the paper's case study is not published. This small game stands in for it.
  This is the quick form; for firmer results set runs to 50.
budget: 15000
runs: 12
solvers:
  - {id: saraga, radius: [0, 0.25]}
  - saraga-naive
problems: [pursuit]
