# The PyVRP of the paper, beside a current one: put its `pyvrp` on the PATH as `pyvrp-0.9.0`.
name: PyVRP 0.9.0
command:
  [
    pyvrp-0.9.0,
    "{instance}",
    --seed,
    "{seed}",
    --max_runtime,
    "{seconds}",
    --sol_dir,
    "{folder}",
    --round_func,
    round,
  ]
distances: integer-matrix
# This scales the unit square by 10,000.
longest_distance: 20000
handles: [windows, prizes, matrix, asymmetric]
