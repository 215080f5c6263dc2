# yaml-language-server: $schema=../configs/experiment.schema.json
description: One small discovery, whose winner meets seed and sisr on the paper's test instances, in equal time.
problem: cvrp
model: model-free # to have a language model write the operators: --model auto
max_dollars: 5
discovery:
  initial_population: 14
  elites: 2
  offspring: 5
  generations: 4
  halving: { screens: [{ instances: 25% }, { instances: 50% }] }
training: { customers: 500, first: 8, time: 300ms }
baselines: [sisr]
names: { sisr: SISRs }
test: { sets: paper:cvrp-500, first: 20, time: 300ms }
methods: [seed, sisr]

profiles:
  smoke:
    discovery: { initial_population: 5, elites: 2, offspring: 3, generations: 2, halving: false }
    training: { customers: 50, first: 2, iterations: 500 }
    test: { first: 2, iterations: 2000 }
