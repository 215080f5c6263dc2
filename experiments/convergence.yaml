# yaml-language-server: $schema=../configs/experiment.schema.json
description: Figure 4. Discovery on all three problems, against the hand-designed SISRs operators.
extends: discovery

sweep:
  problem: [cvrp, vrptw, pcvrp]

profiles:
  laptop:
    repeats: 6
    discovery: { generations: 12 }
