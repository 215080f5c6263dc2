description: The winners of the ablation's full GA against sisr under time limits, on instances that it never met.
name: ablation-timed
notebook: benchmark
names: { sisr: SISRs }

methods:
  - sisr
  - operators/full-ga-r1.ts
  - operators/full-ga-r2.ts
  - operators/full-ga-r3.ts
  - operators/full-ga-r4.ts
  - operators/full-ga-r5.ts
  - operators/full-ga-r6.ts
  - operators/full-ga-r7.ts
  - operators/full-ga-r8.ts

test:
  sets:
    - { set: 'generated:vrptw-1000:seed=13', first: 24, time: 250ms }
    - { set: 'generated:vrptw-1000:seed=14', first: 8, time: 3s }
