# yaml-language-server: $schema=../configs/experiment.schema.json
description: The first instances of the paper's sets of 500 customers, at its budget.
notebook: benchmark
names: { sisr: SISRs }
repeats: 1 # seeds for each instance

methods:
  - best
  - sisr
  - solver: hgs-cvrp

test:
  sets: [paper:cvrp-500, paper:vrptw-500, paper:pcvrp-500]
  first: 16
  time_per_customer: 120ms
