winnow: 1
title: "A Java class: pump maintenance"
description: >
  Build the jar first, in this folder:
  javac -cp PATH/TO/winnow.jar Maintenance.java && jar cf maintenance.jar Maintenance.class
budget: 5000
solvers: [auto]
problems:
  - name: Pump maintenance
    description: When to replace a pump before it breaks, and whether to keep a spare.
    variables:
      - {name: age, min: 30, max: 900, start: 365}
      - {name: spare, type: choice, values: [none, one], start: none}
    objective: {minimize: mean}
    jar: maintenance.jar
    class: Maintenance
    timeout: 30
