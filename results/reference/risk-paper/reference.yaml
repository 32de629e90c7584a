commit: ccfcb6c
size: paper
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: Cost against risk
  case: gran-canaria-battery
  analysis: risk
  settings:
    case:
      storage_scale: 0
      mttf_h: {steam: 1500, combined cycle: 1000, gas: 1000, diesel: 1000, wind: 4000, pv: 4000}
    solver: {gap: 0.002, time_limit_s: 120}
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
        security.nadir_hz: [47.5, 48, 48.4, 48.7, 48.8, 48.95]
      runs: [nadir]
    rocof:
      sweep:
        security.rocof_hz_per_s: [2, 1.5, 1, 0.75]
      runs: [rocof]
    inertia:
      sweep:
        security.min_inertia_mws: [2000, 2500, 3000, 3500]
      runs: [inertia]
    loss:
      sweep:
        security.max_loss_mw: [70, 60, 50, 45]
      runs: [loss]
  days: {'2012-12-05': null, '2018-06-03': null, '2018-10-28': null, '2018-11-01': null, '2020-11-08': null}
overrides: {}
code: b68612fd4894c79d
solves:
- {solve: none/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1198183.566347174, cost: 1198914.2843802848, violations: 0, schedule: a3700998, rocof_hz_per_s: 2.539081, nadir_hz: 48.260028}
- {solve: none/base/2018-06-03, follows: null, has_no_schedule: false, bound: 700405.1808288968, cost: 701251.3219435206, violations: 0, schedule: 12064d05, rocof_hz_per_s: 2.908544, nadir_hz: 48.411634}
- {solve: none/base/2018-10-28, follows: null, has_no_schedule: false, bound: 955950.7681241501, cost: 957621.3710171396, violations: 0, schedule: e078abc4, rocof_hz_per_s: 3.502795, nadir_hz: 48.195939}
- {solve: none/base/2018-11-01, follows: null, has_no_schedule: false, bound: 970828.2672403837, cost: 972498.8006411662, violations: 0, schedule: e967065e, rocof_hz_per_s: 3.633168, nadir_hz: 48.159144}
- {solve: none/base/2020-11-08, follows: null, has_no_schedule: false, bound: 947016.6355405014, cost: 947705.2242724436, violations: 0, schedule: 85439c8a, rocof_hz_per_s: 3.603276, nadir_hz: 48.061774}
- {solve: reserve/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1269059.2107669744, cost: 1269967.257127827, violations: 0, schedule: ee3069e8, rocof_hz_per_s: 1.678608, nadir_hz: 48.510475}
- {solve: reserve/base/2018-06-03, follows: null, has_no_schedule: false, bound: 752868.6707766834, cost: 754279.2555384978, violations: 0, schedule: 6c75517f, rocof_hz_per_s: 2.908544, nadir_hz: 48.411634}
- {solve: reserve/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1019530.4585129053, cost: 1021332.2351114722, violations: 0, schedule: bf4fe300, rocof_hz_per_s: 1.757921, nadir_hz: 48.565969}
- {solve: reserve/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1032910.8287144677, cost: 1034827.0866787258, violations: 0, schedule: 603b0812, rocof_hz_per_s: 1.725725, nadir_hz: 48.539288}
- {solve: reserve/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1009339.2308247117, cost: 1011260.6260151424, violations: 0, schedule: 5b411d06, rocof_hz_per_s: 1.712445, nadir_hz: 48.561074}
- {solve: nadir/nadir_47.5/2012-12-05, follows: null, has_no_schedule: false, bound: 1238862.6455931552, cost: 1241793.6700015005, violations: 0, schedule: 2068b945, rocof_hz_per_s: 1.665848, nadir_hz: 48.573261}
- {solve: nadir/nadir_47.5/2018-06-03, follows: null, has_no_schedule: false, bound: 738440.4046819538, cost: 744005.0841567735, violations: 0, schedule: 064569fa, rocof_hz_per_s: 2.631034, nadir_hz: 48.483302}
- {solve: nadir/nadir_47.5/2018-10-28, follows: null, has_no_schedule: false, bound: 1011455.2324232261, cost: 1013158.5081910975, violations: 0, schedule: ea9f2920, rocof_hz_per_s: 1.653118, nadir_hz: 48.614997}
- {solve: nadir/nadir_47.5/2018-11-01, follows: null, has_no_schedule: false, bound: 1019778.6593574126, cost: 1023844.0615171466, violations: 0, schedule: 3bdecb68, rocof_hz_per_s: 1.733865, nadir_hz: 48.586655}
- {solve: nadir/nadir_47.5/2020-11-08, follows: null, has_no_schedule: false, bound: 996223.733580907, cost: 999781.3363131033, violations: 0, schedule: a0ffc113, rocof_hz_per_s: 1.691352, nadir_hz: 48.604052}
- {solve: nadir/nadir_48/2012-12-05, follows: null, has_no_schedule: false, bound: 1245810.3551114607, cost: 1249605.319989967, violations: 0, schedule: 0b6a8934, rocof_hz_per_s: 1.49724, nadir_hz: 48.657051}
- {solve: nadir/nadir_48/2018-06-03, follows: null, has_no_schedule: false, bound: 754569.9815512974, cost: 755961.3267942541, violations: 0, schedule: c8d28e2c, rocof_hz_per_s: 2.196982, nadir_hz: 48.579424}
- {solve: nadir/nadir_48/2018-10-28, follows: null, has_no_schedule: false, bound: 1014858.2737888482, cost: 1016425.7877604634, violations: 0, schedule: 4f3117dc, rocof_hz_per_s: 1.652862, nadir_hz: 48.657506}
- {solve: nadir/nadir_48/2018-11-01, follows: null, has_no_schedule: false, bound: 1026746.997090495, cost: 1028620.1782318677, violations: 0, schedule: 91be268c, rocof_hz_per_s: 1.652862, nadir_hz: 48.654711}
- {solve: nadir/nadir_48/2020-11-08, follows: null, has_no_schedule: false, bound: 1001628.7986842511, cost: 1006968.9730109703, violations: 0, schedule: 8e29636b, rocof_hz_per_s: 1.652862, nadir_hz: 48.651279}
- {solve: nadir/nadir_48.4/2012-12-05, follows: null, has_no_schedule: false, bound: 1266511.8915968763, cost: 1270237.790842011, violations: 0, schedule: 7443f04b, rocof_hz_per_s: 1.427827, nadir_hz: 48.713322}
- {solve: nadir/nadir_48.4/2018-06-03, follows: null, has_no_schedule: false, bound: 760888.7916212465, cost: 763736.0472519745, violations: 0, schedule: 5671b46a, rocof_hz_per_s: 1.840531, nadir_hz: 48.673937}
- {solve: nadir/nadir_48.4/2018-10-28, follows: null, has_no_schedule: false, bound: 1023692.105755474, cost: 1026273.2651177599, violations: 0, schedule: a7b81140, rocof_hz_per_s: 1.547258, nadir_hz: 48.714813}
- {solve: nadir/nadir_48.4/2018-11-01, follows: null, has_no_schedule: false, bound: 1030890.1761978611, cost: 1033148.6897528886, violations: 0, schedule: e1262306, rocof_hz_per_s: 1.514376, nadir_hz: 48.725401}
- {solve: nadir/nadir_48.4/2020-11-08, follows: null, has_no_schedule: false, bound: 1009026.4128296004, cost: 1011224.4653679342, violations: 0, schedule: fd549338, rocof_hz_per_s: 1.517924, nadir_hz: 48.712676}
- {solve: nadir/nadir_48.7/2012-12-05, follows: null, has_no_schedule: false, bound: 1279892.8518718798, cost: 1287158.1976090278, violations: 0, schedule: 5fbeba59, rocof_hz_per_s: 1.385655, nadir_hz: 48.814994}
- {solve: nadir/nadir_48.7/2018-06-03, follows: null, has_no_schedule: false, bound: 777513.1746076756, cost: 781179.4794209951, violations: 0, schedule: ab757a08, rocof_hz_per_s: 1.515596, nadir_hz: 48.832618}
- {solve: nadir/nadir_48.7/2018-10-28, follows: null, has_no_schedule: false, bound: 1031563.1483519411, cost: 1034831.7850304384, violations: 0, schedule: a48cad61, rocof_hz_per_s: 1.395381, nadir_hz: 48.820764}
- {solve: nadir/nadir_48.7/2018-11-01, follows: null, has_no_schedule: false, bound: 1043553.1193285065, cost: 1047314.282318328, violations: 0, schedule: 6a67d471, rocof_hz_per_s: 1.396321, nadir_hz: 48.822021}
- {solve: nadir/nadir_48.7/2020-11-08, follows: null, has_no_schedule: false, bound: 1021614.5129900925, cost: 1024084.8829150643, violations: 0, schedule: c3e035a5, rocof_hz_per_s: 1.392398, nadir_hz: 48.816994}
- {solve: nadir/nadir_48.8/2012-12-05, follows: null, has_no_schedule: false, bound: 1288776.2668235002, cost: 1301384.8146070172, violations: 0, schedule: 25fb7e9d, rocof_hz_per_s: 1.291994, nadir_hz: 48.862567}
- {solve: nadir/nadir_48.8/2018-06-03, follows: null, has_no_schedule: false, bound: 783816.3968816132, cost: 787791.117535867, violations: 0, schedule: 61c5c93e, rocof_hz_per_s: 1.408166, nadir_hz: 48.85941}
- {solve: nadir/nadir_48.8/2018-10-28, follows: null, has_no_schedule: false, bound: 1036453.6940803597, cost: 1040772.098166202, violations: 0, schedule: 3ad55caf, rocof_hz_per_s: 1.304936, nadir_hz: 48.861569}
- {solve: nadir/nadir_48.8/2018-11-01, follows: null, has_no_schedule: false, bound: 1048854.7148522234, cost: 1054038.0712157413, violations: 0, schedule: e95500ca, rocof_hz_per_s: 1.303367, nadir_hz: 48.862649}
- {solve: nadir/nadir_48.8/2020-11-08, follows: null, has_no_schedule: false, bound: 1025815.8380000513, cost: 1029827.6442125347, violations: 0, schedule: 64dda004, rocof_hz_per_s: 1.29903, nadir_hz: 48.860993}
- {solve: nadir/nadir_48.95/2012-12-05, follows: null, has_no_schedule: false, bound: 1310962.7537503017, cost: 1320041.0722412164, violations: 0, schedule: c4e6e393, rocof_hz_per_s: 1.148873, nadir_hz: 48.95042}
- {solve: nadir/nadir_48.95/2018-06-03, follows: null, has_no_schedule: false, bound: 796134.3094108568, cost: 802447.6979111959, violations: 0, schedule: 730a0eaa, rocof_hz_per_s: 1.244888, nadir_hz: 48.951259}
- {solve: nadir/nadir_48.95/2018-10-28, follows: null, has_no_schedule: false, bound: 1049355.0085118716, cost: 1064555.5676662135, violations: 0, schedule: ee92ceb9, rocof_hz_per_s: 1.151949, nadir_hz: 48.950951}
- {solve: nadir/nadir_48.95/2018-11-01, follows: null, has_no_schedule: false, bound: 1062498.34766194, cost: 1068513.8249261004, violations: 0, schedule: bcfa7f08, rocof_hz_per_s: 1.155945, nadir_hz: 48.951383}
- {solve: nadir/nadir_48.95/2020-11-08, follows: null, has_no_schedule: false, bound: 1037661.7665795481, cost: 1043682.3697529167, violations: 0, schedule: 67d04d4f, rocof_hz_per_s: 1.151602, nadir_hz: 48.950569}
- {solve: rocof/rocof_2/2012-12-05, follows: null, has_no_schedule: false, bound: 1197611.316005678, cost: 1199758.3242518373, violations: 0, schedule: 70750d81, rocof_hz_per_s: 2.0, nadir_hz: 48.44459}
- {solve: rocof/rocof_2/2018-06-03, follows: null, has_no_schedule: false, bound: 734123.2580115198, cost: 735344.5626312336, violations: 0, schedule: 4f1e648d, rocof_hz_per_s: 2.0, nadir_hz: 48.490159}
- {solve: rocof/rocof_2/2018-10-28, follows: null, has_no_schedule: false, bound: 975493.5737371414, cost: 977095.9208730174, violations: 0, schedule: 63a94a46, rocof_hz_per_s: 2.0, nadir_hz: 48.459864}
- {solve: rocof/rocof_2/2018-11-01, follows: null, has_no_schedule: false, bound: 985753.874197164, cost: 987583.7151942337, violations: 0, schedule: 644b295f, rocof_hz_per_s: 2.0, nadir_hz: 48.469235}
- {solve: rocof/rocof_2/2020-11-08, follows: null, has_no_schedule: false, bound: 959953.0552691601, cost: 960371.4975061683, violations: 0, schedule: 2e8dad18, rocof_hz_per_s: 2.0, nadir_hz: 48.464884}
- {solve: rocof/rocof_1.5/2012-12-05, follows: null, has_no_schedule: false, bound: 1209827.517741541, cost: 1210702.4868051219, violations: 0, schedule: 6366526b, rocof_hz_per_s: 1.5, nadir_hz: 48.567893}
- {solve: rocof/rocof_1.5/2018-06-03, follows: null, has_no_schedule: false, bound: 760484.9265033507, cost: 761852.9510657971, violations: 0, schedule: c3c226de, rocof_hz_per_s: 1.5, nadir_hz: 48.674237}
- {solve: rocof/rocof_1.5/2018-10-28, follows: null, has_no_schedule: false, bound: 1001172.0498421269, cost: 1002621.4240197861, violations: 0, schedule: 60d9590c, rocof_hz_per_s: 1.5, nadir_hz: 48.650207}
- {solve: rocof/rocof_1.5/2018-11-01, follows: null, has_no_schedule: false, bound: 1014915.638900136, cost: 1015959.1055534158, violations: 0, schedule: f5d1148f, rocof_hz_per_s: 1.5, nadir_hz: 48.654136}
- {solve: rocof/rocof_1.5/2020-11-08, follows: null, has_no_schedule: false, bound: 990253.4064916751, cost: 991987.0149875254, violations: 0, schedule: dbf9c6f6, rocof_hz_per_s: 1.5, nadir_hz: 48.64951}
- {solve: rocof/rocof_1/2012-12-05, follows: null, has_no_schedule: false, bound: 1292345.1952165028, cost: 1294183.3291391898, violations: 0, schedule: 25c45d69, rocof_hz_per_s: 1.0, nadir_hz: 48.824747}
- {solve: rocof/rocof_1/2018-06-03, follows: null, has_no_schedule: false, bound: 834293.3390977943, cost: 835829.3313406958, violations: 0, schedule: d6503f0f, rocof_hz_per_s: 1.0, nadir_hz: 48.887884}
- {solve: rocof/rocof_1/2018-10-28, follows: null, has_no_schedule: false, bound: 1055844.415896767, cost: 1056184.064676622, violations: 0, schedule: 0489088f, rocof_hz_per_s: 1.0, nadir_hz: 48.866592}
- {solve: rocof/rocof_1/2018-11-01, follows: null, has_no_schedule: false, bound: 1069138.2026927292, cost: 1070624.3153861351, violations: 0, schedule: 31215b42, rocof_hz_per_s: 1.0, nadir_hz: 48.87101}
- {solve: rocof/rocof_1/2020-11-08, follows: null, has_no_schedule: false, bound: 1044834.169387285, cost: 1045217.0107227772, violations: 0, schedule: a1249e45, rocof_hz_per_s: 1.0, nadir_hz: 48.867199}
- {solve: rocof/rocof_0.75/2012-12-05, follows: null, has_no_schedule: false, bound: 1389544.701571818, cost: 1391335.895466857, violations: 0, schedule: 0fb6c1f8, rocof_hz_per_s: 0.75, nadir_hz: 48.885155}
- {solve: rocof/rocof_0.75/2018-06-03, follows: null, has_no_schedule: false, bound: 880470.8796343192, cost: 880959.5537503633, violations: 0, schedule: 81bd0111, rocof_hz_per_s: 0.75, nadir_hz: 49.233701}
- {solve: rocof/rocof_0.75/2018-10-28, follows: null, has_no_schedule: false, bound: 1132101.9471447612, cost: 1132677.1405816474, violations: 0, schedule: 2781bdc9, rocof_hz_per_s: 0.75, nadir_hz: 49.106458}
- {solve: rocof/rocof_0.75/2018-11-01, follows: null, has_no_schedule: false, bound: 1148486.2631933582, cost: 1149802.261764866, violations: 0, schedule: 494efd5e, rocof_hz_per_s: 0.75, nadir_hz: 49.164414}
- {solve: rocof/rocof_0.75/2020-11-08, follows: null, has_no_schedule: false, bound: 1118771.255628854, cost: 1119864.0018484304, violations: 0, schedule: ec4daa16, rocof_hz_per_s: 0.75, nadir_hz: 49.100602}
- {solve: inertia/inertia_2000/2012-12-05, follows: null, has_no_schedule: false, bound: 1242973.8597675045, cost: 1242973.8597675152, violations: 0, schedule: 8061bcaf, rocof_hz_per_s: 1.678608, nadir_hz: 48.478857}
- {solve: inertia/inertia_2000/2018-06-03, follows: null, has_no_schedule: false, bound: 904550.2389972684, cost: 904684.8503619974, violations: 0, schedule: 9d93d5bb, rocof_hz_per_s: 1.25879, nadir_hz: 48.857114}
- {solve: inertia/inertia_2000/2018-10-28, follows: null, has_no_schedule: false, bound: 1069154.7083131585, cost: 1069154.7083131627, violations: 0, schedule: 5da9b354, rocof_hz_per_s: 1.541997, nadir_hz: 48.644918}
- {solve: inertia/inertia_2000/2018-11-01, follows: null, has_no_schedule: false, bound: 1081291.5691698014, cost: 1081291.5691698056, violations: 0, schedule: e420b5eb, rocof_hz_per_s: 1.468782, nadir_hz: 48.660437}
- {solve: inertia/inertia_2000/2020-11-08, follows: null, has_no_schedule: false, bound: 1060464.1297504338, cost: 1060475.8690756469, violations: 0, schedule: 679623e1, rocof_hz_per_s: 1.468782, nadir_hz: 48.658841}
- {solve: inertia/inertia_2500/2012-12-05, follows: null, has_no_schedule: false, bound: 1395965.4952140034, cost: 1396065.2876063746, violations: 0, schedule: d7050d77, rocof_hz_per_s: 1.238676, nadir_hz: 48.702792}
- {solve: inertia/inertia_2500/2018-06-03, follows: null, has_no_schedule: false, bound: 1066101.4263479498, cost: 1066101.426347951, violations: 0, schedule: 206b00b6, rocof_hz_per_s: 0.947983, nadir_hz: 49.099972}
- {solve: inertia/inertia_2500/2018-10-28, follows: null, has_no_schedule: false, bound: 1224957.8038838913, cost: 1225267.179788192, violations: 0, schedule: efa53ae6, rocof_hz_per_s: 1.163018, nadir_hz: 48.840189}
- {solve: inertia/inertia_2500/2018-11-01, follows: null, has_no_schedule: false, bound: 1236830.8017509002, cost: 1236859.10255062, violations: 0, schedule: 887df05f, rocof_hz_per_s: 1.106126, nadir_hz: 48.864536}
- {solve: inertia/inertia_2500/2020-11-08, follows: null, has_no_schedule: false, bound: 1216433.7057518233, cost: 1216482.6527398983, violations: 0, schedule: 8abf5299, rocof_hz_per_s: 1.106126, nadir_hz: 48.865362}
- {solve: inertia/inertia_3000/2012-12-05, follows: null, has_no_schedule: true, bound: null, cost: 1444705.2042680564, violations: 24, schedule: '', rocof_hz_per_s: 1.182336, nadir_hz: 48.764088}
- {solve: inertia/inertia_3000/2018-06-03, follows: null, has_no_schedule: true, bound: null, cost: 1144650.2295433392, violations: 24, schedule: '', rocof_hz_per_s: 0.886635, nadir_hz: 49.203382}
- {solve: inertia/inertia_3000/2018-10-28, follows: null, has_no_schedule: true, bound: null, cost: 1283609.1728714446, violations: 24, schedule: '', rocof_hz_per_s: 0.920741, nadir_hz: 49.027836}
- {solve: inertia/inertia_3000/2018-11-01, follows: null, has_no_schedule: true, bound: null, cost: 1293014.5508360367, violations: 24, schedule: '', rocof_hz_per_s: 0.886635, nadir_hz: 49.094525}
- {solve: inertia/inertia_3000/2020-11-08, follows: null, has_no_schedule: true, bound: null, cost: 1274102.9463888623, violations: 24, schedule: '', rocof_hz_per_s: 0.886635, nadir_hz: 49.103359}
- {solve: inertia/inertia_3500/2012-12-05, follows: null, has_no_schedule: true, bound: null, cost: 1444705.2042680564, violations: 24, schedule: '', rocof_hz_per_s: 1.182336, nadir_hz: 48.764088}
- {solve: inertia/inertia_3500/2018-06-03, follows: null, has_no_schedule: true, bound: null, cost: 1144650.2295433392, violations: 24, schedule: '', rocof_hz_per_s: 0.886635, nadir_hz: 49.203382}
- {solve: inertia/inertia_3500/2018-10-28, follows: null, has_no_schedule: true, bound: null, cost: 1283609.1728714446, violations: 24, schedule: '', rocof_hz_per_s: 0.920741, nadir_hz: 49.027836}
- {solve: inertia/inertia_3500/2018-11-01, follows: null, has_no_schedule: true, bound: null, cost: 1293014.5508360367, violations: 24, schedule: '', rocof_hz_per_s: 0.886635, nadir_hz: 49.094525}
- {solve: inertia/inertia_3500/2020-11-08, follows: null, has_no_schedule: true, bound: null, cost: 1274102.9463888623, violations: 24, schedule: '', rocof_hz_per_s: 0.886635, nadir_hz: 49.103359}
- {solve: loss/loss_70/2012-12-05, follows: null, has_no_schedule: false, bound: 1267756.911010717, cost: 1268139.610619979, violations: 0, schedule: 6e2e3914, rocof_hz_per_s: 1.321188, nadir_hz: 48.680003}
- {solve: loss/loss_70/2018-06-03, follows: null, has_no_schedule: false, bound: 706305.2944083608, cost: 706365.8896805358, violations: 0, schedule: 1349918f, rocof_hz_per_s: 2.742431, nadir_hz: 48.438218}
- {solve: loss/loss_70/2018-10-28, follows: null, has_no_schedule: false, bound: 993446.1958503652, cost: 994551.3484742169, violations: 0, schedule: 6c0a66f3, rocof_hz_per_s: 2.521033, nadir_hz: 48.432425}
- {solve: loss/loss_70/2018-11-01, follows: null, has_no_schedule: false, bound: 1007996.081903089, cost: 1009911.417424184, violations: 0, schedule: f36db448, rocof_hz_per_s: 2.032898, nadir_hz: 48.479322}
- {solve: loss/loss_70/2020-11-08, follows: null, has_no_schedule: false, bound: 976185.6892615489, cost: 977098.5817339293, violations: 0, schedule: 17c09569, rocof_hz_per_s: 2.032898, nadir_hz: 48.472008}
- {solve: loss/loss_60/2012-12-05, follows: null, has_no_schedule: false, bound: 1343462.4264538838, cost: 1344065.412444904, violations: 0, schedule: ad43911a, rocof_hz_per_s: 1.132447, nadir_hz: 48.851163}
- {solve: loss/loss_60/2018-06-03, follows: null, has_no_schedule: false, bound: 725178.3288882098, cost: 726335.6390176027, violations: 0, schedule: 3087c604, rocof_hz_per_s: 2.350655, nadir_hz: 48.488823}
- {solve: loss/loss_60/2018-10-28, follows: null, has_no_schedule: false, bound: 1047954.9259901299, cost: 1048811.52989979, violations: 0, schedule: 509c434e, rocof_hz_per_s: 1.742484, nadir_hz: 48.642017}
- {solve: loss/loss_60/2018-11-01, follows: null, has_no_schedule: false, bound: 1061129.3729678625, cost: 1063062.4855116608, violations: 0, schedule: 72cae7b1, rocof_hz_per_s: 1.742484, nadir_hz: 48.642981}
- {solve: loss/loss_60/2020-11-08, follows: null, has_no_schedule: false, bound: 1028639.3363254308, cost: 1029927.4878701597, violations: 0, schedule: 902bff41, rocof_hz_per_s: 1.742484, nadir_hz: 48.627375}
- {solve: loss/loss_50/2012-12-05, follows: null, has_no_schedule: true, bound: null, cost: 1458763.1200117401, violations: 6, schedule: '', rocof_hz_per_s: 0.943706, nadir_hz: 48.996817}
- {solve: loss/loss_50/2018-06-03, follows: null, has_no_schedule: false, bound: 777089.4137089375, cost: 778423.9014122686, violations: 0, schedule: e9da5676, rocof_hz_per_s: 1.958879, nadir_hz: 48.643098}
- {solve: loss/loss_50/2018-10-28, follows: null, has_no_schedule: false, bound: 1127504.695799623, cost: 1128516.181360189, violations: 0, schedule: 955dcb75, rocof_hz_per_s: 0.943706, nadir_hz: 49.051705}
- {solve: loss/loss_50/2018-11-01, follows: null, has_no_schedule: false, bound: 1139810.8482345776, cost: 1141467.0552275565, violations: 0, schedule: 0939a602, rocof_hz_per_s: 0.943706, nadir_hz: 49.040971}
- {solve: loss/loss_50/2020-11-08, follows: null, has_no_schedule: false, bound: 1101792.8193957582, cost: 1103856.390260791, violations: 0, schedule: 9919fdf1, rocof_hz_per_s: 0.943706, nadir_hz: 49.015107}
- {solve: loss/loss_45/2012-12-05, follows: null, has_no_schedule: true, bound: null, cost: 1516367.285913676, violations: 8, schedule: '', rocof_hz_per_s: 0.871048, nadir_hz: 48.884776}
- {solve: loss/loss_45/2018-06-03, follows: null, has_no_schedule: false, bound: 812863.8835076119, cost: 814286.3579111308, violations: 0, schedule: 2eb5b24f, rocof_hz_per_s: 1.762991, nadir_hz: 48.675451}
- {solve: loss/loss_45/2018-10-28, follows: null, has_no_schedule: false, bound: 1186806.7060216677, cost: 1189002.5654601124, violations: 0, schedule: 6eba4836, rocof_hz_per_s: 0.849335, nadir_hz: 49.16313}
- {solve: loss/loss_45/2018-11-01, follows: null, has_no_schedule: false, bound: 1199262.9114932017, cost: 1200600.8690763474, violations: 0, schedule: 6f2a8fb5, rocof_hz_per_s: 0.849335, nadir_hz: 49.162488}
- {solve: loss/loss_45/2020-11-08, follows: null, has_no_schedule: false, bound: 1163109.944453495, cost: 1163902.3493904474, violations: 0, schedule: 9e62b6d1, rocof_hz_per_s: 0.849335, nadir_hz: 49.161673}
findings: []
