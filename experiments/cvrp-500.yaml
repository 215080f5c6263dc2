# yaml-language-server: $schema=../configs/experiment.schema.json
description: The whole of cvrp-500 at the paper's budget, the row that can stand beside its Table 1.
notebook: benchmark
methods: [best]

test:
  sets: paper:cvrp-500
  time: 60s
