# PyVRP, https://pyvrp.org. Run with versions 0.9.0 and 0.14.1.
name: PyVRP
command:
  [
    pyvrp,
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
