commit: 03a222b
size: quick
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: Every method on one grid
  case: gran-canaria-battery
  analysis: compare
  settings:
    case: {storage_scale: 0}
    security: {n_1: units, rocof_hz_per_s: 1, nadir_hz: 48.95}
    solver: {gap: 0.05}
    scenarios: {count: 2}
    evaluation: {draws: 20, foresight_draws: 3}
  runs:
    none:
      label: No limit
      enforce: []
    reserve:
      label: Dynamic reserve
      enforce: [n_1, frequency]
    rocof:
      label: Reserve and RoCoF
      enforce: [n_1, rocof_hz_per_s, frequency]
    governor-ramp:
      label: Governor ramp
      settings: {security.nadir_method: governor-ramp}
    envelope:
      label: Envelope
      settings: {security.nadir_method: envelope}
    piecewise:
      label: Piecewise fit
      settings: {security.nadir_method: piecewise}
    bounds:
      label: Bounds
      settings: {security.nadir_method: bounds}
    simulation:
      label: Simulation
      evaluate: [draws, foresight]
  variations:
    base:
      sweep:
        model.uncertainty: [none, stochastic, robust]
    insecure:
      runs: [none]
      days: {'2018-06-03': null}
      evaluate: []
    battery:
      sweep:
        case.storage_scale: [0, 40, 80]
      runs: [simulation]
      days: {'2018-06-03': null}
      evaluate: []
  days: {'2018-11-01': null}
  evaluate: [draws]
overrides: {}
code: b68612fd4894c79d
solves:
- solve: none/base_none/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 940723.5894194623
  cost: 972498.8006411662
  violations: 0
  schedule: e967065e
  trial_cost: [901317.7285002961, 1065499.981807704]
  rocof_hz_per_s: 3.633168
  nadir_hz: 48.159144
- solve: reserve/base_none/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 987066.1158636023
  cost: 1035367.4178018902
  violations: 0
  schedule: 3fc9711d
  trial_cost: [951425.1738777121, 1098007.7080512878]
  rocof_hz_per_s: 1.693356
  nadir_hz: 48.622871
- solve: rocof/base_none/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1050019.3502612952
  cost: 1073389.311027866
  violations: 0
  schedule: b783dc45
  trial_cost: [1007357.7898014291, 1113218.195552571]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.87101
- solve: governor-ramp/base_none/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1038625.7654366314
  cost: 1076445.6059411531
  violations: 4
  schedule: defc314c
  trial_cost: [994237.6965474783, 1128048.2847095218]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.933624
- solve: envelope/base_none/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1202210.1117148441
  cost: 1227495.516041452
  violations: 0
  schedule: 8490e6de
  trial_cost: [1155012.409323392, 1274246.116272608]
  rocof_hz_per_s: 0.621918
  nadir_hz: 49.32037
- solve: piecewise/base_none/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1050019.3502612952
  cost: 1073389.311027866
  violations: 49
  schedule: b783dc45
  trial_cost: [1007368.1530954292, 1113255.135281571]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.87101
- solve: bounds/base_none/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1050019.350261295
  cost: 1073389.311027866
  violations: 49
  schedule: b783dc45
  trial_cost: [1007404.2565814289, 1113344.5940295712]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.87101
- solve: simulation/base_none/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1038959.0573337007
  cost: 1074076.0543529587
  violations: 0
  schedule: be17c2e4
  trial_cost: [996610.499870742, 1127254.8170192582]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.950951
- solve: none/base_stochastic/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 966591.5157466971
  cost: 1013122.3840779347
  violations: 0
  schedule: db96f647-da900c44
  trial_cost: [903323.8073597624, 1057951.0089162376]
  rocof_hz_per_s: 3.633168
  nadir_hz: 48.159144
- solve: reserve/base_stochastic/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1012408.9651408338
  cost: 1054326.6232732397
  violations: 0
  schedule: 36302686-3108a5fe
  trial_cost: [960473.6870615941, 1094134.396154406]
  rocof_hz_per_s: 1.633366
  nadir_hz: 48.660437
- solve: rocof/base_stochastic/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1061038.309187792
  cost: 1104187.4271783044
  violations: 0
  schedule: 1a734589-744d921e
  trial_cost: [1000891.0884394876, 1144776.0828505123]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.87101
- solve: governor-ramp/base_stochastic/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1080225.1105463405
  cost: 1117054.908391642
  violations: 10
  schedule: 5d21c54d-58df979c
  trial_cost: [1019192.5786106985, 1150905.2038713014]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.97614
