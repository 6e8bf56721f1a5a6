winnow: 1
title: "auto on the SimOpt models"
description: >
  The five SimOpt models at their usual budgets and starts, with common random numbers.
  This is the quick form; for firmer results set runs to 21.
runs: 5
validation: 20000
solvers: [auto]
problems: [newsvendor, mm1, san, ss-inventory, dual-sourcing]
