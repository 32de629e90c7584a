commit: 12e5b63
size: paper
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: 'Lanzarote–Fuerteventura: off-nominal frequency'
  case: lanzarote-fuerteventura
  analysis: off-nominal
  settings:
    model: {uncertainty: stochastic}
    scenarios: {count: 10}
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
    forecast: {history: el-hierro}
    solver: {time_limit_s: 300}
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
        frequency.states: [1, 3, 5, 7]
      runs: [deviation]
    iterated:
      settings: {security.outage_form: iterated}
      runs: [deviation]
      evaluate: []
    year:
      settings:
        forecast:
          centre_on_history: [demand, wind, pv]
        solver: {time_limit_s: 45}
      runs: [deviation, nominal]
      days: {'2017-01-01': null, '2017-01-02': null, '2017-01-03': null, '2017-01-04': null, '2017-01-05': null, '2017-01-06': null, '2017-01-07': null, '2017-01-08': null, '2017-01-09': null, '2017-01-10': null, '2017-01-11': null, '2017-01-12': null, '2017-01-13': null, '2017-01-14': null, '2017-01-15': null, '2017-01-16': null, '2017-01-17': null, '2017-01-18': null, '2017-01-19': null, '2017-01-20': null,
        '2017-01-21': null, '2017-01-22': null, '2017-01-23': null, '2017-01-24': null, '2017-01-25': null, '2017-01-26': null, '2017-01-27': null, '2017-01-28': null, '2017-01-29': null, '2017-01-30': null, '2017-01-31': null, '2017-02-01': null, '2017-02-02': null, '2017-02-03': null, '2017-02-04': null, '2017-02-05': null, '2017-02-06': null, '2017-02-07': null, '2017-02-08': null, '2017-02-09': null,
        '2017-02-10': null, '2017-02-11': null, '2017-02-12': null, '2017-02-13': null, '2017-02-14': null, '2017-02-15': null, '2017-02-16': null, '2017-02-17': null, '2017-02-18': null, '2017-02-19': null, '2017-02-20': null, '2017-02-21': null, '2017-02-22': null, '2017-02-23': null, '2017-02-24': null, '2017-02-25': null, '2017-02-26': null, '2017-02-27': null, '2017-02-28': null, '2017-03-01': null,
        '2017-03-02': null, '2017-03-03': null, '2017-03-04': null, '2017-03-05': null, '2017-03-06': null, '2017-03-07': null, '2017-03-08': null, '2017-03-09': null, '2017-03-10': null, '2017-03-11': null, '2017-03-12': null, '2017-03-13': null, '2017-03-14': null, '2017-03-15': null, '2017-03-16': null, '2017-03-17': null, '2017-03-18': null, '2017-03-19': null, '2017-03-20': null, '2017-03-21': null,
        '2017-03-22': null, '2017-03-23': null, '2017-03-24': null, '2017-03-25': null, '2017-03-26': null, '2017-03-27': null, '2017-03-28': null, '2017-03-29': null, '2017-03-30': null, '2017-03-31': null, '2017-04-01': null, '2017-04-02': null, '2017-04-03': null, '2017-04-04': null, '2017-04-05': null, '2017-04-06': null, '2017-04-07': null, '2017-04-08': null, '2017-04-09': null, '2017-04-10': null,
        '2017-04-11': null, '2017-04-12': null, '2017-04-13': null, '2017-04-14': null, '2017-04-15': null, '2017-04-16': null, '2017-04-17': null, '2017-04-18': null, '2017-04-19': null, '2017-04-20': null, '2017-04-21': null, '2017-04-22': null, '2017-04-23': null, '2017-04-24': null, '2017-04-25': null, '2017-04-26': null, '2017-04-27': null, '2017-04-28': null, '2017-04-29': null, '2017-04-30': null,
        '2017-05-01': null, '2017-05-02': null, '2017-05-03': null, '2017-05-04': null, '2017-05-05': null, '2017-05-06': null, '2017-05-07': null, '2017-05-08': null, '2017-05-09': null, '2017-05-10': null, '2017-05-11': null, '2017-05-12': null, '2017-05-13': null, '2017-05-14': null, '2017-05-15': null, '2017-05-16': null, '2017-05-17': null, '2017-05-18': null, '2017-05-19': null, '2017-05-20': null,
        '2017-05-21': null, '2017-05-22': null, '2017-05-23': null, '2017-05-24': null, '2017-05-25': null, '2017-05-26': null, '2017-05-27': null, '2017-05-28': null, '2017-05-29': null, '2017-05-30': null, '2017-05-31': null, '2017-06-01': null, '2017-06-02': null, '2017-06-03': null, '2017-06-04': null, '2017-06-05': null, '2017-06-06': null, '2017-06-07': null, '2017-06-08': null, '2017-06-09': null,
        '2017-06-10': null, '2017-06-11': null, '2017-06-12': null, '2017-06-13': null, '2017-06-14': null, '2017-06-15': null, '2017-06-16': null, '2017-06-17': null, '2017-06-18': null, '2017-06-19': null, '2017-06-20': null, '2017-06-21': null, '2017-06-22': null, '2017-06-23': null, '2017-06-24': null, '2017-06-25': null, '2017-06-26': null, '2017-06-27': null, '2017-06-28': null, '2017-06-29': null,
        '2017-06-30': null, '2017-07-01': null, '2017-07-02': null, '2017-07-03': null, '2017-07-04': null, '2017-07-05': null, '2017-07-06': null, '2017-07-07': null, '2017-07-08': null, '2017-07-09': null, '2017-07-10': null, '2017-07-11': null, '2017-07-12': null, '2017-07-13': null, '2017-07-14': null, '2017-07-15': null, '2017-07-16': null, '2017-07-17': null, '2017-07-18': null, '2017-07-19': null,
        '2017-07-20': null, '2017-07-21': null, '2017-07-22': null, '2017-07-23': null, '2017-07-24': null, '2017-07-25': null, '2017-07-26': null, '2017-07-27': null, '2017-07-28': null, '2017-07-29': null, '2017-07-30': null, '2017-07-31': null, '2017-08-01': null, '2017-08-02': null, '2017-08-03': null, '2017-08-04': null, '2017-08-05': null, '2017-08-06': null, '2017-08-07': null, '2017-08-08': null,
        '2017-08-09': null, '2017-08-10': null, '2017-08-11': null, '2017-08-12': null, '2017-08-13': null, '2017-08-14': null, '2017-08-15': null, '2017-08-16': null, '2017-08-17': null, '2017-08-18': null, '2017-08-19': null, '2017-08-20': null, '2017-08-21': null, '2017-08-22': null, '2017-08-23': null, '2017-08-24': null, '2017-08-25': null, '2017-08-26': null, '2017-08-27': null, '2017-08-28': null,
        '2017-08-29': null, '2017-08-30': null, '2017-08-31': null, '2017-09-01': null, '2017-09-02': null, '2017-09-03': null, '2017-09-04': null, '2017-09-05': null, '2017-09-06': null, '2017-09-07': null, '2017-09-08': null, '2017-09-09': null, '2017-09-10': null, '2017-09-11': null, '2017-09-12': null, '2017-09-13': null, '2017-09-14': null, '2017-09-15': null, '2017-09-16': null, '2017-09-17': null,
        '2017-09-18': null, '2017-09-19': null, '2017-09-20': null, '2017-09-21': null, '2017-09-22': null, '2017-09-23': null, '2017-09-24': null, '2017-09-25': null, '2017-09-26': null, '2017-09-27': null, '2017-09-28': null, '2017-09-29': null, '2017-09-30': null, '2017-10-01': null, '2017-10-02': null, '2017-10-03': null, '2017-10-04': null, '2017-10-05': null, '2017-10-06': null, '2017-10-07': null,
        '2017-10-08': null, '2017-10-09': null, '2017-10-10': null, '2017-10-11': null, '2017-10-12': null, '2017-10-13': null, '2017-10-14': null, '2017-10-15': null, '2017-10-16': null, '2017-10-17': null, '2017-10-18': null, '2017-10-19': null, '2017-10-20': null, '2017-10-21': null, '2017-10-22': null, '2017-10-23': null, '2017-10-24': null, '2017-10-25': null, '2017-10-26': null, '2017-10-27': null,
        '2017-10-28': null, '2017-10-29': null, '2017-10-30': null, '2017-10-31': null, '2017-11-01': null, '2017-11-02': null, '2017-11-03': null, '2017-11-04': null, '2017-11-05': null, '2017-11-06': null, '2017-11-07': null, '2017-11-08': null, '2017-11-09': null, '2017-11-10': null, '2017-11-11': null, '2017-11-12': null, '2017-11-13': null, '2017-11-14': null, '2017-11-15': null, '2017-11-16': null,
        '2017-11-17': null, '2017-11-18': null, '2017-11-19': null, '2017-11-20': null, '2017-11-21': null, '2017-11-22': null, '2017-11-23': null, '2017-11-24': null, '2017-11-25': null, '2017-11-26': null, '2017-11-27': null, '2017-11-28': null, '2017-11-29': null, '2017-11-30': null, '2017-12-01': null, '2017-12-02': null, '2017-12-03': null, '2017-12-04': null, '2017-12-05': null, '2017-12-06': null,
        '2017-12-07': null, '2017-12-08': null, '2017-12-09': null, '2017-12-10': null, '2017-12-11': null, '2017-12-12': null, '2017-12-13': null, '2017-12-14': null, '2017-12-15': null, '2017-12-16': null, '2017-12-17': null, '2017-12-18': null, '2017-12-19': null, '2017-12-20': null, '2017-12-21': null, '2017-12-22': null, '2017-12-23': null, '2017-12-24': null, '2017-12-25': null, '2017-12-26': null,
        '2017-12-27': null, '2017-12-28': null, '2017-12-29': null, '2017-12-30': null, '2017-12-31': null}
      move: true
    measured:
      label: El Hierro's recordings
      settings:
        frequency: {start_hz: null, probabilities: null, recording: el-hierro-frequency, rule: bins}
        evaluation.frequency_law: null
      runs: [deviation, nominal]
    capped:
      settings: {case.redispatch_max_share: 0.1}
      runs: [deviation, nominal]
    tight:
      settings: {solver.gap: 0.0001}
      runs: [deviation, nominal]
    gauss-year:
      settings:
        forecast.centre_on_history: [demand, wind, pv]
      runs: [gauss]
      days: {'2017-01-02': null, '2017-01-18': null, '2017-02-03': null, '2017-02-19': null, '2017-03-07': null, '2017-03-23': null, '2017-04-08': null, '2017-04-24': null, '2017-05-10': null, '2017-05-26': null, '2017-06-11': null, '2017-06-27': null, '2017-07-13': null, '2017-07-29': null, '2017-08-14': null, '2017-08-30': null, '2017-09-15': null, '2017-10-01': null, '2017-10-17': null, '2017-11-02': null,
        '2017-11-18': null, '2017-12-04': null, '2017-12-20': null}
      move: true
  evaluate: [frequency-draws]
