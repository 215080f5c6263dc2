description: Every third VRPTW operator of model-written, at the paper's training budget, and at the short budgets that are to rank them.
name: ranking
notebook: ranking

methods:
  - { operator: operators/g00-001.ts, author: model-written }
  - { operator: operators/g00-004.ts, author: model-written }
  - { operator: operators/g00-007.ts, author: model-written }
  - { operator: operators/g00-010.ts, author: model-written }
  - { operator: operators/g00-013.ts, author: model-written }
  - { operator: operators/g00-016.ts, author: model-written }
  - { operator: operators/g01-003.ts, author: model-written }
  - { operator: operators/g01-006.ts, author: model-written }
  - { operator: operators/g01-009.ts, author: model-written }
  - { operator: operators/g02-003.ts, author: model-written }
  - { operator: operators/g02-006.ts, author: model-written }
  - { operator: operators/g02-009.ts, author: model-written }
  - { operator: operators/g03-003.ts, author: model-written }
  - { operator: operators/g03-006.ts, author: model-written }
  - { operator: operators/g03-009.ts, author: model-written }
  - { operator: operators/g04-003.ts, author: model-written }
  - { operator: operators/g04-006.ts, author: model-written }
  - { operator: operators/g04-009.ts, author: model-written }
  - { operator: operators/g05-003.ts, author: model-written }
  - { operator: operators/g05-006.ts, author: model-written }
  - { operator: operators/g05-009.ts, author: model-written }
  - { operator: operators/g06-003.ts, author: model-written }
  - { operator: operators/g06-006.ts, author: model-written }
  - { operator: operators/g06-009.ts, author: model-written }

test:
  sets:
    - { set: 'generated:vrptw-500:seed=11', first: 48, time: 250ms }
    - { set: 'generated:vrptw-500:seed=12', first: 24, time: 1s }
    - { set: 'generated:vrptw-500:seed=10', first: 16, time: 20s }
