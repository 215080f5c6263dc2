# yaml-language-server: $schema=../configs/experiment.schema.json
description: The paper's other solvers, in turns with ours, on the first instances of 500 customers at its 60 s.
notebook: benchmark
names: { sisr: SISRs on our engine }

methods:
  - best
  - sisr
  - solver: hgs-cvrp
  - solver: lkh-3
  - solver: pyvrp
  - solver: pyvrp-paper

test:
  sets: [paper:cvrp-500, paper:vrptw-500, paper:pcvrp-500]
  first: 4
  time: 60s
