# yaml-language-server: $schema=../configs/experiment.schema.json
description: All nine cells of Table 1, on the whole sets, in a tenth of the paper's time.
extends: paper-test-sets
notebook: benchmark
methods: [best]

test:
  time_per_customer: 12ms
