seed: 3
security:
  n_1: units
  rocof_hz_per_s: 2
  nadir_hz: 58.8
security.steady_state_hz: 59.2
solver: {gap: 0.0001, threads: 1}
