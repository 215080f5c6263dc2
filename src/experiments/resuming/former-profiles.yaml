# The keys of shipped files that have changed since release 4a654a0, as they were. A folder that began with them goes on
# with them. A profile here replaces today's of the same name, and null removes a key.
configs/discovery.yaml:
  profiles:
    laptop:
      repeats: 5
      max_dollars: 20
      discovery: { initial_population: 12, elites: 3, offspring: 6, generations: 6 }
      training: { customers: 200, first: 3, iterations: 20000 }
      validation: { customers: 200, first: 8, iterations: 20000 }
    paper:
      repeats: 10
      max_dollars: 500
      training: { customers: 500, first: 64, time: 20s }
      validation: { customers: 500, first: 64, time: 20s }

experiments/ablation.yaml:
  profiles:
    laptop:
      variants:
        no mutation: { discovery: { offspring: 9 } }

experiments/bias-elites.yaml:
  profiles:
    smoke:
      sweep:
        discovery.elites: [1, 2, 3]
    laptop:
      repeats: 3
      discovery: { generations: 4 }
      sweep:
        discovery.elites: [2, 3, 6]
    paper: {}

experiments/convergence.yaml:
  profiles:
    laptop:
      discovery: { generations: 9 }

experiments/length-penalty.yaml:
  profiles:
    laptop: {}

experiments/quickstart.yaml:
  discovery: { initial_population: 16, elites: 3, offspring: 6, generations: 6 }
  training: { customers: 200, first: 4, iterations: 15000 }
  validation: null
  test: { sets: paper:cvrp-500, first: 8, iterations: 150000 }
  methods: [seed, sisr]
  profiles:
    smoke:
      discovery: { initial_population: 5, elites: 2, offspring: 3, generations: 2 }
      training: { customers: 50, first: 2, iterations: 500 }
      test: { first: 2, iterations: 2000 }
