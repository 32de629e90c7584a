commit: ccfcb6c
size: paper
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: Tomorrow on Gran Canaria
  case: gran-canaria-governors
  settings:
    security: {n_1: units, rocof_hz_per_s: 1, nadir_hz: 48.95, steady_state_hz: 49.25}
    frequency: {law: null, risk: 0.005, recording: el-hierro-frequency}
    forecast:
      history: el-hierro
      paths: 1000
      centre_on_history: [wind]
    solver: {gap: 0.01, time_limit_s: 120}
  runs:
    basic:
      label: No limits
      enforce: []
      settings: {solver.gap: 0.001}
    deterministic: {label: Deterministic}
    stochastic:
      label: Stochastic
      settings: {model.uncertainty: stochastic}
    robust:
      label: Robust
      settings: {model.uncertainty: robust}
  evaluate: [draws]
overrides: {}
code: b68612fd4894c79d
solves:
- solve: basic/base/day
  follows: null
  has_no_schedule: false
  bound: 670638.3808394436
  cost: 670980.0416705596
  violations: 0
  schedule: aa77a2e0
  trial_cost: [671675.472541884, 717651.2589371159]
  rocof_hz_per_s: 2.908544
  nadir_hz: 41.979546
- solve: deterministic/base/day
  follows: null
  has_no_schedule: false
  bound: 848809.6834095706
  cost: 909413.4869550626
  violations: 0
  schedule: 0be5c832
  trial_cost: [840219.282691508, 1009148.419641492]
  rocof_hz_per_s: 0.963431
  nadir_hz: 48.950591
- solve: stochastic/base/day
  follows: null
  has_no_schedule: false
  bound: 871492.5151140064
  cost: 944949.5692105856
  violations: 0
  schedule: bf9ec9da-5f29271d
  trial_cost: [858692.2147924209, 1052001.577022579]
  rocof_hz_per_s: 0.964614
  nadir_hz: 48.950261
- solve: robust/base/day
  follows: null
  has_no_schedule: false
  bound: 1037681.7766182772
  cost: 1130365.758453282
  violations: 0
  schedule: 963d2493-6c4022ff
  trial_cost: [874732.5563569951, 1091631.323539005]
  rocof_hz_per_s: 0.87013
  nadir_hz: 48.951529
findings:
- finding: Every schedule passes the audit against the limits that its run enforces.
  found: 4 of 4 do
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: Each plan that enforces all the limits keeps its insecure trips within the stated risk.
  found: Deterministic, 0.21% against 0.50%; Stochastic, 0.17% against 0.50%; Robust, 0.14% against 0.50%
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