overrides: {}
code: 98bc3d7082b8dd90
solves:
- {solve: deviation/base_49.5_1/day, follows: null, has_no_schedule: false, bound: 464192.4153659765, cost: 464391.8673344949, violations: 0, schedule: 9be8971c-5db91493-1c4d64a1, rocof_hz_per_s: 1.53142, nadir_hz: 48.579536}
- {solve: nominal/base_49.5_1/day, follows: null, has_no_schedule: false, bound: 463940.96418842487, cost: 464298.279810188, violations: 0, schedule: 241c57de-25281b77-83474638, rocof_hz_per_s: 1.53142, nadir_hz: 48.675266}
- {solve: deviation/base_49.5_5/day, follows: null, has_no_schedule: false, bound: 347954.9299215339, cost: 348270.9668846806, violations: 0, schedule: fa0610e7-0b523ab0-2f3f5ab2, rocof_hz_per_s: 2.076752, nadir_hz: 48.258755}
- {solve: nominal/base_49.5_5/day, follows: null, has_no_schedule: false, bound: 346854.52104332176, cost: 347140.40714962216, violations: 0, schedule: cae7583b-68ff0bc1-1334bb6f, rocof_hz_per_s: 2.076752, nadir_hz: 48.390153}
- {solve: deviation/base_49.75_1/day, follows: null, has_no_schedule: false, bound: 468127.00854864233, cost: 468455.64058684977, violations: 0, schedule: 815f420c-3024ab2c-89c47667, rocof_hz_per_s: 1.24318, nadir_hz: 49.028604}
- {solve: nominal/base_49.75_1/day, follows: null, has_no_schedule: false, bound: 466034.81265466206, cost: 466241.19699926244, violations: 0, schedule: dd096b11-6ebadfd0-958155c1, rocof_hz_per_s: 1.25, nadir_hz: 48.974377}
- {solve: deviation/base_49.75_5/day, follows: null, has_no_schedule: false, bound: 361077.9404567932, cost: 361417.64777687355, violations: 0, schedule: d619d37a-dc3eec37-6247a746, rocof_hz_per_s: 1.358072, nadir_hz: 49.098799}
- {solve: nominal/base_49.75_5/day, follows: null, has_no_schedule: false, bound: 355551.4970716287, cost: 355898.81999873347, violations: 0, schedule: 4ab38248-7f63f0aa-94e30c0f, rocof_hz_per_s: 1.324149, nadir_hz: 49.139212}
- {solve: deviation/states_1/day, follows: null, has_no_schedule: false, bound: 463940.96418842487, cost: 464298.279810188, violations: 0, schedule: 241c57de-25281b77-83474638, rocof_hz_per_s: 1.53142, nadir_hz: 48.675266}
- {solve: deviation/states_3/day, follows: null, has_no_schedule: false, bound: 464184.99559651583, cost: 464455.6211066534, violations: 0, schedule: 84116ae9-a451de87-07515dd3, rocof_hz_per_s: 1.53142, nadir_hz: 48.618739}
- {solve: deviation/states_5/day, follows: null, has_no_schedule: false, bound: 464349.453641873, cost: 464520.6476422163, violations: 0, schedule: bef6c116-2fc19b8b-c709ce54, rocof_hz_per_s: 1.53142, nadir_hz: 48.439115}
- {solve: deviation/states_7/day, follows: null, has_no_schedule: false, bound: 464257.9702419769, cost: 464633.1805990042, violations: 0, schedule: 372acd08-d104d7c6-38e7dc86, rocof_hz_per_s: 1.706777, nadir_hz: 47.728543}
- {solve: deviation/iterated/day, follows: null, has_no_schedule: false, bound: 464105.4505497348, cost: 464456.79271723994, violations: 0, schedule: 6537f804-4c715a10-b90746fe, rocof_hz_per_s: 1.53142, nadir_hz: 48.579536}
- {solve: deviation/year/2017-01-01, follows: null, has_no_schedule: false, bound: 475523.8105615349, cost: 475852.70652537013, violations: 0, schedule: f4c066b1-bb43196b-52de79ce, rocof_hz_per_s: 1.822787, nadir_hz: 47.860652}
- {solve: deviation/year/2017-01-02, follows: null, has_no_schedule: false, bound: 496194.9858180554, cost: 496369.6134956428, violations: 0, schedule: 3329d9a6-caca7d15-070f382f, rocof_hz_per_s: 1.706777, nadir_hz: 47.343241}
- {solve: deviation/year/2017-01-03, follows: null, has_no_schedule: false, bound: 508314.12103458965, cost: 508467.07562773064, violations: 0, schedule: 3f3bf049-4389b310-585727cc, rocof_hz_per_s: 1.664448, nadir_hz: 48.451763}
- {solve: deviation/year/2017-01-04, follows: null, has_no_schedule: false, bound: 520539.06358772353, cost: 520777.5531512284, violations: 0, schedule: b9fa09a4-e9d4ae78-0b0a95bc, rocof_hz_per_s: 1.664448, nadir_hz: 48.1764}
- {solve: deviation/year/2017-01-05, follows: null, has_no_schedule: false, bound: 527648.8353828152, cost: 528149.6202292538, violations: 0, schedule: 13dc7ab1-b37c16f5-7168dfa6, rocof_hz_per_s: 1.788829, nadir_hz: 0.0}
- {solve: deviation/year/2017-01-06, follows: null, has_no_schedule: false, bound: 515296.62424023426, cost: 515783.45888017525, violations: 0, schedule: 705b5960-25833c80-5c0282ea, rocof_hz_per_s: 1.53142, nadir_hz: 48.096153}
- {solve: deviation/year/2017-01-07, follows: null, has_no_schedule: false, bound: 500181.8166595776, cost: 503838.25737660995, violations: 0, schedule: ac2cbcbf-32a0ac94-1b476b3e, rocof_hz_per_s: 1.925894, nadir_hz: 0.0}
- {solve: deviation/year/2017-01-08, follows: null, has_no_schedule: false, bound: 493951.06774081226, cost: 494015.0721033583, violations: 0, schedule: d5dbcf28-e1934c29-9c34419c, rocof_hz_per_s: 1.711334, nadir_hz: 48.439731}
- {solve: deviation/year/2017-01-09, follows: null, has_no_schedule: false, bound: 487651.3048628183, cost: 488135.5177632673, violations: 0, schedule: e3673e3a-429291cf-ebe2745f, rocof_hz_per_s: 1.822787, nadir_hz: 47.885351}
- {solve: deviation/year/2017-01-10, follows: null, has_no_schedule: false, bound: 519546.09127715736, cost: 519994.2289212347, violations: 0, schedule: 3fb1f05b-f1df5f2b-4b9b7b6d, rocof_hz_per_s: 1.664448, nadir_hz: 48.151235}
- {solve: deviation/year/2017-01-11, follows: null, has_no_schedule: false, bound: 483162.4914246985, cost: 483356.5345089072, violations: 0, schedule: 720f471a-e25b7501-cb6ff4cc, rocof_hz_per_s: 1.822787, nadir_hz: 47.909716}
- {solve: deviation/year/2017-01-12, follows: null, has_no_schedule: false, bound: 516326.8933298998, cost: 516667.4091608661, violations: 0, schedule: 6dbb53d4-a489fa53-790b2885, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-01-13, follows: null, has_no_schedule: false, bound: 502677.05519750103, cost: 503174.6903812631, violations: 0, schedule: e2714f62-5e4d4146-01a8f3c7, rocof_hz_per_s: 1.771035, nadir_hz: 48.030806}
- {solve: deviation/year/2017-01-14, follows: null, has_no_schedule: false, bound: 508240.57081032527, cost: 508527.05611547804, violations: 0, schedule: 6c59d7ec-8d6fd50f-6ca5a57c, rocof_hz_per_s: 1.624169, nadir_hz: 48.242472}
- {solve: deviation/year/2017-01-15, follows: null, has_no_schedule: false, bound: 500264.1020569905, cost: 500591.45026947436, violations: 0, schedule: 6a21f72d-d55619cb-03d1629b, rocof_hz_per_s: 1.706777, nadir_hz: 48.233609}
- {solve: deviation/year/2017-01-16, follows: null, has_no_schedule: false, bound: 472916.44776826206, cost: 473230.20907259325, violations: 0, schedule: aed06d19-a4bbdc3a-6ac31ea7, rocof_hz_per_s: 1.927487, nadir_hz: 47.693581}
- {solve: deviation/year/2017-01-17, follows: null, has_no_schedule: false, bound: 507847.9344219332, cost: 508303.4968754909, violations: 0, schedule: 6256b2ee-9bf42a88-9e8a6203, rocof_hz_per_s: 1.873675, nadir_hz: 23.037803}
- {solve: deviation/year/2017-01-18, follows: null, has_no_schedule: false, bound: 504992.5790162174, cost: 506077.63867652667, violations: 0, schedule: dbed5ed2-09b9b1f6-dc099b93, rocof_hz_per_s: 2.076752, nadir_hz: 0.0}
- {solve: deviation/year/2017-01-19, follows: null, has_no_schedule: false, bound: 507467.9368976984, cost: 507948.1825917391, violations: 0, schedule: e9c419d7-6a7cb361-ca79b558, rocof_hz_per_s: 1.664448, nadir_hz: 48.052991}
- {solve: deviation/year/2017-01-20, follows: null, has_no_schedule: false, bound: 514547.9916325769, cost: 515023.6802932714, violations: 0, schedule: 656b5140-65875306-c51430a7, rocof_hz_per_s: 1.756113, nadir_hz: 48.041878}
- {solve: deviation/year/2017-01-21, follows: null, has_no_schedule: false, bound: 502127.4885480032, cost: 502481.67825626436, violations: 0, schedule: 5e611dde-4019e7ba-9384e6bc, rocof_hz_per_s: 1.822787, nadir_hz: 48.062403}
- {solve: deviation/year/2017-01-22, follows: null, has_no_schedule: false, bound: 485725.64797235455, cost: 486197.0897055147, violations: 0, schedule: ba4db33b-4f4a52ae-e0f0f33b, rocof_hz_per_s: 1.873675, nadir_hz: 47.475778}
- {solve: deviation/year/2017-01-23, follows: null, has_no_schedule: false, bound: 479788.5830432779, cost: 480018.7420052914, violations: 0, schedule: 8585d31f-bff554b9-bdd0c16c, rocof_hz_per_s: 1.706777, nadir_hz: 48.186632}
- {solve: deviation/year/2017-01-24, follows: null, has_no_schedule: false, bound: 478414.9310758168, cost: 478778.8803682573, violations: 0, schedule: 3a7e67c0-14d6262a-0060333f, rocof_hz_per_s: 1.927487, nadir_hz: 47.62678}
- {solve: deviation/year/2017-01-25, follows: null, has_no_schedule: false, bound: 497907.76188453194, cost: 497977.2286065692, violations: 0, schedule: 5fdff855-6c7e1fd2-8e20cc4f, rocof_hz_per_s: 1.706777, nadir_hz: 48.251061}
- {solve: deviation/year/2017-01-26, follows: null, has_no_schedule: false, bound: 530417.146151838, cost: 530577.9277053104, violations: 0, schedule: fe9b7be3-2e9741c3-4ee227b5, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-01-27, follows: null, has_no_schedule: false, bound: 506796.6888045283, cost: 506796.6895267135, violations: 0, schedule: bd2c0f46-cd25106d-ab8eab41, rocof_hz_per_s: 1.706777, nadir_hz: 33.124407}
- {solve: deviation/year/2017-01-28, follows: null, has_no_schedule: false, bound: 511415.10951970733, cost: 511751.22086599784, violations: 0, schedule: b54b7104-388a7def-1d864848, rocof_hz_per_s: 1.664448, nadir_hz: 0.0}
- {solve: deviation/year/2017-01-29, follows: null, has_no_schedule: false, bound: 506549.68635851075, cost: 506827.9456413617, violations: 0, schedule: a9d82ed3-1abb4df0-9674dc72, rocof_hz_per_s: 1.711334, nadir_hz: 40.629569}
- {solve: deviation/year/2017-01-30, follows: null, has_no_schedule: false, bound: 487497.9943053936, cost: 487856.46562654246, violations: 0, schedule: 4eccd072-ae82c299-0b219458, rocof_hz_per_s: 1.706777, nadir_hz: 48.119107}
- {solve: deviation/year/2017-01-31, follows: null, has_no_schedule: false, bound: 492824.14212928026, cost: 493317.4387957351, violations: 0, schedule: 21e3cc9c-0d06a637-8333f095, rocof_hz_per_s: 1.822787, nadir_hz: 47.490098}
- {solve: deviation/year/2017-02-01, follows: null, has_no_schedule: false, bound: 479397.4371540559, cost: 479687.72053067636, violations: 0, schedule: 79ea8c60-468b7225-e5e91087, rocof_hz_per_s: 1.706777, nadir_hz: 48.249784}
- {solve: deviation/year/2017-02-02, follows: null, has_no_schedule: false, bound: 511516.8711263571, cost: 511677.697843117, violations: 0, schedule: aef805c3-92533d3f-f8986e71, rocof_hz_per_s: 1.706777, nadir_hz: 48.169618}
- {solve: deviation/year/2017-02-03, follows: null, has_no_schedule: false, bound: 516114.71650020516, cost: 516576.6614223348, violations: 0, schedule: d81e5110-a7029b21-cb0c056f, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-02-04, follows: null, has_no_schedule: false, bound: 507058.5236571127, cost: 507544.80679841444, violations: 0, schedule: ca2a0a7f-22784c5e-d58833ed, rocof_hz_per_s: 1.624169, nadir_hz: 48.329361}
- {solve: deviation/year/2017-02-05, follows: null, has_no_schedule: false, bound: 487410.90217667096, cost: 487792.119080952, violations: 0, schedule: 4a320797-0fd64557-c5d27f92, rocof_hz_per_s: 1.827986, nadir_hz: 47.724332}
- {solve: deviation/year/2017-02-06, follows: null, has_no_schedule: false, bound: 473186.0158813399, cost: 473585.7442213393, violations: 0, schedule: a6281a05-a17044ff-edd53f34, rocof_hz_per_s: 1.927487, nadir_hz: 47.895069}
- {solve: deviation/year/2017-02-07, follows: null, has_no_schedule: false, bound: 457040.8399046958, cost: 457311.4399146233, violations: 0, schedule: dfbabe3b-aaf8f785-5fafb4f3, rocof_hz_per_s: 1.927487, nadir_hz: 47.876488}
- {solve: deviation/year/2017-02-08, follows: null, has_no_schedule: false, bound: 463173.0902204022, cost: 463602.2911412246, violations: 0, schedule: 939e6025-96f92508-0ab7c55a, rocof_hz_per_s: 1.879169, nadir_hz: 47.614517}
- {solve: deviation/year/2017-02-09, follows: null, has_no_schedule: false, bound: 489305.832867847, cost: 489795.0536174556, violations: 0, schedule: 4c03fc53-23d9991f-e8de820f, rocof_hz_per_s: 1.706777, nadir_hz: 48.24321}
- {solve: deviation/year/2017-02-10, follows: null, has_no_schedule: false, bound: 487544.7459272723, cost: 487751.62569330266, violations: 0, schedule: 4ee96fc3-e6b928c7-83f21d28, rocof_hz_per_s: 1.706777, nadir_hz: 48.178069}
- {solve: deviation/year/2017-02-11, follows: null, has_no_schedule: false, bound: 483971.23409687274, cost: 484424.9876922462, violations: 0, schedule: dc4192ec-e0fdb424-8d7769cd, rocof_hz_per_s: 1.873675, nadir_hz: 47.838427}
- {solve: deviation/year/2017-02-12, follows: null, has_no_schedule: false, bound: 478526.0858182247, cost: 478977.48010983167, violations: 0, schedule: f5a2b11c-efada33e-eba3097f, rocof_hz_per_s: 1.873675, nadir_hz: 28.383014}
- {solve: deviation/year/2017-02-13, follows: null, has_no_schedule: false, bound: 470967.6929935521, cost: 471404.5952717613, violations: 0, schedule: 2ff86275-5a0567d5-0f33d3f3, rocof_hz_per_s: 1.873675, nadir_hz: 0.0}
- {solve: deviation/year/2017-02-14, follows: null, has_no_schedule: false, bound: 477945.8171950147, cost: 478389.8833963272, violations: 0, schedule: 697efbe8-69dad4a6-c909f680, rocof_hz_per_s: 1.873675, nadir_hz: 47.665835}
- {solve: deviation/year/2017-02-15, follows: null, has_no_schedule: false, bound: 502344.28269282106, cost: 502453.6397745256, violations: 0, schedule: 5f50496d-272af2a4-31558865, rocof_hz_per_s: 1.927487, nadir_hz: 0.0}
- {solve: deviation/year/2017-02-16, follows: null, has_no_schedule: false, bound: 482489.99205629487, cost: 483137.4449445705, violations: 0, schedule: 7206b4ef-5fc03804-2ae71d08, rocof_hz_per_s: 1.822787, nadir_hz: 47.251923}
- {solve: deviation/year/2017-02-17, follows: null, has_no_schedule: false, bound: 478816.04425352917, cost: 479269.0119590039, violations: 0, schedule: 5dd930a8-9242fb3f-f5365aff, rocof_hz_per_s: 1.873675, nadir_hz: 48.154581}
- {solve: deviation/year/2017-02-18, follows: null, has_no_schedule: false, bound: 479072.6852990505, cost: 479096.06003944745, violations: 0, schedule: 3e84ad07-8dce9b3d-5b48b72b, rocof_hz_per_s: 1.927487, nadir_hz: 47.62671}
- {solve: deviation/year/2017-02-19, follows: null, has_no_schedule: false, bound: 457223.0980156151, cost: 457515.4648859963, violations: 0, schedule: cb31f49b-c5828c00-39d25644, rocof_hz_per_s: 2.083503, nadir_hz: 47.841262}
- {solve: deviation/year/2017-02-20, follows: null, has_no_schedule: false, bound: 451023.21483340755, cost: 451343.4895204696, violations: 0, schedule: 43b0fd1c-e798f23b-69ec3ed8, rocof_hz_per_s: 1.927487, nadir_hz: 48.219624}
- {solve: deviation/year/2017-02-21, follows: null, has_no_schedule: false, bound: 465080.4023906131, cost: 465507.65895063936, violations: 0, schedule: bca39c24-798ce12f-00e47e78, rocof_hz_per_s: 1.706777, nadir_hz: 48.037245}
- {solve: deviation/year/2017-02-22, follows: null, has_no_schedule: false, bound: 469090.05247109424, cost: 469142.5607546473, violations: 0, schedule: fb8ee34e-c3f59fc6-f9739b69, rocof_hz_per_s: 1.927487, nadir_hz: 47.911446}
- {solve: deviation/year/2017-02-23, follows: null, has_no_schedule: false, bound: 477011.77301995765, cost: 477159.9640025189, violations: 0, schedule: e811e74e-68717404-c42bca86, rocof_hz_per_s: 1.927487, nadir_hz: 47.263572}
- {solve: deviation/year/2017-02-24, follows: null, has_no_schedule: false, bound: 500327.1467505274, cost: 500816.9611032755, violations: 0, schedule: e4a182bc-95569b1c-6c6d52ea, rocof_hz_per_s: 1.664448, nadir_hz: 48.146975}
- {solve: deviation/year/2017-02-25, follows: null, has_no_schedule: false, bound: 502480.8934746348, cost: 502740.10546895175, violations: 0, schedule: 68c0a206-32350b98-55cd564d, rocof_hz_per_s: 1.706777, nadir_hz: 39.546987}
- {solve: deviation/year/2017-02-26, follows: null, has_no_schedule: false, bound: 463051.5002589641, cost: 463424.04917014844, violations: 0, schedule: 5e03e0fa-60dd4c12-4b097caf, rocof_hz_per_s: 1.927487, nadir_hz: 47.583013}
- {solve: deviation/year/2017-02-27, follows: null, has_no_schedule: false, bound: 459265.89081068215, cost: 459702.6082895537, violations: 0, schedule: 0237fb47-4583d396-218ab09c, rocof_hz_per_s: 1.927487, nadir_hz: 47.639235}
- {solve: deviation/year/2017-02-28, follows: null, has_no_schedule: false, bound: 476090.12074722734, cost: 476111.5722087759, violations: 0, schedule: 26598938-4d417eac-a5248e76, rocof_hz_per_s: 1.706777, nadir_hz: 48.302562}
- {solve: deviation/year/2017-03-01, follows: null, has_no_schedule: false, bound: 465384.2894064158, cost: 465841.8813156289, violations: 0, schedule: 9672bd85-49957fd8-c9e243f5, rocof_hz_per_s: 1.706777, nadir_hz: 48.3151}
- {solve: deviation/year/2017-03-02, follows: null, has_no_schedule: false, bound: 456025.19261727546, cost: 456386.15378533094, violations: 0, schedule: 3c5e9bfa-a9a973d6-bfea3c99, rocof_hz_per_s: 1.927487, nadir_hz: 47.667773}
- {solve: deviation/year/2017-03-03, follows: null, has_no_schedule: false, bound: 485443.40471062175, cost: 485815.0656310728, violations: 0, schedule: 9b3de423-7ba1f8a2-6d1990aa, rocof_hz_per_s: 1.53142, nadir_hz: 48.561663}
- {solve: deviation/year/2017-03-04, follows: null, has_no_schedule: false, bound: 473245.57723374694, cost: 473382.7313592774, violations: 0, schedule: 6c4d317f-209ab2f8-8ef203de, rocof_hz_per_s: 1.706777, nadir_hz: 48.238182}
- {solve: deviation/year/2017-03-05, follows: null, has_no_schedule: false, bound: 475024.04081799294, cost: 475163.4795029357, violations: 0, schedule: 4a410e81-266b78ae-b88c191a, rocof_hz_per_s: 1.706777, nadir_hz: 48.442257}
- {solve: deviation/year/2017-03-06, follows: null, has_no_schedule: false, bound: 442639.0869572151, cost: 443042.57296998927, violations: 0, schedule: 9f47e63a-3138ae46-f5b666c8, rocof_hz_per_s: 1.933301, nadir_hz: 48.319613}
- {solve: deviation/year/2017-03-07, follows: null, has_no_schedule: false, bound: 458253.8369842417, cost: 458413.13775312627, violations: 0, schedule: 5ebe7c78-2c9f78bf-b9b281c4, rocof_hz_per_s: 1.706777, nadir_hz: 48.248138}
- {solve: deviation/year/2017-03-08, follows: null, has_no_schedule: false, bound: 487100.11439396994, cost: 487244.6937091829, violations: 0, schedule: 4d8d7313-241ddc65-84ca5482, rocof_hz_per_s: 1.827986, nadir_hz: 47.866316}
- {solve: deviation/year/2017-03-09, follows: null, has_no_schedule: false, bound: 511443.9286839688, cost: 511908.7172888777, violations: 0, schedule: e8fdb87a-33a8598c-40337271, rocof_hz_per_s: 1.53142, nadir_hz: 48.24338}
- {solve: deviation/year/2017-03-10, follows: null, has_no_schedule: false, bound: 513775.6312639014, cost: 513886.5587959789, violations: 0, schedule: 603342ee-c73224fe-009ac120, rocof_hz_per_s: 1.53142, nadir_hz: 47.494569}
- {solve: deviation/year/2017-03-11, follows: null, has_no_schedule: false, bound: 507716.5829228896, cost: 508156.34779852146, violations: 0, schedule: e100135e-0c3e12cf-b625c2af, rocof_hz_per_s: 1.664448, nadir_hz: 47.391613}
- {solve: deviation/year/2017-03-12, follows: null, has_no_schedule: false, bound: 471658.6322970008, cost: 472121.4612953428, violations: 0, schedule: 11fa7eff-5637ee29-3bcd1e2a, rocof_hz_per_s: 1.706777, nadir_hz: 48.506357}
- {solve: deviation/year/2017-03-13, follows: null, has_no_schedule: false, bound: 453420.0988786825, cost: 453851.2575743779, violations: 0, schedule: 60470a97-20571288-427f7446, rocof_hz_per_s: 1.927487, nadir_hz: 48.004827}
- {solve: deviation/year/2017-03-14, follows: null, has_no_schedule: false, bound: 456319.1352420521, cost: 456548.77813471964, violations: 0, schedule: 196d5cf8-cd711773-d099b6d0, rocof_hz_per_s: 1.706777, nadir_hz: 48.525003}
- {solve: deviation/year/2017-03-15, follows: null, has_no_schedule: false, bound: 507029.87818576326, cost: 507484.6895880679, violations: 0, schedule: 8431be13-e3e2fe50-9aad93f4, rocof_hz_per_s: 1.664448, nadir_hz: 47.621647}
- {solve: deviation/year/2017-03-16, follows: null, has_no_schedule: false, bound: 507592.5831939201, cost: 507696.87758251687, violations: 0, schedule: fa730be0-1c876c51-4d587372, rocof_hz_per_s: 1.53142, nadir_hz: 48.555061}
- {solve: deviation/year/2017-03-17, follows: null, has_no_schedule: false, bound: 495076.0423491422, cost: 495432.1271044787, violations: 0, schedule: 77fc773a-e153440c-4d5d7d0c, rocof_hz_per_s: 1.53142, nadir_hz: 48.355014}
- {solve: deviation/year/2017-03-18, follows: null, has_no_schedule: false, bound: 474374.7701283718, cost: 474426.11160091154, violations: 0, schedule: e539b9e5-4f5a316a-4220bb8e, rocof_hz_per_s: 1.927487, nadir_hz: 47.651826}
- {solve: deviation/year/2017-03-19, follows: null, has_no_schedule: false, bound: 489400.3251777763, cost: 489519.32659346063, violations: 0, schedule: 40535b3c-ec6e95e3-ba08c5c8, rocof_hz_per_s: 1.706777, nadir_hz: 47.482941}
- {solve: deviation/year/2017-03-20, follows: null, has_no_schedule: false, bound: 462345.7882298739, cost: 462561.6086024479, violations: 0, schedule: 51c753e6-9ff5ef3a-c49aed19, rocof_hz_per_s: 1.706777, nadir_hz: 48.592009}
- {solve: deviation/year/2017-03-21, follows: null, has_no_schedule: false, bound: 449316.6021263611, cost: 449677.7772306126, violations: 0, schedule: 9e038c53-326a9147-e0cf2fb5, rocof_hz_per_s: 1.927487, nadir_hz: 48.099457}
- {solve: deviation/year/2017-03-22, follows: null, has_no_schedule: false, bound: 463381.3499964747, cost: 463819.8028294294, violations: 0, schedule: 6e8c2969-58f19e2b-a6448305, rocof_hz_per_s: 1.706777, nadir_hz: 48.513268}
- {solve: deviation/year/2017-03-23, follows: null, has_no_schedule: false, bound: 444797.83968841314, cost: 445125.8210172189, violations: 0, schedule: 7b87c1cd-be96f9af-36d2b38d, rocof_hz_per_s: 1.927487, nadir_hz: 47.803067}
- {solve: deviation/year/2017-03-24, follows: null, has_no_schedule: false, bound: 503907.0542201871, cost: 503934.7347297348, violations: 0, schedule: 5dc2e63c-617e88a6-49b944c4, rocof_hz_per_s: 1.53142, nadir_hz: 48.495843}
- {solve: deviation/year/2017-03-25, follows: null, has_no_schedule: false, bound: 493207.1844397803, cost: 493666.91327063483, violations: 0, schedule: d3feafb7-d4cbe606-3bbbd885, rocof_hz_per_s: 1.706777, nadir_hz: 47.658119}
- {solve: deviation/year/2017-03-26, follows: null, has_no_schedule: false, bound: 488633.7758283212, cost: 488646.6883708056, violations: 0, schedule: d22c5e2c-fdfd055a-ef411f0d, rocof_hz_per_s: 1.706777, nadir_hz: 48.303487}
- {solve: deviation/year/2017-03-27, follows: null, has_no_schedule: false, bound: 480075.53499534365, cost: 480210.6800636284, violations: 0, schedule: 52b6d337-0404f268-57047edc, rocof_hz_per_s: 1.706777, nadir_hz: 48.31501}
- {solve: deviation/year/2017-03-28, follows: null, has_no_schedule: false, bound: 478676.40074816486, cost: 478676.4018543248, violations: 0, schedule: 5c456477-5a3d4180-68173810, rocof_hz_per_s: 1.706777, nadir_hz: 48.122583}
- {solve: deviation/year/2017-03-29, follows: null, has_no_schedule: false, bound: 476425.6163029213, cost: 476627.360081062, violations: 0, schedule: 7ea439fe-1a81188f-34b3a2fe, rocof_hz_per_s: 1.706777, nadir_hz: 47.890341}
- {solve: deviation/year/2017-03-30, follows: null, has_no_schedule: false, bound: 471153.57627625146, cost: 471471.3745807056, violations: 0, schedule: 28ca9cbc-8d52fb5b-2cc53a1d, rocof_hz_per_s: 1.706777, nadir_hz: 48.248865}
- {solve: deviation/year/2017-03-31, follows: null, has_no_schedule: false, bound: 491239.10636050656, cost: 491532.5494845255, violations: 0, schedule: dae6dc1b-6ddc99fa-8cfa53c8, rocof_hz_per_s: 1.711334, nadir_hz: 48.10044}
- {solve: deviation/year/2017-04-01, follows: null, has_no_schedule: false, bound: 482818.60587406554, cost: 483123.0630524719, violations: 0, schedule: 234da2a2-7d341db4-808f86a7, rocof_hz_per_s: 1.706777, nadir_hz: 47.814622}
- {solve: deviation/year/2017-04-02, follows: null, has_no_schedule: false, bound: 494317.3886679938, cost: 494735.8139668881, violations: 0, schedule: 437a65a9-85bd6ade-b1f2cb7d, rocof_hz_per_s: 1.53142, nadir_hz: 47.991288}
- {solve: deviation/year/2017-04-03, follows: null, has_no_schedule: false, bound: 482693.24503329524, cost: 482867.17409782484, violations: 0, schedule: 3fc60b5e-09ff68d3-f85e481d, rocof_hz_per_s: 1.788829, nadir_hz: 47.768452}
- {solve: deviation/year/2017-04-04, follows: null, has_no_schedule: false, bound: 475471.0309244157, cost: 475868.6832766205, violations: 0, schedule: 6a5cbfee-0086b935-b3b4b171, rocof_hz_per_s: 1.706777, nadir_hz: 48.215755}
- {solve: deviation/year/2017-04-05, follows: null, has_no_schedule: false, bound: 454575.07037887664, cost: 454856.1192137189, violations: 0, schedule: b80236fe-060a6031-3d2b87ea, rocof_hz_per_s: 1.927487, nadir_hz: 48.021831}
- {solve: deviation/year/2017-04-06, follows: null, has_no_schedule: false, bound: 490228.2821659344, cost: 490583.5247672844, violations: 0, schedule: fb89ae9f-4324c704-20b87f85, rocof_hz_per_s: 1.53142, nadir_hz: 48.66927}
- {solve: deviation/year/2017-04-07, follows: null, has_no_schedule: false, bound: 489207.31929443986, cost: 489513.0956567981, violations: 0, schedule: 330fd750-4ae671e2-c61846b5, rocof_hz_per_s: 1.53142, nadir_hz: 48.480153}
- {solve: deviation/year/2017-04-08, follows: null, has_no_schedule: false, bound: 528043.1304485125, cost: 528553.4587162765, violations: 0, schedule: 86ec0ae4-9673c2bd-302fcfb5, rocof_hz_per_s: 1.53142, nadir_hz: 47.662055}
- {solve: deviation/year/2017-04-09, follows: null, has_no_schedule: false, bound: 478222.82177531766, cost: 478666.639913818, violations: 0, schedule: 42bf19b1-55e6ba47-b3e8a057, rocof_hz_per_s: 1.706777, nadir_hz: 48.33749}
- {solve: deviation/year/2017-04-10, follows: null, has_no_schedule: false, bound: 485465.4662994788, cost: 485753.6402531504, violations: 0, schedule: d92c91b3-49521b5d-9681e926, rocof_hz_per_s: 1.706777, nadir_hz: 48.25799}
- {solve: deviation/year/2017-04-11, follows: null, has_no_schedule: false, bound: 541021.6362689284, cost: 541561.5897274748, violations: 0, schedule: ab7e2bfb-8488ea60-cd781793, rocof_hz_per_s: 1.624169, nadir_hz: 48.164198}
- {solve: deviation/year/2017-04-12, follows: null, has_no_schedule: false, bound: 516865.4863537752, cost: 517371.4675241153, violations: 0, schedule: 324a7a81-75683bd6-a0be5284, rocof_hz_per_s: 1.664448, nadir_hz: 47.966612}
- {solve: deviation/year/2017-04-13, follows: null, has_no_schedule: false, bound: 551453.1857912646, cost: 551587.279578226, violations: 0, schedule: 95b8b229-73eba5d8-075d8b87, rocof_hz_per_s: 1.464582, nadir_hz: 48.514123}
- {solve: deviation/year/2017-04-14, follows: null, has_no_schedule: false, bound: 532665.1852659379, cost: 533178.2774107434, violations: 0, schedule: 90ef2edf-4794b669-3988bcaa, rocof_hz_per_s: 1.497255, nadir_hz: 48.517212}
- {solve: deviation/year/2017-04-15, follows: null, has_no_schedule: false, bound: 517685.8502153189, cost: 517737.1621509754, violations: 0, schedule: cac997ff-72c26ced-02e13c17, rocof_hz_per_s: 1.624169, nadir_hz: 48.186138}
- {solve: deviation/year/2017-04-16, follows: null, has_no_schedule: false, bound: 502841.71845459763, cost: 503297.2836189637, violations: 0, schedule: c5bda33d-439d227c-6436e88d, rocof_hz_per_s: 1.53142, nadir_hz: 48.517274}
- {solve: deviation/year/2017-04-17, follows: null, has_no_schedule: false, bound: 487390.655057585, cost: 487673.70734104887, violations: 0, schedule: a853d503-22514396-cf97f807, rocof_hz_per_s: 1.706777, nadir_hz: 47.832057}
- {solve: deviation/year/2017-04-18, follows: null, has_no_schedule: false, bound: 513194.03440324205, cost: 513667.6788266884, violations: 0, schedule: e93f86db-72b25539-e3dd3603, rocof_hz_per_s: 1.624169, nadir_hz: 47.772633}
- {solve: deviation/year/2017-04-19, follows: null, has_no_schedule: false, bound: 486018.90646990883, cost: 486334.3204641343, violations: 0, schedule: b7667d35-768ef71e-6f8b29ea, rocof_hz_per_s: 1.53142, nadir_hz: 48.491703}
- {solve: deviation/year/2017-04-20, follows: null, has_no_schedule: false, bound: 521918.06763090566, cost: 522369.9352661951, violations: 0, schedule: b4147a8c-71d5cdd0-5eb63019, rocof_hz_per_s: 1.497255, nadir_hz: 47.805351}
- {solve: deviation/year/2017-04-21, follows: null, has_no_schedule: false, bound: 502701.54400118004, cost: 502873.5048187572, violations: 0, schedule: 73e6c8fe-e8d030e9-3edf1a3a, rocof_hz_per_s: 1.53142, nadir_hz: 48.171885}
- {solve: deviation/year/2017-04-22, follows: null, has_no_schedule: false, bound: 488480.30671486486, cost: 488869.55209638656, violations: 0, schedule: cfa9f4c7-bcd0119c-a81a89b8, rocof_hz_per_s: 1.53142, nadir_hz: 48.356209}
- {solve: deviation/year/2017-04-23, follows: null, has_no_schedule: false, bound: 478733.23353598296, cost: 479161.7217589013, violations: 0, schedule: 668659b6-4c4d8985-3ab34c53, rocof_hz_per_s: 1.706777, nadir_hz: 48.249927}
- {solve: deviation/year/2017-04-24, follows: null, has_no_schedule: false, bound: 473909.7922390571, cost: 474332.5794614754, violations: 0, schedule: dd0d062a-c6dd5846-d19300aa, rocof_hz_per_s: 1.706777, nadir_hz: 48.077587}
- {solve: deviation/year/2017-04-25, follows: null, has_no_schedule: false, bound: 492359.9473047867, cost: 492618.30193409324, violations: 0, schedule: c9826bb5-71e093ad-272f5c7b, rocof_hz_per_s: 1.53142, nadir_hz: 48.258993}
- {solve: deviation/year/2017-04-26, follows: null, has_no_schedule: false, bound: 478441.0009718957, cost: 478843.3950007984, violations: 0, schedule: e4bd75a4-bbff8e88-f0dbdd86, rocof_hz_per_s: 1.706777, nadir_hz: 48.237028}
- {solve: deviation/year/2017-04-27, follows: null, has_no_schedule: false, bound: 500324.1339811784, cost: 500567.6153146634, violations: 0, schedule: 53ed11b4-28f4911a-3726d893, rocof_hz_per_s: 1.53142, nadir_hz: 48.616648}
- {solve: deviation/year/2017-04-28, follows: null, has_no_schedule: false, bound: 533789.1472018436, cost: 533862.837626127, violations: 0, schedule: aca1d6bd-7e314f90-3a836514, rocof_hz_per_s: 1.497255, nadir_hz: 48.358163}
- {solve: deviation/year/2017-04-29, follows: null, has_no_schedule: false, bound: 495590.2742518859, cost: 495614.95333008666, violations: 0, schedule: e79d8402-56ffefa2-63bacb6d, rocof_hz_per_s: 1.53142, nadir_hz: 48.362757}
- {solve: deviation/year/2017-04-30, follows: null, has_no_schedule: false, bound: 493015.1852534088, cost: 493444.14793341164, violations: 0, schedule: 1e461299-990962a7-61e2524e, rocof_hz_per_s: 1.664448, nadir_hz: 47.776024}
- {solve: deviation/year/2017-05-01, follows: null, has_no_schedule: false, bound: 473721.058899073, cost: 474042.52999386337, violations: 0, schedule: 216185de-a8b653f6-1a7144cb, rocof_hz_per_s: 1.706777, nadir_hz: 48.263622}
- {solve: deviation/year/2017-05-02, follows: null, has_no_schedule: false, bound: 459474.0513283511, cost: 459751.8072526333, violations: 0, schedule: 44926d2a-fe0672c7-9ef277d2, rocof_hz_per_s: 1.706777, nadir_hz: 48.500396}
- {solve: deviation/year/2017-05-03, follows: null, has_no_schedule: false, bound: 491052.22206677735, cost: 491518.6024565096, violations: 0, schedule: 8e3bb04a-6a83da08-2fe88c49, rocof_hz_per_s: 1.706777, nadir_hz: 47.926779}
- {solve: deviation/year/2017-05-04, follows: null, has_no_schedule: false, bound: 493515.5918632918, cost: 493892.4561592397, violations: 0, schedule: a9c655ea-927a18f1-56f8303c, rocof_hz_per_s: 1.53142, nadir_hz: 48.625361}
- {solve: deviation/year/2017-05-05, follows: null, has_no_schedule: false, bound: 513625.4709695844, cost: 514101.2505431296, violations: 0, schedule: a80ee9cc-3aaa6a09-e7507824, rocof_hz_per_s: 1.628295, nadir_hz: 47.343837}
- {solve: deviation/year/2017-05-06, follows: null, has_no_schedule: false, bound: 494224.4760710289, cost: 494709.6021378567, violations: 0, schedule: aa8f8e43-d4bde498-9ab66758, rocof_hz_per_s: 1.53142, nadir_hz: 48.262274}
- {solve: deviation/year/2017-05-07, follows: null, has_no_schedule: false, bound: 503687.4784331086, cost: 504180.54479826934, violations: 0, schedule: 11f1783f-473e8151-2621fe29, rocof_hz_per_s: 1.624169, nadir_hz: 48.219735}
- {solve: deviation/year/2017-05-08, follows: null, has_no_schedule: false, bound: 488760.4547027914, cost: 488998.2577033106, violations: 0, schedule: 91618609-a0826c1e-17a14273, rocof_hz_per_s: 1.664448, nadir_hz: 48.098038}
- {solve: deviation/year/2017-05-09, follows: null, has_no_schedule: false, bound: 490650.7974451919, cost: 491075.6529089333, violations: 0, schedule: 71f68006-6a642c36-5ec65daa, rocof_hz_per_s: 1.664448, nadir_hz: 48.375933}
- {solve: deviation/year/2017-05-10, follows: null, has_no_schedule: false, bound: 494952.2505449339, cost: 495196.5589156421, violations: 0, schedule: 1c23053e-82cad9eb-c2cbe013, rocof_hz_per_s: 1.664448, nadir_hz: 48.150445}
- {solve: deviation/year/2017-05-11, follows: null, has_no_schedule: false, bound: 493860.132579928, cost: 493978.16825056804, violations: 0, schedule: 6b243271-e9b66691-757f29c3, rocof_hz_per_s: 1.53142, nadir_hz: 48.118099}
- {solve: deviation/year/2017-05-12, follows: null, has_no_schedule: false, bound: 491196.70830617985, cost: 491405.7753562933, violations: 0, schedule: 2c8b3ac4-7b256403-f175f6a7, rocof_hz_per_s: 1.706777, nadir_hz: 47.672011}
- {solve: deviation/year/2017-05-13, follows: null, has_no_schedule: false, bound: 517058.36950284423, cost: 517113.8618610532, violations: 0, schedule: dde5f8c6-77d6af53-8e5f0441, rocof_hz_per_s: 1.53142, nadir_hz: 48.407485}
- {solve: deviation/year/2017-05-14, follows: null, has_no_schedule: false, bound: 468321.25032231567, cost: 468570.1662823261, violations: 0, schedule: 5abee312-e7d3428e-7d4ac8bf, rocof_hz_per_s: 1.706777, nadir_hz: 48.349424}
- {solve: deviation/year/2017-05-15, follows: null, has_no_schedule: false, bound: 468948.5944394585, cost: 469336.0454721559, violations: 0, schedule: 46292a73-1eb62fc1-22d288c8, rocof_hz_per_s: 1.711334, nadir_hz: 48.1876}
- {solve: deviation/year/2017-05-16, follows: null, has_no_schedule: false, bound: 457899.97076315945, cost: 458134.9320685127, violations: 0, schedule: f1860dbe-9a86e21e-b4b69b31, rocof_hz_per_s: 1.706777, nadir_hz: 47.927472}
- {solve: deviation/year/2017-05-17, follows: null, has_no_schedule: false, bound: 461213.15550874674, cost: 461379.7366135741, violations: 0, schedule: ff31fcd6-b22fa182-e047c8a3, rocof_hz_per_s: 1.711334, nadir_hz: 48.283024}
- {solve: deviation/year/2017-05-18, follows: null, has_no_schedule: false, bound: 469332.4756478191, cost: 469772.84372568317, violations: 0, schedule: 1ccfa61c-291f9735-9c9d8c3f, rocof_hz_per_s: 1.706777, nadir_hz: 48.15467}
- {solve: deviation/year/2017-05-19, follows: null, has_no_schedule: false, bound: 449033.63889394107, cost: 449395.09020371723, violations: 0, schedule: bdddd967-eb7e281b-7934ee02, rocof_hz_per_s: 1.706777, nadir_hz: 48.493889}
- {solve: deviation/year/2017-05-20, follows: null, has_no_schedule: false, bound: 499229.4500147767, cost: 499366.7225214307, violations: 0, schedule: ecc91f22-0c674b5e-454e2cf4, rocof_hz_per_s: 1.53142, nadir_hz: 48.343509}
- {solve: deviation/year/2017-05-21, follows: null, has_no_schedule: false, bound: 486956.6056277416, cost: 487278.92141154007, violations: 0, schedule: 24f36e7c-af623e16-4ebe0888, rocof_hz_per_s: 1.53142, nadir_hz: 48.582913}
- {solve: deviation/year/2017-05-22, follows: null, has_no_schedule: false, bound: 452810.55917198124, cost: 453076.9303552675, violations: 0, schedule: a2466b94-945c926e-998fb688, rocof_hz_per_s: 1.706777, nadir_hz: 48.572949}
- {solve: deviation/year/2017-05-23, follows: null, has_no_schedule: false, bound: 452579.7385914226, cost: 452870.03126186994, violations: 0, schedule: 0d658145-46f764a5-6debfbf4, rocof_hz_per_s: 1.706777, nadir_hz: 48.408531}
- {solve: deviation/year/2017-05-24, follows: null, has_no_schedule: false, bound: 470800.23749502265, cost: 471049.1181952653, violations: 0, schedule: 16467654-365ee069-568f44cf, rocof_hz_per_s: 1.706777, nadir_hz: 48.024128}
- {solve: deviation/year/2017-05-25, follows: null, has_no_schedule: false, bound: 459297.50350888603, cost: 459657.7229953844, violations: 0, schedule: 6d9715a9-0db9f776-43d4f4e4, rocof_hz_per_s: 1.706777, nadir_hz: 48.26603}
- {solve: deviation/year/2017-05-26, follows: null, has_no_schedule: false, bound: 500511.4768208438, cost: 500693.00994793774, violations: 0, schedule: 7182c713-706ee234-b7fd33e6, rocof_hz_per_s: 1.53142, nadir_hz: 48.302016}
- {solve: deviation/year/2017-05-27, follows: null, has_no_schedule: false, bound: 472625.2550139116, cost: 473060.3153378947, violations: 0, schedule: 9894307a-e53e580e-2bb60a70, rocof_hz_per_s: 1.706777, nadir_hz: 48.047538}
- {solve: deviation/year/2017-05-28, follows: null, has_no_schedule: false, bound: 473259.74970661406, cost: 473563.7272077721, violations: 0, schedule: 8a20d1cd-5907ec2f-58e77844, rocof_hz_per_s: 1.706777, nadir_hz: 48.119}
- {solve: deviation/year/2017-05-29, follows: null, has_no_schedule: false, bound: 461840.3098571128, cost: 462130.1512930108, violations: 0, schedule: 06d247b0-b20d2c99-a8e168db, rocof_hz_per_s: 1.706777, nadir_hz: 48.24923}
- {solve: deviation/year/2017-05-30, follows: null, has_no_schedule: false, bound: 448445.28810355347, cost: 448721.3582452243, violations: 0, schedule: bdaf2ed2-9b4c8b01-0dbba180, rocof_hz_per_s: 1.706777, nadir_hz: 48.272395}
- {solve: deviation/year/2017-05-31, follows: null, has_no_schedule: false, bound: 456745.23908475135, cost: 457012.4538412919, violations: 0, schedule: 7814c988-9cf1ecac-9c487d03, rocof_hz_per_s: 1.706777, nadir_hz: 48.196992}
- {solve: deviation/year/2017-06-01, follows: null, has_no_schedule: false, bound: 449154.62017267506, cost: 449395.67715908325, violations: 0, schedule: e27ebe47-4f264cce-d6e50e47, rocof_hz_per_s: 1.706777, nadir_hz: 48.51191}
- {solve: deviation/year/2017-06-02, follows: null, has_no_schedule: false, bound: 478590.3362622609, cost: 478932.26842717687, violations: 0, schedule: f876ca55-31e3853b-ea91dfaf, rocof_hz_per_s: 1.53142, nadir_hz: 48.512704}
- {solve: deviation/year/2017-06-03, follows: null, has_no_schedule: false, bound: 458939.15849155147, cost: 459306.41221411765, violations: 0, schedule: 168f5d60-944225db-fda8e277, rocof_hz_per_s: 1.706777, nadir_hz: 48.442156}
- {solve: deviation/year/2017-06-04, follows: null, has_no_schedule: false, bound: 455918.05829512054, cost: 456326.2574616052, violations: 0, schedule: 47f5c0bc-4cf0fa9f-fa3f31da, rocof_hz_per_s: 1.711334, nadir_hz: 48.335275}
- {solve: deviation/year/2017-06-05, follows: null, has_no_schedule: false, bound: 447901.2918214322, cost: 448327.0183242915, violations: 0, schedule: ef15aa93-c6bfbc8a-49a0e24a, rocof_hz_per_s: 1.711334, nadir_hz: 48.43638}
- {solve: deviation/year/2017-06-06, follows: null, has_no_schedule: false, bound: 442677.5004713414, cost: 442840.39896423626, violations: 0, schedule: ad121389-f8d57c2c-588fb5b3, rocof_hz_per_s: 1.706777, nadir_hz: 48.555783}
- {solve: deviation/year/2017-06-07, follows: null, has_no_schedule: false, bound: 465209.9094816633, cost: 465329.11745184707, violations: 0, schedule: b59294fb-9cda2f1f-bab3d888, rocof_hz_per_s: 1.53142, nadir_hz: 48.335613}
- {solve: deviation/year/2017-06-08, follows: null, has_no_schedule: false, bound: 470076.9543986661, cost: 470268.06615140534, violations: 0, schedule: 1df2ef90-21c1e214-85c41fc3, rocof_hz_per_s: 1.53142, nadir_hz: 48.54866}
- {solve: deviation/year/2017-06-09, follows: null, has_no_schedule: false, bound: 463192.61654439126, cost: 463354.31055911264, violations: 0, schedule: 8fa10873-c94eb018-a04e81da, rocof_hz_per_s: 1.706777, nadir_hz: 3.610364}
- {solve: deviation/year/2017-06-10, follows: null, has_no_schedule: false, bound: 438027.3507501883, cost: 438434.9005575905, violations: 0, schedule: 9f4794d0-fac1fbaf-f1e84081, rocof_hz_per_s: 1.706777, nadir_hz: 48.457528}
- {solve: deviation/year/2017-06-11, follows: null, has_no_schedule: false, bound: 447454.7599701117, cost: 447768.70600748714, violations: 0, schedule: f25cdf33-0c3b010e-44196cf7, rocof_hz_per_s: 1.706777, nadir_hz: 48.364717}
- {solve: deviation/year/2017-06-12, follows: null, has_no_schedule: false, bound: 442722.3885471286, cost: 443056.20572734176, violations: 0, schedule: 06827019-8d241ea1-87f549ce, rocof_hz_per_s: 1.706777, nadir_hz: 48.482164}
- {solve: deviation/year/2017-06-13, follows: null, has_no_schedule: false, bound: 458367.70546048257, cost: 458544.15869958827, violations: 0, schedule: 89e6fa52-a044031a-3f9008aa, rocof_hz_per_s: 1.706777, nadir_hz: 47.796748}
- {solve: deviation/year/2017-06-14, follows: null, has_no_schedule: false, bound: 471892.99009182455, cost: 472221.730406354, violations: 0, schedule: 97f77aaf-537cfec4-de238adf, rocof_hz_per_s: 1.53142, nadir_hz: 48.199981}
- {solve: deviation/year/2017-06-15, follows: null, has_no_schedule: false, bound: 473944.88437905395, cost: 474372.10801661696, violations: 0, schedule: 6f51b40a-4db7744e-3224ef5e, rocof_hz_per_s: 1.706777, nadir_hz: 47.688482}
- {solve: deviation/year/2017-06-16, follows: null, has_no_schedule: false, bound: 459224.1601550444, cost: 459596.7716334861, violations: 0, schedule: ff197cc0-2ee02fe2-c0ccc2f3, rocof_hz_per_s: 1.711334, nadir_hz: 48.178802}
- {solve: deviation/year/2017-06-17, follows: null, has_no_schedule: false, bound: 468992.395539372, cost: 469011.82894403813, violations: 0, schedule: 97cc0bb3-0fb382e4-3134126d, rocof_hz_per_s: 1.706777, nadir_hz: 47.589001}
- {solve: deviation/year/2017-06-18, follows: null, has_no_schedule: false, bound: 479262.50647657434, cost: 479553.5469205175, violations: 0, schedule: 07be8c0b-003b54e7-4f136322, rocof_hz_per_s: 1.711334, nadir_hz: 48.218567}
- {solve: deviation/year/2017-06-19, follows: null, has_no_schedule: false, bound: 482763.161657137, cost: 483068.7508861889, violations: 0, schedule: 5bc558ce-3f3ed0c3-d5c541ce, rocof_hz_per_s: 1.664448, nadir_hz: 47.860045}
- {solve: deviation/year/2017-06-20, follows: null, has_no_schedule: false, bound: 471480.41214182175, cost: 471864.63387464907, violations: 0, schedule: 8805cea3-6cc3d342-a7621a92, rocof_hz_per_s: 1.664448, nadir_hz: 48.310488}
- {solve: deviation/year/2017-06-21, follows: null, has_no_schedule: false, bound: 477397.1866065267, cost: 477872.9082449403, violations: 0, schedule: 5cf8238b-0edb4b62-15f77552, rocof_hz_per_s: 1.711334, nadir_hz: 47.963136}
- {solve: deviation/year/2017-06-22, follows: null, has_no_schedule: false, bound: 494459.83151568397, cost: 494723.84340906644, violations: 0, schedule: bd4802fd-66bb43fd-56e7fc6d, rocof_hz_per_s: 1.53142, nadir_hz: 48.082716}
- {solve: deviation/year/2017-06-23, follows: null, has_no_schedule: false, bound: 479481.5999767096, cost: 479860.30548090034, violations: 0, schedule: 8df16709-cd0ffb8f-2a9024d7, rocof_hz_per_s: 1.664448, nadir_hz: 47.614044}
- {solve: deviation/year/2017-06-24, follows: null, has_no_schedule: false, bound: 485358.7076323754, cost: 485527.74168762687, violations: 0, schedule: dc3073fd-27d5eadd-93fa17ca, rocof_hz_per_s: 1.53142, nadir_hz: 48.463494}
- {solve: deviation/year/2017-06-25, follows: null, has_no_schedule: false, bound: 482168.1348969784, cost: 482532.4855758758, violations: 0, schedule: 61b5b137-687f7bda-ee3b5234, rocof_hz_per_s: 1.53142, nadir_hz: 48.677323}
- {solve: deviation/year/2017-06-26, follows: null, has_no_schedule: false, bound: 488535.0313526246, cost: 488768.98468498065, violations: 0, schedule: 6f1578be-5106c3d1-f6f63761, rocof_hz_per_s: 1.53142, nadir_hz: 48.161594}
- {solve: deviation/year/2017-06-27, follows: null, has_no_schedule: false, bound: 466113.54556807433, cost: 466237.48696841655, violations: 0, schedule: 133eb2d2-ff3d9035-ae326732, rocof_hz_per_s: 1.53142, nadir_hz: 47.901673}
- {solve: deviation/year/2017-06-28, follows: null, has_no_schedule: false, bound: 490712.82856025704, cost: 491070.87170946377, violations: 0, schedule: c6f4a851-73cfcaed-823bf549, rocof_hz_per_s: 1.497255, nadir_hz: 47.738568}
- {solve: deviation/year/2017-06-29, follows: null, has_no_schedule: false, bound: 488309.0488074407, cost: 488527.583743517, violations: 0, schedule: 8d636cfe-e7c0e737-90f504ad, rocof_hz_per_s: 1.53142, nadir_hz: 48.388253}
- {solve: deviation/year/2017-06-30, follows: null, has_no_schedule: false, bound: 494134.73549540766, cost: 494197.2398875296, violations: 0, schedule: a4c390ec-0415952d-0e868d8a, rocof_hz_per_s: 1.53142, nadir_hz: 48.051136}
- {solve: deviation/year/2017-07-01, follows: null, has_no_schedule: false, bound: 490008.49615943123, cost: 490177.47874667647, violations: 0, schedule: c90e3e44-bc7136b1-f7500993, rocof_hz_per_s: 1.53142, nadir_hz: 48.225421}
- {solve: deviation/year/2017-07-02, follows: null, has_no_schedule: false, bound: 471764.48730454006, cost: 471962.2254780314, violations: 0, schedule: 73eebfdb-61a35125-f41f6145, rocof_hz_per_s: 1.53142, nadir_hz: 48.31203}
- {solve: deviation/year/2017-07-03, follows: null, has_no_schedule: false, bound: 489323.87995311234, cost: 489478.4732435383, violations: 0, schedule: 4c0660c8-0f578a54-2fc192ce, rocof_hz_per_s: 1.53142, nadir_hz: 48.027347}
- {solve: deviation/year/2017-07-04, follows: null, has_no_schedule: false, bound: 506824.7788448889, cost: 506962.8785511639, violations: 0, schedule: 6ff00f24-67ecc349-0e572b79, rocof_hz_per_s: 1.497255, nadir_hz: 47.864716}
- {solve: deviation/year/2017-07-05, follows: null, has_no_schedule: false, bound: 469389.04897615593, cost: 469508.39255558077, violations: 0, schedule: 25866dbc-85f59b84-135aa39b, rocof_hz_per_s: 1.53142, nadir_hz: 48.472507}
- {solve: deviation/year/2017-07-06, follows: null, has_no_schedule: false, bound: 485693.795538024, cost: 485954.8056953455, violations: 0, schedule: 77d6a01e-339933b5-30af0b09, rocof_hz_per_s: 1.53142, nadir_hz: 48.520225}
- {solve: deviation/year/2017-07-07, follows: null, has_no_schedule: false, bound: 462040.9997732524, cost: 462327.0954864051, violations: 0, schedule: 0d9fb37e-61f0e21d-58fbe278, rocof_hz_per_s: 1.706777, nadir_hz: 48.331741}
- {solve: deviation/year/2017-07-08, follows: null, has_no_schedule: false, bound: 472697.98836957285, cost: 473153.4421725703, violations: 0, schedule: d651f4cf-5180b388-510497d2, rocof_hz_per_s: 1.664448, nadir_hz: 48.17899}
- {solve: deviation/year/2017-07-09, follows: null, has_no_schedule: false, bound: 471281.30359738984, cost: 471599.3887391325, violations: 0, schedule: ef1a1199-9b58acac-5b9dfd2d, rocof_hz_per_s: 1.706777, nadir_hz: 47.714029}
- {solve: deviation/year/2017-07-10, follows: null, has_no_schedule: false, bound: 460245.10657086805, cost: 460525.938099441, violations: 0, schedule: af3ad057-906864c3-5d61f6b8, rocof_hz_per_s: 1.706777, nadir_hz: 48.153954}
- {solve: deviation/year/2017-07-11, follows: null, has_no_schedule: false, bound: 475070.8613347489, cost: 475392.08890391025, violations: 0, schedule: 4402956c-6974ed35-2c306caa, rocof_hz_per_s: 1.53142, nadir_hz: 48.390387}
- {solve: deviation/year/2017-07-12, follows: null, has_no_schedule: false, bound: 493122.8158311745, cost: 493327.2638349959, violations: 0, schedule: 1a53891e-ab4ec536-3610a73d, rocof_hz_per_s: 1.53142, nadir_hz: 48.17014}
- {solve: deviation/year/2017-07-13, follows: null, has_no_schedule: false, bound: 486755.5386434864, cost: 487008.53920332884, violations: 0, schedule: 8113047c-10414225-11b152a0, rocof_hz_per_s: 1.53142, nadir_hz: 48.173743}
- {solve: deviation/year/2017-07-14, follows: null, has_no_schedule: false, bound: 503828.4071153043, cost: 504038.83019147854, violations: 0, schedule: 6ae5b166-183c36ae-0e89ccb7, rocof_hz_per_s: 1.53142, nadir_hz: 48.164413}
- {solve: deviation/year/2017-07-15, follows: null, has_no_schedule: false, bound: 478570.98650677234, cost: 479000.9183960987, violations: 0, schedule: 985e3c3b-3323ffe5-90408a2c, rocof_hz_per_s: 1.53142, nadir_hz: 48.520817}
- {solve: deviation/year/2017-07-16, follows: null, has_no_schedule: false, bound: 498224.10276849003, cost: 498549.6079299861, violations: 0, schedule: 8710ab8e-16bfd23b-0c3ef44a, rocof_hz_per_s: 1.624169, nadir_hz: 0.0}
- {solve: deviation/year/2017-07-17, follows: null, has_no_schedule: false, bound: 481957.67684669, cost: 482367.44673540734, violations: 0, schedule: 1a640cb3-910c7bab-04b1f054, rocof_hz_per_s: 1.53142, nadir_hz: 48.375868}
- {solve: deviation/year/2017-07-18, follows: null, has_no_schedule: false, bound: 499160.08255393984, cost: 499527.81816963246, violations: 0, schedule: ffab93f8-d7314cbf-02fa4450, rocof_hz_per_s: 1.53142, nadir_hz: 48.348375}
- {solve: deviation/year/2017-07-19, follows: null, has_no_schedule: false, bound: 491649.0816920406, cost: 491997.8928032544, violations: 0, schedule: f534ce9e-8c395bca-b8fbf785, rocof_hz_per_s: 1.53142, nadir_hz: 48.268934}
- {solve: deviation/year/2017-07-20, follows: null, has_no_schedule: false, bound: 485998.7967047203, cost: 486386.00295067014, violations: 0, schedule: 93063b0f-bfe0ce61-a81bc9d6, rocof_hz_per_s: 1.53142, nadir_hz: 48.421405}
- {solve: deviation/year/2017-07-21, follows: null, has_no_schedule: false, bound: 498294.55301068415, cost: 498513.25018513197, violations: 0, schedule: 2db2be2a-1ba29066-e16029bb, rocof_hz_per_s: 1.53142, nadir_hz: 48.111728}
- {solve: deviation/year/2017-07-22, follows: null, has_no_schedule: false, bound: 479144.7978568964, cost: 479469.97080072074, violations: 0, schedule: 6349b1cc-395ebb82-ba20ffe7, rocof_hz_per_s: 1.53142, nadir_hz: 48.518467}
- {solve: deviation/year/2017-07-23, follows: null, has_no_schedule: false, bound: 473499.18731774, cost: 473671.3792978017, violations: 0, schedule: 6d29a24f-6cffd82e-25f6220f, rocof_hz_per_s: 1.53142, nadir_hz: 48.406911}
- {solve: deviation/year/2017-07-24, follows: null, has_no_schedule: false, bound: 471651.9735353418, cost: 471887.1851225504, violations: 0, schedule: 92dbbbd7-b9b7bb8d-60056220, rocof_hz_per_s: 1.53142, nadir_hz: 48.75874}
- {solve: deviation/year/2017-07-25, follows: null, has_no_schedule: false, bound: 469825.3857231696, cost: 470144.42523790034, violations: 0, schedule: 2217d088-6843a770-ae7a4a38, rocof_hz_per_s: 1.53142, nadir_hz: 48.661243}
- {solve: deviation/year/2017-07-26, follows: null, has_no_schedule: false, bound: 478316.86552227073, cost: 478481.763132763, violations: 0, schedule: ce5135c9-750d7325-5263c403, rocof_hz_per_s: 1.53142, nadir_hz: 48.591139}
- {solve: deviation/year/2017-07-27, follows: null, has_no_schedule: false, bound: 489885.98819219496, cost: 490296.6558304601, violations: 0, schedule: 685e8257-5cc86b13-2485b4d5, rocof_hz_per_s: 1.53142, nadir_hz: 48.317151}
- {solve: deviation/year/2017-07-28, follows: null, has_no_schedule: false, bound: 509340.31689981645, cost: 509490.23330937914, violations: 0, schedule: 604b37c3-3603d56d-800ecba1, rocof_hz_per_s: 1.497255, nadir_hz: 48.299663}
- {solve: deviation/year/2017-07-29, follows: null, has_no_schedule: false, bound: 484137.758102993, cost: 484596.968725124, violations: 0, schedule: b00841d7-94c5eb29-0d25c150, rocof_hz_per_s: 1.706777, nadir_hz: 48.110542}
- {solve: deviation/year/2017-07-30, follows: null, has_no_schedule: false, bound: 498843.9454734454, cost: 499149.2556565294, violations: 0, schedule: 956ab376-568ba50d-a5482597, rocof_hz_per_s: 1.53142, nadir_hz: 48.115027}
- {solve: deviation/year/2017-07-31, follows: null, has_no_schedule: false, bound: 464999.8644934315, cost: 465305.0125849776, violations: 0, schedule: e3df4f99-ea96789f-51600cf2, rocof_hz_per_s: 1.706777, nadir_hz: 48.162943}
- {solve: deviation/year/2017-08-01, follows: null, has_no_schedule: false, bound: 483398.35950703983, cost: 483700.0048512388, violations: 0, schedule: 94196e79-2cb5de2a-e5d7ac2a, rocof_hz_per_s: 1.53142, nadir_hz: 48.498924}
- {solve: deviation/year/2017-08-02, follows: null, has_no_schedule: false, bound: 515354.23441563017, cost: 515670.4514574565, violations: 0, schedule: 43faa26c-09e660e5-7783518a, rocof_hz_per_s: 1.497255, nadir_hz: 48.326428}
- {solve: deviation/year/2017-08-03, follows: null, has_no_schedule: false, bound: 496094.8290255668, cost: 496328.9440073795, violations: 0, schedule: bc236ad5-3d8170af-50a0bfff, rocof_hz_per_s: 1.53142, nadir_hz: 48.04056}
- {solve: deviation/year/2017-08-04, follows: null, has_no_schedule: false, bound: 510289.6586285525, cost: 510761.56013136054, violations: 0, schedule: 498bf470-bf225186-38254ab6, rocof_hz_per_s: 1.497255, nadir_hz: 48.554717}
- {solve: deviation/year/2017-08-05, follows: null, has_no_schedule: false, bound: 486524.33537819394, cost: 486867.949304424, violations: 0, schedule: 207c2e9e-28879a3e-a043739e, rocof_hz_per_s: 1.53142, nadir_hz: 48.477219}
- {solve: deviation/year/2017-08-06, follows: null, has_no_schedule: false, bound: 503706.3422630594, cost: 504178.82816132816, violations: 0, schedule: c9c2131f-476c88d5-e97aafba, rocof_hz_per_s: 1.53142, nadir_hz: 48.318497}
- {solve: deviation/year/2017-08-07, follows: null, has_no_schedule: false, bound: 491631.96457091166, cost: 492096.7197146475, violations: 0, schedule: 2590ef2b-5c6543c6-41278939, rocof_hz_per_s: 1.664448, nadir_hz: 48.362738}
- {solve: deviation/year/2017-08-08, follows: null, has_no_schedule: false, bound: 500966.58587134146, cost: 501139.640543848, violations: 0, schedule: dc52dd4d-f11825d4-da10f302, rocof_hz_per_s: 1.53142, nadir_hz: 48.50406}
- {solve: deviation/year/2017-08-09, follows: null, has_no_schedule: false, bound: 510181.56584497576, cost: 510248.1635949489, violations: 0, schedule: 127ea861-813625bc-bbd87cd3, rocof_hz_per_s: 1.53142, nadir_hz: 48.175559}
- {solve: deviation/year/2017-08-10, follows: null, has_no_schedule: false, bound: 478529.8857430271, cost: 478583.11299049837, violations: 0, schedule: 38d150bb-5f9c8f01-09cadfb7, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-11, follows: null, has_no_schedule: false, bound: 552524.5100040393, cost: 554698.7278458645, violations: 0, schedule: 5a507aee-7778e931-5a3b9c4a, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-12, follows: null, has_no_schedule: false, bound: 526781.1364532507, cost: 529469.5639354265, violations: 0, schedule: 1d3c4c82-2f6d3e52-dee18471, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-13, follows: null, has_no_schedule: false, bound: 504938.74535068055, cost: 505244.74355122127, violations: 0, schedule: ef7b52e7-020b19db-28c2013f, rocof_hz_per_s: 1.53142, nadir_hz: 48.288155}
- {solve: deviation/year/2017-08-14, follows: null, has_no_schedule: false, bound: 510036.4357430991, cost: 510166.2562723887, violations: 0, schedule: 3873a825-ca9c179d-0956f1ba, rocof_hz_per_s: 1.53142, nadir_hz: 48.457857}
- {solve: deviation/year/2017-08-15, follows: null, has_no_schedule: false, bound: 591925.2945729136, cost: 595969.2721896723, violations: 0, schedule: de3b666a-64fc3c68-9eadc69c, rocof_hz_per_s: 1.778123, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-16, follows: null, has_no_schedule: false, bound: 500755.5517998445, cost: 500928.18991454976, violations: 0, schedule: c2249408-e61fcaa4-85056924, rocof_hz_per_s: 1.53142, nadir_hz: 48.292399}
- {solve: deviation/year/2017-08-17, follows: null, has_no_schedule: false, bound: 505471.7867986151, cost: 505710.7379235864, violations: 0, schedule: 7167d8f4-24dbe6db-dad3a5fb, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-18, follows: null, has_no_schedule: false, bound: 562977.8419086103, cost: 564511.2857458487, violations: 0, schedule: 2e7221b2-4c33d566-a2cf455d, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-19, follows: null, has_no_schedule: false, bound: 537187.017040959, cost: 538633.3387201477, violations: 0, schedule: 7b4e31b6-270b6787-ee081203, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-20, follows: null, has_no_schedule: false, bound: 523307.41601266386, cost: 523554.2397694897, violations: 0, schedule: 0079256a-72234d6a-a761cfa5, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-21, follows: null, has_no_schedule: false, bound: 502395.3858803691, cost: 502658.85086260823, violations: 0, schedule: 568840ea-8abb6287-9f297578, rocof_hz_per_s: 1.53142, nadir_hz: 47.79994}
- {solve: deviation/year/2017-08-22, follows: null, has_no_schedule: false, bound: 544637.7061835085, cost: 545051.1258017262, violations: 0, schedule: 93aef74c-87bfcab7-8e43df1f, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-23, follows: null, has_no_schedule: false, bound: 552054.4729059605, cost: 552215.4021728528, violations: 0, schedule: 9bed71fc-025c78eb-f855e941, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-24, follows: null, has_no_schedule: false, bound: 553637.9256987871, cost: 554478.2931803674, violations: 0, schedule: abf46069-996dfb15-6aeb1ff8, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-25, follows: null, has_no_schedule: false, bound: 598003.3781269571, cost: 601881.1956650597, violations: 0, schedule: bf0d3c2b-e2a61dff-a1855450, rocof_hz_per_s: 1.464582, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-26, follows: null, has_no_schedule: false, bound: 568490.9706592831, cost: 569635.5989599823, violations: 0, schedule: fb2ea388-fe1a359d-993e2642, rocof_hz_per_s: 1.464582, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-27, follows: null, has_no_schedule: false, bound: 529510.4323676802, cost: 529792.2169935448, violations: 0, schedule: cfba4971-5eedd460-0e39d695, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-28, follows: null, has_no_schedule: false, bound: 528500.9996934598, cost: 529913.1670811024, violations: 0, schedule: 13b04c17-b8f91148-b92c7bea, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-29, follows: null, has_no_schedule: false, bound: 470425.8425325797, cost: 470766.6857626433, violations: 0, schedule: af002c50-7d8033ba-c431e3e4, rocof_hz_per_s: 1.53142, nadir_hz: 48.476299}
- {solve: deviation/year/2017-08-30, follows: null, has_no_schedule: false, bound: 531544.584957046, cost: 532346.4731799471, violations: 0, schedule: 7fbc57b2-84814bd4-574c1988, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-08-31, follows: null, has_no_schedule: false, bound: 522881.15845130984, cost: 523479.42290652584, violations: 0, schedule: af7d4de3-fd2aca4a-5e9385eb, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-01, follows: null, has_no_schedule: false, bound: 493072.3227568788, cost: 493541.1868854215, violations: 0, schedule: c7d163d1-c4862010-e2d13db6, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-02, follows: null, has_no_schedule: false, bound: 503105.7065672224, cost: 505481.25869684573, violations: 0, schedule: a49346ea-746f161e-88dcef7d, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-03, follows: null, has_no_schedule: false, bound: 473946.0035261201, cost: 474396.5861971899, violations: 0, schedule: 27a88ea7-3c49b7f5-99e507ba, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-04, follows: null, has_no_schedule: false, bound: 560981.6364302669, cost: 564781.6815586375, violations: 0, schedule: 641a38c1-94a1841b-f58454d4, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-05, follows: null, has_no_schedule: false, bound: 527849.4671238123, cost: 530197.7430941314, violations: 0, schedule: 472735be-f70f6ee0-899abc32, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-06, follows: null, has_no_schedule: false, bound: 510609.4309385433, cost: 511094.97116214904, violations: 0, schedule: c1344242-b59e3a83-ba907330, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-07, follows: null, has_no_schedule: false, bound: 444064.5431429846, cost: 444167.06265049806, violations: 0, schedule: 614dfe44-50d81a46-1bdffa3f, rocof_hz_per_s: 1.706777, nadir_hz: 48.420544}
- {solve: deviation/year/2017-09-08, follows: null, has_no_schedule: false, bound: 449988.1189725897, cost: 450266.273165295, violations: 0, schedule: 491de2cd-94f458ca-d31397f2, rocof_hz_per_s: 1.706777, nadir_hz: 48.278212}
- {solve: deviation/year/2017-09-09, follows: null, has_no_schedule: false, bound: 520371.47310250025, cost: 520372.7125487179, violations: 0, schedule: 1a8798ca-c2b6e342-29a43203, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-10, follows: null, has_no_schedule: false, bound: 448840.3361201558, cost: 449033.2606470523, violations: 0, schedule: e638035e-4d269eda-cec23f32, rocof_hz_per_s: 1.711334, nadir_hz: 48.27599}
- {solve: deviation/year/2017-09-11, follows: null, has_no_schedule: false, bound: 484133.7388550367, cost: 486515.85432065465, violations: 0, schedule: c2acf0ce-fe764903-a209b91c, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-12, follows: null, has_no_schedule: false, bound: 508518.82828428375, cost: 508862.4165278423, violations: 0, schedule: 5c4cfade-fb4941a9-36a6f4f9, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-13, follows: null, has_no_schedule: false, bound: 530468.5555393667, cost: 530745.7916459618, violations: 0, schedule: c8c27ab8-caacff29-6f39ef79, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-14, follows: null, has_no_schedule: false, bound: 529099.0823054106, cost: 530343.6608318975, violations: 0, schedule: dc5f906b-19f374db-a66b9522, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-15, follows: null, has_no_schedule: false, bound: 521649.3751312408, cost: 525735.2000481391, violations: 0, schedule: b7136262-98432310-7f2cdbfa, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-16, follows: null, has_no_schedule: false, bound: 494540.6943790118, cost: 494951.93806845014, violations: 0, schedule: 6faae8a0-a400cc74-0264146c, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-17, follows: null, has_no_schedule: false, bound: 500657.9233632317, cost: 502863.76111894764, violations: 0, schedule: ee07f632-739c7c30-bd7aaff7, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-18, follows: null, has_no_schedule: false, bound: 474947.7413509152, cost: 475409.23933834, violations: 0, schedule: aa2595b9-78347752-9d344f7e, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-19, follows: null, has_no_schedule: false, bound: 516018.0480938736, cost: 516746.6008735363, violations: 0, schedule: a951b7e8-19615b59-1cdbc60a, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-20, follows: null, has_no_schedule: false, bound: 481826.0419448212, cost: 482675.92519604403, violations: 0, schedule: d153e8d8-af0390dd-92a3f5bb, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-21, follows: null, has_no_schedule: false, bound: 493554.9660569233, cost: 495652.2300400295, violations: 0, schedule: 289fd36f-49c0ed23-cc764402, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-22, follows: null, has_no_schedule: false, bound: 494300.902443858, cost: 496399.7020679414, violations: 0, schedule: 973cf1da-19f5d02c-c22a1633, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-23, follows: null, has_no_schedule: false, bound: 467471.24557886226, cost: 468500.97378934367, violations: 0, schedule: df533c49-5eba5c6f-5bd2a27a, rocof_hz_per_s: 1.927487, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-24, follows: null, has_no_schedule: false, bound: 430803.389344852, cost: 431200.32512517733, violations: 0, schedule: 22d5dab7-a5482ec7-429bef81, rocof_hz_per_s: 1.711334, nadir_hz: 48.306759}
- {solve: deviation/year/2017-09-25, follows: null, has_no_schedule: false, bound: 456475.24083273846, cost: 456652.38641181256, violations: 0, schedule: 5f8cfe8d-729a3620-70994959, rocof_hz_per_s: 1.706777, nadir_hz: 48.129361}
- {solve: deviation/year/2017-09-26, follows: null, has_no_schedule: false, bound: 486828.7885316138, cost: 488118.09986092267, violations: 0, schedule: 33c2c9ea-a32bd446-2de185e9, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-27, follows: null, has_no_schedule: false, bound: 478068.96455827705, cost: 478436.92677865195, violations: 0, schedule: 66c0e92b-12dd5a3f-fff5f591, rocof_hz_per_s: 1.664448, nadir_hz: 48.225231}
- {solve: deviation/year/2017-09-28, follows: null, has_no_schedule: false, bound: 552819.8377182492, cost: 559181.3284197669, violations: 0, schedule: 0b729531-d1d400d2-d9556ea0, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-29, follows: null, has_no_schedule: false, bound: 505327.591747028, cost: 506637.0898427015, violations: 0, schedule: b31a1872-66d80a16-604b781f, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-09-30, follows: null, has_no_schedule: false, bound: 486144.56557320605, cost: 489610.2612308345, violations: 0, schedule: c96e773e-057481c2-1a54889f, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-10-01, follows: null, has_no_schedule: false, bound: 489693.0795618707, cost: 491671.71229188313, violations: 0, schedule: 78296b46-4c7693cb-e6217bb8, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-10-02, follows: null, has_no_schedule: false, bound: 454705.0688687703, cost: 455455.3089718437, violations: 0, schedule: 4311ccea-6e5c6093-c5fb5a13, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-10-03, follows: null, has_no_schedule: false, bound: 461177.1449359617, cost: 461425.4864931294, violations: 0, schedule: ff55b45c-68c4a7ae-c939e208, rocof_hz_per_s: 1.53142, nadir_hz: 48.632869}
- {solve: deviation/year/2017-10-04, follows: null, has_no_schedule: false, bound: 457084.01884720393, cost: 457324.42960651644, violations: 0, schedule: 0335eb11-e71df3be-ac5d2c74, rocof_hz_per_s: 1.53142, nadir_hz: 48.643928}
- {solve: deviation/year/2017-10-05, follows: null, has_no_schedule: false, bound: 538586.588959367, cost: 541815.1763315774, violations: 0, schedule: 852719bd-c6c4d40c-f8bbba1b, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-10-06, follows: null, has_no_schedule: false, bound: 531938.8651084915, cost: 535145.7759894134, violations: 0, schedule: 9cb90566-20463eea-321086a7, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: deviation/year/2017-10-07, follows: null, has_no_schedule: false, bound: 511952.88974640326, cost: 512415.58153594006, violations: 0, schedule: 703cdc12-4371c6ba-b7f8e118, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-10-08, follows: null, has_no_schedule: false, bound: 514210.8564228059, cost: 516261.4339036563, violations: 0, schedule: d670f35f-55452ea8-2809202d, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: deviation/year/2017-10-09, follows: null, has_no_schedule: false, bound: 446445.13552779524, cost: 446848.83750248177, violations: 0, schedule: 2d6aa531-7a9449bb-cf1f1947, rocof_hz_per_s: 1.706777, nadir_hz: 48.247026}
- {solve: deviation/year/2017-10-10, follows: null, has_no_schedule: false, bound: 476527.1489438443, cost: 476937.4250060731, violations: 0, schedule: b57ecc26-e54a548d-4a4b7897, rocof_hz_per_s: 1.53142, nadir_hz: 48.496418}
- {solve: deviation/year/2017-10-11, follows: null, has_no_schedule: false, bound: 476151.52466011833, cost: 476471.927134046, violations: 0, schedule: 1bb7eb8a-38a152b4-2bb7a398, rocof_hz_per_s: 1.53142, nadir_hz: 48.479905}
- {solve: deviation/year/2017-10-12, follows: null, has_no_schedule: false, bound: 453352.0310392252, cost: 453721.20294210315, violations: 0, schedule: 0d085e41-2b51a92d-0cb45783, rocof_hz_per_s: 1.706777, nadir_hz: 48.081826}
- {solve: deviation/year/2017-10-13, follows: null, has_no_schedule: false, bound: 453500.87660338765, cost: 453921.11542072694, violations: 0, schedule: 09f78f4f-b1c9c0c4-9b20c216, rocof_hz_per_s: 1.706777, nadir_hz: 48.049538}
- {solve: deviation/year/2017-10-14, follows: null, has_no_schedule: false, bound: 453268.96827023954, cost: 453496.4172149536, violations: 0, schedule: 8d6aedcb-ae37725a-f151a064, rocof_hz_per_s: 1.706777, nadir_hz: 48.214078}
- {solve: deviation/year/2017-10-15, follows: null, has_no_schedule: false, bound: 461513.6909424903, cost: 461843.74220855656, violations: 0, schedule: 9fb9f98f-9a5d67d6-47feec3b, rocof_hz_per_s: 1.706777, nadir_hz: 47.669339}
- {solve: deviation/year/2017-10-16, follows: null, has_no_schedule: false, bound: 463979.1356313174, cost: 464310.81632043, violations: 0, schedule: 9bf4a6d9-e2f73f9a-2f8a905d, rocof_hz_per_s: 1.706777, nadir_hz: 38.216664}
- {solve: deviation/year/2017-10-17, follows: null, has_no_schedule: false, bound: 483956.5759689185, cost: 484354.14779559564, violations: 0, schedule: d76cf52c-c9079d10-94d040ab, rocof_hz_per_s: 1.53142, nadir_hz: 48.383298}
- {solve: deviation/year/2017-10-18, follows: null, has_no_schedule: false, bound: 446353.6309525562, cost: 446548.20242980774, violations: 0, schedule: 5041827a-2e351d1a-49f827cd, rocof_hz_per_s: 1.706777, nadir_hz: 47.961813}
- {solve: deviation/year/2017-10-19, follows: null, has_no_schedule: false, bound: 461366.71047372406, cost: 461711.71496596705, violations: 0, schedule: c83057e2-a5d11d8e-62020118, rocof_hz_per_s: 1.53142, nadir_hz: 48.559453}
- {solve: deviation/year/2017-10-20, follows: null, has_no_schedule: false, bound: 471300.1523501548, cost: 471726.0105009196, violations: 0, schedule: 70fe1aa0-bdd5e037-c346eb2f, rocof_hz_per_s: 1.53142, nadir_hz: 48.579292}
- {solve: deviation/year/2017-10-21, follows: null, has_no_schedule: false, bound: 431641.58946039673, cost: 431830.0821698415, violations: 0, schedule: 17358bcb-15d8f4c6-dceb646a, rocof_hz_per_s: 1.706777, nadir_hz: 48.397495}
- {solve: deviation/year/2017-10-22, follows: null, has_no_schedule: false, bound: 429606.15777018626, cost: 429866.5155823616, violations: 0, schedule: bad8119e-d7be902b-e70f557a, rocof_hz_per_s: 1.706777, nadir_hz: 48.55302}
- {solve: deviation/year/2017-10-23, follows: null, has_no_schedule: false, bound: 396008.1847019859, cost: 396375.37109350006, violations: 0, schedule: 6582eeae-72c115b2-82071bbb, rocof_hz_per_s: 1.927487, nadir_hz: 48.31241}
- {solve: deviation/year/2017-10-24, follows: null, has_no_schedule: false, bound: 415426.23906631547, cost: 415811.5091570178, violations: 0, schedule: 025dddf5-ab3f574e-1c3ce64f, rocof_hz_per_s: 2.083503, nadir_hz: 47.466314}
- {solve: deviation/year/2017-10-25, follows: null, has_no_schedule: false, bound: 463642.2798607995, cost: 463848.89840467856, violations: 0, schedule: b649d8f9-79091e1e-95e48169, rocof_hz_per_s: 1.706777, nadir_hz: 47.877435}
- {solve: deviation/year/2017-10-26, follows: null, has_no_schedule: false, bound: 478447.82888150815, cost: 478592.5082545734, violations: 0, schedule: abbef47b-ec49936e-239fd384, rocof_hz_per_s: 1.53142, nadir_hz: 48.365729}
- {solve: deviation/year/2017-10-27, follows: null, has_no_schedule: false, bound: 452713.09604463284, cost: 452963.69764081016, violations: 0, schedule: 89aa0580-faccce3f-062cfb8d, rocof_hz_per_s: 1.706777, nadir_hz: 47.910928}
- {solve: deviation/year/2017-10-28, follows: null, has_no_schedule: false, bound: 454713.8578985122, cost: 455168.19405722595, violations: 0, schedule: 43becada-6086c5ab-0f267b5f, rocof_hz_per_s: 1.822787, nadir_hz: 48.009005}
- {solve: deviation/year/2017-10-29, follows: null, has_no_schedule: false, bound: 461642.1249517306, cost: 462013.11776171374, violations: 0, schedule: 8ac3a8ce-6c9d030e-307a29c7, rocof_hz_per_s: 1.53142, nadir_hz: 48.178258}
- {solve: deviation/year/2017-10-30, follows: null, has_no_schedule: false, bound: 427715.134879974, cost: 427813.20539441425, violations: 0, schedule: 2462035e-44188ee8-3dc1944b, rocof_hz_per_s: 1.706777, nadir_hz: 48.298794}
- {solve: deviation/year/2017-10-31, follows: null, has_no_schedule: false, bound: 445435.7204105065, cost: 445826.98236689786, violations: 0, schedule: 654b5cea-6ad76ecf-18ac0d53, rocof_hz_per_s: 1.706777, nadir_hz: 48.324093}
- {solve: deviation/year/2017-11-01, follows: null, has_no_schedule: false, bound: 429198.391012444, cost: 429567.87060776417, violations: 0, schedule: fdc87a11-d1821aa4-db23dcfb, rocof_hz_per_s: 1.933301, nadir_hz: 47.699653}
- {solve: deviation/year/2017-11-02, follows: null, has_no_schedule: false, bound: 433433.93988579087, cost: 433855.50305103976, violations: 0, schedule: 4fd74ab4-67b7847e-32938656, rocof_hz_per_s: 1.706777, nadir_hz: 47.696711}
- {solve: deviation/year/2017-11-03, follows: null, has_no_schedule: false, bound: 477224.4089262099, cost: 477591.27370621753, violations: 0, schedule: e14de81f-8832351f-829e031b, rocof_hz_per_s: 1.53142, nadir_hz: 48.496478}
- {solve: deviation/year/2017-11-04, follows: null, has_no_schedule: false, bound: 444384.61514194374, cost: 444829.30284312245, violations: 0, schedule: e9ad8136-6dcc9001-d41caf4e, rocof_hz_per_s: 1.706777, nadir_hz: 48.449831}
- {solve: deviation/year/2017-11-05, follows: null, has_no_schedule: false, bound: 437343.83035542024, cost: 437774.29511906515, violations: 0, schedule: c0824ac5-8566b92b-f19ea0f4, rocof_hz_per_s: 1.927487, nadir_hz: 47.656748}
- {solve: deviation/year/2017-11-06, follows: null, has_no_schedule: false, bound: 405378.654436248, cost: 405550.2137541971, violations: 0, schedule: 9ac2e678-b85b9d1d-7c6facac, rocof_hz_per_s: 1.927487, nadir_hz: 48.374539}
- {solve: deviation/year/2017-11-07, follows: null, has_no_schedule: false, bound: 419303.07642333745, cost: 419717.3317082744, violations: 0, schedule: 480a964e-d6af01ef-ab2c165f, rocof_hz_per_s: 1.933301, nadir_hz: 47.996749}
- {solve: deviation/year/2017-11-08, follows: null, has_no_schedule: false, bound: 411397.8694229235, cost: 411708.59521246864, violations: 0, schedule: bcb0e1a2-70fa3589-14acbdb4, rocof_hz_per_s: 1.927487, nadir_hz: 48.096856}
- {solve: deviation/year/2017-11-09, follows: null, has_no_schedule: false, bound: 411885.9152496244, cost: 412150.79582513904, violations: 0, schedule: 6f8cde61-f05f711b-89da6549, rocof_hz_per_s: 1.927487, nadir_hz: 48.085445}
- {solve: deviation/year/2017-11-10, follows: null, has_no_schedule: false, bound: 420188.1767578973, cost: 420608.50578051695, violations: 0, schedule: ca865b98-ad74f42d-8eefcb3e, rocof_hz_per_s: 1.927487, nadir_hz: 48.02038}
- {solve: deviation/year/2017-11-11, follows: null, has_no_schedule: false, bound: 431531.0059111285, cost: 431946.16112141643, violations: 0, schedule: 61fcb988-c7f3b2ee-f2846026, rocof_hz_per_s: 1.933301, nadir_hz: 47.767704}
- {solve: deviation/year/2017-11-12, follows: null, has_no_schedule: false, bound: 414113.12844799506, cost: 414502.34030396794, violations: 0, schedule: e937c26f-d6fcf4eb-d9e028f0, rocof_hz_per_s: 2.150256, nadir_hz: 0.0}
- {solve: deviation/year/2017-11-13, follows: null, has_no_schedule: false, bound: 418233.2469425881, cost: 418521.26612409577, violations: 0, schedule: e2ab60b3-5a706e02-c168d811, rocof_hz_per_s: 1.927487, nadir_hz: 48.137867}
- {solve: deviation/year/2017-11-14, follows: null, has_no_schedule: false, bound: 402511.6284900414, cost: 402885.32759364176, violations: 0, schedule: 2e570479-507ee180-75a04942, rocof_hz_per_s: 2.213755, nadir_hz: 46.90435}
- {solve: deviation/year/2017-11-15, follows: null, has_no_schedule: false, bound: 429954.2015321325, cost: 430362.5573091992, violations: 0, schedule: af7fac83-1c7cbb4b-117c4943, rocof_hz_per_s: 1.927487, nadir_hz: 47.841119}
- {solve: deviation/year/2017-11-16, follows: null, has_no_schedule: false, bound: 444734.0457014423, cost: 445155.3768599326, violations: 0, schedule: 1d959d4e-a9808168-52746a45, rocof_hz_per_s: 1.927487, nadir_hz: 47.647805}
- {solve: deviation/year/2017-11-17, follows: null, has_no_schedule: false, bound: 465659.3448102871, cost: 466060.10143723595, violations: 0, schedule: d533ada8-339d8957-02d9179e, rocof_hz_per_s: 1.706777, nadir_hz: 48.33195}
- {solve: deviation/year/2017-11-18, follows: null, has_no_schedule: false, bound: 453988.4822075441, cost: 454214.77914852806, violations: 0, schedule: 4f87f329-d9bd2f96-42cd98df, rocof_hz_per_s: 1.879169, nadir_hz: 47.60235}
- {solve: deviation/year/2017-11-19, follows: null, has_no_schedule: false, bound: 444650.9509959298, cost: 444955.40603073477, violations: 0, schedule: 41465d18-89cf3967-a2a705fd, rocof_hz_per_s: 1.933301, nadir_hz: 47.61474}
- {solve: deviation/year/2017-11-20, follows: null, has_no_schedule: false, bound: 461195.1667841118, cost: 462942.3263378496, violations: 0, schedule: e235fe62-ef86e51b-a48124e3, rocof_hz_per_s: 1.927487, nadir_hz: 47.859388}
- {solve: deviation/year/2017-11-21, follows: null, has_no_schedule: false, bound: 432646.7987917809, cost: 433026.5140020164, violations: 0, schedule: 62fad665-b2ea9600-0726f181, rocof_hz_per_s: 1.873675, nadir_hz: 47.841234}
- {solve: deviation/year/2017-11-22, follows: null, has_no_schedule: false, bound: 435940.5405288461, cost: 436259.272596358, violations: 0, schedule: d0e7f3e6-48ace76e-d3fb881d, rocof_hz_per_s: 1.927487, nadir_hz: 47.878135}
- {solve: deviation/year/2017-11-23, follows: null, has_no_schedule: false, bound: 448348.8825974976, cost: 448567.3027458664, violations: 0, schedule: 5c20a47c-283b81bd-a7bad1ad, rocof_hz_per_s: 1.706777, nadir_hz: 48.490633}
- {solve: deviation/year/2017-11-24, follows: null, has_no_schedule: false, bound: 457342.90491825173, cost: 457595.34375326533, violations: 0, schedule: b5cb494e-584feb58-aca362a0, rocof_hz_per_s: 1.706777, nadir_hz: 48.174609}
- {solve: deviation/year/2017-11-25, follows: null, has_no_schedule: false, bound: 419039.96530436666, cost: 419384.5453253718, violations: 0, schedule: e6fcacf2-aa999488-88652c48, rocof_hz_per_s: 2.221428, nadir_hz: 47.125379}
- {solve: deviation/year/2017-11-26, follows: null, has_no_schedule: false, bound: 415505.5020679168, cost: 415901.82521099295, violations: 0, schedule: 58464f46-58038c57-42c752de, rocof_hz_per_s: 2.221428, nadir_hz: 47.864485}
- {solve: deviation/year/2017-11-27, follows: null, has_no_schedule: false, bound: 434512.9526489626, cost: 434920.184815188, violations: 0, schedule: 4c5c400f-a00f2532-77e2c90b, rocof_hz_per_s: 2.213755, nadir_hz: 46.639116}
- {solve: deviation/year/2017-11-28, follows: null, has_no_schedule: false, bound: 458979.13898738055, cost: 459166.8918768906, violations: 0, schedule: 2237388b-4e73a160-88d9e217, rocof_hz_per_s: 1.706777, nadir_hz: 48.457063}
- {solve: deviation/year/2017-11-29, follows: null, has_no_schedule: false, bound: 460584.1115159953, cost: 460948.4184521031, violations: 0, schedule: 57c0933e-c2e198c5-3b4997e5, rocof_hz_per_s: 1.706777, nadir_hz: 48.48815}
- {solve: deviation/year/2017-11-30, follows: null, has_no_schedule: false, bound: 484612.3219818651, cost: 485057.0577481654, violations: 0, schedule: 438fd9cb-861d87e5-6f96e31e, rocof_hz_per_s: 1.706777, nadir_hz: 48.130689}
- {solve: deviation/year/2017-12-01, follows: null, has_no_schedule: false, bound: 478147.9473718193, cost: 478297.8810143737, violations: 0, schedule: 99e2cebc-001e1d9d-eb9dfbd8, rocof_hz_per_s: 1.706777, nadir_hz: 48.017345}
- {solve: deviation/year/2017-12-02, follows: null, has_no_schedule: false, bound: 480403.30549344077, cost: 480403.30549344176, violations: 0, schedule: a7ccab58-b0c68024-3d2063b2, rocof_hz_per_s: 1.706777, nadir_hz: 47.759365}
- {solve: deviation/year/2017-12-03, follows: null, has_no_schedule: false, bound: 485364.1681945356, cost: 490015.2946283927, violations: 0, schedule: 2c20e011-3e9e84db-ca1caf35, rocof_hz_per_s: 1.879169, nadir_hz: 0.0}
- {solve: deviation/year/2017-12-04, follows: null, has_no_schedule: false, bound: 488852.35448619496, cost: 488852.35448619496, violations: 0, schedule: 19addd7a-9ac04506-f6329227, rocof_hz_per_s: 1.706777, nadir_hz: 47.790047}
- {solve: deviation/year/2017-12-05, follows: null, has_no_schedule: false, bound: 453264.5285392151, cost: 453264.5285687126, violations: 0, schedule: 01849c2c-23fcdd3d-dec01849, rocof_hz_per_s: 1.706777, nadir_hz: 48.282801}
- {solve: deviation/year/2017-12-06, follows: null, has_no_schedule: false, bound: 468667.16728094884, cost: 468735.26523606677, violations: 0, schedule: 638410fc-bf854356-93609187, rocof_hz_per_s: 1.706777, nadir_hz: 48.37158}
- {solve: deviation/year/2017-12-07, follows: null, has_no_schedule: false, bound: 467594.8565599991, cost: 467878.7783085071, violations: 0, schedule: dcc19ef8-71fa6716-c5f9dda1, rocof_hz_per_s: 1.706777, nadir_hz: 48.061282}
- {solve: deviation/year/2017-12-08, follows: null, has_no_schedule: false, bound: 484224.91438356595, cost: 484520.0032537543, violations: 0, schedule: 52965ca2-bb30324f-0e387639, rocof_hz_per_s: 1.53142, nadir_hz: 48.569279}
- {solve: deviation/year/2017-12-09, follows: null, has_no_schedule: false, bound: 469616.6210604607, cost: 469908.8132349111, violations: 0, schedule: 299e78e9-0ee3f5d8-305565e3, rocof_hz_per_s: 1.927487, nadir_hz: 47.081874}
- {solve: deviation/year/2017-12-10, follows: null, has_no_schedule: false, bound: 456346.3597276069, cost: 456801.99029504304, violations: 0, schedule: 49110bd1-d8034c96-9fcc3dba, rocof_hz_per_s: 1.927487, nadir_hz: 47.703173}
- {solve: deviation/year/2017-12-11, follows: null, has_no_schedule: false, bound: 475429.1588688697, cost: 475880.4209336296, violations: 0, schedule: 4e544af0-af8c3656-75471890, rocof_hz_per_s: 1.873675, nadir_hz: 48.049009}
- {solve: deviation/year/2017-12-12, follows: null, has_no_schedule: false, bound: 468617.03348881495, cost: 468794.4171840949, violations: 0, schedule: aa64b354-106fe534-781f1ae6, rocof_hz_per_s: 1.706777, nadir_hz: 48.094069}
- {solve: deviation/year/2017-12-13, follows: null, has_no_schedule: false, bound: 453141.9394156377, cost: 453414.2875037168, violations: 0, schedule: e4deb849-cd3ba4d6-ea63fee8, rocof_hz_per_s: 1.706777, nadir_hz: 48.585103}
- {solve: deviation/year/2017-12-14, follows: null, has_no_schedule: false, bound: 456409.9972103785, cost: 456732.3112061931, violations: 0, schedule: 87fc4e83-ea8d77a0-a8eb8d81, rocof_hz_per_s: 1.706777, nadir_hz: 48.260776}
- {solve: deviation/year/2017-12-15, follows: null, has_no_schedule: false, bound: 434546.48157821654, cost: 434927.3378400557, violations: 0, schedule: 1a796610-50e96382-443ef2c9, rocof_hz_per_s: 1.927487, nadir_hz: 47.882987}
- {solve: deviation/year/2017-12-16, follows: null, has_no_schedule: false, bound: 433097.2392444532, cost: 433502.5508173643, violations: 0, schedule: 46b11e12-f57f75f0-098c1f2e, rocof_hz_per_s: 1.933301, nadir_hz: 47.28945}
- {solve: deviation/year/2017-12-17, follows: null, has_no_schedule: false, bound: 430803.5578528442, cost: 431213.03481085005, violations: 0, schedule: 77567669-bc1293e1-36a05c18, rocof_hz_per_s: 2.083503, nadir_hz: 46.615513}
- {solve: deviation/year/2017-12-18, follows: null, has_no_schedule: false, bound: 419481.84708969283, cost: 419796.5062038726, violations: 0, schedule: 646b9b2a-913eb88a-fe7c7211, rocof_hz_per_s: 2.221428, nadir_hz: 47.209081}
- {solve: deviation/year/2017-12-19, follows: null, has_no_schedule: false, bound: 462704.1104947667, cost: 462920.0346373996, violations: 0, schedule: d0e45519-49ad4494-9b34934d, rocof_hz_per_s: 1.706777, nadir_hz: 48.154055}
- {solve: deviation/year/2017-12-20, follows: null, has_no_schedule: false, bound: 479117.328593744, cost: 479571.6276041074, violations: 0, schedule: f1245ab4-0aa22b02-4f9e1305, rocof_hz_per_s: 1.706777, nadir_hz: 48.235677}
- {solve: deviation/year/2017-12-21, follows: null, has_no_schedule: false, bound: 459723.62687440857, cost: 459905.503756206, violations: 0, schedule: 340c0296-6df3b22c-535ff626, rocof_hz_per_s: 1.706777, nadir_hz: 48.404174}
- {solve: deviation/year/2017-12-22, follows: null, has_no_schedule: false, bound: 483150.30859682406, cost: 483484.9012115086, violations: 0, schedule: 1e804d0c-09764ef0-88bd77ce, rocof_hz_per_s: 1.53142, nadir_hz: 48.615027}
- {solve: deviation/year/2017-12-23, follows: null, has_no_schedule: false, bound: 495319.2240975987, cost: 495790.2248121664, violations: 0, schedule: 6229d7f0-eddec614-d3c6b72f, rocof_hz_per_s: 1.664448, nadir_hz: 48.016527}
- {solve: deviation/year/2017-12-24, follows: null, has_no_schedule: false, bound: 496918.269556047, cost: 497177.7776722624, violations: 0, schedule: 7ed934f8-af454bda-2c6f5110, rocof_hz_per_s: 1.53142, nadir_hz: 48.585982}
- {solve: deviation/year/2017-12-25, follows: null, has_no_schedule: false, bound: 484064.1529057007, cost: 484522.76959530776, violations: 0, schedule: 0f441add-0a6a5efb-fd395b91, rocof_hz_per_s: 1.53142, nadir_hz: 48.432073}
- {solve: deviation/year/2017-12-26, follows: null, has_no_schedule: false, bound: 485083.2576127873, cost: 485236.67155651195, violations: 0, schedule: 0807ede8-f07e6115-9e4966d0, rocof_hz_per_s: 1.53142, nadir_hz: 48.569732}
- {solve: deviation/year/2017-12-27, follows: null, has_no_schedule: false, bound: 477340.03841209447, cost: 477557.09875533177, violations: 0, schedule: 07e2b3e9-5ae53a16-05f42420, rocof_hz_per_s: 1.53142, nadir_hz: 48.604192}
- {solve: deviation/year/2017-12-28, follows: null, has_no_schedule: false, bound: 479230.2431317891, cost: 479640.12767873943, violations: 0, schedule: cc967cf7-2648c717-f92a17c6, rocof_hz_per_s: 1.711334, nadir_hz: 48.202612}
- {solve: deviation/year/2017-12-29, follows: null, has_no_schedule: false, bound: 473226.66980887763, cost: 473487.63222610124, violations: 0, schedule: e8a4451f-e156774a-8df4b6ca, rocof_hz_per_s: 1.53142, nadir_hz: 47.838413}
- {solve: deviation/year/2017-12-30, follows: null, has_no_schedule: false, bound: 489610.85897865734, cost: 489822.52336285816, violations: 0, schedule: 3b56ae28-c8d3f965-1176fbff, rocof_hz_per_s: 1.53142, nadir_hz: 48.379639}
- {solve: deviation/year/2017-12-31, follows: null, has_no_schedule: false, bound: 491462.4212401816, cost: 491886.2041883142, violations: 0, schedule: 64ca8522-63c6eadf-215ef4d5, rocof_hz_per_s: 1.53142, nadir_hz: 48.502314}
- {solve: nominal/year/2017-01-01, follows: null, has_no_schedule: false, bound: 474849.6154421256, cost: 475197.49632519, violations: 0, schedule: 8334d19c-5432037e-5e96177c, rocof_hz_per_s: 1.822787, nadir_hz: 48.110682}
- {solve: nominal/year/2017-01-02, follows: null, has_no_schedule: false, bound: 495876.6045337312, cost: 496214.86169560696, violations: 0, schedule: b2734f2e-837607d1-b32439d6, rocof_hz_per_s: 1.706777, nadir_hz: 47.823446}
- {solve: nominal/year/2017-01-03, follows: null, has_no_schedule: false, bound: 507765.93744019675, cost: 508209.56277213315, violations: 0, schedule: 8231966a-55c85502-aa0674f2, rocof_hz_per_s: 1.664448, nadir_hz: 48.355282}
- {solve: nominal/year/2017-01-04, follows: null, has_no_schedule: false, bound: 520404.7778937209, cost: 520617.4110591912, violations: 0, schedule: fca6f019-a0e02a54-7222ca3a, rocof_hz_per_s: 1.664448, nadir_hz: 48.361258}
- {solve: nominal/year/2017-01-05, follows: null, has_no_schedule: false, bound: 525991.1108517225, cost: 526487.0014217349, violations: 0, schedule: eb839cf6-7bde47cb-786b3ac3, rocof_hz_per_s: 1.756113, nadir_hz: 0.0}
- {solve: nominal/year/2017-01-06, follows: null, has_no_schedule: false, bound: 515220.3177525383, cost: 515682.4992672337, violations: 0, schedule: d0eebf1b-abd30ae1-76483360, rocof_hz_per_s: 1.53142, nadir_hz: 48.394861}
- {solve: nominal/year/2017-01-07, follows: null, has_no_schedule: false, bound: 497277.42665310623, cost: 497742.3128742634, violations: 0, schedule: 65db7401-269bda26-929b4a1b, rocof_hz_per_s: 1.927487, nadir_hz: 47.591443}
- {solve: nominal/year/2017-01-08, follows: null, has_no_schedule: false, bound: 493555.06201902655, cost: 493902.0320363353, violations: 0, schedule: e40654eb-9322e7ab-f8c11535, rocof_hz_per_s: 1.706777, nadir_hz: 48.393663}
- {solve: nominal/year/2017-01-09, follows: null, has_no_schedule: false, bound: 487485.119813542, cost: 487957.68213990086, violations: 0, schedule: 3b905cfb-48b16e16-fddbb8f6, rocof_hz_per_s: 1.827986, nadir_hz: 48.093039}
- {solve: nominal/year/2017-01-10, follows: null, has_no_schedule: false, bound: 519294.47730230546, cost: 519775.50015194225, violations: 0, schedule: 8d5c4b77-bbdb48f7-27fbc825, rocof_hz_per_s: 1.664448, nadir_hz: 48.332256}
- {solve: nominal/year/2017-01-11, follows: null, has_no_schedule: false, bound: 482739.112498848, cost: 482950.6223370048, violations: 0, schedule: 7db879d3-23f0c4b7-db96f573, rocof_hz_per_s: 1.873675, nadir_hz: 48.119518}
- {solve: nominal/year/2017-01-12, follows: null, has_no_schedule: false, bound: 516324.55417129654, cost: 516803.8672573974, violations: 0, schedule: 189a2a65-02720d8a-fcd95371, rocof_hz_per_s: 1.706777, nadir_hz: 14.471827}
- {solve: nominal/year/2017-01-13, follows: null, has_no_schedule: false, bound: 502413.8457002576, cost: 502870.65335330286, violations: 0, schedule: 64dc08d0-21cf2a08-bd0ac63f, rocof_hz_per_s: 1.822787, nadir_hz: 48.341584}
- {solve: nominal/year/2017-01-14, follows: null, has_no_schedule: false, bound: 508121.1693753063, cost: 508362.05489360954, violations: 0, schedule: be7f7f61-b2a9ac6c-e081cc23, rocof_hz_per_s: 1.624169, nadir_hz: 48.472839}
- {solve: nominal/year/2017-01-15, follows: null, has_no_schedule: false, bound: 500224.38833043136, cost: 500413.97768164566, violations: 0, schedule: b06ebbb6-063d2749-bb096e43, rocof_hz_per_s: 1.706777, nadir_hz: 48.495548}
- {solve: nominal/year/2017-01-16, follows: null, has_no_schedule: false, bound: 472805.7889426842, cost: 472993.6736863374, violations: 0, schedule: bb1c706e-fb71091b-ff9d6863, rocof_hz_per_s: 1.927487, nadir_hz: 47.964881}
- {solve: nominal/year/2017-01-17, follows: null, has_no_schedule: false, bound: 506813.8437510388, cost: 507197.207629614, violations: 0, schedule: 0118c673-79e07812-fa1811a1, rocof_hz_per_s: 1.873675, nadir_hz: 48.037741}
- {solve: nominal/year/2017-01-18, follows: null, has_no_schedule: false, bound: 502657.0387825944, cost: 503132.8202810071, violations: 0, schedule: fc092061-01ff7e95-03f258d7, rocof_hz_per_s: 2.009839, nadir_hz: 47.389856}
- {solve: nominal/year/2017-01-19, follows: null, has_no_schedule: false, bound: 507588.1340575134, cost: 508057.84952559584, violations: 0, schedule: 88465bc5-3920a07a-9b9e4a6e, rocof_hz_per_s: 1.711334, nadir_hz: 48.071337}
- {solve: nominal/year/2017-01-20, follows: null, has_no_schedule: false, bound: 513793.29611222364, cost: 514891.1467045744, violations: 0, schedule: 49a6322b-8fbae27c-d9fef950, rocof_hz_per_s: 1.756113, nadir_hz: 48.343909}
- {solve: nominal/year/2017-01-21, follows: null, has_no_schedule: false, bound: 501398.3572587798, cost: 501855.9408209232, violations: 0, schedule: fbd0e1a6-c34b3abe-f280b3f3, rocof_hz_per_s: 1.822787, nadir_hz: 48.253803}
- {solve: nominal/year/2017-01-22, follows: null, has_no_schedule: false, bound: 484712.7582008995, cost: 484890.76975926966, violations: 0, schedule: ceeebf30-2f283e31-f2effbbc, rocof_hz_per_s: 1.706777, nadir_hz: 48.575717}
- {solve: nominal/year/2017-01-23, follows: null, has_no_schedule: false, bound: 479470.7016166778, cost: 479823.6996766025, violations: 0, schedule: 0c49a780-305b2d58-0248132f, rocof_hz_per_s: 1.706777, nadir_hz: 48.391267}
- {solve: nominal/year/2017-01-24, follows: null, has_no_schedule: false, bound: 477478.06731487176, cost: 477880.4388668081, violations: 0, schedule: d53c78b6-ccd6f82a-43e56e5d, rocof_hz_per_s: 1.927487, nadir_hz: 47.920031}
- {solve: nominal/year/2017-01-25, follows: null, has_no_schedule: false, bound: 497564.0562764444, cost: 497616.0133332732, violations: 0, schedule: 6dea9d4a-70626a9d-521cd48e, rocof_hz_per_s: 1.706777, nadir_hz: 48.406823}
- {solve: nominal/year/2017-01-26, follows: null, has_no_schedule: false, bound: 529999.3658298177, cost: 530403.9632794041, violations: 0, schedule: 4921146a-f9e21c90-dd75c280, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-01-27, follows: null, has_no_schedule: false, bound: 505802.60146667267, cost: 506276.40501236345, violations: 0, schedule: 7f7a22b9-026c5c59-3e3e7fef, rocof_hz_per_s: 1.706777, nadir_hz: 48.241292}
- {solve: nominal/year/2017-01-28, follows: null, has_no_schedule: false, bound: 511033.9400163055, cost: 511468.3682411258, violations: 0, schedule: 08c443ad-eaedb990-6d7e4d02, rocof_hz_per_s: 1.664448, nadir_hz: 48.046355}
- {solve: nominal/year/2017-01-29, follows: null, has_no_schedule: false, bound: 506352.9660187089, cost: 506633.36895824136, violations: 0, schedule: d1aca794-860a2f56-a45cf34f, rocof_hz_per_s: 1.664448, nadir_hz: 48.226166}
- {solve: nominal/year/2017-01-30, follows: null, has_no_schedule: false, bound: 487372.6714718437, cost: 487604.8397754137, violations: 0, schedule: d87bc865-00a49a08-012d198d, rocof_hz_per_s: 1.706777, nadir_hz: 48.399122}
- {solve: nominal/year/2017-01-31, follows: null, has_no_schedule: false, bound: 492385.4543364263, cost: 492864.5736280949, violations: 0, schedule: 16669b91-308200dc-5bea64b0, rocof_hz_per_s: 1.822787, nadir_hz: 47.880738}
- {solve: nominal/year/2017-02-01, follows: null, has_no_schedule: false, bound: 479375.918107818, cost: 479539.68804442306, violations: 0, schedule: d65aa4bb-621085df-038c8c72, rocof_hz_per_s: 1.706777, nadir_hz: 48.391634}
- {solve: nominal/year/2017-02-02, follows: null, has_no_schedule: false, bound: 511162.1146352513, cost: 511251.86652860604, violations: 0, schedule: cf5d274b-08b05b5e-a38f1205, rocof_hz_per_s: 1.706777, nadir_hz: 48.345807}
- {solve: nominal/year/2017-02-03, follows: null, has_no_schedule: false, bound: 515940.5982518611, cost: 516418.60228052037, violations: 0, schedule: 58e48f6d-4a81cf2f-e105b721, rocof_hz_per_s: 1.53142, nadir_hz: 13.214205}
- {solve: nominal/year/2017-02-04, follows: null, has_no_schedule: false, bound: 506396.15967997053, cost: 506855.46592988056, violations: 0, schedule: 7b4c53c4-6daa6396-1180f733, rocof_hz_per_s: 1.706777, nadir_hz: 48.522315}
- {solve: nominal/year/2017-02-05, follows: null, has_no_schedule: false, bound: 486903.50082001206, cost: 487366.49899505504, violations: 0, schedule: 8e474e0a-5226fede-9b8f8ed7, rocof_hz_per_s: 1.822787, nadir_hz: 48.062816}
- {solve: nominal/year/2017-02-06, follows: null, has_no_schedule: false, bound: 472965.4419276801, cost: 473369.36071963893, violations: 0, schedule: ad88bbd1-d8c21e4a-85303b41, rocof_hz_per_s: 1.927487, nadir_hz: 47.971708}
- {solve: nominal/year/2017-02-07, follows: null, has_no_schedule: false, bound: 457030.04386124405, cost: 457157.8046447489, violations: 0, schedule: 1f5f500c-5478b12e-b22513c7, rocof_hz_per_s: 1.927487, nadir_hz: 48.09304}
- {solve: nominal/year/2017-02-08, follows: null, has_no_schedule: false, bound: 462633.30801528384, cost: 462967.4465851599, violations: 0, schedule: e3375dd7-048a71ad-5e888caa, rocof_hz_per_s: 1.927487, nadir_hz: 47.909069}
- {solve: nominal/year/2017-02-09, follows: null, has_no_schedule: false, bound: 489356.196946715, cost: 489621.1553935424, violations: 0, schedule: a5cd7d53-6c0261ac-0ad06577, rocof_hz_per_s: 1.706777, nadir_hz: 48.401586}
- {solve: nominal/year/2017-02-10, follows: null, has_no_schedule: false, bound: 487338.43872395606, cost: 487602.93709832436, violations: 0, schedule: c87c40a9-b9a51b22-4dae57d1, rocof_hz_per_s: 1.706777, nadir_hz: 48.360569}
- {solve: nominal/year/2017-02-11, follows: null, has_no_schedule: false, bound: 483419.7300189495, cost: 483898.26940859715, violations: 0, schedule: 7488f727-0c6944c6-2dc962fc, rocof_hz_per_s: 1.827986, nadir_hz: 48.344772}
- {solve: nominal/year/2017-02-12, follows: null, has_no_schedule: false, bound: 477906.29428656166, cost: 478076.19245659927, violations: 0, schedule: 594fb50a-edc1a1c9-614af860, rocof_hz_per_s: 1.927487, nadir_hz: 47.919197}
- {solve: nominal/year/2017-02-13, follows: null, has_no_schedule: false, bound: 470479.9273675109, cost: 470604.06623022875, violations: 0, schedule: bdcd9fd8-085d2166-6d4415d6, rocof_hz_per_s: 1.927487, nadir_hz: 21.908183}
- {solve: nominal/year/2017-02-14, follows: null, has_no_schedule: false, bound: 477749.9768153643, cost: 478214.53613724496, violations: 0, schedule: dad6719b-ce12d48c-eb1680e0, rocof_hz_per_s: 1.873675, nadir_hz: 48.251915}
- {solve: nominal/year/2017-02-15, follows: null, has_no_schedule: false, bound: 501128.73831933085, cost: 501604.5782879817, violations: 0, schedule: 2703e141-1e9ce0d5-7e3f3474, rocof_hz_per_s: 1.927487, nadir_hz: 47.459292}
- {solve: nominal/year/2017-02-16, follows: null, has_no_schedule: false, bound: 481748.1359640703, cost: 482114.98642548505, violations: 0, schedule: 9fa9cefc-79885fb1-a84adb95, rocof_hz_per_s: 1.879169, nadir_hz: 48.094498}
- {solve: nominal/year/2017-02-17, follows: null, has_no_schedule: false, bound: 478663.7530604377, cost: 478994.99939147726, violations: 0, schedule: 16fe407b-021c8e17-95337e67, rocof_hz_per_s: 1.873675, nadir_hz: 48.06978}
- {solve: nominal/year/2017-02-18, follows: null, has_no_schedule: false, bound: 477984.63793031865, cost: 478424.8403765906, violations: 0, schedule: 6b9c29d6-e6b63eaa-c6636517, rocof_hz_per_s: 1.927487, nadir_hz: 47.937483}
- {solve: nominal/year/2017-02-19, follows: null, has_no_schedule: false, bound: 456888.01641857956, cost: 457244.718031477, violations: 0, schedule: 70e3e5c0-ce631b6b-4e0b78fa, rocof_hz_per_s: 2.076752, nadir_hz: 48.08789}
- {solve: nominal/year/2017-02-20, follows: null, has_no_schedule: false, bound: 450152.0174460636, cost: 450454.4704032634, violations: 0, schedule: 44aefc9b-a5704e62-8df74359, rocof_hz_per_s: 1.927487, nadir_hz: 48.098058}
- {solve: nominal/year/2017-02-21, follows: null, has_no_schedule: false, bound: 464906.5659661524, cost: 465306.2594598146, violations: 0, schedule: f2730af5-f96628ec-a8f55e33, rocof_hz_per_s: 1.706777, nadir_hz: 48.308202}
- {solve: nominal/year/2017-02-22, follows: null, has_no_schedule: false, bound: 468235.2467415424, cost: 468464.8103459135, violations: 0, schedule: f7540fad-269a82cd-8303d914, rocof_hz_per_s: 1.706777, nadir_hz: 48.67234}
- {solve: nominal/year/2017-02-23, follows: null, has_no_schedule: false, bound: 475153.92743583955, cost: 475345.63001801167, violations: 0, schedule: b840c6b5-3a552d32-ce4b6aef, rocof_hz_per_s: 1.706777, nadir_hz: 48.518907}
- {solve: nominal/year/2017-02-24, follows: null, has_no_schedule: false, bound: 499837.51402267016, cost: 500253.612021343, violations: 0, schedule: 10a2db00-a6969653-94d65297, rocof_hz_per_s: 1.664448, nadir_hz: 48.431865}
- {solve: nominal/year/2017-02-25, follows: null, has_no_schedule: false, bound: 500320.2270260182, cost: 500795.38978414255, violations: 0, schedule: afcd278f-53838c41-23e87ebc, rocof_hz_per_s: 1.706777, nadir_hz: 47.94354}
- {solve: nominal/year/2017-02-26, follows: null, has_no_schedule: false, bound: 462883.16467494826, cost: 463199.97063357756, violations: 0, schedule: 96fe8ebf-bed3977f-83eddef4, rocof_hz_per_s: 1.927487, nadir_hz: 47.911777}
- {solve: nominal/year/2017-02-27, follows: null, has_no_schedule: false, bound: 458320.9679924117, cost: 458756.78694100055, violations: 0, schedule: 4e40a640-98f62bfe-f8319ac4, rocof_hz_per_s: 1.927487, nadir_hz: 47.92895}
- {solve: nominal/year/2017-02-28, follows: null, has_no_schedule: false, bound: 475189.8657040196, cost: 475625.26148750074, violations: 0, schedule: 4daf1929-7bf0ea87-b4750a64, rocof_hz_per_s: 1.706777, nadir_hz: 48.434169}
- {solve: nominal/year/2017-03-01, follows: null, has_no_schedule: false, bound: 465156.1123936325, cost: 465371.61684568133, violations: 0, schedule: 14dcc670-96825b23-8e90edfb, rocof_hz_per_s: 1.706777, nadir_hz: 48.475948}
- {solve: nominal/year/2017-03-02, follows: null, has_no_schedule: false, bound: 455981.1235387836, cost: 456008.36235848936, violations: 0, schedule: bd2557f1-08792937-1e33518b, rocof_hz_per_s: 1.927487, nadir_hz: 48.097521}
- {solve: nominal/year/2017-03-03, follows: null, has_no_schedule: false, bound: 485516.9356581016, cost: 485657.4495337552, violations: 0, schedule: 72bbd7fb-6270ad1b-4afb1db3, rocof_hz_per_s: 1.53142, nadir_hz: 48.692909}
- {solve: nominal/year/2017-03-04, follows: null, has_no_schedule: false, bound: 473081.94313432265, cost: 473276.22674518236, violations: 0, schedule: 56a01cab-9da59042-f6e97ecf, rocof_hz_per_s: 1.706777, nadir_hz: 48.38217}
- {solve: nominal/year/2017-03-05, follows: null, has_no_schedule: false, bound: 474873.8056590557, cost: 475011.2346184867, violations: 0, schedule: 9b0effb4-83cf7dd8-7ee1d9c6, rocof_hz_per_s: 1.706777, nadir_hz: 48.542512}
- {solve: nominal/year/2017-03-06, follows: null, has_no_schedule: false, bound: 442555.0571896716, cost: 442826.5409698322, violations: 0, schedule: 12b85906-c71ce48c-66203e6d, rocof_hz_per_s: 1.927487, nadir_hz: 48.473814}
- {solve: nominal/year/2017-03-07, follows: null, has_no_schedule: false, bound: 457885.1054012864, cost: 458165.4840088331, violations: 0, schedule: 0b609c63-da65af6a-eec22710, rocof_hz_per_s: 1.706777, nadir_hz: 48.477547}
- {solve: nominal/year/2017-03-08, follows: null, has_no_schedule: false, bound: 486414.4830146398, cost: 486794.9104779788, violations: 0, schedule: 1cbb6f2b-de5da573-0b6c9c85, rocof_hz_per_s: 1.822787, nadir_hz: 48.150586}
- {solve: nominal/year/2017-03-09, follows: null, has_no_schedule: false, bound: 510651.2807593047, cost: 510835.8437854211, violations: 0, schedule: 2ced88af-5f7eb7dd-bc9c32d3, rocof_hz_per_s: 1.53142, nadir_hz: 48.473379}
- {solve: nominal/year/2017-03-10, follows: null, has_no_schedule: false, bound: 513575.5678312107, cost: 513729.6664413051, violations: 0, schedule: cfeb4ec6-ca3c5821-b91b95f2, rocof_hz_per_s: 1.53142, nadir_hz: 47.991063}
- {solve: nominal/year/2017-03-11, follows: null, has_no_schedule: false, bound: 507688.0788117817, cost: 507958.5587607979, violations: 0, schedule: ae5bf79f-4f08acd7-4acf5cff, rocof_hz_per_s: 1.706777, nadir_hz: 48.041978}
- {solve: nominal/year/2017-03-12, follows: null, has_no_schedule: false, bound: 471639.131084254, cost: 471981.2483458608, violations: 0, schedule: 50368d28-ceffb06a-a33b14a7, rocof_hz_per_s: 1.706777, nadir_hz: 48.628613}
- {solve: nominal/year/2017-03-13, follows: null, has_no_schedule: false, bound: 452304.92463924503, cost: 452327.7674572807, violations: 0, schedule: 2ac4379a-29854ef9-f92b906d, rocof_hz_per_s: 1.927487, nadir_hz: 47.824631}
- {solve: nominal/year/2017-03-14, follows: null, has_no_schedule: false, bound: 456083.41837893246, cost: 456264.2764878999, violations: 0, schedule: 7b0c64fe-70f78109-84715fb9, rocof_hz_per_s: 1.706777, nadir_hz: 48.634147}
- {solve: nominal/year/2017-03-15, follows: null, has_no_schedule: false, bound: 506176.07566781447, cost: 506470.52826572413, violations: 0, schedule: ee25eae8-0f7b0306-d649f6bc, rocof_hz_per_s: 1.53142, nadir_hz: 48.657647}
- {solve: nominal/year/2017-03-16, follows: null, has_no_schedule: false, bound: 507442.4411510485, cost: 507667.6839961176, violations: 0, schedule: 9c858036-a2cb6196-0daac0ab, rocof_hz_per_s: 1.53142, nadir_hz: 48.648236}
- {solve: nominal/year/2017-03-17, follows: null, has_no_schedule: false, bound: 494836.7281616385, cost: 495329.80328838225, violations: 0, schedule: 7f51a15c-2deed039-80d190ac, rocof_hz_per_s: 1.53142, nadir_hz: 48.504273}
- {solve: nominal/year/2017-03-18, follows: null, has_no_schedule: false, bound: 474111.27800164087, cost: 474236.87930898904, violations: 0, schedule: 499a0687-3f187798-aa0c877e, rocof_hz_per_s: 1.927487, nadir_hz: 47.94202}
- {solve: nominal/year/2017-03-19, follows: null, has_no_schedule: false, bound: 488256.60413856147, cost: 488274.4281690591, violations: 0, schedule: a43a6792-569640df-2cca1985, rocof_hz_per_s: 1.706777, nadir_hz: 48.110732}
- {solve: nominal/year/2017-03-20, follows: null, has_no_schedule: false, bound: 462077.39494086074, cost: 462461.04230299674, violations: 0, schedule: 24aaac63-f7792ea4-a0faee0c, rocof_hz_per_s: 1.706777, nadir_hz: 48.689061}
- {solve: nominal/year/2017-03-21, follows: null, has_no_schedule: false, bound: 449446.47382903635, cost: 449486.63722337905, violations: 0, schedule: f76daa97-3991fb6a-de6dc63e, rocof_hz_per_s: 1.927487, nadir_hz: 48.263393}
- {solve: nominal/year/2017-03-22, follows: null, has_no_schedule: false, bound: 463056.392409974, cost: 463495.97842001327, violations: 0, schedule: c339b957-04376efa-b93e86df, rocof_hz_per_s: 1.706777, nadir_hz: 48.624666}
- {solve: nominal/year/2017-03-23, follows: null, has_no_schedule: false, bound: 444781.99837770074, cost: 444967.1885447607, violations: 0, schedule: d8e0069c-ccc764d4-56f18b4f, rocof_hz_per_s: 1.927487, nadir_hz: 48.041095}
- {solve: nominal/year/2017-03-24, follows: null, has_no_schedule: false, bound: 503730.01050379104, cost: 503913.9824650547, violations: 0, schedule: d184caa2-4f7d81a2-ddf98c68, rocof_hz_per_s: 1.53142, nadir_hz: 48.633831}
- {solve: nominal/year/2017-03-25, follows: null, has_no_schedule: false, bound: 492497.66678941384, cost: 492736.7764698873, violations: 0, schedule: f8db9b76-495817a3-216520da, rocof_hz_per_s: 1.706777, nadir_hz: 47.989301}
- {solve: nominal/year/2017-03-26, follows: null, has_no_schedule: false, bound: 487929.1527693992, cost: 488248.05353349075, violations: 0, schedule: f39cce47-f619013f-b9d4879c, rocof_hz_per_s: 1.706777, nadir_hz: 48.162099}
- {solve: nominal/year/2017-03-27, follows: null, has_no_schedule: false, bound: 479777.8006497332, cost: 479999.2886878979, violations: 0, schedule: c5f850a4-d8a2e360-759a9365, rocof_hz_per_s: 1.706777, nadir_hz: 48.442639}
- {solve: nominal/year/2017-03-28, follows: null, has_no_schedule: false, bound: 478341.6480451481, cost: 478517.8994389324, violations: 0, schedule: 1715d014-537d713e-9c137eb1, rocof_hz_per_s: 1.706777, nadir_hz: 48.298685}
- {solve: nominal/year/2017-03-29, follows: null, has_no_schedule: false, bound: 476170.67837266275, cost: 476396.3837062516, violations: 0, schedule: f26d257e-72957099-892383d2, rocof_hz_per_s: 1.53142, nadir_hz: 48.751755}
- {solve: nominal/year/2017-03-30, follows: null, has_no_schedule: false, bound: 471154.94916339696, cost: 471340.53487884684, violations: 0, schedule: 76e920d4-56ce3c98-335891fc, rocof_hz_per_s: 1.706777, nadir_hz: 48.390867}
- {solve: nominal/year/2017-03-31, follows: null, has_no_schedule: false, bound: 490958.79307396006, cost: 491300.0518387157, violations: 0, schedule: 5cfd45fc-6b01716a-03a60a8f, rocof_hz_per_s: 1.706777, nadir_hz: 48.321118}
- {solve: nominal/year/2017-04-01, follows: null, has_no_schedule: false, bound: 482483.17432555044, cost: 482766.7680799177, violations: 0, schedule: 7a933fa6-2b8bf3a3-3432a442, rocof_hz_per_s: 1.53142, nadir_hz: 48.500021}
- {solve: nominal/year/2017-04-02, follows: null, has_no_schedule: false, bound: 494427.2573830568, cost: 494689.3182459527, violations: 0, schedule: ee2d59d1-56877d27-f4e526f7, rocof_hz_per_s: 1.53142, nadir_hz: 48.298287}
- {solve: nominal/year/2017-04-03, follows: null, has_no_schedule: false, bound: 482081.25037605537, cost: 482496.4513589634, violations: 0, schedule: cf7e7e89-38eb4e09-85685116, rocof_hz_per_s: 1.822787, nadir_hz: 47.787823}
- {solve: nominal/year/2017-04-04, follows: null, has_no_schedule: false, bound: 475535.1301088668, cost: 475692.4752634425, violations: 0, schedule: 2a623f34-ac8b06e4-9e31a057, rocof_hz_per_s: 1.706777, nadir_hz: 48.36403}
- {solve: nominal/year/2017-04-05, follows: null, has_no_schedule: false, bound: 454431.44087052834, cost: 454634.69262346975, violations: 0, schedule: 5f3d23a1-dd0c9492-a45d828c, rocof_hz_per_s: 1.927487, nadir_hz: 48.210209}
- {solve: nominal/year/2017-04-06, follows: null, has_no_schedule: false, bound: 490184.7398034863, cost: 490508.15438110614, violations: 0, schedule: d2704667-f088c78f-c5117bd2, rocof_hz_per_s: 1.53142, nadir_hz: 48.762505}
- {solve: nominal/year/2017-04-07, follows: null, has_no_schedule: false, bound: 489099.0214363195, cost: 489436.5759659356, violations: 0, schedule: 2e6f4824-ca690af3-2392e890, rocof_hz_per_s: 1.53142, nadir_hz: 48.608068}
- {solve: nominal/year/2017-04-08, follows: null, has_no_schedule: false, bound: 528228.3207642887, cost: 528399.2243129017, violations: 0, schedule: c80c5b72-800bc021-e2a539fd, rocof_hz_per_s: 1.53142, nadir_hz: 48.052716}
- {solve: nominal/year/2017-04-09, follows: null, has_no_schedule: false, bound: 477274.6762901811, cost: 477508.66230541514, violations: 0, schedule: 701250ab-eb86fb27-eebdbb1c, rocof_hz_per_s: 1.706777, nadir_hz: 48.457559}
- {solve: nominal/year/2017-04-10, follows: null, has_no_schedule: false, bound: 485200.6133334657, cost: 485452.1673896454, violations: 0, schedule: a84c93b2-dfa04df8-4662f6ff, rocof_hz_per_s: 1.706777, nadir_hz: 48.289821}
- {solve: nominal/year/2017-04-11, follows: null, has_no_schedule: false, bound: 540786.7168434402, cost: 541255.271902717, violations: 0, schedule: e6f709a3-0ce6e02d-5ca2963b, rocof_hz_per_s: 1.624169, nadir_hz: 48.355926}
- {solve: nominal/year/2017-04-12, follows: null, has_no_schedule: false, bound: 516039.8518699584, cost: 516494.8103150458, violations: 0, schedule: 5c99996e-1a4e5927-b9ac7f83, rocof_hz_per_s: 1.706777, nadir_hz: 48.203974}
- {solve: nominal/year/2017-04-13, follows: null, has_no_schedule: false, bound: 551321.6511434641, cost: 551375.5680738203, violations: 0, schedule: 789bfb29-cca76de3-cae49cd2, rocof_hz_per_s: 1.464582, nadir_hz: 48.434818}
- {solve: nominal/year/2017-04-14, follows: null, has_no_schedule: false, bound: 532753.9366835101, cost: 532967.3375501315, violations: 0, schedule: 828e31f5-5b8a5852-c379eb56, rocof_hz_per_s: 1.464582, nadir_hz: 48.627465}
- {solve: nominal/year/2017-04-15, follows: null, has_no_schedule: false, bound: 517256.6823684355, cost: 517606.28536480345, violations: 0, schedule: d7b9dd55-146bb344-004a861e, rocof_hz_per_s: 1.624169, nadir_hz: 48.366019}
- {solve: nominal/year/2017-04-16, follows: null, has_no_schedule: false, bound: 502865.2771466498, cost: 503180.2358860695, violations: 0, schedule: f7313dd6-ded102ff-0bd785f7, rocof_hz_per_s: 1.53142, nadir_hz: 48.620317}
- {solve: nominal/year/2017-04-17, follows: null, has_no_schedule: false, bound: 487164.33284684713, cost: 487441.03690588084, violations: 0, schedule: acc61294-d2b9d075-85c1a7a4, rocof_hz_per_s: 1.706777, nadir_hz: 48.097253}
- {solve: nominal/year/2017-04-18, follows: null, has_no_schedule: false, bound: 512039.71414341044, cost: 512355.5748613355, violations: 0, schedule: 9efed2ea-8eb3aeb4-e737339d, rocof_hz_per_s: 1.53142, nadir_hz: 48.692291}
- {solve: nominal/year/2017-04-19, follows: null, has_no_schedule: false, bound: 485782.2505073607, cost: 486189.63164438313, violations: 0, schedule: 7122742d-1ba01112-c63a4d46, rocof_hz_per_s: 1.53142, nadir_hz: 48.610081}
- {solve: nominal/year/2017-04-20, follows: null, has_no_schedule: false, bound: 522054.6257609335, cost: 522250.7542819993, violations: 0, schedule: edf6313e-c4ff217a-50dc2165, rocof_hz_per_s: 1.497255, nadir_hz: 48.158133}
- {solve: nominal/year/2017-04-21, follows: null, has_no_schedule: false, bound: 502485.0089290695, cost: 502807.37382089737, violations: 0, schedule: 65c71d32-414b7a24-79e54f24, rocof_hz_per_s: 1.53142, nadir_hz: 48.363236}
- {solve: nominal/year/2017-04-22, follows: null, has_no_schedule: false, bound: 488317.08901983354, cost: 488731.5506984154, violations: 0, schedule: 223970b8-528635ef-e1573c7d, rocof_hz_per_s: 1.53142, nadir_hz: 48.528999}
- {solve: nominal/year/2017-04-23, follows: null, has_no_schedule: false, bound: 478731.5813034647, cost: 478950.2838416596, violations: 0, schedule: ce28509e-ca714d69-f8241c26, rocof_hz_per_s: 1.706777, nadir_hz: 48.391777}
- {solve: nominal/year/2017-04-24, follows: null, has_no_schedule: false, bound: 473852.7930333012, cost: 474165.4404142193, violations: 0, schedule: df9091e6-5a111522-91b7b360, rocof_hz_per_s: 1.706777, nadir_hz: 48.339686}
- {solve: nominal/year/2017-04-25, follows: null, has_no_schedule: false, bound: 492421.5572266652, cost: 492533.42990355415, violations: 0, schedule: f7040efa-0ff67552-a9e3fafd, rocof_hz_per_s: 1.53142, nadir_hz: 48.457489}
- {solve: nominal/year/2017-04-26, follows: null, has_no_schedule: false, bound: 478237.148553126, cost: 478621.5979016731, violations: 0, schedule: 7d841420-65ec490f-0b7640d8, rocof_hz_per_s: 1.706777, nadir_hz: 48.381191}
- {solve: nominal/year/2017-04-27, follows: null, has_no_schedule: false, bound: 500438.79896737024, cost: 500518.9181284974, violations: 0, schedule: 66a50fb1-8eebcb52-119c4dd2, rocof_hz_per_s: 1.53142, nadir_hz: 48.715285}
- {solve: nominal/year/2017-04-28, follows: null, has_no_schedule: false, bound: 533513.4472730336, cost: 533734.592367059, violations: 0, schedule: f60f245d-e4eeb72f-46950b6f, rocof_hz_per_s: 1.497255, nadir_hz: 48.509063}
- {solve: nominal/year/2017-04-29, follows: null, has_no_schedule: false, bound: 494920.94152771414, cost: 495232.79657406994, violations: 0, schedule: 542ef7e4-500472bb-774993d7, rocof_hz_per_s: 1.53142, nadir_hz: 48.516702}
- {solve: nominal/year/2017-04-30, follows: null, has_no_schedule: false, bound: 492319.8291124125, cost: 492643.2142818707, violations: 0, schedule: 9e56d4ef-62beeb7b-6c73641f, rocof_hz_per_s: 1.53142, nadir_hz: 48.815}
- {solve: nominal/year/2017-05-01, follows: null, has_no_schedule: false, bound: 473568.1927981437, cost: 473898.29496532667, violations: 0, schedule: eab3c7c9-13f0ef75-f81fe0f1, rocof_hz_per_s: 1.706777, nadir_hz: 48.400927}
- {solve: nominal/year/2017-05-02, follows: null, has_no_schedule: false, bound: 459189.62530584, cost: 459615.61938323366, violations: 0, schedule: 38c1db4d-78148e9c-74e617c6, rocof_hz_per_s: 1.706777, nadir_hz: 48.609164}
- {solve: nominal/year/2017-05-03, follows: null, has_no_schedule: false, bound: 488417.1664638886, cost: 488477.70258802717, violations: 0, schedule: 1bf41dbc-6d60127d-4538554a, rocof_hz_per_s: 1.706777, nadir_hz: 48.23483}
- {solve: nominal/year/2017-05-04, follows: null, has_no_schedule: false, bound: 493644.2119104477, cost: 493847.6772463432, violations: 0, schedule: 95d15616-649e8dd5-ec41f61e, rocof_hz_per_s: 1.53142, nadir_hz: 48.726744}
- {solve: nominal/year/2017-05-05, follows: null, has_no_schedule: false, bound: 513310.1373316846, cost: 513759.4307704753, violations: 0, schedule: 32d0ec1f-41c2a4d7-ad594a94, rocof_hz_per_s: 1.664448, nadir_hz: 48.104983}
- {solve: nominal/year/2017-05-06, follows: null, has_no_schedule: false, bound: 494125.7096982198, cost: 494613.2801807333, violations: 0, schedule: 0c508f87-ec933b4c-66a34a0f, rocof_hz_per_s: 1.53142, nadir_hz: 48.459392}
- {solve: nominal/year/2017-05-07, follows: null, has_no_schedule: false, bound: 502535.8345217955, cost: 502757.2075024045, violations: 0, schedule: 7523a484-9563808f-1d72382e, rocof_hz_per_s: 1.53142, nadir_hz: 48.673904}
- {solve: nominal/year/2017-05-08, follows: null, has_no_schedule: false, bound: 488355.3226316162, cost: 488702.9638208189, violations: 0, schedule: e362a2f3-8ef8e894-363f661e, rocof_hz_per_s: 1.706777, nadir_hz: 48.114009}
- {solve: nominal/year/2017-05-09, follows: null, has_no_schedule: false, bound: 490533.4226252217, cost: 490958.6163675742, violations: 0, schedule: e282e417-82cebf51-acc1c991, rocof_hz_per_s: 1.706777, nadir_hz: 48.39412}
- {solve: nominal/year/2017-05-10, follows: null, has_no_schedule: false, bound: 493611.8078104085, cost: 493881.5645741566, violations: 0, schedule: 6968571c-270c5b21-0071e02b, rocof_hz_per_s: 1.706777, nadir_hz: 48.336986}
- {solve: nominal/year/2017-05-11, follows: null, has_no_schedule: false, bound: 493494.2739031457, cost: 493784.2939170972, violations: 0, schedule: b506b06e-83419bd2-23484dc3, rocof_hz_per_s: 1.53142, nadir_hz: 48.577054}
- {solve: nominal/year/2017-05-12, follows: null, has_no_schedule: false, bound: 490954.6838680068, cost: 491268.21205121675, violations: 0, schedule: 68e997f8-a750c96e-0e9a433a, rocof_hz_per_s: 1.706777, nadir_hz: 47.997327}
- {solve: nominal/year/2017-05-13, follows: null, has_no_schedule: false, bound: 516610.74462398107, cost: 516654.22903589206, violations: 0, schedule: f937dfec-7b247b58-f3704ce8, rocof_hz_per_s: 1.53142, nadir_hz: 48.544559}
- {solve: nominal/year/2017-05-14, follows: null, has_no_schedule: false, bound: 468203.77977606206, cost: 468417.7896886352, violations: 0, schedule: dafaaa1f-5089d125-76b03a93, rocof_hz_per_s: 1.706777, nadir_hz: 48.466444}
- {solve: nominal/year/2017-05-15, follows: null, has_no_schedule: false, bound: 468850.602365115, cost: 469216.32783909666, violations: 0, schedule: f29d7697-d8beaff0-b6852a21, rocof_hz_per_s: 1.706777, nadir_hz: 48.366639}
- {solve: nominal/year/2017-05-16, follows: null, has_no_schedule: false, bound: 457710.36292673304, cost: 457907.026428737, violations: 0, schedule: 82b7e5a7-0659fa11-41b49904, rocof_hz_per_s: 1.706777, nadir_hz: 48.268425}
- {solve: nominal/year/2017-05-17, follows: null, has_no_schedule: false, bound: 461054.1526355584, cost: 461189.97600542684, violations: 0, schedule: 7419dd12-a3a8b767-b7886d1f, rocof_hz_per_s: 1.706777, nadir_hz: 48.439036}
- {solve: nominal/year/2017-05-18, follows: null, has_no_schedule: false, bound: 469501.03649990045, cost: 469589.77959949966, violations: 0, schedule: 25609435-225c9369-8b4e75fa, rocof_hz_per_s: 1.706777, nadir_hz: 48.322954}
- {solve: nominal/year/2017-05-19, follows: null, has_no_schedule: false, bound: 449125.44384184503, cost: 449319.6569355306, violations: 0, schedule: 7e9c7516-f53071f9-c3649bf2, rocof_hz_per_s: 1.706777, nadir_hz: 48.599114}
- {solve: nominal/year/2017-05-20, follows: null, has_no_schedule: false, bound: 499021.5841034079, cost: 499316.65402576793, violations: 0, schedule: 970e8261-4003c0f6-f2400856, rocof_hz_per_s: 1.53142, nadir_hz: 48.544949}
- {solve: nominal/year/2017-05-21, follows: null, has_no_schedule: false, bound: 486783.96953304776, cost: 487148.8065049205, violations: 0, schedule: 18693e05-00bfee62-5843d841, rocof_hz_per_s: 1.53142, nadir_hz: 48.838317}
- {solve: nominal/year/2017-05-22, follows: null, has_no_schedule: false, bound: 452635.7914081961, cost: 452932.1749959772, violations: 0, schedule: 5cecd81e-ad9f41f2-7be1835b, rocof_hz_per_s: 1.706777, nadir_hz: 48.673614}
- {solve: nominal/year/2017-05-23, follows: null, has_no_schedule: false, bound: 452556.14948972827, cost: 452736.6109785571, violations: 0, schedule: b2823df5-e2cbecea-60da8274, rocof_hz_per_s: 1.706777, nadir_hz: 48.555134}
- {solve: nominal/year/2017-05-24, follows: null, has_no_schedule: false, bound: 470481.88377086865, cost: 470864.2355068394, violations: 0, schedule: 88c8202a-42a31bae-05ff9a2c, rocof_hz_per_s: 1.706777, nadir_hz: 48.225808}
- {solve: nominal/year/2017-05-25, follows: null, has_no_schedule: false, bound: 459054.8903474334, cost: 459495.3715743079, violations: 0, schedule: c1c0af26-d6e10415-55af7ce6, rocof_hz_per_s: 1.706777, nadir_hz: 48.404918}
- {solve: nominal/year/2017-05-26, follows: null, has_no_schedule: false, bound: 500169.7253410234, cost: 500608.7108857123, violations: 0, schedule: 9d08b4e7-6d38698a-3fcbf259, rocof_hz_per_s: 1.53142, nadir_hz: 48.456066}
- {solve: nominal/year/2017-05-27, follows: null, has_no_schedule: false, bound: 472491.76728860324, cost: 472828.9782584488, violations: 0, schedule: 5949f432-ce7b2518-b0f30d3d, rocof_hz_per_s: 1.706777, nadir_hz: 48.244158}
- {solve: nominal/year/2017-05-28, follows: null, has_no_schedule: false, bound: 473097.9631354069, cost: 473354.5043668693, violations: 0, schedule: ae29a7b3-db60989d-d4fc02c4, rocof_hz_per_s: 1.706777, nadir_hz: 48.295918}
- {solve: nominal/year/2017-05-29, follows: null, has_no_schedule: false, bound: 461703.4599554101, cost: 461926.35140172543, violations: 0, schedule: f58f6618-414005d1-163a6fec, rocof_hz_per_s: 1.706777, nadir_hz: 48.391155}
- {solve: nominal/year/2017-05-30, follows: null, has_no_schedule: false, bound: 448523.9844999578, cost: 448612.37064310256, violations: 0, schedule: fe4f147a-b68eaaca-ec3d0bd7, rocof_hz_per_s: 1.706777, nadir_hz: 48.455928}
- {solve: nominal/year/2017-05-31, follows: null, has_no_schedule: false, bound: 456516.8690617392, cost: 456820.20126351644, violations: 0, schedule: ce4137a0-572388d7-77490b69, rocof_hz_per_s: 1.706777, nadir_hz: 48.351748}
- {solve: nominal/year/2017-06-01, follows: null, has_no_schedule: false, bound: 449008.89465733705, cost: 449248.82584568346, violations: 0, schedule: 6580075b-e2c401e7-f80b0af3, rocof_hz_per_s: 1.706777, nadir_hz: 48.616624}
- {solve: nominal/year/2017-06-02, follows: null, has_no_schedule: false, bound: 478657.4347825526, cost: 478879.1967919061, violations: 0, schedule: 2fd91fa1-f8841f95-b44a7d61, rocof_hz_per_s: 1.53142, nadir_hz: 48.650451}
- {solve: nominal/year/2017-06-03, follows: null, has_no_schedule: false, bound: 458896.18235780596, cost: 459137.07532342133, violations: 0, schedule: 033baed1-e460db2a-1ab8be01, rocof_hz_per_s: 1.706777, nadir_hz: 48.542444}
- {solve: nominal/year/2017-06-04, follows: null, has_no_schedule: false, bound: 455729.0383590095, cost: 456172.07659530285, violations: 0, schedule: 41c51c55-8d17a324-c128c494, rocof_hz_per_s: 1.706777, nadir_hz: 48.474738}
- {solve: nominal/year/2017-06-05, follows: null, has_no_schedule: false, bound: 447793.6589417205, cost: 448174.70532045537, violations: 0, schedule: 0556d29c-e762cd88-e38f6acd, rocof_hz_per_s: 1.706777, nadir_hz: 48.561977}
- {solve: nominal/year/2017-06-06, follows: null, has_no_schedule: false, bound: 442513.3397087748, cost: 442752.2147967326, violations: 0, schedule: cf70e653-b370f2eb-08dd513b, rocof_hz_per_s: 1.706777, nadir_hz: 48.673611}
- {solve: nominal/year/2017-06-07, follows: null, has_no_schedule: false, bound: 464956.35870363435, cost: 465176.3926553518, violations: 0, schedule: fdf53a5f-1c76a1a8-75aae841, rocof_hz_per_s: 1.53142, nadir_hz: 48.510037}
- {solve: nominal/year/2017-06-08, follows: null, has_no_schedule: false, bound: 469921.0778147019, cost: 470261.2669567337, violations: 0, schedule: 94f369e8-73b645fe-11ddc6ea, rocof_hz_per_s: 1.53142, nadir_hz: 48.654917}
- {solve: nominal/year/2017-06-09, follows: null, has_no_schedule: false, bound: 462763.13802179706, cost: 463187.9711127331, violations: 0, schedule: 4eca11a9-36f5fc3c-6fc32c65, rocof_hz_per_s: 1.706777, nadir_hz: 47.85185}
- {solve: nominal/year/2017-06-10, follows: null, has_no_schedule: false, bound: 437917.87399816344, cost: 438284.4774234757, violations: 0, schedule: b2532fed-43063823-561676ba, rocof_hz_per_s: 1.706777, nadir_hz: 48.557971}
- {solve: nominal/year/2017-06-11, follows: null, has_no_schedule: false, bound: 447314.40787634987, cost: 447657.35563103197, violations: 0, schedule: 17993333-f9745da8-7fb529c3, rocof_hz_per_s: 1.706777, nadir_hz: 48.510613}
- {solve: nominal/year/2017-06-12, follows: null, has_no_schedule: false, bound: 442651.59782872116, cost: 442932.97600969585, violations: 0, schedule: 5ab0d4f6-d484d343-42ed5d82, rocof_hz_per_s: 1.706777, nadir_hz: 48.603267}
- {solve: nominal/year/2017-06-13, follows: null, has_no_schedule: false, bound: 458179.5752222214, cost: 458375.90603236837, violations: 0, schedule: 2d1645f7-c486726d-3e86a962, rocof_hz_per_s: 1.706777, nadir_hz: 48.069439}
- {solve: nominal/year/2017-06-14, follows: null, has_no_schedule: false, bound: 471723.30951182405, cost: 472156.99423544854, violations: 0, schedule: c25179d6-ab8f2d51-ce3280dd, rocof_hz_per_s: 1.53142, nadir_hz: 48.109523}
- {solve: nominal/year/2017-06-15, follows: null, has_no_schedule: false, bound: 473893.98314204055, cost: 474135.81125550007, violations: 0, schedule: ebcd530d-bd9977f0-2bb916a1, rocof_hz_per_s: 1.706777, nadir_hz: 48.031669}
- {solve: nominal/year/2017-06-16, follows: null, has_no_schedule: false, bound: 459199.5623205464, cost: 459438.47129237896, violations: 0, schedule: 029adce6-13adad23-908884bc, rocof_hz_per_s: 1.706777, nadir_hz: 48.360887}
- {solve: nominal/year/2017-06-17, follows: null, has_no_schedule: false, bound: 468321.73702365824, cost: 468440.01025607553, violations: 0, schedule: bbbf31b8-516caed8-2356e9ff, rocof_hz_per_s: 1.706777, nadir_hz: 48.144064}
- {solve: nominal/year/2017-06-18, follows: null, has_no_schedule: false, bound: 479005.89965510834, cost: 479342.1560673376, violations: 0, schedule: e5319573-cc9fc1b2-8282d4cf, rocof_hz_per_s: 1.706777, nadir_hz: 48.408409}
- {solve: nominal/year/2017-06-19, follows: null, has_no_schedule: false, bound: 482446.8141775643, cost: 482714.8164746983, violations: 0, schedule: 1a52739a-69539271-be271a6d, rocof_hz_per_s: 1.706777, nadir_hz: 48.135622}
- {solve: nominal/year/2017-06-20, follows: null, has_no_schedule: false, bound: 471338.3443037248, cost: 471717.64587561926, violations: 0, schedule: 80129f74-ee6e31d3-67bf0645, rocof_hz_per_s: 1.664448, nadir_hz: 48.458937}
- {solve: nominal/year/2017-06-21, follows: null, has_no_schedule: false, bound: 477165.59739790467, cost: 477608.5549016119, violations: 0, schedule: b1741c4a-93f597da-3f663ea6, rocof_hz_per_s: 1.706777, nadir_hz: 48.234363}
- {solve: nominal/year/2017-06-22, follows: null, has_no_schedule: false, bound: 494439.8380330815, cost: 494661.4202930047, violations: 0, schedule: 44ed91a2-610bc65e-788c3865, rocof_hz_per_s: 1.53142, nadir_hz: 48.303767}
- {solve: nominal/year/2017-06-23, follows: null, has_no_schedule: false, bound: 479328.7732795945, cost: 479748.8058175859, violations: 0, schedule: 138a7dc2-a433e146-304317cb, rocof_hz_per_s: 1.664448, nadir_hz: 48.350476}
- {solve: nominal/year/2017-06-24, follows: null, has_no_schedule: false, bound: 485276.8433098942, cost: 485419.28243701573, violations: 0, schedule: a2d5548d-00b4c9e5-88334f66, rocof_hz_per_s: 1.53142, nadir_hz: 48.600152}
- {solve: nominal/year/2017-06-25, follows: null, has_no_schedule: false, bound: 482303.4563162561, cost: 482495.5747027319, violations: 0, schedule: 0cd94035-89a14a51-13fe8675, rocof_hz_per_s: 1.53142, nadir_hz: 48.769958}
- {solve: nominal/year/2017-06-26, follows: null, has_no_schedule: false, bound: 488583.5672498521, cost: 488704.352726589, violations: 0, schedule: 82280b5b-3205b3f0-476b4c06, rocof_hz_per_s: 1.53142, nadir_hz: 48.356715}
- {solve: nominal/year/2017-06-27, follows: null, has_no_schedule: false, bound: 465271.2758383663, cost: 465373.09103164537, violations: 0, schedule: 07411153-130202db-1133df6e, rocof_hz_per_s: 1.53142, nadir_hz: 48.255182}
- {solve: nominal/year/2017-06-28, follows: null, has_no_schedule: false, bound: 490655.89743858814, cost: 490996.5438112824, violations: 0, schedule: d940b57c-be625016-b728a6c7, rocof_hz_per_s: 1.497255, nadir_hz: 48.122763}
- {solve: nominal/year/2017-06-29, follows: null, has_no_schedule: false, bound: 488254.4310301595, cost: 488436.9884699234, violations: 0, schedule: 4bd2529c-0bf23da1-bb7adc04, rocof_hz_per_s: 1.53142, nadir_hz: 48.532567}
- {solve: nominal/year/2017-06-30, follows: null, has_no_schedule: false, bound: 493854.6123872804, cost: 494090.5290821064, violations: 0, schedule: 268c7fde-aba3565b-1f70dbfd, rocof_hz_per_s: 1.53142, nadir_hz: 48.319736}
- {solve: nominal/year/2017-07-01, follows: null, has_no_schedule: false, bound: 489606.787603486, cost: 490054.05618003994, violations: 0, schedule: 911a7e3a-7ab01421-04b156a8, rocof_hz_per_s: 1.53142, nadir_hz: 48.41299}
- {solve: nominal/year/2017-07-02, follows: null, has_no_schedule: false, bound: 471647.5065063193, cost: 471817.6734248248, violations: 0, schedule: 017e76a8-954fefff-8cc5b0ef, rocof_hz_per_s: 1.53142, nadir_hz: 48.499359}
- {solve: nominal/year/2017-07-03, follows: null, has_no_schedule: false, bound: 489114.57634391886, cost: 489388.2062320315, violations: 0, schedule: 292aecca-a9ec1135-5e844a34, rocof_hz_per_s: 1.53142, nadir_hz: 48.289932}
- {solve: nominal/year/2017-07-04, follows: null, has_no_schedule: false, bound: 506723.497518185, cost: 506873.2043148197, violations: 0, schedule: aecc59fe-8e5c9723-973d3de2, rocof_hz_per_s: 1.497255, nadir_hz: 48.197734}
- {solve: nominal/year/2017-07-05, follows: null, has_no_schedule: false, bound: 469120.11339736276, cost: 469363.3729377693, violations: 0, schedule: cb73f0b0-4b571e39-94c0d3f0, rocof_hz_per_s: 1.53142, nadir_hz: 48.595893}
- {solve: nominal/year/2017-07-06, follows: null, has_no_schedule: false, bound: 485515.2731746583, cost: 485849.90053460904, violations: 0, schedule: 9da982ae-8ab2880a-e4290191, rocof_hz_per_s: 1.53142, nadir_hz: 48.630038}
- {solve: nominal/year/2017-07-07, follows: null, has_no_schedule: false, bound: 461773.46445012244, cost: 462162.4241662588, violations: 0, schedule: 75ad9a22-163ddc8e-bcf3bb04, rocof_hz_per_s: 1.706777, nadir_hz: 48.453787}
- {solve: nominal/year/2017-07-08, follows: null, has_no_schedule: false, bound: 472769.4466089896, cost: 473043.49762558064, violations: 0, schedule: 400b6a1e-f4b01df9-5c81bd08, rocof_hz_per_s: 1.664448, nadir_hz: 48.385411}
- {solve: nominal/year/2017-07-09, follows: null, has_no_schedule: false, bound: 471251.9672471853, cost: 471368.90693048673, violations: 0, schedule: bb0d2839-1c9226f3-202aab36, rocof_hz_per_s: 1.706777, nadir_hz: 48.047218}
- {solve: nominal/year/2017-07-10, follows: null, has_no_schedule: false, bound: 459946.52028645546, cost: 460369.3978141616, violations: 0, schedule: 9723e966-a6fc7861-9cecb384, rocof_hz_per_s: 1.706777, nadir_hz: 48.333655}
- {solve: nominal/year/2017-07-11, follows: null, has_no_schedule: false, bound: 475012.7968191613, cost: 475228.80599515093, violations: 0, schedule: 592c6198-1cd1f52c-9ad8e8df, rocof_hz_per_s: 1.53142, nadir_hz: 48.55046}
- {solve: nominal/year/2017-07-12, follows: null, has_no_schedule: false, bound: 493076.6022351067, cost: 493210.899673076, violations: 0, schedule: d35281f8-fb57d063-d79f1c5f, rocof_hz_per_s: 1.53142, nadir_hz: 48.382795}
- {solve: nominal/year/2017-07-13, follows: null, has_no_schedule: false, bound: 486904.1058998909, cost: 486943.06688622234, violations: 0, schedule: b667591d-6a24fff4-f757e935, rocof_hz_per_s: 1.53142, nadir_hz: 48.36227}
- {solve: nominal/year/2017-07-14, follows: null, has_no_schedule: false, bound: 503484.0426389107, cost: 503957.40525953815, violations: 0, schedule: 4d845ecf-44610e87-c3ef65da, rocof_hz_per_s: 1.53142, nadir_hz: 48.380709}
- {solve: nominal/year/2017-07-15, follows: null, has_no_schedule: false, bound: 478696.77385464485, cost: 478842.9750895183, violations: 0, schedule: c8adf9fe-cb16f0da-d1150674, rocof_hz_per_s: 1.53142, nadir_hz: 48.633642}
- {solve: nominal/year/2017-07-16, follows: null, has_no_schedule: false, bound: 497902.00608118204, cost: 498339.4521590069, violations: 0, schedule: ca886bdc-2af61387-a2312d23, rocof_hz_per_s: 1.624169, nadir_hz: 47.46475}
- {solve: nominal/year/2017-07-17, follows: null, has_no_schedule: false, bound: 482179.304196955, cost: 482274.07228649344, violations: 0, schedule: 9e266aee-e20e32a7-8b209cb1, rocof_hz_per_s: 1.53142, nadir_hz: 48.509088}
- {solve: nominal/year/2017-07-18, follows: null, has_no_schedule: false, bound: 499195.90368268214, cost: 499448.04643062956, violations: 0, schedule: f6976e74-17c9934b-be6943b0, rocof_hz_per_s: 1.53142, nadir_hz: 48.506412}
- {solve: nominal/year/2017-07-19, follows: null, has_no_schedule: false, bound: 491517.25198875065, cost: 491780.9969425984, violations: 0, schedule: 6fbf7da7-50dd68d9-81a3311e, rocof_hz_per_s: 1.53142, nadir_hz: 48.113456}
- {solve: nominal/year/2017-07-20, follows: null, has_no_schedule: false, bound: 485990.49280284945, cost: 486261.53389843367, violations: 0, schedule: 6e139636-c386a142-c4c87be7, rocof_hz_per_s: 1.53142, nadir_hz: 48.560711}
- {solve: nominal/year/2017-07-21, follows: null, has_no_schedule: false, bound: 498233.4741315845, cost: 498413.3855583396, violations: 0, schedule: ce27e8af-e1d4fdaa-d6d936a0, rocof_hz_per_s: 1.53142, nadir_hz: 48.346699}
- {solve: nominal/year/2017-07-22, follows: null, has_no_schedule: false, bound: 478904.5154759094, cost: 479199.7917012102, violations: 0, schedule: ad563888-646a5cf6-83556a48, rocof_hz_per_s: 1.53142, nadir_hz: 48.64314}
- {solve: nominal/year/2017-07-23, follows: null, has_no_schedule: false, bound: 473112.43979840126, cost: 473565.92508927983, violations: 0, schedule: 3acfcaae-20fe74ca-a76e5d6b, rocof_hz_per_s: 1.53142, nadir_hz: 48.53457}
- {solve: nominal/year/2017-07-24, follows: null, has_no_schedule: false, bound: 470728.97557791456, cost: 471101.63891249313, violations: 0, schedule: 11bb3a87-47006125-f9e925ca, rocof_hz_per_s: 1.53142, nadir_hz: 48.86733}
- {solve: nominal/year/2017-07-25, follows: null, has_no_schedule: false, bound: 469735.17517904437, cost: 469962.4572144805, violations: 0, schedule: dbbc78f0-bd08c6e5-20adea87, rocof_hz_per_s: 1.53142, nadir_hz: 48.756641}
- {solve: nominal/year/2017-07-26, follows: null, has_no_schedule: false, bound: 478140.4782486401, cost: 478273.4443471091, violations: 0, schedule: 3c17c019-8e030294-4402a3ff, rocof_hz_per_s: 1.53142, nadir_hz: 48.682953}
- {solve: nominal/year/2017-07-27, follows: null, has_no_schedule: false, bound: 489976.97302154003, cost: 490230.0613307014, violations: 0, schedule: a4091894-fd44f967-6742dabf, rocof_hz_per_s: 1.53142, nadir_hz: 48.479588}
- {solve: nominal/year/2017-07-28, follows: null, has_no_schedule: false, bound: 508973.0957417777, cost: 509399.7026249469, violations: 0, schedule: a1132259-7270d0ad-5533af37, rocof_hz_per_s: 1.497255, nadir_hz: 48.466226}
- {solve: nominal/year/2017-07-29, follows: null, has_no_schedule: false, bound: 483489.471788557, cost: 483661.2217781481, violations: 0, schedule: aa185b18-a9a1ea4b-1f45bedf, rocof_hz_per_s: 1.53142, nadir_hz: 48.634867}
- {solve: nominal/year/2017-07-30, follows: null, has_no_schedule: false, bound: 498693.04552714806, cost: 499036.15497493197, violations: 0, schedule: 7d524c1a-ed817268-09222368, rocof_hz_per_s: 1.53142, nadir_hz: 48.339032}
- {solve: nominal/year/2017-07-31, follows: null, has_no_schedule: false, bound: 464851.7258077442, cost: 465112.5689450486, violations: 0, schedule: 33f89953-e75e041d-631ddbc7, rocof_hz_per_s: 1.706777, nadir_hz: 48.340701}
- {solve: nominal/year/2017-08-01, follows: null, has_no_schedule: false, bound: 483387.598075868, cost: 483599.27349190466, violations: 0, schedule: 88da8b76-36ad3cdf-08cf86dd, rocof_hz_per_s: 1.53142, nadir_hz: 48.603505}
- {solve: nominal/year/2017-08-02, follows: null, has_no_schedule: false, bound: 515334.44365541154, cost: 515581.7041017565, violations: 0, schedule: 911fd81c-32553b7d-ce5f9ff1, rocof_hz_per_s: 1.497255, nadir_hz: 48.486845}
- {solve: nominal/year/2017-08-03, follows: null, has_no_schedule: false, bound: 496088.0468460726, cost: 496247.72083446174, violations: 0, schedule: 8162014c-a2a9ce9e-c88e908f, rocof_hz_per_s: 1.53142, nadir_hz: 48.293779}
- {solve: nominal/year/2017-08-04, follows: null, has_no_schedule: false, bound: 510481.1260189202, cost: 510661.5736389859, violations: 0, schedule: ba9704f9-5fe8fed0-c4b1279a, rocof_hz_per_s: 1.497255, nadir_hz: 48.653256}
- {solve: nominal/year/2017-08-05, follows: null, has_no_schedule: false, bound: 486451.10974770767, cost: 486720.321655652, violations: 0, schedule: d34d9515-a56957c1-296b2e1e, rocof_hz_per_s: 1.53142, nadir_hz: 48.584838}
- {solve: nominal/year/2017-08-06, follows: null, has_no_schedule: false, bound: 503687.21838380105, cost: 504041.2066071498, violations: 0, schedule: e6775bf6-b2a4c028-908029e1, rocof_hz_per_s: 1.53142, nadir_hz: 48.481758}
- {solve: nominal/year/2017-08-07, follows: null, has_no_schedule: false, bound: 491717.4761980626, cost: 491960.83531191107, violations: 0, schedule: 3f9c25d5-179fd829-85359f66, rocof_hz_per_s: 1.664448, nadir_hz: 48.498952}
- {solve: nominal/year/2017-08-08, follows: null, has_no_schedule: false, bound: 500318.54304402176, cost: 500667.6825148892, violations: 0, schedule: 65ca6916-a8d09306-c6f07907, rocof_hz_per_s: 1.53142, nadir_hz: 48.689474}
- {solve: nominal/year/2017-08-09, follows: null, has_no_schedule: false, bound: 509867.40960987215, cost: 510123.1966456788, violations: 0, schedule: 3722f791-05bcc979-2c7cf247, rocof_hz_per_s: 1.53142, nadir_hz: 48.378473}
- {solve: nominal/year/2017-08-10, follows: null, has_no_schedule: false, bound: 477502.2832438622, cost: 477624.4546605428, violations: 0, schedule: db225819-cd6e6f23-cba1d2f7, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-11, follows: null, has_no_schedule: false, bound: 551180.9169764163, cost: 552313.7309404196, violations: 0, schedule: 311db7e0-23a1a9ad-4d566539, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-12, follows: null, has_no_schedule: false, bound: 525279.1882048462, cost: 525778.6779498962, violations: 0, schedule: dac5b474-26c87d88-eac05432, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-13, follows: null, has_no_schedule: false, bound: 504865.3082600078, cost: 505114.00257969194, violations: 0, schedule: ec0b78ae-ca5074b6-63c1a7a3, rocof_hz_per_s: 1.53142, nadir_hz: 48.533828}
- {solve: nominal/year/2017-08-14, follows: null, has_no_schedule: false, bound: 509974.94211504294, cost: 510079.59995599603, violations: 0, schedule: df24bd84-634aa884-722f0021, rocof_hz_per_s: 1.53142, nadir_hz: 48.570928}
- {solve: nominal/year/2017-08-15, follows: null, has_no_schedule: false, bound: 592091.6207498154, cost: 593548.344502291, violations: 0, schedule: 10c5ac06-c1159f9f-a2a3cb6a, rocof_hz_per_s: 1.497255, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-16, follows: null, has_no_schedule: false, bound: 500630.8397578019, cost: 500853.3292565958, violations: 0, schedule: d5efbf62-96c56d4a-addb2a17, rocof_hz_per_s: 1.53142, nadir_hz: 48.480565}
- {solve: nominal/year/2017-08-17, follows: null, has_no_schedule: false, bound: 504397.98134597566, cost: 504696.2443975845, violations: 0, schedule: 0768f433-1c9b0bca-24289ade, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-18, follows: null, has_no_schedule: false, bound: 561975.7427752702, cost: 562510.1273973006, violations: 0, schedule: 1ca1c63b-782a9ffc-588ccd91, rocof_hz_per_s: 1.53142, nadir_hz: 48.532587}
- {solve: nominal/year/2017-08-19, follows: null, has_no_schedule: false, bound: 536732.1934121263, cost: 537095.5240348352, violations: 0, schedule: e1f7a366-f6a3a628-c04ab87d, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-20, follows: null, has_no_schedule: false, bound: 522664.78910368157, cost: 523666.05981101486, violations: 0, schedule: 90221c64-c0f25c5e-dd76236e, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-21, follows: null, has_no_schedule: false, bound: 502115.7385071078, cost: 502523.0608455142, violations: 0, schedule: 4845bdbd-92f55e27-d1c0aed5, rocof_hz_per_s: 1.53142, nadir_hz: 48.155133}
- {solve: nominal/year/2017-08-22, follows: null, has_no_schedule: false, bound: 542965.2419114162, cost: 543481.5493843327, violations: 0, schedule: e0291372-3708f92b-116ffb5e, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-23, follows: null, has_no_schedule: false, bound: 550856.8977270044, cost: 551094.4305269703, violations: 0, schedule: 35125eec-a330411d-9ce2bb2d, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-24, follows: null, has_no_schedule: false, bound: 551582.9863354783, cost: 552006.8308345866, violations: 0, schedule: 3cb2c150-25691f7a-29fc2a79, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-25, follows: null, has_no_schedule: false, bound: 597182.1044167392, cost: 597988.1832647906, violations: 0, schedule: 2bd8e6f4-ccfc5665-e8325bba, rocof_hz_per_s: 1.464582, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-26, follows: null, has_no_schedule: false, bound: 567367.1220662307, cost: 567588.1948846445, violations: 0, schedule: b9e9e818-26165644-4b76f4d8, rocof_hz_per_s: 1.464582, nadir_hz: 17.204259}
- {solve: nominal/year/2017-08-27, follows: null, has_no_schedule: false, bound: 528388.7569946604, cost: 528874.6840213788, violations: 0, schedule: 8f2aed19-7751d2d3-27a769f5, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-28, follows: null, has_no_schedule: false, bound: 526621.4409580058, cost: 527109.4749900138, violations: 0, schedule: d7c74993-09821334-1328b255, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-29, follows: null, has_no_schedule: false, bound: 470501.8850873519, cost: 470625.9896367471, violations: 0, schedule: d1ef58a9-1bb65a4e-66f4f680, rocof_hz_per_s: 1.53142, nadir_hz: 48.594167}
- {solve: nominal/year/2017-08-30, follows: null, has_no_schedule: false, bound: 529444.9293749636, cost: 529809.0476865539, violations: 0, schedule: 7a8eb965-e220dffe-2734b975, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-08-31, follows: null, has_no_schedule: false, bound: 521164.65445934393, cost: 521652.6194030523, violations: 0, schedule: 97551e49-ed3fe4fc-6c4ca3ca, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-01, follows: null, has_no_schedule: false, bound: 491917.41542571934, cost: 492538.5701672713, violations: 0, schedule: 10090ab5-6413e62e-53b91209, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-02, follows: null, has_no_schedule: false, bound: 502704.8052594271, cost: 503182.8289479257, violations: 0, schedule: 57dd872f-b676b369-c911cbeb, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-03, follows: null, has_no_schedule: false, bound: 472789.88075659215, cost: 473239.45824292075, violations: 0, schedule: e22deb5d-72fe1cce-0eed4fa4, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-04, follows: null, has_no_schedule: false, bound: 558174.331292704, cost: 558424.1584810554, violations: 0, schedule: 6546c870-c4dbc432-140b86a8, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-05, follows: null, has_no_schedule: false, bound: 525811.0509192457, cost: 526387.6142090627, violations: 0, schedule: 44118471-5defd0b7-45b31405, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-06, follows: null, has_no_schedule: false, bound: 508767.20964452275, cost: 509148.71022319095, violations: 0, schedule: 3fea3d71-7e2ed677-f1e82751, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-07, follows: null, has_no_schedule: false, bound: 443879.6632201778, cost: 444052.95955816365, violations: 0, schedule: 315fa03f-e3e2a36d-f7c4928b, rocof_hz_per_s: 1.706777, nadir_hz: 48.527658}
- {solve: nominal/year/2017-09-08, follows: null, has_no_schedule: false, bound: 449928.12953672075, cost: 450122.485845113, violations: 0, schedule: e265e3c1-cbc72002-69bd93ea, rocof_hz_per_s: 1.706777, nadir_hz: 48.415014}
- {solve: nominal/year/2017-09-09, follows: null, has_no_schedule: false, bound: 518606.59749341605, cost: 519099.742249553, violations: 0, schedule: b3df2aae-7844963e-56ed2a39, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-10, follows: null, has_no_schedule: false, bound: 448714.1140076746, cost: 448884.55795122846, violations: 0, schedule: bf282146-796464ac-e14dcf63, rocof_hz_per_s: 1.706777, nadir_hz: 48.291645}
- {solve: nominal/year/2017-09-11, follows: null, has_no_schedule: false, bound: 482400.7024204989, cost: 482534.0633068325, violations: 0, schedule: df7aa3e7-940274d7-02131ea3, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-12, follows: null, has_no_schedule: false, bound: 505577.95155627263, cost: 505960.68723971373, violations: 0, schedule: 8d099339-ac52f9a5-cbe8d98f, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-13, follows: null, has_no_schedule: false, bound: 528295.9026860496, cost: 528643.1671522475, violations: 0, schedule: e30f8405-6b11df86-98195f41, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-14, follows: null, has_no_schedule: false, bound: 528435.9960045845, cost: 528493.8482594729, violations: 0, schedule: c1442e41-d03e1117-8fd61719, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-15, follows: null, has_no_schedule: false, bound: 522199.6580866118, cost: 523166.87372132763, violations: 0, schedule: 830438b6-6dc12b22-0b105a90, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-16, follows: null, has_no_schedule: false, bound: 491683.5058402576, cost: 492059.9219983274, violations: 0, schedule: 4ec97125-d65d1a67-10b72fe8, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-17, follows: null, has_no_schedule: false, bound: 499867.07510219445, cost: 500593.0324373927, violations: 0, schedule: 6e753716-b4ff9c66-f6226bb4, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-18, follows: null, has_no_schedule: false, bound: 472879.2999076706, cost: 473303.6074800236, violations: 0, schedule: 9da30dc0-f01ea36d-d329c7bf, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-19, follows: null, has_no_schedule: false, bound: 513589.1733637546, cost: 513829.06099129684, violations: 0, schedule: d36e2a01-60d6bc04-29fe2e61, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-20, follows: null, has_no_schedule: false, bound: 480146.60689644516, cost: 480277.536747171, violations: 0, schedule: 3cfff96d-09d1bfb6-52dd4633, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-21, follows: null, has_no_schedule: false, bound: 492056.9167903655, cost: 492151.46107615175, violations: 0, schedule: 29e3494f-b6e91e30-5ebda0c6, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-22, follows: null, has_no_schedule: false, bound: 493167.9913927917, cost: 494132.0525274107, violations: 0, schedule: b3c21456-9738e31d-c16f6125, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-23, follows: null, has_no_schedule: false, bound: 466561.5551186782, cost: 467005.2100692444, violations: 0, schedule: 8639b849-81f61910-543172ee, rocof_hz_per_s: 1.927487, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-24, follows: null, has_no_schedule: false, bound: 430583.99660225905, cost: 430965.2378122857, violations: 0, schedule: 0228b965-b1177629-baa02071, rocof_hz_per_s: 1.706777, nadir_hz: 48.454121}
- {solve: nominal/year/2017-09-25, follows: null, has_no_schedule: false, bound: 456239.2717264922, cost: 456461.3272167815, violations: 0, schedule: 107c8229-0aaa1427-3246ebc7, rocof_hz_per_s: 1.706777, nadir_hz: 48.329945}
- {solve: nominal/year/2017-09-26, follows: null, has_no_schedule: false, bound: 485269.40706917935, cost: 486087.07420482213, violations: 0, schedule: 0468eaee-2771da2f-bda4d63f, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-27, follows: null, has_no_schedule: false, bound: 477886.1510936491, cost: 478284.9409298388, violations: 0, schedule: 011f180e-fc2fcc8e-ff44e5c1, rocof_hz_per_s: 1.706777, nadir_hz: 48.091615}
- {solve: nominal/year/2017-09-28, follows: null, has_no_schedule: false, bound: 553165.8391426352, cost: 553376.2351943251, violations: 0, schedule: 6b2bcf96-66b3bafe-ed426f67, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-29, follows: null, has_no_schedule: false, bound: 503995.3229723571, cost: 505422.2698956906, violations: 0, schedule: b81e81ba-3a87a3d4-ace0cf71, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-09-30, follows: null, has_no_schedule: false, bound: 486115.8392934291, cost: 486393.9466884618, violations: 0, schedule: b17f0587-c4d76267-c1152c12, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-10-01, follows: null, has_no_schedule: false, bound: 489414.29414870957, cost: 491597.0979554852, violations: 0, schedule: 7a7a2c7d-1b3ef32a-ca4548c7, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-10-02, follows: null, has_no_schedule: false, bound: 454034.7023952345, cost: 454783.7928125292, violations: 0, schedule: 2cdf68c1-8599fe5c-beb249be, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-10-03, follows: null, has_no_schedule: false, bound: 461045.9462442077, cost: 461289.49102319113, violations: 0, schedule: b5b0394b-703f7238-ed522a74, rocof_hz_per_s: 1.53142, nadir_hz: 48.732976}
- {solve: nominal/year/2017-10-04, follows: null, has_no_schedule: false, bound: 456984.0811442191, cost: 457251.30978560785, violations: 0, schedule: 117470e3-3d14a0c8-1b24d497, rocof_hz_per_s: 1.53142, nadir_hz: 48.73094}
- {solve: nominal/year/2017-10-05, follows: null, has_no_schedule: false, bound: 538546.9711464517, cost: 539650.6353263314, violations: 0, schedule: f775d6aa-33153955-a684db93, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-10-06, follows: null, has_no_schedule: false, bound: 530670.9438633139, cost: 531715.1406582494, violations: 0, schedule: 9803de8c-67d5e2c6-698906c1, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: nominal/year/2017-10-07, follows: null, has_no_schedule: false, bound: 510154.093678408, cost: 513140.20236097055, violations: 0, schedule: 204ae298-a93bedc2-17a5e849, rocof_hz_per_s: 1.706777, nadir_hz: 40.10422}
- {solve: nominal/year/2017-10-08, follows: null, has_no_schedule: false, bound: 512825.2206815458, cost: 515777.30074839917, violations: 0, schedule: 575255c7-d64036cd-e75e3584, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: nominal/year/2017-10-09, follows: null, has_no_schedule: false, bound: 446511.90909577796, cost: 446730.85715180606, violations: 0, schedule: c510a83b-605c63b1-e0dc2980, rocof_hz_per_s: 1.706777, nadir_hz: 48.398172}
- {solve: nominal/year/2017-10-10, follows: null, has_no_schedule: false, bound: 476505.4332961658, cost: 476851.1569333783, violations: 0, schedule: 8411108e-366f05d6-df790e4d, rocof_hz_per_s: 1.53142, nadir_hz: 48.613196}
- {solve: nominal/year/2017-10-11, follows: null, has_no_schedule: false, bound: 476125.74112011475, cost: 476338.60837056924, violations: 0, schedule: adac2eb9-311176d2-d1f82a75, rocof_hz_per_s: 1.53142, nadir_hz: 48.587166}
- {solve: nominal/year/2017-10-12, follows: null, has_no_schedule: false, bound: 453245.31535137113, cost: 453620.48858333926, violations: 0, schedule: fee08344-3a8a4c23-af55700b, rocof_hz_per_s: 1.706777, nadir_hz: 48.267242}
- {solve: nominal/year/2017-10-13, follows: null, has_no_schedule: false, bound: 453326.09015766904, cost: 453730.9661378524, violations: 0, schedule: cf92d658-6d51015e-3e070e79, rocof_hz_per_s: 1.706777, nadir_hz: 48.242992}
- {solve: nominal/year/2017-10-14, follows: null, has_no_schedule: false, bound: 453116.44841610565, cost: 453398.3098268344, violations: 0, schedule: e1104b28-3c5847be-ff5ac1c1, rocof_hz_per_s: 1.706777, nadir_hz: 48.362887}
- {solve: nominal/year/2017-10-15, follows: null, has_no_schedule: false, bound: 461444.7720484894, cost: 461569.20343505265, violations: 0, schedule: dff6d844-b72a16cc-4a645bcf, rocof_hz_per_s: 1.706777, nadir_hz: 47.995893}
- {solve: nominal/year/2017-10-16, follows: null, has_no_schedule: false, bound: 463819.372396842, cost: 464088.0794979943, violations: 0, schedule: 79d03553-6e95691d-e756d030, rocof_hz_per_s: 1.706777, nadir_hz: 47.735047}
- {solve: nominal/year/2017-10-17, follows: null, has_no_schedule: false, bound: 483901.47265206306, cost: 484295.8953615505, violations: 0, schedule: 5ad55017-49319118-3826ebc0, rocof_hz_per_s: 1.53142, nadir_hz: 48.515798}
- {solve: nominal/year/2017-10-18, follows: null, has_no_schedule: false, bound: 445924.94824775704, cost: 446332.7393728541, violations: 0, schedule: 4fc9f7fd-9418c6d4-34dc9760, rocof_hz_per_s: 1.706777, nadir_hz: 48.185031}
- {solve: nominal/year/2017-10-19, follows: null, has_no_schedule: false, bound: 461355.2537575244, cost: 461608.73524646007, violations: 0, schedule: 8692f209-58a5bc22-d3b6b9f8, rocof_hz_per_s: 1.53142, nadir_hz: 48.661941}
- {solve: nominal/year/2017-10-20, follows: null, has_no_schedule: false, bound: 471442.6998799441, cost: 471658.8238798548, violations: 0, schedule: 7e22d50f-e043928a-9af511da, rocof_hz_per_s: 1.53142, nadir_hz: 48.66837}
- {solve: nominal/year/2017-10-21, follows: null, has_no_schedule: false, bound: 431526.7993759373, cost: 431736.1971974042, violations: 0, schedule: 9783840d-bb987bf0-725a3e5a, rocof_hz_per_s: 1.706777, nadir_hz: 48.445209}
- {solve: nominal/year/2017-10-22, follows: null, has_no_schedule: false, bound: 429410.2609737122, cost: 429826.51643707685, violations: 0, schedule: 6da9c84b-b02f3fed-5101780c, rocof_hz_per_s: 1.706777, nadir_hz: 48.606671}
- {solve: nominal/year/2017-10-23, follows: null, has_no_schedule: false, bound: 395995.1702372469, cost: 396203.95601148077, violations: 0, schedule: d70ee523-eab270ad-89bd08e8, rocof_hz_per_s: 1.933301, nadir_hz: 48.476942}
- {solve: nominal/year/2017-10-24, follows: null, has_no_schedule: false, bound: 412846.18084818905, cost: 413218.300443473, violations: 0, schedule: c3d7556f-018998cb-d208dd37, rocof_hz_per_s: 1.927487, nadir_hz: 47.969634}
- {solve: nominal/year/2017-10-25, follows: null, has_no_schedule: false, bound: 463451.8724860527, cost: 463598.98501247895, violations: 0, schedule: 1a890341-fafb36ca-66281691, rocof_hz_per_s: 1.706777, nadir_hz: 48.128671}
- {solve: nominal/year/2017-10-26, follows: null, has_no_schedule: false, bound: 478381.0184782919, cost: 478498.9393761329, violations: 0, schedule: a56f7db3-17db3042-4ab73714, rocof_hz_per_s: 1.53142, nadir_hz: 48.501015}
- {solve: nominal/year/2017-10-27, follows: null, has_no_schedule: false, bound: 452561.7051592438, cost: 452790.82064241846, violations: 0, schedule: c7d6f87c-21d5b53d-395133cb, rocof_hz_per_s: 1.706777, nadir_hz: 48.149674}
- {solve: nominal/year/2017-10-28, follows: null, has_no_schedule: false, bound: 454744.48289435275, cost: 455003.82225382974, violations: 0, schedule: ad8cc748-f0bc1312-ec1819be, rocof_hz_per_s: 1.873675, nadir_hz: 47.812384}
- {solve: nominal/year/2017-10-29, follows: null, has_no_schedule: false, bound: 461841.07941370923, cost: 461941.88269039197, violations: 0, schedule: b2d03ea0-fd2aed29-346c54df, rocof_hz_per_s: 1.53142, nadir_hz: 48.368229}
- {solve: nominal/year/2017-10-30, follows: null, has_no_schedule: false, bound: 427524.721986207, cost: 427718.8407394113, violations: 0, schedule: 5c1fe5ee-4a320e89-e7555b90, rocof_hz_per_s: 1.706777, nadir_hz: 48.430618}
- {solve: nominal/year/2017-10-31, follows: null, has_no_schedule: false, bound: 445539.0599904277, cost: 445731.46028694574, violations: 0, schedule: 94947aba-27804408-1703917c, rocof_hz_per_s: 1.706777, nadir_hz: 48.458193}
- {solve: nominal/year/2017-11-01, follows: null, has_no_schedule: false, bound: 428974.4015264178, cost: 429370.2029334702, violations: 0, schedule: cce6e641-ebbfcee7-15fcb6ce, rocof_hz_per_s: 1.927487, nadir_hz: 48.023045}
- {solve: nominal/year/2017-11-02, follows: null, has_no_schedule: false, bound: 433340.3372935291, cost: 433753.38711088087, violations: 0, schedule: a5abbc6b-bcc68378-98001600, rocof_hz_per_s: 1.706777, nadir_hz: 48.104084}
- {solve: nominal/year/2017-11-03, follows: null, has_no_schedule: false, bound: 477315.15796311665, cost: 477486.2539787603, violations: 0, schedule: 31c22454-1e0fc082-44133a2f, rocof_hz_per_s: 1.53142, nadir_hz: 48.601947}
- {solve: nominal/year/2017-11-04, follows: null, has_no_schedule: false, bound: 444395.2742497976, cost: 444732.613599058, violations: 0, schedule: 382a9e06-82b46807-76b7ec86, rocof_hz_per_s: 1.706777, nadir_hz: 48.547667}
- {solve: nominal/year/2017-11-05, follows: null, has_no_schedule: false, bound: 436505.82573077444, cost: 436711.217932056, violations: 0, schedule: 18de040b-08096bca-53f58430, rocof_hz_per_s: 1.706777, nadir_hz: 48.530896}
- {solve: nominal/year/2017-11-06, follows: null, has_no_schedule: false, bound: 405253.70121646975, cost: 405480.45554706623, violations: 0, schedule: 2674dae9-c0eb54ad-25479f66, rocof_hz_per_s: 1.927487, nadir_hz: 48.495429}
- {solve: nominal/year/2017-11-07, follows: null, has_no_schedule: false, bound: 419252.85816018353, cost: 419583.5520439989, violations: 0, schedule: 9793d645-abde29ea-a0d737b8, rocof_hz_per_s: 1.927487, nadir_hz: 48.206744}
- {solve: nominal/year/2017-11-08, follows: null, has_no_schedule: false, bound: 411409.30255782214, cost: 411561.26832346275, violations: 0, schedule: 5bd1ba0d-2cca8e2e-f00caa8c, rocof_hz_per_s: 1.927487, nadir_hz: 48.261214}
- {solve: nominal/year/2017-11-09, follows: null, has_no_schedule: false, bound: 411629.4979840014, cost: 412007.49812263454, violations: 0, schedule: f4680a29-feb58c54-d0d4c370, rocof_hz_per_s: 1.927487, nadir_hz: 48.252265}
- {solve: nominal/year/2017-11-10, follows: null, has_no_schedule: false, bound: 420187.6671225483, cost: 420482.64089402073, violations: 0, schedule: dc390dbe-0a8ad142-8536c4ac, rocof_hz_per_s: 1.927487, nadir_hz: 48.197374}
- {solve: nominal/year/2017-11-11, follows: null, has_no_schedule: false, bound: 431409.9224440478, cost: 431822.0087653538, violations: 0, schedule: 3d42de11-b62b48c9-8c744d86, rocof_hz_per_s: 1.927487, nadir_hz: 48.051772}
- {solve: nominal/year/2017-11-12, follows: null, has_no_schedule: false, bound: 413277.0325360718, cost: 413527.7161542687, violations: 0, schedule: c12759b0-9d9816fa-d4c8753c, rocof_hz_per_s: 2.213755, nadir_hz: 46.808982}
- {solve: nominal/year/2017-11-13, follows: null, has_no_schedule: false, bound: 418198.65978176164, cost: 418399.61279500456, violations: 0, schedule: 5690de27-5e64e9c3-88ca5f91, rocof_hz_per_s: 1.927487, nadir_hz: 48.28887}
- {solve: nominal/year/2017-11-14, follows: null, has_no_schedule: false, bound: 402313.3686705494, cost: 402675.51794654137, violations: 0, schedule: 411984f8-502a0173-0416384b, rocof_hz_per_s: 2.213755, nadir_hz: 47.39592}
- {solve: nominal/year/2017-11-15, follows: null, has_no_schedule: false, bound: 429300.76325684704, cost: 429708.9867952995, violations: 0, schedule: ba3449b0-bef8f425-27ebd559, rocof_hz_per_s: 1.927487, nadir_hz: 48.066009}
- {solve: nominal/year/2017-11-16, follows: null, has_no_schedule: false, bound: 443981.21411276935, cost: 444400.45204386185, violations: 0, schedule: 3040c15a-63744a08-2e414ccd, rocof_hz_per_s: 1.927487, nadir_hz: 47.934979}
- {solve: nominal/year/2017-11-17, follows: null, has_no_schedule: false, bound: 465249.8050968687, cost: 465660.8794606933, violations: 0, schedule: 8758b4a5-22220001-94e13a89, rocof_hz_per_s: 1.706777, nadir_hz: 48.453286}
- {solve: nominal/year/2017-11-18, follows: null, has_no_schedule: false, bound: 452192.3998270611, cost: 452192.3998270611, violations: 0, schedule: 67599d1b-e0e910be-b699f236, rocof_hz_per_s: 1.706777, nadir_hz: 48.423851}
- {solve: nominal/year/2017-11-19, follows: null, has_no_schedule: false, bound: 443773.2217334138, cost: 443933.30058018607, violations: 0, schedule: a5e935e4-bf936ada-da5ee57f, rocof_hz_per_s: 1.706777, nadir_hz: 48.632114}
- {solve: nominal/year/2017-11-20, follows: null, has_no_schedule: false, bound: 459778.0875113735, cost: 460215.29203980824, violations: 0, schedule: b8fcc43a-a84d9622-4dc4d671, rocof_hz_per_s: 1.706777, nadir_hz: 48.587755}
- {solve: nominal/year/2017-11-21, follows: null, has_no_schedule: false, bound: 432573.62581284676, cost: 432931.98455182096, violations: 0, schedule: f41af9e5-3ae58184-1022767c, rocof_hz_per_s: 1.927487, nadir_hz: 47.581096}
- {solve: nominal/year/2017-11-22, follows: null, has_no_schedule: false, bound: 435817.16667503095, cost: 436231.5866833773, violations: 0, schedule: 81f3a4d6-4d0f1f53-e645b8cb, rocof_hz_per_s: 1.927487, nadir_hz: 48.094308}
- {solve: nominal/year/2017-11-23, follows: null, has_no_schedule: false, bound: 448065.97102894686, cost: 448322.2656198148, violations: 0, schedule: 904ee956-1fa2ac5e-26a99b39, rocof_hz_per_s: 1.706777, nadir_hz: 48.609433}
- {solve: nominal/year/2017-11-24, follows: null, has_no_schedule: false, bound: 457238.0992282343, cost: 457438.1042270792, violations: 0, schedule: 5654cb7c-bd5ec1a6-6ae80a8e, rocof_hz_per_s: 1.706777, nadir_hz: 48.380225}
- {solve: nominal/year/2017-11-25, follows: null, has_no_schedule: false, bound: 418791.85785652464, cost: 419190.08844154346, violations: 0, schedule: f636987f-b4461142-2fc671f4, rocof_hz_per_s: 2.213755, nadir_hz: 47.642166}
- {solve: nominal/year/2017-11-26, follows: null, has_no_schedule: false, bound: 415551.9931840035, cost: 415778.54265887017, violations: 0, schedule: c8bab8c1-d7fc3f0c-ed5ea792, rocof_hz_per_s: 2.213755, nadir_hz: 47.810428}
- {solve: nominal/year/2017-11-27, follows: null, has_no_schedule: false, bound: 432890.39087466395, cost: 433020.5891402476, violations: 0, schedule: c3849a07-ec36beb3-818bf7bd, rocof_hz_per_s: 2.213755, nadir_hz: 47.261122}
- {solve: nominal/year/2017-11-28, follows: null, has_no_schedule: false, bound: 458610.18002050114, cost: 459038.48696017347, violations: 0, schedule: d7a07a19-cc02b5e9-0c06d1bd, rocof_hz_per_s: 1.706777, nadir_hz: 48.552271}
- {solve: nominal/year/2017-11-29, follows: null, has_no_schedule: false, bound: 460582.066860828, cost: 460756.85349562526, violations: 0, schedule: b704c63c-52f24e6d-8917f18c, rocof_hz_per_s: 1.706777, nadir_hz: 48.583735}
- {solve: nominal/year/2017-11-30, follows: null, has_no_schedule: false, bound: 483594.07171970216, cost: 484014.2090281264, violations: 0, schedule: 437c1060-53636aaf-1994c5cb, rocof_hz_per_s: 1.706777, nadir_hz: 48.302997}
- {solve: nominal/year/2017-12-01, follows: null, has_no_schedule: false, bound: 477629.153351567, cost: 478025.88772840024, violations: 0, schedule: 0c92a757-fede3555-5cbdd382, rocof_hz_per_s: 1.706777, nadir_hz: 48.223488}
- {solve: nominal/year/2017-12-02, follows: null, has_no_schedule: false, bound: 479924.5750901286, cost: 480187.47120300424, violations: 0, schedule: ddf21a9e-9dd283f6-e0c95a88, rocof_hz_per_s: 1.706777, nadir_hz: 48.047555}
- {solve: nominal/year/2017-12-03, follows: null, has_no_schedule: false, bound: 483295.60017917573, cost: 484765.2537874456, violations: 0, schedule: 198b1172-04c03666-2df52818, rocof_hz_per_s: 1.827986, nadir_hz: 43.448833}
- {solve: nominal/year/2017-12-04, follows: null, has_no_schedule: false, bound: 487140.8299216238, cost: 487143.06382503087, violations: 0, schedule: ec48e125-e70ba86d-cc89820c, rocof_hz_per_s: 1.706777, nadir_hz: 48.138001}
- {solve: nominal/year/2017-12-05, follows: null, has_no_schedule: false, bound: 452733.3781327166, cost: 452976.68206573447, violations: 0, schedule: 87248e30-ffb8b219-ec5bf50c, rocof_hz_per_s: 1.706777, nadir_hz: 48.459815}
- {solve: nominal/year/2017-12-06, follows: null, has_no_schedule: false, bound: 468042.229543038, cost: 468355.6785248418, violations: 0, schedule: dbe5002d-83cd0e8a-1cc7e32a, rocof_hz_per_s: 1.706777, nadir_hz: 48.485272}
- {solve: nominal/year/2017-12-07, follows: null, has_no_schedule: false, bound: 467168.7519919801, cost: 467475.5841727904, violations: 0, schedule: 3b968ee9-f9f6f4bc-f903fc09, rocof_hz_per_s: 1.706777, nadir_hz: 48.253187}
- {solve: nominal/year/2017-12-08, follows: null, has_no_schedule: false, bound: 484313.0409225476, cost: 484438.1967709717, violations: 0, schedule: 518fdb7e-f18b0234-55ab85b3, rocof_hz_per_s: 1.53142, nadir_hz: 48.669056}
- {solve: nominal/year/2017-12-09, follows: null, has_no_schedule: false, bound: 468420.817068403, cost: 468841.440247796, violations: 0, schedule: b6beafa5-dc653d3e-0a8045e4, rocof_hz_per_s: 1.927487, nadir_hz: 47.622784}
- {solve: nominal/year/2017-12-10, follows: null, has_no_schedule: false, bound: 455266.4885302031, cost: 455329.55333320197, violations: 0, schedule: 7facca3a-5fd6ff46-e0b01ab1, rocof_hz_per_s: 1.927487, nadir_hz: 47.983389}
- {solve: nominal/year/2017-12-11, follows: null, has_no_schedule: false, bound: 473714.0208933352, cost: 473950.9074570166, violations: 0, schedule: 7b481cf5-7b968ab0-d7046fc5, rocof_hz_per_s: 1.873675, nadir_hz: 48.241243}
- {solve: nominal/year/2017-12-12, follows: null, has_no_schedule: false, bound: 468415.0362363521, cost: 468608.84805650864, violations: 0, schedule: 4a033365-bde54fab-89a1104a, rocof_hz_per_s: 1.706777, nadir_hz: 48.276621}
- {solve: nominal/year/2017-12-13, follows: null, has_no_schedule: false, bound: 453118.02037111175, cost: 453326.76271873346, violations: 0, schedule: 3f2cbb1f-eeee0de2-807ba28b, rocof_hz_per_s: 1.706777, nadir_hz: 48.683674}
- {solve: nominal/year/2017-12-14, follows: null, has_no_schedule: false, bound: 456214.34632459027, cost: 456513.4452046734, violations: 0, schedule: 0535481b-efdb448c-df39d9a8, rocof_hz_per_s: 1.706777, nadir_hz: 48.400653}
- {solve: nominal/year/2017-12-15, follows: null, has_no_schedule: false, bound: 434587.95634654677, cost: 434830.2515974186, violations: 0, schedule: 7195628c-dd304b37-e0174514, rocof_hz_per_s: 1.927487, nadir_hz: 48.098008}
- {solve: nominal/year/2017-12-16, follows: null, has_no_schedule: false, bound: 433034.9873701243, cost: 433357.4907287745, violations: 0, schedule: 22f23982-bfd79561-4a0f2c4d, rocof_hz_per_s: 1.927487, nadir_hz: 47.777764}
- {solve: nominal/year/2017-12-17, follows: null, has_no_schedule: false, bound: 430680.1367204841, cost: 430853.51521858515, violations: 0, schedule: 33d0c6ef-eb1930ea-4fcd5cc8, rocof_hz_per_s: 2.143066, nadir_hz: 47.741094}
- {solve: nominal/year/2017-12-18, follows: null, has_no_schedule: false, bound: 418891.54681831517, cost: 419191.95839802106, violations: 0, schedule: 7704ce53-3d8f2b92-156e4d0e, rocof_hz_per_s: 1.927487, nadir_hz: 48.491488}
- {solve: nominal/year/2017-12-19, follows: null, has_no_schedule: false, bound: 462576.38977436535, cost: 462737.9021285423, violations: 0, schedule: 6b2428da-60ed1707-d60a2078, rocof_hz_per_s: 1.706777, nadir_hz: 48.322609}
- {solve: nominal/year/2017-12-20, follows: null, has_no_schedule: false, bound: 479118.55925329076, cost: 479387.21191675443, violations: 0, schedule: 1d0245ba-35a74db4-ef73b4e2, rocof_hz_per_s: 1.706777, nadir_hz: 48.396504}
- {solve: nominal/year/2017-12-21, follows: null, has_no_schedule: false, bound: 459488.7493119983, cost: 459780.50498420076, violations: 0, schedule: f44ba0ed-214a1171-3e9b6124, rocof_hz_per_s: 1.706777, nadir_hz: 48.51329}
- {solve: nominal/year/2017-12-22, follows: null, has_no_schedule: false, bound: 482995.6191507204, cost: 483413.9692011628, violations: 0, schedule: dbca7c5f-5f75be95-d77fde7d, rocof_hz_per_s: 1.53142, nadir_hz: 48.71324}
- {solve: nominal/year/2017-12-23, follows: null, has_no_schedule: false, bound: 494391.8240405657, cost: 494693.3464299657, violations: 0, schedule: 6af29da5-3e8d7ebb-ce6efc80, rocof_hz_per_s: 1.664448, nadir_hz: 48.245063}
- {solve: nominal/year/2017-12-24, follows: null, has_no_schedule: false, bound: 496718.90458268195, cost: 496859.4639497258, violations: 0, schedule: 22eadab7-f97bc920-3f7c5b3a, rocof_hz_per_s: 1.53142, nadir_hz: 48.676522}
- {solve: nominal/year/2017-12-25, follows: null, has_no_schedule: false, bound: 484247.275881, cost: 484449.05832665093, violations: 0, schedule: ed864dd0-379b36ed-c017f365, rocof_hz_per_s: 1.53142, nadir_hz: 48.570782}
- {solve: nominal/year/2017-12-26, follows: null, has_no_schedule: false, bound: 484778.4047047812, cost: 485181.27832784207, violations: 0, schedule: ea76847b-5aceec76-b846de00, rocof_hz_per_s: 1.53142, nadir_hz: 48.657546}
- {solve: nominal/year/2017-12-27, follows: null, has_no_schedule: false, bound: 477165.7243513335, cost: 477468.5438136724, violations: 0, schedule: 9cd9afb0-24f29983-d9899304, rocof_hz_per_s: 1.53142, nadir_hz: 48.692813}
- {solve: nominal/year/2017-12-28, follows: null, has_no_schedule: false, bound: 479176.23585672973, cost: 479435.09393892414, violations: 0, schedule: 5505a1d9-eae6e2dc-28ce2943, rocof_hz_per_s: 1.706777, nadir_hz: 48.378251}
- {solve: nominal/year/2017-12-29, follows: null, has_no_schedule: false, bound: 473160.7237008081, cost: 473351.788643891, violations: 0, schedule: c78b60d7-3c291613-d6aed03e, rocof_hz_per_s: 1.53142, nadir_hz: 48.179982}
- {solve: nominal/year/2017-12-30, follows: null, has_no_schedule: false, bound: 489590.3511689305, cost: 489721.36822063004, violations: 0, schedule: a7df53c4-0e7ad252-9fc02374, rocof_hz_per_s: 1.53142, nadir_hz: 48.543743}
- {solve: nominal/year/2017-12-31, follows: null, has_no_schedule: false, bound: 491620.26400590455, cost: 491853.60860855615, violations: 0, schedule: 9fd53fc9-3902dd1d-a84048ca, rocof_hz_per_s: 1.53142, nadir_hz: 48.61499}
- {solve: deviation/measured/day, follows: null, has_no_schedule: false, bound: 464407.6199876413, cost: 464610.5565599775, violations: 0, schedule: cb2ad91d-500f1ecc-6b6e8b4f, rocof_hz_per_s: 1.53142, nadir_hz: 48.541313}
- {solve: nominal/measured/day, follows: null, has_no_schedule: false, bound: 463940.96418842487, cost: 464298.279810188, violations: 0, schedule: 241c57de-25281b77-83474638, rocof_hz_per_s: 1.53142, nadir_hz: 48.675266}
- {solve: deviation/capped/day, follows: null, has_no_schedule: false, bound: 464885.1970421549, cost: 465161.28766280756, violations: 0, schedule: 9f153028-0207065a-7d2afdb1, rocof_hz_per_s: 1.53142, nadir_hz: 48.559484}
- {solve: nominal/capped/day, follows: null, has_no_schedule: false, bound: 464680.1223642202, cost: 465099.89486105496, violations: 0, schedule: fd17921a-47a4e2f3-f1976e8d, rocof_hz_per_s: 1.53142, nadir_hz: 48.700762}
- {solve: deviation/tight/day, follows: null, has_no_schedule: false, bound: 464360.61483424477, cost: 464395.04699205025, violations: 0, schedule: b11c811f-15fcebcd-d7f46a8f, rocof_hz_per_s: 1.53142, nadir_hz: 48.579536}
- {solve: nominal/tight/day, follows: null, has_no_schedule: false, bound: 464258.98211860505, cost: 464289.2071673429, violations: 0, schedule: f4c2cdb5-59323189-53b2c3e9, rocof_hz_per_s: 1.53142, nadir_hz: 48.675266}
- {solve: gauss/gauss-year/2017-01-02, follows: null, has_no_schedule: false, bound: 496043.04622056097, cost: 496500.59264494426, violations: 0, schedule: 817c107e-26e6464a-359fa289, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: gauss/gauss-year/2017-01-18, follows: null, has_no_schedule: false, bound: 506149.22208248253, cost: 507202.2558976166, violations: 0, schedule: 93205e53-ad773114-e7f7da97, rocof_hz_per_s: 2.071885, nadir_hz: 0.0}
- {solve: gauss/gauss-year/2017-02-03, follows: null, has_no_schedule: false, bound: 516359.97837221285, cost: 516699.9610534371, violations: 0, schedule: 87324ea1-b27c986b-2544cd1d, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: gauss/gauss-year/2017-02-19, follows: null, has_no_schedule: false, bound: 457166.86448356346, cost: 457579.69873501937, violations: 0, schedule: 1cb9c942-b471d36d-544eb885, rocof_hz_per_s: 2.076752, nadir_hz: 47.612827}
- {solve: gauss/gauss-year/2017-03-07, follows: null, has_no_schedule: false, bound: 458247.49334663455, cost: 458574.55116896034, violations: 0, schedule: f4ebcb6e-9123404b-e232a7a8, rocof_hz_per_s: 1.711334, nadir_hz: 47.614446}
- {solve: gauss/gauss-year/2017-03-23, follows: null, has_no_schedule: false, bound: 444821.9630359084, cost: 445196.85491010925, violations: 0, schedule: 33c3fdf0-ce4ea6de-e6617b10, rocof_hz_per_s: 1.927487, nadir_hz: 47.451054}
- {solve: gauss/gauss-year/2017-04-08, follows: null, has_no_schedule: false, bound: 530510.3303110736, cost: 530990.9788145667, violations: 0, schedule: 007f6af8-1e2544a2-9b83f0d2, rocof_hz_per_s: 1.560028, nadir_hz: 47.729124}
- {solve: gauss/gauss-year/2017-04-24, follows: null, has_no_schedule: false, bound: 474015.9529167262, cost: 474370.3137963708, violations: 0, schedule: 378ee42f-41565867-a5d57f63, rocof_hz_per_s: 1.706777, nadir_hz: 40.791342}
- {solve: gauss/gauss-year/2017-05-10, follows: null, has_no_schedule: false, bound: 495351.69402830245, cost: 495476.0815404246, violations: 0, schedule: 54e488ff-2a469b56-163b3dcc, rocof_hz_per_s: 1.664448, nadir_hz: 47.893374}
- {solve: gauss/gauss-year/2017-05-26, follows: null, has_no_schedule: false, bound: 500450.83399053937, cost: 500761.68760620925, violations: 0, schedule: 21671c36-be89f9a4-5db417a4, rocof_hz_per_s: 1.53142, nadir_hz: 48.006724}
- {solve: gauss/gauss-year/2017-06-11, follows: null, has_no_schedule: false, bound: 447646.6452642828, cost: 447841.9318606193, violations: 0, schedule: 752d49ff-3d3d4090-a603371e, rocof_hz_per_s: 1.706777, nadir_hz: 48.087888}
- {solve: gauss/gauss-year/2017-06-27, follows: null, has_no_schedule: false, bound: 466058.52882002544, cost: 466325.34106550977, violations: 0, schedule: 32aff1ed-ea0af0ed-0da2f3b6, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: gauss/gauss-year/2017-07-13, follows: null, has_no_schedule: false, bound: 486774.1201417075, cost: 487074.4814786392, violations: 0, schedule: f7c52c66-bc4a2405-fa731a22, rocof_hz_per_s: 1.53142, nadir_hz: 47.89013}
- {solve: gauss/gauss-year/2017-07-29, follows: null, has_no_schedule: false, bound: 484250.9110138929, cost: 484709.8338962519, violations: 0, schedule: 3ea91739-ea81b733-6edc0dcb, rocof_hz_per_s: 1.706777, nadir_hz: 47.855334}
- {solve: gauss/gauss-year/2017-08-14, follows: null, has_no_schedule: false, bound: 510180.5147118877, cost: 510231.3557381338, violations: 0, schedule: 04d16f09-4ccac018-5af1986e, rocof_hz_per_s: 1.53142, nadir_hz: 48.305982}
- {solve: gauss/gauss-year/2017-08-30, follows: null, has_no_schedule: false, bound: 534161.353184041, cost: 534352.567381618, violations: 0, schedule: b84c6e02-5b80d8f2-31bfcf15, rocof_hz_per_s: 1.53142, nadir_hz: 0.0}
- {solve: gauss/gauss-year/2017-09-15, follows: null, has_no_schedule: false, bound: 527515.4424688288, cost: 528523.2810701007, violations: 0, schedule: 6d803e3c-0a698c79-b9d857e2, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: gauss/gauss-year/2017-10-01, follows: null, has_no_schedule: false, bound: 494228.1823766407, cost: 494687.2088097433, violations: 0, schedule: 7274ee04-0f1e68d0-18cb3045, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: gauss/gauss-year/2017-10-17, follows: null, has_no_schedule: false, bound: 484316.3960762741, cost: 484414.65794272756, violations: 0, schedule: 752c1d67-6de16f07-936fe2d8, rocof_hz_per_s: 1.53142, nadir_hz: 48.20306}
- {solve: gauss/gauss-year/2017-11-02, follows: null, has_no_schedule: false, bound: 433593.8275678059, cost: 433966.95745270955, violations: 0, schedule: a81cf8ca-414f0b58-947e6113, rocof_hz_per_s: 1.706777, nadir_hz: 0.0}
- {solve: gauss/gauss-year/2017-11-18, follows: null, has_no_schedule: false, bound: 454356.9482013865, cost: 454488.16119115514, violations: 0, schedule: a23e3920-d94b7dbc-51ebcee9, rocof_hz_per_s: 1.873675, nadir_hz: 47.176269}
- {solve: gauss/gauss-year/2017-12-04, follows: null, has_no_schedule: false, bound: 489001.7072730304, cost: 489466.7006382952, violations: 0, schedule: 5ab9215f-efc53a7e-36f67780, rocof_hz_per_s: 1.706777, nadir_hz: 48.213394}
- {solve: gauss/gauss-year/2017-12-20, follows: null, has_no_schedule: false, bound: 479300.05771561497, cost: 479646.1312673078, violations: 0, schedule: 3dd76a7e-b8efc495-be94299a, rocof_hz_per_s: 1.706777, nadir_hz: 48.018029}
findings:
- finding: Modelling the deviation raises the pre-contingency cost.
  found: +0.32% (+0.17% to +0.47%)
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.0016597270366433708, 0.00465476502203181]
- finding: It cuts the post-contingency cost in each of the four cases.
  found: from -82% to -61%; it falls in 4 of 4 cases
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.816861225664622, 0.816861225664622]
  - [0.7456938549888947, 0.7456938549888947]
  - [0.6845331238440082, 0.6845331238440082]
  - [0.6120639392285954, 0.6120639392285954]
- finding: It lowers the chance of reaching the limit in each of them.
  found: 'it falls in 1 of 4 cases: from 0.00% to 0.00%, from 1.41% to 1.41%, from 0.31% to 0.33%, from 3.12% to 2.76%'
  verdict: not reproduced
  holds: false
  rests_on: schedules
  ranges:
  - [null, null]
  - [-0.0, -0.0]
  - [-0.054010866091403154, -0.054010866091403154]
  - [0.11593133322637583, 0.11593133322637583]
- finding: Over the year, it cuts the unserved demand, on the paper's measure.
  found: -50% (-53% to -48%) over 365 days
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.47809426077239264, 0.526382715592508]
- finding: It cuts the unserved demand if only load counts.
  found: -16% (-18% to -14%) over 365 days
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.1379887549823494, 0.17852550279801424]
- finding: It cuts it with five Gauss states in place of the three printed ones.
  found: -58% (-69% to -47%) over 23 days
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.4745139421314366, 0.6901116791849295]
- finding: It lowers the total cost on most days.
  found: on 358 of 365 days, and on 342 by more than the solver's gaps
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.4069463236775538, 0.5]
