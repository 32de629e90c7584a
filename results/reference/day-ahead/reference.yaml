commit: 03a222b
size: quick
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: Tomorrow on Gran Canaria
  case: gran-canaria-governors
  settings:
    security: {n_1: units, rocof_hz_per_s: 1, nadir_hz: 48.95, steady_state_hz: 49.25}
    frequency:
      law:
      - {mean_hz: 49.975, std_hz: 0.025}
      - {mean_hz: 50.025, std_hz: 0.025}
      risk: 0.001
    solver: {gap: 0.03}
    scenarios: {count: 3}
    evaluation: {draws: 16}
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
  bound: 700859.7915401391
  cost: 701251.3219435206
  violations: 0
  schedule: 12064d05
  trial_cost: [662075.3028516185, 794151.2040453814]
  rocof_hz_per_s: 2.908544
  nadir_hz: 42.216406
- solve: deterministic/base/day
  follows: null
  has_no_schedule: false
  bound: 838850.0967953284
  cost: 859453.8361269019
  violations: 0
  schedule: f82fab14
  trial_cost: [808133.6120754265, 953451.4194715734]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.95114
- solve: stochastic/base/day
  follows: null
  has_no_schedule: false
  bound: 842655.0992606976
  cost: 859567.7024860564
  violations: 0
  schedule: 2fe19574-506f1c4d
  trial_cost: [816276.0921586412, 940974.8352693587]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.951122
- solve: robust/base/day
  follows: null
  has_no_schedule: false
  bound: 946056.2310047618
  cost: 968218.640814241
  violations: 0
  schedule: 3068e4e1-6b828c15
  trial_cost: [810895.0709355207, 946163.5241744793]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.951122
findings:
- finding: Every schedule passes the audit against the limits that its run enforces.
  found: 4 of 4 do
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: Each plan that enforces all the limits keeps its insecure trips within the stated risk.
  found: Deterministic, 0.11% against 0.10%; Stochastic, 0.18% against 0.10%; Robust, 0.18% against 0.10%
  verdict: undecided
  holds: null
  rests_on: proof
  ranges: []
