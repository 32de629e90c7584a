title: A user's study
case: island
analysis: standard
split: false
resources: {mem_mb: 1000, runtime_min: 10}
settings:
  security: {rocof_hz_per_s: 2, steady_state_hz: 59.2}
  frequency: {start_hz: [59.95, 60.05]}
  forecast.paths: 20
runs:
  free: {label: No limits, enforce: []}
  hedged:
    label: Stochastic
    evaluate: [draws]
    settings: {model.uncertainty: stochastic, scenarios.file: scenarios.csv}
variations:
  wind:
    label: More wind
    runs: [free]
    sweep: {case.renewable_scale: [0.5, 1.5]}
  sunday:
    runs: [free]
    days: [2027-03-14]
sizes:
  quick:
    settings: {evaluation.draws: 3}
