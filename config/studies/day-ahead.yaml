# The whole chain on one day: forecast, scenarios, frequency states, four plans, and their trial on draws from the forecast.
title: Tomorrow on Gran Canaria
case: gran-canaria-governors
evaluate: [draws]

settings:
  security: {n_1: units, rocof_hz_per_s: 1, nadir_hz: 48.95, steady_state_hz: 49.25}
  frequency:
    law: [{mean_hz: 49.975, std_hz: 0.025}, {mean_hz: 50.025, std_hz: 0.025}]
    risk: 0.001

runs:
  basic: {label: No limits, enforce: [], settings: {solver.gap: 0.001}}  # the others are measured against it
  deterministic: {label: Deterministic}
  stochastic: {label: Stochastic, settings: {model.uncertainty: stochastic}}
  robust: {label: Robust, settings: {model.uncertainty: robust}}

sizes:
  quick:
    settings: {solver.gap: 0.03, scenarios.count: 3, evaluation.draws: 16}
  paper:
    settings:
      forecast: {history: el-hierro, paths: 1000, centre_on_history: [wind]}
      frequency: {law: null, recording: el-hierro-frequency, risk: 0.005}
      solver: {gap: 0.01, time_limit_s: 120}
