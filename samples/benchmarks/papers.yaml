winnow: 1
title: "Every solver on the papers' problems"
description: >
  The applications, Set C, and a part of each other suite, with every solver at its defaults.
  This is the quick form; the published figures have 7 runs.
budget: 20000
runs: 2
solvers: [auto, cma-es, fseda, aseda, deda, fsrs, sprs, snm-q-a, snm-q-b, snm-q-c, nelder-mead,
          pso-rl, pso-rlrw, pso-es, hs-ocba, hs-equal]
problems: [lands, kandw3, prod-mix, inventory, assembly-b,
           set-c-f1, set-c-f2, set-c-f3, set-c-f4, set-c-f5, set-c-f6, set-d-g1, set-d-g6, set-d-g10,
           quantile-av, quantile-er, quantile-ps, quantile-tr, rastrigin, ackley, griewank,
           success-sine, pursuit]
