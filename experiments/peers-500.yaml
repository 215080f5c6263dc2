# yaml-language-server: $schema=../configs/experiment.schema.json
description: The instances of 500 customers that have C++ reference figures, at their 60 s, with three seeds.
notebook: benchmark
repeats: 3
methods: [best]

test:
  sets: [paper:cvrp-500, paper:vrptw-500, paper:pcvrp-500]
  first: 8
  time: 60s
