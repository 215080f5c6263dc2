description: Every third VRPTW operator of model-written, at the paper's training budget, and at the short budgets that are to rank them.
name: ranking
notebook: ranking

methods:
  - operators/g00-001.ts
  - operators/g00-004.ts
  - operators/g00-007.ts
  - operators/g00-010.ts
  - operators/g00-013.ts
  - operators/g00-016.ts
  - operators/g01-003.ts
  - operators/g01-006.ts
  - operators/g01-009.ts
  - operators/g02-003.ts
  - operators/g02-006.ts
  - operators/g02-009.ts
  - operators/g03-003.ts
  - operators/g03-006.ts
  - operators/g03-009.ts
  - operators/g04-003.ts
  - operators/g04-006.ts
  - operators/g04-009.ts
  - operators/g05-003.ts
  - operators/g05-006.ts
  - operators/g05-009.ts
  - operators/g06-003.ts
  - operators/g06-006.ts
  - operators/g06-009.ts

test:
  sets:
    - { set: 'generated:vrptw-500:seed=11', first: 48, time: 250ms }
    - { set: 'generated:vrptw-500:seed=12', first: 24, time: 1s }
    - { set: 'generated:vrptw-500:seed=10', first: 16, time: 20s }
