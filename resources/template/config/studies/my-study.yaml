title: My island
case: case  # the folder beside config/, or a workbook such as grid.xlsx

# The limits that every run is judged by
settings:
  security:
    n_1: units  # the others' headroom must cover any one unit
    rocof_hz_per_s: 2
    nadir_hz: 48.5  # the lowest allowed frequency
  solver:
    gap: 0.005  # stop within 0.5% of the least possible cost

# Each run is one schedule. It enforces all the limits unless `enforce` lists fewer.
runs:
  cheapest: {label: No limits, enforce: []}
  secure: {label: Secure}
  # To plan for uncertain demand and wind, add history.csv to the case and this run:
  # hedged: {label: Stochastic, settings: {model.uncertainty: stochastic}}

# To try every schedule on 100 draws from the forecast, add history.csv and this line:
# evaluate: [draws]

# A sweep repeats runs for each value of any setting.
variations:
  wind:
    label: What more or less wind would change
    sweep: {case.renewable_scale: [0, 1, 2]}
