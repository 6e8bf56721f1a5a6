winnow: 1
title: "A formula with data: the bakery"
budget: 20000
solvers: [auto]
problems:
  - name: Bakery
    description: >-
      How many loaves to bake, with how many staff and which oven, so that even a bad day
      costs little. Demand is drawn from twelve weeks of made-up sales.
    variables:
      - {name: loaves, min: 0, max: 200, start: 80}
      - {name: staff, type: integer, min: 1, max: 9, start: 5}
      - {name: oven, type: choice, values: [gas, electric], start: gas}
    objective: {minimize: quantile, level: 0.9}
    constraints: ["loaves <= 40*staff"]
    data:
      sales: {file: sales.csv, column: units}
    formula: |
      demand = draw(sales)
      energy = if(oven == gas, 20 + 0.10*loaves, 8 + 0.25*loaves)
      wasted = 1.2*max(0, loaves - demand)
      missed = 3.0*max(0, demand - loaves)
      12*staff + energy + wasted + missed
