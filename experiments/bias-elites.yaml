# yaml-language-server: $schema=../configs/experiment.schema.json
description: Figure 5a. Crossover bias by elite size.
extends: discovery

sweep:
  discovery.bias: [50%, 65%, 80%, 95%]
  discovery.elites: [5, 10, 20]

# Each elite gets one mutation, so per_generation leaves more elites fewer crossovers: every cell has equally many
# candidates. The smaller profiles scale the elites down with the population.
profiles:
  smoke:
    discovery: { per_generation: 5 }
    sweep:
      discovery.elites: [1, 2, 3]
  laptop:
    repeats: 5
    discovery: { initial_population: 16, generations: 4, per_generation: 11 }
    sweep:
      discovery.elites: [2, 3, 6]
  workstation:
    discovery: { per_generation: 40 }
  paper:
    discovery: { per_generation: 40 }
