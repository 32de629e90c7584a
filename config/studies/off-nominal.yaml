# Stochastic N-1 scheduling when frequency is already off nominal before the trip.
title: "Lanzarote–Fuerteventura: off-nominal frequency"
case: lanzarote-fuerteventura
analysis: off-nominal
evaluate: [frequency-draws]

settings:
  model.uncertainty: stochastic
  scenarios.count: 10
  security: {steady_state_hz: 49.5, steady_state_method: shedding, outages: [units]}  # as in the paper
  frequency:  # the paper's three points
    start_hz: [49.956, 50, 50.044]
    probabilities: [0.17, 0.66, 0.17]
    system_droop_mw_per_hz: 24.9
  evaluation.frequency_law: &bimodal [{mean_hz: 49.975, std_hz: 0.025}, {mean_hz: 50.025, std_hz: 0.025}]

runs:
  deviation: {label: SCSUC+FD}
  nominal: {label: SCSUC, enforce: [steady_state_hz]}
  gauss:  # the three printed points have a smaller spread than the distribution that they stand for
    label: SCSUC+FD, five Gauss states
    settings: {frequency: {start_hz: null, probabilities: null, law: *bimodal, states: 5}}

variations:
  base:
    runs: &both [deviation, nominal]
    sweep: {security.steady_state_hz: [49.5, 49.75], case.renewable_scale: [1, 5]}
  states:
    label: The paper's law
    runs: [deviation]
    settings: {frequency: {start_hz: null, probabilities: null, law: *bimodal}}
    sweep: {frequency.states: [1, 3, 5, 7]}
  iterated:
    runs: [deviation]
    evaluate: []
    settings: {security.outage_form: iterated}
  year:  # any list of days. With `carry: true`, each starts where the one before it ended.
    runs: *both
    move: true
    settings: {forecast.centre_on_history: [demand, wind, pv]}

sizes:
  quick:
    settings: {scenarios.count: 2, solver.gap: 0.1}
    variations:
      states: {sweep: {frequency.states: [1, 3]}}
      iterated: {settings: {scenarios.count: 1, security.outages: [Punta Grande diesel 6, Salinas diesel 6, Punta Grande diesel 4]}}
      year: {days: [2017-02-15, 2017-08-15], settings: {solver.gap: 0.005}}
  paper:
    split: true
    resources: {mem_mb: 3000}  # the iterated form takes 2.4 GB
    settings: {forecast.history: el-hierro, solver.time_limit_s: 300}
    variations:
      measured:
        label: El Hierro's recordings
        runs: *both
        settings:
          frequency: {start_hz: null, probabilities: null, recording: el-hierro-frequency, rule: bins}
          evaluation.frequency_law: null
      capped:  # (8) and (9). The paper prints no values, so the share is assumed.
        runs: *both
        settings: {case.redispatch_max_share: 0.1}
      tight:  # the first case of Table 1 again, since its gap leaves room for two commitments
        runs: *both
        settings: {solver.gap: 0.0001}
      year:
        settings: {solver.time_limit_s: 45}
        days: {first: 2017-01-01, last: 2017-12-31}
      gauss-year:  # every sixteenth day
        runs: [gauss]
        move: true
        settings: {forecast.centre_on_history: [demand, wind, pv]}
        days: [2017-01-02, 2017-01-18, 2017-02-03, 2017-02-19, 2017-03-07, 2017-03-23, 2017-04-08, 2017-04-24,
               2017-05-10, 2017-05-26, 2017-06-11, 2017-06-27, 2017-07-13, 2017-07-29, 2017-08-14, 2017-08-30,
               2017-09-15, 2017-10-01, 2017-10-17, 2017-11-02, 2017-11-18, 2017-12-04, 2017-12-20]
