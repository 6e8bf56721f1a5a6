winnow: 1
title: "SARAGA paper: radius, trials and budget"
description: >
  The surrogate radius against the most trials per point, at three budgets.
  This is the quick form; for the full grid set the radius to [0, 0.1, 0.25, 0.5, 0.75, 1], maxTrials to
  [2, 5, 10, 25, 50, 100] and runs to 60.
runs: 20
solvers:
  - {id: saraga, radius: [0, 0.25, 1], maxTrials: [10, 25]}
  - {id: saraga-naive, trials: 100}
problems:
  - {builtin: success-sine, name: Budget 2000, budget: 2000}
  - {builtin: success-sine, name: Budget 6000, budget: 6000}
  - {builtin: success-sine, name: Budget 15000, budget: 15000}
