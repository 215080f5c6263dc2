# yaml-language-server: $schema=../configs/experiment.schema.json
description: Figure 5b. The length penalty λ against objective, lines and tokens.
extends: discovery

sweep:
  discovery.length_penalty: [0, 1e-4, 2e-4, 4e-4, 8e-4]

profiles:
  laptop:
    discovery: { track_every: 8 }
