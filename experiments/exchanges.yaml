# yaml-language-server: $schema=../configs/experiment.schema.json
description: What the engine's exchanges gain, on generated instances, in a tenth of the paper's time.
notebook: benchmark

methods:
  - { name: exchanges, operator: best-v1, engine: { thresholds: false } }
  - { name: no exchanges, operator: best-v1, engine: { exchanges: false } }

test:
  sets:
    - { set: "generated:cvrp-500:seed=4", first: 20 }
    - { set: "generated:vrptw-500:seed=4", first: 20 }
    - { set: "generated:pcvrp-500:seed=4", first: 20 }
    - { set: "generated:cvrp-2000:seed=4", first: 6 }
    - { set: "generated:vrptw-2000:seed=4", first: 6 }
    - { set: "generated:pcvrp-2000:seed=4", first: 6 }
  time_per_customer: 12ms
