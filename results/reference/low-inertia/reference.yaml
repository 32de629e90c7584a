commit: d64e711
size: quick
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: 'A low-inertia grid: converters and outage scenarios'
  case: rts24-wind
  analysis: low-inertia
  settings:
    model: {uncertainty: stochastic}
    forecast:
      certain: [demand]
    security:
      rocof_hz_per_s: 0.5
      nadir_hz: 49.6
      steady_state_hz: 49.8
      nadir_method: bounds
      converter_support: free
      unit_loss: capacity
      periods: []
      outages: [G1, G2, G10, G11]
    scenarios: {count: 2}
    solver: {gap: 0.05}
  runs:
    without:
      label: Without constraints
      enforce: []
    with: {label: With constraints}
    simulation:
      label: With cuts from simulation
      settings: {security.nadir_method: simulation}
    piecewise:
      label: With the piecewise fit
      settings: {security.nadir_method: piecewise}
  variations:
    base:
      runs: [without, with, simulation]
    unconstrained:
      settings:
        model.uncertainty: none
        solver.gap: 0.005
        security:
          periods: [19]
          outages: [units]
          unit_loss: output
      runs: [without]
      days: {'2019-04-17': null}
    every-unit:
      settings:
        model.uncertainty: none
        solver.gap: 0.005
        security:
          periods: [19]
          outages: [units]
          unit_loss: output
      runs: [with, simulation]
      days: {'2019-04-17': null}
    support:
      settings:
        model.uncertainty: none
        solver.gap: 0.005
        security:
          periods: [19]
          outages: [units]
          unit_loss: output
      sweep:
        case.converter_scale: [0, 4]
        security.converter_support: [free, held-back]
      runs: [simulation]
      days: {'2019-04-17': null}
  days:
    '2019-04-16': null
    '2019-04-17':
      scenarios:
        failures: true
        failure_periods: [19]
      security.periods: [19, 20, 21, 22, 23, 24]
  carry: true
