winnow: 1
title: "A Python program that stays running: the call centre"
budget: 4000
solvers: [auto]
problems:
  - name: Call centre
    description: The same model. Python starts only once, so many more replications fit.
    variables:
      - {name: agents, type: integer, min: 4, max: 20, start: 16}
      - {name: callback, min: 0.5, max: 30, scale: log, start: 15}
    objective: {minimize: mean}
    command: [python3, call_centre.py, --lines]
    protocol: lines
    timeout: 30
