commit: 03a222b
size: quick
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: 'Lanzarote–Fuerteventura: off-nominal frequency'
  case: lanzarote-fuerteventura
  analysis: off-nominal
  settings:
    model: {uncertainty: stochastic}
    scenarios: {count: 2}
    security:
      steady_state_hz: 49.5
      steady_state_method: shedding
      outages: [units]
    frequency:
      start_hz: [49.956, 50, 50.044]
      probabilities: [0.17, 0.66, 0.17]
      system_droop_mw_per_hz: 24.9
    evaluation:
      frequency_law:
      - {mean_hz: 49.975, std_hz: 0.025}
      - {mean_hz: 50.025, std_hz: 0.025}
    solver: {gap: 0.1}
  runs:
    deviation: {label: SCSUC+FD}
    nominal:
      label: SCSUC
      enforce: [steady_state_hz]
    gauss:
      label: SCSUC+FD, five Gauss states
      settings:
        frequency:
          start_hz: null
          probabilities: null
          law:
          - {mean_hz: 49.975, std_hz: 0.025}
          - {mean_hz: 50.025, std_hz: 0.025}
          states: 5
  variations:
    base:
      sweep:
        security.steady_state_hz: [49.5, 49.75]
        case.renewable_scale: [1, 5]
      runs: [deviation, nominal]
    states:
      label: The paper's law
      settings:
        frequency:
          start_hz: null
          probabilities: null
          law:
          - {mean_hz: 49.975, std_hz: 0.025}
          - {mean_hz: 50.025, std_hz: 0.025}
      sweep:
        frequency.states: [1, 3]
      runs: [deviation]
    iterated:
      settings:
        security:
          outage_form: iterated
          outages: [Punta Grande diesel 6, Salinas diesel 6, Punta Grande diesel 4]
        scenarios: {count: 1}
      runs: [deviation]
      evaluate: []
    year:
      settings:
        forecast:
          centre_on_history: [demand, wind, pv]
        solver: {gap: 0.005}
      runs: [deviation, nominal]
      days: {'2017-02-15': null, '2017-08-15': null}
      move: true
  evaluate: [frequency-draws]
overrides: {}
code: b68612fd4894c79d
solves:
- {solve: deviation/base_49.5_1/day, follows: null, has_no_schedule: false, bound: 445015.48778999824, cost: 450388.899030927, violations: 0, schedule: 0cfaed9f-5ecfd48a-2dab140d, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/base_49.5_1/day, follows: null, has_no_schedule: false, bound: 444816.1573756533, cost: 449878.5816035406, violations: 0, schedule: 48c7395a-32fa0476-72dd472e, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/base_49.5_5/day, follows: null, has_no_schedule: false, bound: 288887.7259521663, cost: 301777.4928954433, violations: 0, schedule: ffc115f6-1088c646-3431e7d2, rocof_hz_per_s: 2.555699, nadir_hz: 0.0}
- {solve: nominal/base_49.5_5/day, follows: null, has_no_schedule: false, bound: 288206.19138583995, cost: 300165.52762978326, violations: 0, schedule: 3dd99141-5ec330b9-8bcd773d, rocof_hz_per_s: 2.5, nadir_hz: 8.298444}
- {solve: deviation/base_49.75_1/day, follows: null, has_no_schedule: false, bound: 451953.4720381075, cost: 457099.16931545787, violations: 0, schedule: 3a061623-42b15886-e850fca4, rocof_hz_per_s: 1.320711, nadir_hz: 0.0}
- {solve: nominal/base_49.75_1/day, follows: null, has_no_schedule: false, bound: 449088.7498600705, cost: 453441.0536362599, violations: 0, schedule: 6da4c346-8aa0e65e-c010d074, rocof_hz_per_s: 1.390622, nadir_hz: 0.0}
- {solve: deviation/base_49.75_5/day, follows: null, has_no_schedule: false, bound: 301854.35926506633, cost: 332582.4782137731, violations: 0, schedule: bda6b992-188945fd-9b7fb12e, rocof_hz_per_s: 1.80757, nadir_hz: 0.0}
- {solve: nominal/base_49.75_5/day, follows: null, has_no_schedule: false, bound: 296591.490548272, cost: 326512.2731638344, violations: 0, schedule: c53b2ea3-33ca7ee5-81d45f96, rocof_hz_per_s: 1.528074, nadir_hz: 33.786993}
- {solve: deviation/states_1/day, follows: null, has_no_schedule: false, bound: 444816.1573756533, cost: 449878.5816035406, violations: 0, schedule: 48c7395a-32fa0476-72dd472e, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/states_3/day, follows: null, has_no_schedule: false, bound: 445224.13847026986, cost: 450133.0127480112, violations: 0, schedule: 37d18779-7fe63163-0208529d, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/iterated/day, follows: null, has_no_schedule: false, bound: 449801.1044564227, cost: 451559.65362368006, violations: 0, schedule: 9dec7b02-32abd8b0-0e42a9c6, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-02-15, follows: null, has_no_schedule: false, bound: 457727.34754966694, cost: 459784.5384588583, violations: 0, schedule: f2b8b5c3-b1492b1b-3f895b3c, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-15, follows: null, has_no_schedule: false, bound: 457422.73186998203, cost: 458854.31410321384, violations: 0, schedule: b65d53cc-f0129351-1e28e370, rocof_hz_per_s: 1.711334, nadir_hz: 0.0}
- {solve: nominal/year/2017-02-15, follows: null, has_no_schedule: false, bound: 458409.1853870243, cost: 459789.64682905964, violations: 0, schedule: 5756e2e9-a78d58af-a573e9de, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-15, follows: null, has_no_schedule: false, bound: 457375.95482458326, cost: 458577.037034475, violations: 0, schedule: d613ab6e-c383f0d6-99c4007d, rocof_hz_per_s: 1.706777, nadir_hz: 47.733085}
findings:
- finding: Modelling the deviation raises the pre-contingency cost.
  found: -0.26% (-8.02% to +7.51%)
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [-0.08021793723546505, 0.0750942915083137]
- finding: It cuts the post-contingency cost in each of the four cases.
  found: from -88% to -40%; it falls in 4 of 4 cases
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [0.5574974113929998, 0.5574974113929998]
  - [0.8803891192493838, 0.8803891192493838]
  - [0.5217813698799185, 0.5217813698799185]
  - [0.3961817667781171, 0.3961817667781171]
- finding: It lowers the chance of reaching the limit in each of them.
  found: 'it falls in 2 of 4 cases: from 0.00% to 0.00%, from 0.00% to 0.00%, from 0.46% to 0.35%, from 14.45% to 7.40%'
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [null, null]
  - [null, null]
  - [0.2501077121930203, 0.2501077121930203]
  - [0.4878200692041522, 0.4878200692041522]
- finding: Over the year, it cuts the unserved demand, on the paper's measure.
  found: -85% (-96% to -75%) over 2 days
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [0.7511561503671709, 0.9552047324507711]
- finding: It cuts the unserved demand if only load counts.
  found: -84% (-89% to -78%) over 2 days
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [0.7820086176930703, 0.8902173265170346]
- finding: It lowers the total cost on most days.
  found: on 2 of 2 days, and on 2 by more than the solver's gaps
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [-0.341886116991607, 0.5]
