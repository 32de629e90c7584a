commit: 03a222b
size: quick
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: 'Northern Chile: robust scheduling with a nadir envelope'
  case: northern-chile
  analysis: robust
  settings:
    model: {uncertainty: robust}
    forecast:
      certain: [demand]
      block_h: 6
      history_days: 30
    robust: {picks: operator, budget_up: 12, budget_down: 12, interval_reserves: true}
    security:
      nadir_hz: 49
      nadir_method: envelope
      outages: [units]
    scenarios: {count: 2}
    solver: {gap: 0.03}
  runs:
    no-renewables:
      label: UC without renewables
      enforce: []
      settings: {model.uncertainty: none, case.renewable_scale: 0}
    ruc:
      label: RUC
      enforce: []
    fc-ruc: {label: FC-RUC}
    adversary:
      label: RUC against an adversary
      enforce: []
      settings:
        robust: {picks: adversary, budget_up: null}
  variations:
    base:
      runs: [no-renewables, ruc, fc-ruc]
    simulated-records: null
    budgets:
      settings:
        evaluation: {draws: 40}
      sweep:
        robust.budget_down: [2, 12]
      runs: [ruc, adversary]
  evaluate: [realisations]
overrides: {}
code: b68612fd4894c79d
solves:
- {solve: no-renewables/base/day, follows: null, has_no_schedule: false, bound: 2400892.362602911, cost: 2407621.054, violations: 0, schedule: 56fed824, rocof_hz_per_s: 0.524405, nadir_hz: 48.534303}
- {solve: ruc/base/day, follows: null, has_no_schedule: false, bound: 1891613.9523118844, cost: 1892640.5764430398, violations: 0, schedule: 37728979-20d3bb03, rocof_hz_per_s: 0.578046, nadir_hz: 48.594927}
- {solve: fc-ruc/base/day, follows: null, has_no_schedule: false, bound: 2020511.9418427215, cost: 2081131.6537169623, violations: 0, schedule: ebd2cfef-986d8496, rocof_hz_per_s: 0.236462, nadir_hz: 49.506036}
- {solve: ruc/budgets_2/day, follows: null, has_no_schedule: false, bound: 1874851.5178088115, cost: 1879559.65822304, violations: 0, schedule: 3e68f2bc-f6cdec5a, rocof_hz_per_s: 0.578046, nadir_hz: 48.594927}
- {solve: adversary/budgets_2/day, follows: null, has_no_schedule: false, bound: 1939651.4870354235, cost: null, violations: 0, schedule: 798472c7-8dc392f2, rocof_hz_per_s: 0.578046, nadir_hz: 48.594927}
- {solve: ruc/budgets_12/day, follows: null, has_no_schedule: false, bound: 1891613.9523118844, cost: 1892640.5764430398, violations: 0, schedule: 37728979-20d3bb03, rocof_hz_per_s: 0.578046, nadir_hz: 48.594927}
- {solve: adversary/budgets_12/day, follows: null, has_no_schedule: false, bound: 1979562.241063542, cost: null, violations: 0, schedule: ce3447f5-a12c3bfe, rocof_hz_per_s: 0.578046, nadir_hz: 48.594927}
findings:
- finding: Renewables lower the cost.
  found: -21.4% (-21.4% to -21.2%)
  verdict: reproduced
  holds: true
  rests_on: proof
  ranges:
  - [0.21169286640107987, 0.21432239132102038]
- finding: Renewables lower the number of units online.
  found: -13.3%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.13276836158192096, 0.13276836158192096]
- finding: Renewables lower the inertia.
  found: -9.7%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.09656204886916542, 0.09656204886916542]
- finding: The frequency constraint raises the cost.
  found: +10.0% (+6.8% to +10.0%)
  verdict: direction only
  holds: true
  rests_on: proof
  ranges:
  - [0.06756241358832038, 0.10018836093562]
- finding: The frequency constraint raises the number of units online.
  found: +22.1%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.22149837133550498, 0.22149837133550498]
- finding: The frequency constraint raises the inertia.
  found: +24.1%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.24050867017813826, 0.24050867017813826]
- finding: The constraint raises the cost of operation, whether wind and PV turn out high or low.
  found: +10.1% if high, and +10.2% if low
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.1008209056840812, 0.1008209056840812]
  - [0.10151126437293656, 0.10151126437293656]
- finding: The units that the constraint keeps on cause wind and PV to be spilt.
  found: 244 MWh, or 1.8%; 77 MWh without it
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.012387, 0.012387]
- finding: The constraint raises the nadir after a trip of 150 MW.
  found: from 49.25 to 49.64 Hz and from 49.64 to 49.71 Hz
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.396, 0.396]
  - [0.062, 0.062]
- finding: It lowers RoCoF after those trips.
  found: from 0.25 to 0.19 Hz/s and from 0.25 to 0.21 Hz/s
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.059, 0.059]
  - [0.039, 0.039]
- finding: It avoids load shedding after the trip in hour 7.
  found: from 0 to 0 MW
  verdict: not reproduced
  holds: false
  rests_on: schedules
  ranges:
  - [-0.0, -0.0]
- finding: With the constraint, no unit's trip takes frequency below 49 Hz.
  found: 0 of 750 trips do, and 160 of 614 without the constraint
  verdict: reproduced
  holds: true
  rests_on: schedules
  ranges:
  - [0.0, 0.0]
- finding: The schedule against an adversary is feasible, and within its stated cost, on draws from its set.
  found: of 80 draws, 0 are infeasible and 0 dearer; the dearest costs 99.63% of the stated cost
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: The constraint binds in the early morning and at night, when wind and PV are low.
  found: in 16 of the 16 hours before 9:00 and after 17:00, and in 8 of the 8 between
  verdict: not reproduced
  holds: false
  rests_on: schedules
  ranges:
  - [0.0, 0.0]