- solve: envelope/base_stochastic/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1199552.5919486568
  cost: 1254714.2125537477
  violations: 0
  schedule: f66d6850-91eecd88
  trial_cost: [1130431.724820909, 1307788.4730620908]
  rocof_hz_per_s: 0.621918
  nadir_hz: 49.32037
- solve: piecewise/base_stochastic/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1061038.3091877922
  cost: 1104187.4271783044
  violations: 121
  schedule: 1a734589-744d921e
  trial_cost: [1000891.0884394879, 1144776.0828505121]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.87101
- solve: bounds/base_stochastic/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1058581.2751961742
  cost: 1104187.4271783044
  violations: 121
  schedule: 1a734589-744d921e
  trial_cost: [998437.0118158697, 1147246.5987751302]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.87101
- solve: simulation/base_stochastic/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1074839.593155737
  cost: 1116490.840138888
  violations: 0
  schedule: 3351168e-d6673a2e
  trial_cost: [1014826.091531849, 1156106.8864031509]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.952038
- solve: none/base_robust/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1024452.5830888228
  cost: 1075540.76964811
  violations: 0
  schedule: 5a8931f3-e78dd3df
  trial_cost: [904815.0434627128, 1068399.4685222872]
  rocof_hz_per_s: 3.633168
  nadir_hz: 48.159144
- solve: reserve/base_robust/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1060155.1690973842
  cost: 1109340.7872173272
  violations: 0
  schedule: 48208674-17331bda
  trial_cost: [961598.310832057, 1109723.112016943]
  rocof_hz_per_s: 1.693356
  nadir_hz: 48.639166
- solve: rocof/base_robust/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1114847.6254202835
  cost: 1160918.9951773868
  violations: 0
  schedule: 7c1b45d2-a6cbc722
  trial_cost: [1001758.4778798968, 1150315.7559891033]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.87171
- solve: governor-ramp/base_robust/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1125296.7499112496
  cost: 1183327.765639742
  violations: 22
  schedule: 6c46b517-2d01b076
  trial_cost: [1008168.5268955077, 1182395.4835814922]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.97614
- solve: envelope/base_robust/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1271989.3990154825
  cost: 1321698.9293495202
  violations: 0
  schedule: 33323f9d-2146f2b0
  trial_cost: [1138324.2369749623, 1303877.4195710376]
  rocof_hz_per_s: 0.621918
  nadir_hz: 49.32037
- solve: piecewise/base_robust/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1115485.6028266975
  cost: 1160918.9951773868
  violations: 152
  schedule: 7c1b45d2-a6cbc722
  trial_cost: [1002403.2390283108, 1149709.0114296894]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.87171
- solve: bounds/base_robust/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1129225.4428925242
  cost: 1159199.9677528983
  violations: 142
  schedule: efb3bdc5-999315f6
  trial_cost: [1016970.6368896258, 1132880.3123213742]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.87171
- solve: simulation/base_robust/2018-11-01
  follows: null
  has_no_schedule: false
  bound: 1126425.4208515827
  cost: 1171862.3343829433
  violations: 0
  schedule: 05a6788e-b56f24a8
  trial_cost: [1010974.5159206393, 1158826.2279333607]
  rocof_hz_per_s: 1.0
  nadir_hz: 48.952441
- {solve: none/insecure/2018-06-03, follows: null, has_no_schedule: false, bound: 688915.5978940417, cost: 715570.4857104057, violations: 0, schedule: 8fb2cbed, rocof_hz_per_s: 3.809149, nadir_hz: 48.254201}
- {solve: simulation/battery_0/2018-06-03, follows: null, has_no_schedule: false, bound: 803508.2198937344, cost: 842581.3642430065, violations: 0, schedule: fc64200d, rocof_hz_per_s: 1.0, nadir_hz: 48.951484}
- {solve: simulation/battery_40/2018-06-03, follows: null, has_no_schedule: false, bound: 733719.1250461712, cost: 760747.8930449346, violations: 0, schedule: 0e9f818c, rocof_hz_per_s: 1.0, nadir_hz: 48.955478}
- {solve: simulation/battery_80/2018-06-03, follows: null, has_no_schedule: false, bound: 688233.1633687381, cost: 717061.742623908, violations: 0, schedule: 95c5844f, rocof_hz_per_s: 1.0, nadir_hz: 49.52425}
findings:
- finding: On Gran Canaria with relays, no other method is both cheaper than simulation and at least as secure.
  found: of 21 rivals, 0 are both, and 0 cannot be told apart
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges: []