overrides: {}
code: 2c1659f8f2a9319f
solves:
- {solve: without/base/2019-04-16, follows: null, has_no_schedule: false, bound: 228576.7525677777, cost: 230269.19841884644, violations: 0, schedule: 02a878d9-44900aab, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/base/2019-04-17, follows: '2019-04-16', has_no_schedule: false, bound: 140479.72407388134, cost: 147226.90496924293, violations: 0, schedule: 57c0eb67-548e2ac8, rocof_hz_per_s: 1.111111, nadir_hz: 48.009717}
- {solve: with/base/2019-04-16, follows: null, has_no_schedule: false, bound: 228576.7525677777, cost: 230269.19841884644, violations: 0, schedule: 02a878d9-44900aab, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/base/2019-04-17, follows: '2019-04-16', has_no_schedule: false, bound: 259178.38787640803, cost: 259625.16930331278, violations: 0, schedule: 77d7c48f-09163198, rocof_hz_per_s: 0.484966, nadir_hz: 49.62097}
- {solve: simulation/base/2019-04-16, follows: null, has_no_schedule: false, bound: 228576.7525677777, cost: 230269.19841884644, violations: 0, schedule: 02a878d9-44900aab, rocof_hz_per_s: null, nadir_hz: null}
- {solve: simulation/base/2019-04-17, follows: '2019-04-16', has_no_schedule: false, bound: 256180.36818989838, cost: 261673.4075819799, violations: 0, schedule: 51f32113-138a30d3, rocof_hz_per_s: 0.484966, nadir_hz: 49.62097}
- {solve: without/unconstrained/2019-04-17, follows: null, has_no_schedule: false, bound: 143815.62715042656, cost: 143817.06200000003, violations: 0, schedule: b2c1b596, rocof_hz_per_s: 1.090361, nadir_hz: 48.679033}
- {solve: with/every-unit/2019-04-17, follows: null, has_no_schedule: false, bound: 160456.60283144552, cost: 161181.01468503746, violations: 0, schedule: 7b57d425, rocof_hz_per_s: 0.246063, nadir_hz: 49.75738}
- {solve: simulation/every-unit/2019-04-17, follows: null, has_no_schedule: false, bound: 155759.05338476715, cost: 156351.4051205187, violations: 0, schedule: e5281c65, rocof_hz_per_s: 0.375333, nadir_hz: 49.602001}
- {solve: simulation/support_0_free/2019-04-17, follows: null, has_no_schedule: false, bound: 169492.37600830724, cost: 170880.07600000003, violations: 0, schedule: 0e6afcf5, rocof_hz_per_s: 0.5, nadir_hz: 49.621077}
- {solve: simulation/support_0_held-back/2019-04-17, follows: null, has_no_schedule: false, bound: 169492.37600830724, cost: 170880.07600000003, violations: 0, schedule: 0e6afcf5, rocof_hz_per_s: 0.5, nadir_hz: 49.621077}
- {solve: simulation/support_4_free/2019-04-17, follows: null, has_no_schedule: false, bound: 149752.73036878093, cost: 149754.52686645844, violations: 0, schedule: fe751f36, rocof_hz_per_s: 0.160947, nadir_hz: 49.772677}
- {solve: simulation/support_4_held-back/2019-04-17, follows: null, has_no_schedule: false, bound: 160858.5794035396, cost: 161526.90749194872, violations: 0, schedule: 1c01efae, rocof_hz_per_s: 0.5, nadir_hz: 49.601586}
findings:
- finding: Without the constraints, all three limits break.
  found: RoCoF +122%, Nadir +237%, Steady state +403%
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [1.2222222222222223, 1.2222222222222223]
- finding: With them, all three limits hold by the closed form.
  found: RoCoF -3%, Nadir -19%, Steady state -51%
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: RoCoF is then the nearest to its limit.
  found: RoCoF is the nearest
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.16071640753165117, 0.16071640753165117]
- finding: The total cost rises.
  found: +76.3% (+76.0% to +84.8%)
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.7604009805853951, 0.8481326825981681]
- finding: Start-up costs rise.
  found: 'from 8,266 to 31,515 USD: by 15.79% of the day''s cost'
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [2.8123873465190834, 2.8123873465190834]
  - [0.15790999617126267, 0.15790999617126267]
- finding: The paper's constraints keep the limits when governors stop at their units' maximum.
  found: 0 of 72 trips break a limit
  verdict: code check, passed
  holds: true
  rests_on: schedules
  ranges: []
- finding: Cuts from simulation keep the limits when governors stop at their units' maximum.
  found: 0 of 72 trips break a limit
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: Bound extraction is faster than the mixed-integer fit.
  found: 0.001 s against more than 2.0 s
  verdict: direction only
  holds: true
  rests_on: clock
  ranges:
  - [1358.655972418239, null]
- finding: The extracted bounds introduce no error.
  found: they accept 20 of 4,174 unsafe commitments
  verdict: not reproduced
  holds: false
  rests_on: proof
  ranges:
  - [20.0, 20.0]
- finding: More units run in the outage hour.
  found: from 2 to 8
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [3.0, 3.0]
- finding: More run in each of the next 6 hours too.
  found: from 2, 4, 2, 2, 2 to 8, 8, 8, 8, 8
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [3.0, 3.0]
  - [1.0, 1.0]
  - [3.0, 3.0]
  - [3.0, 3.0]
  - [3.0, 3.0]
- finding: No more run in the 2 hours before it.
  found: from 2, 2 to 2, 2
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [0.0, 0.0]
  - [0.0, 0.0]
- finding: More converter support, given free, makes security cheaper.
  found: as the multiple of the paper's support grows, the day's cost falls by 12.4% (11.6% to 12.4%) from 0 to 4
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges:
  - [0.11645272552484243, 0.12363843770305372]
- finding: Support costs more if its power must be held back.
  found: against free support, the day's cost rises by 7.9% (7.4% to 7.9%) at a multiple of 4
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges:
  - [0.07414835978202539, 0.07862412320745471]
