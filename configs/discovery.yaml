# yaml-language-server: $schema=experiment.schema.json
# What the discovery studies share. docs/experiments.md gives the source of each value.
problem: cvrp
model: auto # the default model if its key is set, else the model-free author
baselines: [sisr]
names: { sisr: SISRs }
default_profile: smoke

profiles:
  # Shows that everything runs. It calls no model, and its results are the same on every machine.
  smoke:
    repeats: 2
    max_dollars: 2
    model: model-free
    discovery: { initial_population: 5, elites: 2, offspring: 3, generations: 2 }
    training: { customers: 50, first: 2, iterations: 500 }
    validation: { customers: 50, first: 2, iterations: 500 }

  # A study in half an hour on two cores, with the same results on every machine. Times this short would be too noisy.
  # Large instances cost no more than small ones at these budgets, and their objectives vary less.
  laptop:
    repeats: 8
    max_dollars: 20
    discovery:
      initial_population: 24
      elites: 3
      offspring: 8
      generations: 8
      track_every: 4
      # Shorter solves would mostly pay for compiling, so these screens have the full budget.
      halving: { screens: [{ instances: 12.5% }, { instances: 37.5%, keep: 33% }] }
    training: { customers: 1000, first: 8, metered_iterations: 25000 }
    validation: { customers: 1000, first: 24, metered_iterations: 25000 }

  # The paper's population, generations and repeats in a hundredth of its solver time: about 6 core-hours a run.
  workstation:
    repeats: 10
    max_dollars: 500
    discovery:
      initial_population: 100
      elites: 10
      offspring: 30
      generations: 40
      track_every: 10
      halving: true
    training: { customers: 500, first: 24, time: 1s }
    validation: { customers: 500, first: 24, time: 20s }

  # The paper's sizes: about 600 core-hours a run.
  paper:
    repeats: 10
    max_dollars: 500
    discovery:
      initial_population: 100
      elites: 10
      offspring: 30
      generations: 40
      bias: 80%
      length_penalty: 2e-4
      halving: false
      racing: false
      repair: false
      hints: false
    training: { customers: 500, first: 64, time: 20s }
    validation: { customers: 500, first: 64, time: 20s }
