# yaml-language-server: $schema=../configs/experiment.schema.json
description: The instances of 2,000 customers that have C++ reference figures, at their 60 s.
notebook: benchmark
methods: [best]

test:
  sets: [paper:cvrp-2000, paper:vrptw-2000, paper:pcvrp-2000]
  first: 4
  time: 60s
