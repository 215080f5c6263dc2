# yaml-language-server: $schema=../configs/experiment.schema.json
description: Figure 2. What biased crossover, mutation and the GA itself contribute.
extends: discovery

# Every variant makes the same number of candidates a generation.
variants:
  full GA:
  standard crossover:
    discovery: { crossover: standard }
  no mutation:
    discovery: { mutation: false }
  ReEvo GA:
    discovery: { strategy: reevo }
  plain sampling:
    discovery: { strategy: sampling }

# Without mutation, one more child takes the place of each elite's mutant.
profiles:
  smoke:
    variants:
      no mutation: { discovery: { offspring: 5 } }
  laptop:
    problem: vrptw # sisr leaves more to gain here than on the paper's CVRP
    variants:
      no mutation: { discovery: { offspring: 11 } }
  workstation:
    variants:
      no mutation: { discovery: { offspring: 40 } }
  paper:
    variants:
      no mutation: { discovery: { offspring: 40 } }
