# yaml-language-server: $schema=../configs/experiment.schema.json
description: What the engine's population gains over one annealing, on generated instances.
notebook: benchmark

methods:
  - { name: population, operator: best }
  - { name: one annealing, operator: best, engine: { population: false } }

test:
  sets: [generated:cvrp-500:seed=3, generated:vrptw-500:seed=3, generated:pcvrp-500:seed=3]
  first: 8
  time: 15s
