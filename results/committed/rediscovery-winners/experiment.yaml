description: The two new winners of rediscovery and best-v1, taking turns on validation instances. The lower mean becomes `best`.
name: rediscovery-winners
notebook: benchmark

variants:
  vrptw:
    methods: [best-v1, ../rediscovery/candidates/vrptw-r1/g00-004.ts]
    test: { sets: "generated:vrptw-1000:seed=2", first: 20, time: 12s }
  pcvrp:
    methods: [best-v1, ../rediscovery/candidates/pcvrp-r1/g02-006.ts]
    test: { sets: "generated:pcvrp-1000:seed=2", first: 20, time: 12s }
