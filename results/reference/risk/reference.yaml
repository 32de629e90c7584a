commit: 03a222b
size: quick
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: Cost against risk
  case: gran-canaria-battery
  analysis: risk
  settings:
    case:
      storage_scale: 0
      mttf_h: {steam: 1500, combined cycle: 1000, gas: 1000, diesel: 1000, wind: 4000, pv: 4000}
    solver: {gap: 0.02}
  runs:
    none: {label: No limit}
    reserve:
      label: Dynamic reserve
      settings: {security.n_1: units}
    nadir: {label: Nadir limit}
    rocof: {label: RoCoF limit}
    inertia: {label: Inertia floor}
    loss: {label: Largest loss}
  variations:
    base:
      runs: [none, reserve]
    nadir:
      sweep:
        security.nadir_hz: [48.7, 48.95]
      runs: [nadir]
    rocof: null
    inertia:
      sweep:
        security.min_inertia_mws: [2000, 2500]
      runs: [inertia]
    loss: null
  days: {'2018-11-01': null}
overrides: {}
code: b68612fd4894c79d
solves:
- {solve: none/base/2018-11-01, follows: null, has_no_schedule: false, bound: 957588.9048230557, cost: 972498.8006411662, violations: 0, schedule: e967065e, rocof_hz_per_s: 3.633168, nadir_hz: 48.159144}
- {solve: reserve/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1020289.9429191841, cost: 1034887.1781787258, violations: 0, schedule: 098312cf, rocof_hz_per_s: 1.725725, nadir_hz: 48.539288}
- {solve: nadir/nadir_48.7/2018-11-01, follows: null, has_no_schedule: false, bound: 1034458.6028480843, cost: 1047306.3950882144, violations: 0, schedule: 8c3bf5e4, rocof_hz_per_s: 1.396321, nadir_hz: 48.822021}
- {solve: nadir/nadir_48.95/2018-11-01, follows: null, has_no_schedule: false, bound: 1055228.2255526814, cost: 1068513.8249261004, violations: 0, schedule: bcfa7f08, rocof_hz_per_s: 1.155945, nadir_hz: 48.951383}
- {solve: inertia/inertia_2000/2018-11-01, follows: null, has_no_schedule: false, bound: 1081235.684081533, cost: 1081291.5691698056, violations: 0, schedule: e420b5eb, rocof_hz_per_s: 1.468782, nadir_hz: 48.660437}
- {solve: inertia/inertia_2500/2018-11-01, follows: null, has_no_schedule: false, bound: 1235236.980880468, cost: 1236859.10255062, violations: 0, schedule: 887df05f, rocof_hz_per_s: 1.106126, nadir_hz: 48.864536}
findings: []
