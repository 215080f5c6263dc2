# yaml-language-server: $schema=../configs/experiment.schema.json
description: Table 1's five systems with a language model, at an equal number of candidates.
extends: discovery
baselines: []
methods: [sisr]

# The ReEvo rows use our GA of that name; docs/strategies.md says where each strategy departs from its source.
variants:
  VRPAgent:
  EoH: { task: construction, discovery: { strategy: eoh, length_penalty: 0 } }
  MCTS-AHD: { task: construction, discovery: { strategy: mcts-ahd, length_penalty: 0 } }
  ReEvo: { task: construction, discovery: { strategy: reevo, length_penalty: 0 } }
  ReEvo-ACO: { task: aco, discovery: { strategy: reevo, length_penalty: 0 } }

# Table 1 has the other systems on these two problems only.
sweep:
  problem: [cvrp, vrptw]

# Beyond smoke, budgets are times: an iteration of the LNS and a round of ants are not alike.
# A construction ignores its budget.
profiles:
  smoke:
    discovery: { evaluations: 8 }
    training: { customers: 20, first: 2, iterations: 20 }
    validation: { customers: 20, first: 2, iterations: 20 }
    test: { customers: 30, first: 3, iterations: 200 }
  laptop:
    repeats: 4
    discovery: { evaluations: 57, track_every: 100 }
    training: { customers: 100, time: 300ms }
    validation: { customers: 100, first: 16, time: 300ms }
    test: { sets: "paper:{problem}-500", first: 6, time: 3s }
  workstation:
    max_dollars: 2500
    discovery: { evaluations: 1000 }
    training: { first: 20 }
    test: { sets: "paper:{problem}-500", first: 16, time_per_customer: 120ms }
  paper:
    max_dollars: 2500
    discovery: { evaluations: 1000 }
    test:
      sets: ["paper:{problem}-500", "paper:{problem}-1000", "paper:{problem}-2000"]
      time_per_customer: 120ms
