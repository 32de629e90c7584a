# Every method under every kind of uncertainty, on the same draws. And what a battery would change.
title: Every method on one grid
case: gran-canaria-battery
analysis: compare
evaluate: [draws]
days: [2012-12-05, 2018-06-03, 2018-10-28, 2018-11-01, 2020-11-08]

settings:
  case.storage_scale: 0
  security: {n_1: units, rocof_hz_per_s: 1, nadir_hz: 48.95}

runs:
  none: {label: No limit, enforce: []}
  reserve: {label: Dynamic reserve, enforce: [n_1, frequency]}
  rocof: {label: Reserve and RoCoF, enforce: [n_1, rocof_hz_per_s, frequency]}
  governor-ramp: {label: Governor ramp, settings: {security.nadir_method: governor-ramp}}
  envelope: {label: Envelope, settings: {security.nadir_method: envelope}}
  piecewise: {label: Piecewise fit, settings: {security.nadir_method: piecewise}}
  bounds: {label: Bounds, settings: {security.nadir_method: bounds}}
  simulation: {label: Simulation, evaluate: [draws, foresight]}

variations:
  base:
    sweep: &every-kind {model.uncertainty: [none, stochastic, robust]}
  insecure: {runs: [none], days: &windiest [2018-06-03], evaluate: []}
  battery:
    runs: [simulation]
    days: *windiest
    evaluate: []
    sweep: {case.storage_scale: [0, 20, 40, 60, 80, 100]}

sizes:
  quick:  # one day with its commitment frozen, at a gap that is too wide to rank the methods
    days: [2018-11-01]
    settings: {solver.gap: 0.05, scenarios.count: 2, evaluation: {draws: 20, foresight_draws: 3}}
    variations:
      battery: {sweep: {case.storage_scale: [0, 40, 80]}}
  paper:
    split: true
    settings:
      forecast.history: el-hierro
      model.fast_starts: false
      solver: {gap: 0.001, time_limit_s: 300}
      evaluation: {draws: 30, foresight_draws: 3}  # on each day
    variations:
      base:  # every plan is operated hour by hour. The notice and the distribution of frequency are assumed.
        settings:
          case.notice_h: {gas: 0.25, diesel: 0.25}
          frequency:
            law: [{mean_hz: 49.975, std_hz: 0.025}, {mean_hz: 50.025, std_hz: 0.025}]
            risk: 0.005
      second-system:
        case: northern-chile
        days: []
        sweep: *every-kind
        settings:
          forecast.history: rts-gmlc
          scenarios.count: 3
          case.notice_h: {turbine: 0.25, engine: 0.25}
          solver.time_limit_s: 90
          security: {rocof_hz_per_s: 0.5, nadir_hz: 49, trip_records: simulated}
