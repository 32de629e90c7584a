commit: 8620faf
size: paper
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: A backtest on Gran Canaria
  case: gran-canaria-governors
  settings:
    security: {n_1: units, rocof_hz_per_s: 1, nadir_hz: 48.95, steady_state_hz: 49.25}
    frequency: {risk: 0.005, recording: el-hierro-frequency}
    scenarios: {count: 3}
    backtest:
      starts: ['2017-01-01', '2017-02-01', '2017-03-01', '2017-04-01', '2017-05-01', '2017-06-01', '2017-07-01', '2017-08-01', '2017-09-01', '2017-10-01', '2017-11-01', '2017-12-01']
      days: 5
    forecast: {history: el-hierro}
    solver: {gap: 0.02, time_limit_s: 60}
  runs:
    basic:
      label: No limits
      enforce: []
    fixed-rule:
      label: Fixed rule
      enforce: [n_1, operator_rules]
      settings:
        security: {min_inertia_mws: 2260, max_loss_mw: 70}
    deterministic: {label: Deterministic}
    stochastic:
      label: Stochastic
      settings: {model.uncertainty: stochastic}
    robust:
      label: Robust
      settings: {model.uncertainty: robust}
  variations:
    year:
      label: The whole year
      settings:
        backtest:
          starts: ['2017-01-01']
          days: 365
      runs: [deterministic]
  evaluate: [backtest]
overrides: {}
code: f20df59b6f9fa75e
solves: []
findings:
- finding: Every day was planned and operated.
  found: 0 of 665 failed
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: The operation keeps every device's own limits.
  found: 0 violations
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
