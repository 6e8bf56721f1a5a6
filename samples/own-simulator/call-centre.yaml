winnow: 1
title: "A Python program: the call centre"
budget: 400
validation: 60
solvers: [auto]
problems:
  - name: Call centre
    description: How many agents to staff, and after how long to offer a caller a call back.
    variables:
      - {name: agents, type: integer, min: 4, max: 20, start: 16}
      - {name: callback, min: 0.5, max: 30, scale: log, start: 15}
    objective: {minimize: mean}
    command: [python3, call_centre.py, --agents, "{agents}", --callback, "{callback}", --seed, "{seed}"]
    timeout: 30
