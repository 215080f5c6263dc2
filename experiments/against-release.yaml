# yaml-language-server: $schema=../configs/experiment.schema.json
description: Today's default against that of release 4a654a0, on generated instances, at the paper's full budgets.
notebook: benchmark

methods:
  - best
  - { name: release, operator: best-v1, engine: { exchanges: false } }

test:
  sets:
    - { set: "generated:cvrp-500:seed=9", first: 4 }
    - { set: "generated:vrptw-500:seed=9", first: 4 }
    - { set: "generated:pcvrp-500:seed=9", first: 4 }
    - { set: "generated:cvrp-1000:seed=9", first: 2 }
    - { set: "generated:vrptw-1000:seed=9", first: 2 }
    - { set: "generated:pcvrp-1000:seed=9", first: 2 }
    - { set: "generated:cvrp-2000:seed=9", first: 1 }
    - { set: "generated:vrptw-2000:seed=9", first: 1 }
    - { set: "generated:pcvrp-2000:seed=9", first: 1 }
  time_per_customer: 120ms
