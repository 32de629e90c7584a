# Paturet et al. (2020), IEEE Transactions on Power Systems: wind and outage scenarios, with closed-form limits.
title: "A low-inertia grid: converters and outage scenarios"
case: rts24-wind
analysis: low-inertia
carry: true

settings:
  model.uncertainty: stochastic
  forecast.certain: [demand]
  security:
    rocof_hz_per_s: 0.5
    nadir_hz: 49.6
    steady_state_hz: 49.8
    nadir_method: bounds
    converter_support: free
    unit_loss: capacity  # the loss is a parameter in the paper, so switching a listed unit off does not remove it
    periods: []  # but see the day of the outage

runs:
  without: {label: Without constraints, enforce: []}
  with: {label: With constraints}
  simulation: {label: With cuts from simulation, settings: {security.nadir_method: simulation}}
  piecewise: {label: With the piecewise fit, settings: {security.nadir_method: piecewise}}

variations:
  base:
    runs: [without, with, simulation]
  unconstrained:
    runs: [without]
    settings: &every-trip
      model.uncertainty: none
      solver.gap: 0.005
      security: {periods: [19], outages: [units], unit_loss: output}
  every-unit:
    runs: [with, piecewise, simulation]
    settings: *every-trip
  support:  # by simulation, since the paper's bounds would insist on support that is held back at a cost
    runs: [simulation]
    settings: *every-trip
    sweep: {case.converter_scale: [0, 1, 4], security.converter_support: [free, held-back]}

sizes:
  quick:
    # The whole fleet has too little inertia for a loss of G6's 591 MW, so that unit is not listed.
    settings: {scenarios.count: 2, solver.gap: 0.05, security.outages: [G1, G2, G10, G11]}
    days:
      2019-04-16:
      # A listed unit may fail in hour 19, and then stays out. Table III keeps the extra units on past midnight.
      2019-04-17: &outage
        scenarios: {failures: true, failure_periods: [19]}
        security.periods: [19, 20, 21, 22, 23, 24]
    variations:
      unconstrained: {days: [2019-04-17]}
      every-unit: {days: [2019-04-17], runs: [with, simulation]}
      support: {days: [2019-04-17], sweep: {case.converter_scale: [0, 4], security.converter_support: [free, held-back]}}
  paper:
    case: import:real-rts96-1
    split: true
    settings:
      scenarios.count: 10
      forecast.history: rts-gmlc
      solver: {gap: 0.005, time_limit_s: 600}
      security.outages: [G1, G6, G8, G10]  # as in the paper
    days:
      2020-11-12:
      2020-11-13:
      2020-11-14: *outage
      2020-11-15:
      2020-11-16:
    variations:
      unconstrained: {days: [2020-11-14]}
      every-unit: {days: [2020-11-14]}
      support: {days: [2020-11-14]}
      unit-data-2: &other-data
        case: import:real-rts96-2
        runs: [without, with]
        days: {2020-11-12: , 2020-11-13: , 2020-11-14: *outage}
      unit-data-3: {<<: *other-data, case: "import:real-rts96-3"}
      unit-data-4: {<<: *other-data, case: "import:real-rts96-4"}
      # Added after seeing the others' rise in cost, to test its cause. It enters no verdict.
      low-minimum: {<<: *other-data, case: "import:real-rts96-1-low-minimum"}
      capped:  # (11m) and (11n). The paper prints no values, so the share is assumed.
        runs: [without, with]
        days: {2020-11-14: *outage}
        settings: {case.redispatch_max_share: 0.25}
