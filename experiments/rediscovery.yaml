# yaml-language-server: $schema=../configs/experiment.schema.json
description: A discovery on each problem that starts from best-v1. A language model writes every other operator, through the manual provider.
notebook: convergence
model: manual
baselines: [best-v1]

sweep:
  problem: [cvrp, vrptw, pcvrp]

# The usual texts, with what short solves with string removal showed on other generated instances.
prompts:
  problem-cvrp: prompts/rediscovery-cvrp.md
  problem-vrptw: prompts/rediscovery-vrptw.md
  problem-pcvrp: prompts/rediscovery-pcvrp.md

discovery:
  seeds: [best-v1]
  initial_population: 9
  elites: 3
  offspring: 5
  generations: 3
  mutation: [extend, adjust-parameters, ablation]
  track_every: 3
  # With the usual quarter of so few instances, the first screen would be mostly noise.
  halving: { screens: [{ instances: 37.5%, budget: 33% }, { instances: 37.5% }] }
# About the 6 s of table-1.yaml.
training: { customers: 500, first: 16, metered_iterations: 1_000_000 }
validation:
  sets:
    - { set: "generated:{problem}-500:seed=2", first: 24 }
    - { set: "generated:{problem}-2000:seed=2", first: 4 }
  time_per_customer: 12ms
