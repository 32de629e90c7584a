commit: '4842465'
size: paper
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
      history: rts-gmlc
    robust: {picks: operator, budget_up: 12, budget_down: 12, interval_reserves: true}
    security:
      nadir_hz: 49
      nadir_method: envelope
      outages: [units]
    solver: {gap: 0.005, time_limit_s: 300}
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
    simulated-records:
      label: Envelope of simulated trips
      settings:
        security: {trip_records: simulated}
        solver: {gap: 0.01}
      runs: [fc-ruc]
      evaluate: []
    budgets:
      settings:
        evaluation: {draws: 500}
        solver: {gap: 0.01}
      sweep:
        robust.budget_down: [4, 12]
      runs: [ruc, adversary]
  evaluate: [realisations]
overrides: {}
code: b68612fd4894c79d
solves:
- {solve: no-renewables/base/day, follows: null, has_no_schedule: false, bound: 2400892.362602911, cost: 2407621.054, violations: 0, schedule: 56fed824, rocof_hz_per_s: 0.524405, nadir_hz: 48.534303}
- {solve: ruc/base/day, follows: null, has_no_schedule: false, bound: 1875132.764945196, cost: 1877895.24428511, violations: 0, schedule: 4c47eb60-1d6fd8b6, rocof_hz_per_s: 0.578046, nadir_hz: 48.668264}
- {solve: fc-ruc/base/day, follows: null, has_no_schedule: false, bound: 2047461.3874570755, cost: 2056433.7585903741, violations: 0, schedule: 08b8652b-773ea55c, rocof_hz_per_s: 0.236462, nadir_hz: 49.532059}
- {solve: fc-ruc/simulated-records/day, follows: null, has_no_schedule: false, bound: 1920684.6017510085, cost: 1934566.8242099294, violations: 4, schedule: 8adbb9af-e0ab8389, rocof_hz_per_s: 0.324584, nadir_hz: 49.07166}
- {solve: ruc/budgets_4/day, follows: null, has_no_schedule: false, bound: 1848907.4298802267, cost: 1851834.79311551, violations: 0, schedule: 3ad3d04e-3fb56e2e, rocof_hz_per_s: 0.578046, nadir_hz: 48.668264}
- {solve: adversary/budgets_4/day, follows: null, has_no_schedule: false, bound: 2003941.3315474896, cost: null, violations: 0, schedule: 9c054959-ae70bbfa, rocof_hz_per_s: 0.578046, nadir_hz: 48.668264}
- {solve: ruc/budgets_12/day, follows: null, has_no_schedule: false, bound: 1875132.764945196, cost: 1877895.24428511, violations: 0, schedule: 4c47eb60-1d6fd8b6, rocof_hz_per_s: 0.578046, nadir_hz: 48.668264}
- {solve: adversary/budgets_12/day, follows: null, has_no_schedule: false, bound: 2065067.1659338987, cost: null, violations: 0, schedule: a555a116-65ca0c1f, rocof_hz_per_s: 0.524405, nadir_hz: 48.677528}
findings:
- finding: Renewables lower the cost.
  found: -22.0% (-22.1% to -21.8%)
  verdict: reproduced
  holds: true
  rests_on: proof
  ranges:
  - [0.21783447124251643, 0.22116781549577025]
- finding: Renewables lower the number of units online.
  found: -9.6%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.096045197740113, 0.096045197740113]
- finding: Renewables lower the inertia.
  found: -7.9%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.07863979040795577, 0.07863979040795577]
- finding: The frequency constraint raises the cost.
  found: +9.5% (+9.0% to +9.7%)
  verdict: direction only
  holds: true
  rests_on: proof
  ranges:
  - [0.09029584780514055, 0.09668701706594995]
- finding: The frequency constraint raises the number of units online.
  found: +20.3%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.203125, 0.203125]
- finding: The frequency constraint raises the inertia.
  found: +23.3%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.2326037882568679, 0.2326037882568679]
- finding: The constraint raises the cost of operation, whether wind and PV turn out high or low.
  found: +10.4% if high, and +9.7% if low
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.10395463055976761, 0.10395463055976761]
  - [0.0970308111574325, 0.0970308111574325]
- finding: The units that the constraint keeps on cause wind and PV to be spilt.
  found: 1,239 MWh, or 7.4%; 532 MWh without it
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.04217, 0.04217]
- finding: The constraint raises the nadir after a trip of 150 MW.
  found: from 49.13 to 49.63 Hz and from 49.64 to 49.71 Hz
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.501, 0.501]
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
  found: 0 of 770 trips do, and 155 of 640 without the constraint
  verdict: reproduced
  holds: true
  rests_on: schedules
  ranges:
  - [0.0, 0.0]
- finding: The schedule against an adversary is feasible, and within its stated cost, on draws from its set.
  found: of 1,000 draws, 0 are infeasible and 0 dearer; the dearest costs 98.73% of the stated cost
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
