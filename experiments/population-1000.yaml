# yaml-language-server: $schema=../configs/experiment.schema.json
description: The engine's population against one annealing at 1,000 customers, on generated instances.
notebook: benchmark

methods:
  - { name: population, operator: best }
  - { name: one annealing, operator: best, engine: { population: false } }

test:
  sets: [generated:cvrp-1000:seed=6, generated:vrptw-1000:seed=6, generated:pcvrp-1000:seed=6]
  first: 4
  iterations: 26000000 # about the paper's 120 s, and just enough for four replicas
