commit: '4842465'
size: paper
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: 'Gran Canaria: dynamic reserve and RoCoF'
  case: gran-canaria
  units:
    combined cycle: {initial_on_h: 168.0}
    diesel: {initial_on_h: 168.0}
    Tirajana steam 1: {initial_on_h: 168.0}
    Tirajana steam 2: {initial_on_h: 168.0}
    steam: {initial_on_h: -168.0}
    gas: {initial_on_h: -168.0}
  analysis: gran-canaria
  settings:
    security:
      n_1: units
      rocof_hz_per_s: 1
      nadir_hz: 48.95
      outages: [units]
    solver: {time_limit_s: 120}
  runs:
    basic:
      label: Basic UC
      enforce: []
    reserve:
      label: Dynamic reserve
      enforce: [n_1]
    rocof:
      label: RoCoF
      enforce: [rocof_hz_per_s]
    both:
      label: Reserve and RoCoF
      enforce: [n_1, rocof_hz_per_s]
    governor-ramp:
      label: Both, governor ramp
      settings: {security.nadir_method: governor-ramp, solver.gap: 0.01}
    simulation: {label: 'Both, simulation'}
  variations:
    papers-om:
      label: The paper's O&M
      units:
        steam: {om_cost_per_mwh: 0.023}
        combined cycle: {om_cost_per_mwh: 0.023}
        gas: {om_cost_per_mwh: 0.023}
        diesel: {om_cost_per_mwh: 0.023}
      runs: [basic, reserve, rocof, both]
    standard-governors:
      label: Standard governors
      case: gran-canaria-governors
      runs: [basic, both, simulation]
    less-inertia:
      label: Inertia 30% lower
      settings: {case.inertia_scale: 0.7}
      runs: [basic, both, simulation]
    more-inertia:
      label: Inertia 30% higher
      settings: {case.inertia_scale: 1.3}
      runs: [basic, both, simulation]
    faster:
      label: Governors 30% faster
      settings: {case.governor_time_scale: 0.7}
      runs: [basic, both, simulation]
    slower:
      label: Governors 30% slower
      settings: {case.governor_time_scale: 1.3}
      runs: [basic, both, simulation]
  days: {'2012-12-05': null, '2018-06-03': null, '2018-10-28': null, '2018-11-01': null, '2020-11-08': null}
overrides: {}
code: b68612fd4894c79d
solves:
- {solve: basic/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1223181.0072470435, cost: 1223282.1649275355, violations: 0, schedule: 0776e1b4, rocof_hz_per_s: 2.544378, nadir_hz: 38.326564}
- {solve: basic/base/2018-06-03, follows: null, has_no_schedule: false, bound: 709051.1893761762, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 3.882612, nadir_hz: 38.599976}
- {solve: basic/base/2018-10-28, follows: null, has_no_schedule: false, bound: 972769.6236379439, cost: 973165.0528605811, violations: 0, schedule: 156c0fb5, rocof_hz_per_s: 3.227129, nadir_hz: 37.04511}
- {solve: basic/base/2018-11-01, follows: null, has_no_schedule: false, bound: 986514.1381516025, cost: 986706.9904605102, violations: 0, schedule: 479321b0, rocof_hz_per_s: 2.302248, nadir_hz: 40.390182}
- {solve: basic/base/2020-11-08, follows: null, has_no_schedule: false, bound: 961852.9181314829, cost: 962322.2015198409, violations: 0, schedule: '63808109', rocof_hz_per_s: 2.544378, nadir_hz: 38.727458}
- {solve: reserve/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1306999.7757094137, cost: 1308110.1618301258, violations: 0, schedule: bc6b2f6a, rocof_hz_per_s: 1.908031, nadir_hz: 47.236171}
- {solve: reserve/base/2018-06-03, follows: null, has_no_schedule: false, bound: 788183.5752599334, cost: 788933.06166952, violations: 0, schedule: 4408d66e, rocof_hz_per_s: 2.080205, nadir_hz: 47.007662}
- {solve: reserve/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1049167.9357114471, cost: 1050165.593025825, violations: 0, schedule: 068e52dd, rocof_hz_per_s: 1.908031, nadir_hz: 47.269304}
- {solve: reserve/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1061517.4818633336, cost: 1062526.8824026203, violations: 0, schedule: 47df013e, rocof_hz_per_s: 1.908031, nadir_hz: 47.442825}
- {solve: reserve/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1030388.8042843939, cost: 1031368.6044596332, violations: 0, schedule: 5f6b70ec, rocof_hz_per_s: 1.908031, nadir_hz: 47.55315}
- {solve: rocof/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1340726.3506654056, cost: 1340874.7587691897, violations: 0, schedule: 169fd6db, rocof_hz_per_s: 1.0, nadir_hz: 47.806696}
- {solve: rocof/base/2018-06-03, follows: null, has_no_schedule: false, bound: 856530.1408246835, cost: 857344.6182129896, violations: 0, schedule: 35580e9c, rocof_hz_per_s: 1.0, nadir_hz: 48.874777}
- {solve: rocof/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1102136.4103759208, cost: 1102908.064676622, violations: 0, schedule: 0489088f, rocof_hz_per_s: 1.0, nadir_hz: 48.720463}
- {solve: rocof/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1113249.4131697975, cost: 1113564.983771829, violations: 0, schedule: 55952fc1, rocof_hz_per_s: 1.0, nadir_hz: 48.770684}
- {solve: rocof/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1086065.061767689, cost: 1086866.6690723568, violations: 0, schedule: f724862f, rocof_hz_per_s: 1.0, nadir_hz: 48.740496}
- {solve: both/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1348322.8196478817, cost: 1348994.2339393143, violations: 0, schedule: 2636882d, rocof_hz_per_s: 1.0, nadir_hz: 48.574756}
- {solve: both/base/2018-06-03, follows: null, has_no_schedule: false, bound: 856486.4757359629, cost: 857300.9116029898, violations: 0, schedule: 6b3d955b, rocof_hz_per_s: 1.0, nadir_hz: 48.874777}
- {solve: both/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1102178.9520606778, cost: 1102908.064676622, violations: 0, schedule: 0489088f, rocof_hz_per_s: 1.0, nadir_hz: 48.720463}
- {solve: both/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1113241.7113704255, cost: 1113584.131571829, violations: 0, schedule: ab292d21, rocof_hz_per_s: 1.0, nadir_hz: 48.770684}
- {solve: both/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1086009.228679882, cost: 1086881.063872357, violations: 0, schedule: 3650aeae, rocof_hz_per_s: 1.0, nadir_hz: 48.740496}
- {solve: governor-ramp/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1378790.2935525076, cost: 1380750.206982959, violations: 16, schedule: 65cdbd65, rocof_hz_per_s: 1.0, nadir_hz: 48.849905}
- {solve: governor-ramp/base/2018-06-03, follows: null, has_no_schedule: false, bound: 855780.1609367747, cost: 861202.79130473, violations: 0, schedule: aeb3b386, rocof_hz_per_s: 1.0, nadir_hz: 48.989564}
- {solve: governor-ramp/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1110067.7859828568, cost: 1118684.9130222402, violations: 5, schedule: 9d04e577, rocof_hz_per_s: 1.0, nadir_hz: 48.930132}
- {solve: governor-ramp/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1119022.7483543144, cost: 1123169.6059411531, violations: 4, schedule: defc314c, rocof_hz_per_s: 1.0, nadir_hz: 48.933624}
- {solve: governor-ramp/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1094228.9987947228, cost: 1100292.1639829744, violations: 4, schedule: 84c5c7ff, rocof_hz_per_s: 1.0, nadir_hz: 48.924906}
- {solve: simulation/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1362141.438832285, cost: 1369104.569757756, violations: 0, schedule: 63a6696d, rocof_hz_per_s: 1.0, nadir_hz: 48.951431}
- {solve: simulation/base/2018-06-03, follows: null, has_no_schedule: false, bound: 857052.5728484769, cost: 857726.4955897599, violations: 0, schedule: 6005d455, rocof_hz_per_s: 1.0, nadir_hz: 48.952064}
- {solve: simulation/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1104694.4598190985, cost: 1116327.7992252996, violations: 0, schedule: 5c5eb3ee, rocof_hz_per_s: 1.0, nadir_hz: 48.950693}
- {solve: simulation/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1117967.6582439707, cost: 1120848.0830889589, violations: 0, schedule: d3dc82e5, rocof_hz_per_s: 1.0, nadir_hz: 48.950951}
- {solve: simulation/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1088619.6347260647, cost: 1090851.9907088378, violations: 0, schedule: 0112df0a, rocof_hz_per_s: 1.0, nadir_hz: 48.950821}
- {solve: basic/papers-om/2012-12-05, follows: null, has_no_schedule: false, bound: 1104323.294408368, cost: 1104861.6766757153, violations: 0, schedule: a350e569, rocof_hz_per_s: 2.544378, nadir_hz: 38.326564}
- {solve: basic/papers-om/2018-06-03, follows: null, has_no_schedule: false, bound: 646597.0832620439, cost: 646822.6368027666, violations: 0, schedule: 4962cbc5, rocof_hz_per_s: 4.183571, nadir_hz: 38.599944}
- {solve: basic/papers-om/2018-10-28, follows: null, has_no_schedule: false, bound: 870618.5472324388, cost: 871256.6881775787, violations: 0, schedule: 36f9a1d1, rocof_hz_per_s: 3.227129, nadir_hz: 37.04511}
- {solve: basic/papers-om/2018-11-01, follows: null, has_no_schedule: false, bound: 882908.9879788898, cost: 883672.3905538569, violations: 0, schedule: e1575ea1, rocof_hz_per_s: 3.281782, nadir_hz: 36.636456}
- {solve: basic/papers-om/2020-11-08, follows: null, has_no_schedule: false, bound: 861209.006370476, cost: 861267.022173579, violations: 0, schedule: 0a4cc867, rocof_hz_per_s: 3.281782, nadir_hz: 36.209527}
- {solve: reserve/papers-om/2012-12-05, follows: null, has_no_schedule: false, bound: 1187375.6094908079, cost: 1188352.9303625834, violations: 0, schedule: 1b6409e1, rocof_hz_per_s: 2.226331, nadir_hz: 46.369087}
- {solve: reserve/papers-om/2018-06-03, follows: null, has_no_schedule: false, bound: 706713.8125910286, cost: 707246.106187913, violations: 0, schedule: 8ab1ebd7, rocof_hz_per_s: 2.401104, nadir_hz: 46.536883}
- {solve: reserve/papers-om/2018-10-28, follows: null, has_no_schedule: false, bound: 948596.1245775683, cost: 949498.1478189963, violations: 0, schedule: d640d2e4, rocof_hz_per_s: 2.226331, nadir_hz: 46.481732}
- {solve: reserve/papers-om/2018-11-01, follows: null, has_no_schedule: false, bound: 959595.4200316581, cost: 960507.9025400712, violations: 0, schedule: 7ec4e8ca, rocof_hz_per_s: 2.226331, nadir_hz: 46.66714}
- {solve: reserve/papers-om/2020-11-08, follows: null, has_no_schedule: false, bound: 930439.7724545518, cost: 931324.5307597733, violations: 0, schedule: e94b0471, rocof_hz_per_s: 2.226331, nadir_hz: 46.737797}
- {solve: rocof/papers-om/2012-12-05, follows: null, has_no_schedule: false, bound: 1234470.288017628, cost: 1234873.5991145694, violations: 0, schedule: 1f7361ce, rocof_hz_per_s: 1.0, nadir_hz: 47.806696}
- {solve: rocof/papers-om/2018-06-03, follows: null, has_no_schedule: false, bound: 786277.7848411279, cost: 787025.4590282064, violations: 0, schedule: 51232d91, rocof_hz_per_s: 1.0, nadir_hz: 48.708259}
- {solve: rocof/papers-om/2018-10-28, follows: null, has_no_schedule: false, bound: 1016022.0623057949, cost: 1016697.9644482925, violations: 0, schedule: bd4ccc60, rocof_hz_per_s: 1.0, nadir_hz: 48.720463}
- {solve: rocof/papers-om/2018-11-01, follows: null, has_no_schedule: false, bound: 1027510.4498138707, cost: 1027611.3740570988, violations: 0, schedule: 41a251f6, rocof_hz_per_s: 1.0, nadir_hz: 48.770684}
- {solve: rocof/papers-om/2020-11-08, follows: null, has_no_schedule: false, bound: 1002104.0163631398, cost: 1002869.1014498365, violations: 0, schedule: b6415d55, rocof_hz_per_s: 1.0, nadir_hz: 48.740496}
- {solve: both/papers-om/2012-12-05, follows: null, has_no_schedule: false, bound: 1242655.410066062, cost: 1243037.7772766936, violations: 0, schedule: 4d4c2ed1, rocof_hz_per_s: 1.0, nadir_hz: 48.574756}
- {solve: both/papers-om/2018-06-03, follows: null, has_no_schedule: false, bound: 786277.7848411279, cost: 787025.4590282064, violations: 0, schedule: 51232d91, rocof_hz_per_s: 1.0, nadir_hz: 48.708259}
- {solve: both/papers-om/2018-10-28, follows: null, has_no_schedule: false, bound: 1016367.0816057436, cost: 1016697.9644482925, violations: 0, schedule: bd4ccc60, rocof_hz_per_s: 1.0, nadir_hz: 48.720463}
- {solve: both/papers-om/2018-11-01, follows: null, has_no_schedule: false, bound: 1027225.7410721675, cost: 1027611.3740570988, violations: 0, schedule: 41a251f6, rocof_hz_per_s: 1.0, nadir_hz: 48.770684}
- {solve: both/papers-om/2020-11-08, follows: null, has_no_schedule: false, bound: 1001998.1448700004, cost: 1002869.1014498365, violations: 0, schedule: 519c5fd9, rocof_hz_per_s: 1.0, nadir_hz: 48.740496}
- {solve: basic/standard-governors/2012-12-05, follows: null, has_no_schedule: false, bound: 1223181.0072470435, cost: 1223282.1649275355, violations: 0, schedule: 0776e1b4, rocof_hz_per_s: 2.544378, nadir_hz: 36.935812}
- {solve: basic/standard-governors/2018-06-03, follows: null, has_no_schedule: false, bound: 709051.1893761762, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 3.882612, nadir_hz: 37.09869}
- {solve: basic/standard-governors/2018-10-28, follows: null, has_no_schedule: false, bound: 972769.6236379439, cost: 973165.0528605811, violations: 0, schedule: 156c0fb5, rocof_hz_per_s: 3.227129, nadir_hz: 35.221971}
- {solve: basic/standard-governors/2018-11-01, follows: null, has_no_schedule: false, bound: 986514.1381516025, cost: 986706.9904605102, violations: 0, schedule: 479321b0, rocof_hz_per_s: 2.302248, nadir_hz: 39.310751}
- {solve: basic/standard-governors/2020-11-08, follows: null, has_no_schedule: false, bound: 961852.9181314829, cost: 962322.2015198409, violations: 0, schedule: '63808109', rocof_hz_per_s: 2.544378, nadir_hz: 37.434277}
- {solve: both/standard-governors/2012-12-05, follows: null, has_no_schedule: false, bound: 1348322.8196478817, cost: 1348994.2339393143, violations: 0, schedule: 2636882d, rocof_hz_per_s: 1.0, nadir_hz: 48.616728}
- {solve: both/standard-governors/2018-06-03, follows: null, has_no_schedule: false, bound: 856486.4757359629, cost: 857300.9116029898, violations: 0, schedule: 6b3d955b, rocof_hz_per_s: 1.0, nadir_hz: 48.867415}
- {solve: both/standard-governors/2018-10-28, follows: null, has_no_schedule: false, bound: 1102178.9520606778, cost: 1102908.064676622, violations: 0, schedule: 0489088f, rocof_hz_per_s: 1.0, nadir_hz: 48.726032}
- {solve: both/standard-governors/2018-11-01, follows: null, has_no_schedule: false, bound: 1113241.7113704255, cost: 1113584.131571829, violations: 0, schedule: ab292d21, rocof_hz_per_s: 1.0, nadir_hz: 48.773857}
- {solve: both/standard-governors/2020-11-08, follows: null, has_no_schedule: false, bound: 1086009.228679882, cost: 1086881.063872357, violations: 0, schedule: 3650aeae, rocof_hz_per_s: 1.0, nadir_hz: 48.660337}
- {solve: simulation/standard-governors/2012-12-05, follows: null, has_no_schedule: false, bound: 1352225.317778697, cost: 1366101.1089651056, violations: 0, schedule: ee8d4125, rocof_hz_per_s: 1.0, nadir_hz: 48.950263}
- {solve: simulation/standard-governors/2018-06-03, follows: null, has_no_schedule: false, bound: 855264.8219369326, cost: 859841.8666663625, violations: 0, schedule: e4f603a6, rocof_hz_per_s: 1.0, nadir_hz: 48.952293}
- {solve: simulation/standard-governors/2018-10-28, follows: null, has_no_schedule: false, bound: 1102606.257602318, cost: 1116423.307625898, violations: 0, schedule: 20a41d72, rocof_hz_per_s: 1.0, nadir_hz: 48.950381}
- {solve: simulation/standard-governors/2018-11-01, follows: null, has_no_schedule: false, bound: 1113160.0973391447, cost: 1125391.8666942536, violations: 0, schedule: 16e98c1d, rocof_hz_per_s: 1.0, nadir_hz: 48.950924}
- {solve: simulation/standard-governors/2020-11-08, follows: null, has_no_schedule: false, bound: 1086931.1308554155, cost: 1095723.6814345545, violations: 0, schedule: 5303dfaa, rocof_hz_per_s: 1.0, nadir_hz: 48.950558}
- {solve: basic/less-inertia/2012-12-05, follows: null, has_no_schedule: false, bound: 1223181.0072470435, cost: 1223282.1649275355, violations: 0, schedule: 0776e1b4, rocof_hz_per_s: 3.634825, nadir_hz: 38.326585}
- {solve: basic/less-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 709051.1893761762, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 5.546588, nadir_hz: 38.599956}
- {solve: basic/less-inertia/2018-10-28, follows: null, has_no_schedule: false, bound: 972769.6236379439, cost: 973165.0528605811, violations: 0, schedule: 156c0fb5, rocof_hz_per_s: 4.610184, nadir_hz: 37.045087}
- {solve: basic/less-inertia/2018-11-01, follows: null, has_no_schedule: false, bound: 986514.1381516025, cost: 986706.9904605102, violations: 0, schedule: 479321b0, rocof_hz_per_s: 3.288925, nadir_hz: 40.390188}
- {solve: basic/less-inertia/2020-11-08, follows: null, has_no_schedule: false, bound: 961852.9181314829, cost: 962322.2015198409, violations: 0, schedule: '63808109', rocof_hz_per_s: 3.634825, nadir_hz: 38.727463}
- {solve: both/less-inertia/2012-12-05, follows: null, has_no_schedule: false, bound: 1468068.015574146, cost: 1468497.7921811985, violations: 0, schedule: ac0cf887, rocof_hz_per_s: 1.0, nadir_hz: 48.850729}
- {solve: both/less-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 973231.2807453397, cost: 973548.2858045527, violations: 0, schedule: d40446b7, rocof_hz_per_s: 1.0, nadir_hz: 49.175859}
- {solve: both/less-inertia/2018-10-28, follows: null, has_no_schedule: false, bound: 1214329.6959044007, cost: 1214696.0532626365, violations: 0, schedule: 65523d8d, rocof_hz_per_s: 1.0, nadir_hz: 49.052847}
- {solve: both/less-inertia/2018-11-01, follows: null, has_no_schedule: false, bound: 1229964.305519411, cost: 1230200.1777585915, violations: 0, schedule: c2e2be26, rocof_hz_per_s: 1.0, nadir_hz: 49.068053}
- {solve: both/less-inertia/2020-11-08, follows: null, has_no_schedule: false, bound: 1198340.4283838249, cost: 1198741.993995657, violations: 0, schedule: 806ab04f, rocof_hz_per_s: 1.0, nadir_hz: 49.06037}
- {solve: simulation/less-inertia/2012-12-05, follows: null, has_no_schedule: false, bound: 1468060.0303066564, cost: 1468511.2309501988, violations: 0, schedule: a2f56a10, rocof_hz_per_s: 1.0, nadir_hz: 48.950326}
- {solve: simulation/less-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 973432.7813553647, cost: 973548.2858045527, violations: 0, schedule: d40446b7, rocof_hz_per_s: 1.0, nadir_hz: 49.175859}
- {solve: simulation/less-inertia/2018-10-28, follows: null, has_no_schedule: false, bound: 1214329.6959044007, cost: 1214696.0532626365, violations: 0, schedule: 65523d8d, rocof_hz_per_s: 1.0, nadir_hz: 49.052847}
- {solve: simulation/less-inertia/2018-11-01, follows: null, has_no_schedule: false, bound: 1229964.305519411, cost: 1230200.1777585915, violations: 0, schedule: c2e2be26, rocof_hz_per_s: 1.0, nadir_hz: 49.068053}
- {solve: simulation/less-inertia/2020-11-08, follows: null, has_no_schedule: false, bound: 1198340.4283838249, cost: 1198741.993995657, violations: 0, schedule: 806ab04f, rocof_hz_per_s: 1.0, nadir_hz: 49.06037}
- {solve: basic/more-inertia/2012-12-05, follows: null, has_no_schedule: false, bound: 1223181.0072470435, cost: 1223282.1649275355, violations: 0, schedule: 0776e1b4, rocof_hz_per_s: 1.957214, nadir_hz: 38.326583}
- {solve: basic/more-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 709051.1893761762, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 2.986624, nadir_hz: 38.599998}
- {solve: basic/more-inertia/2018-10-28, follows: null, has_no_schedule: false, bound: 972769.6236379439, cost: 973165.0528605811, violations: 0, schedule: 156c0fb5, rocof_hz_per_s: 2.482407, nadir_hz: 37.045111}
- {solve: basic/more-inertia/2018-11-01, follows: null, has_no_schedule: false, bound: 986514.1381516025, cost: 986706.9904605102, violations: 0, schedule: 479321b0, rocof_hz_per_s: 1.77096, nadir_hz: 40.390178}
- {solve: basic/more-inertia/2020-11-08, follows: null, has_no_schedule: false, bound: 961852.9181314829, cost: 962322.2015198409, violations: 0, schedule: '63808109', rocof_hz_per_s: 1.957214, nadir_hz: 38.727477}
- {solve: both/more-inertia/2012-12-05, follows: null, has_no_schedule: false, bound: 1314600.1190890432, cost: 1314875.3895729245, violations: 0, schedule: 0c37d17d, rocof_hz_per_s: 1.0, nadir_hz: 48.209423}
- {solve: both/more-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 802190.8954918988, cost: 802498.1920607385, violations: 0, schedule: 396c4632, rocof_hz_per_s: 1.0, nadir_hz: 48.528948}
- {solve: both/more-inertia/2018-10-28, follows: null, has_no_schedule: false, bound: 1060651.1005206842, cost: 1061659.6772150437, violations: 0, schedule: f4c2791b, rocof_hz_per_s: 1.0, nadir_hz: 48.332492}
- {solve: both/more-inertia/2018-11-01, follows: null, has_no_schedule: false, bound: 1072049.5741643403, cost: 1073007.2027626769, violations: 0, schedule: 9fbb53dd, rocof_hz_per_s: 1.0, nadir_hz: 48.379378}
- {solve: both/more-inertia/2020-11-08, follows: null, has_no_schedule: false, bound: 1042289.807271845, cost: 1043280.9241507936, violations: 0, schedule: c759869c, rocof_hz_per_s: 1.0, nadir_hz: 48.319168}
- {solve: simulation/more-inertia/2012-12-05, follows: null, has_no_schedule: false, bound: 1344580.2755637285, cost: 1351073.4984226956, violations: 0, schedule: 6edae642, rocof_hz_per_s: 0.983862, nadir_hz: 48.950823}
- {solve: simulation/more-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 816895.8879327781, cost: 821196.7136530387, violations: 0, schedule: 180e4fc7, rocof_hz_per_s: 1.0, nadir_hz: 48.95053}
- {solve: simulation/more-inertia/2018-10-28, follows: null, has_no_schedule: false, bound: 1076280.306528143, cost: 1080439.0041451945, violations: 0, schedule: dd824e51, rocof_hz_per_s: 0.998956, nadir_hz: 48.951424}
- {solve: simulation/more-inertia/2018-11-01, follows: null, has_no_schedule: false, bound: 1090067.814209427, cost: 1094868.3637747455, violations: 0, schedule: 62239e06, rocof_hz_per_s: 0.998538, nadir_hz: 48.950614}
- {solve: simulation/more-inertia/2020-11-08, follows: null, has_no_schedule: false, bound: 1064940.9166725231, cost: 1069793.7148285396, violations: 0, schedule: 0be5fd58, rocof_hz_per_s: 0.995925, nadir_hz: 48.950693}
- {solve: basic/faster/2012-12-05, follows: null, has_no_schedule: false, bound: 1223181.0072470435, cost: 1223282.1649275355, violations: 0, schedule: 0776e1b4, rocof_hz_per_s: 2.544378, nadir_hz: 38.326564}
- {solve: basic/faster/2018-06-03, follows: null, has_no_schedule: false, bound: 709051.1893761762, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 3.882612, nadir_hz: 38.599976}
- {solve: basic/faster/2018-10-28, follows: null, has_no_schedule: false, bound: 972769.6236379439, cost: 973165.0528605811, violations: 0, schedule: 156c0fb5, rocof_hz_per_s: 3.227129, nadir_hz: 37.04511}
- {solve: basic/faster/2018-11-01, follows: null, has_no_schedule: false, bound: 986514.1381516025, cost: 986706.9904605102, violations: 0, schedule: 479321b0, rocof_hz_per_s: 2.302248, nadir_hz: 40.390187}
- {solve: basic/faster/2020-11-08, follows: null, has_no_schedule: false, bound: 961852.9181314829, cost: 962322.2015198409, violations: 0, schedule: '63808109', rocof_hz_per_s: 2.544378, nadir_hz: 38.727459}
- {solve: both/faster/2012-12-05, follows: null, has_no_schedule: false, bound: 1348322.8196478817, cost: 1348994.2339393143, violations: 0, schedule: 2636882d, rocof_hz_per_s: 1.0, nadir_hz: 48.728816}
- {solve: both/faster/2018-06-03, follows: null, has_no_schedule: false, bound: 856486.4757359629, cost: 857300.9116029898, violations: 0, schedule: 6b3d955b, rocof_hz_per_s: 1.0, nadir_hz: 49.019905}
- {solve: both/faster/2018-10-28, follows: null, has_no_schedule: false, bound: 1102178.9520606778, cost: 1102908.064676622, violations: 0, schedule: 0489088f, rocof_hz_per_s: 1.0, nadir_hz: 48.89593}
- {solve: both/faster/2018-11-01, follows: null, has_no_schedule: false, bound: 1113241.7113704255, cost: 1113584.131571829, violations: 0, schedule: ab292d21, rocof_hz_per_s: 1.0, nadir_hz: 48.939633}
- {solve: both/faster/2020-11-08, follows: null, has_no_schedule: false, bound: 1086009.228679882, cost: 1086881.063872357, violations: 0, schedule: 3650aeae, rocof_hz_per_s: 1.0, nadir_hz: 48.921152}
- {solve: simulation/faster/2012-12-05, follows: null, has_no_schedule: false, bound: 1352692.3035013897, cost: 1354936.2000841233, violations: 0, schedule: 7c25736c, rocof_hz_per_s: 1.0, nadir_hz: 48.950618}
- {solve: simulation/faster/2018-06-03, follows: null, has_no_schedule: false, bound: 856893.6936689742, cost: 857300.9116029898, violations: 0, schedule: 6b3d955b, rocof_hz_per_s: 1.0, nadir_hz: 49.019905}
- {solve: simulation/faster/2018-10-28, follows: null, has_no_schedule: false, bound: 1102597.2172167457, cost: 1103111.9685154585, violations: 0, schedule: fec5c56f, rocof_hz_per_s: 1.0, nadir_hz: 48.95771}
- {solve: simulation/faster/2018-11-01, follows: null, has_no_schedule: false, bound: 1113223.299850807, cost: 1113585.740885414, violations: 0, schedule: 0f8f8050, rocof_hz_per_s: 1.0, nadir_hz: 48.956594}
- {solve: simulation/faster/2020-11-08, follows: null, has_no_schedule: false, bound: 1086488.306320873, cost: 1087002.123449912, violations: 0, schedule: 53d7b46d, rocof_hz_per_s: 1.0, nadir_hz: 48.95231}
- {solve: basic/slower/2012-12-05, follows: null, has_no_schedule: false, bound: 1223181.0072470435, cost: 1223282.1649275355, violations: 0, schedule: 0776e1b4, rocof_hz_per_s: 2.544378, nadir_hz: 38.326582}
- {solve: basic/slower/2018-06-03, follows: null, has_no_schedule: false, bound: 709051.1893761762, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 3.882612, nadir_hz: 38.599976}
- {solve: basic/slower/2018-10-28, follows: null, has_no_schedule: false, bound: 972769.6236379439, cost: 973165.0528605811, violations: 0, schedule: 156c0fb5, rocof_hz_per_s: 3.227129, nadir_hz: 37.045108}
- {solve: basic/slower/2018-11-01, follows: null, has_no_schedule: false, bound: 986514.1381516025, cost: 986706.9904605102, violations: 0, schedule: 479321b0, rocof_hz_per_s: 2.302248, nadir_hz: 40.390178}
- {solve: basic/slower/2020-11-08, follows: null, has_no_schedule: false, bound: 961852.9181314829, cost: 962322.2015198409, violations: 0, schedule: '63808109', rocof_hz_per_s: 2.544378, nadir_hz: 38.727445}
- {solve: both/slower/2012-12-05, follows: null, has_no_schedule: false, bound: 1348322.8196478817, cost: 1348994.2339393143, violations: 0, schedule: 2636882d, rocof_hz_per_s: 1.0, nadir_hz: 48.429713}
- {solve: both/slower/2018-06-03, follows: null, has_no_schedule: false, bound: 856486.4757359629, cost: 857300.9116029898, violations: 0, schedule: 6b3d955b, rocof_hz_per_s: 1.0, nadir_hz: 48.750886}
- {solve: both/slower/2018-10-28, follows: null, has_no_schedule: false, bound: 1102178.9520606778, cost: 1102908.064676622, violations: 0, schedule: 0489088f, rocof_hz_per_s: 1.0, nadir_hz: 48.567503}
- {solve: both/slower/2018-11-01, follows: null, has_no_schedule: false, bound: 1113241.7113704255, cost: 1113584.131571829, violations: 0, schedule: ab292d21, rocof_hz_per_s: 1.0, nadir_hz: 48.621287}
- {solve: both/slower/2020-11-08, follows: null, has_no_schedule: false, bound: 1086009.228679882, cost: 1086881.063872357, violations: 0, schedule: 3650aeae, rocof_hz_per_s: 1.0, nadir_hz: 48.572094}
- {solve: simulation/slower/2012-12-05, follows: null, has_no_schedule: false, bound: 1382921.799228383, cost: 1390682.156868988, violations: 0, schedule: c654937a, rocof_hz_per_s: 1.0, nadir_hz: 48.950707}
- {solve: simulation/slower/2018-06-03, follows: null, has_no_schedule: false, bound: 863222.2094512202, cost: 866944.3005240863, violations: 0, schedule: 945982ce, rocof_hz_per_s: 1.0, nadir_hz: 48.950459}
- {solve: simulation/slower/2018-10-28, follows: null, has_no_schedule: false, bound: 1123690.4215481516, cost: 1128156.3771489726, violations: 0, schedule: cbae9648, rocof_hz_per_s: 1.0, nadir_hz: 48.950515}
- {solve: simulation/slower/2018-11-01, follows: null, has_no_schedule: false, bound: 1137302.2641161315, cost: 1143323.7294587863, violations: 0, schedule: c129901f, rocof_hz_per_s: 1.0, nadir_hz: 48.950119}
- {solve: simulation/slower/2020-11-08, follows: null, has_no_schedule: false, bound: 1110021.1742467359, cost: 1116196.1627458928, violations: 0, schedule: 796c572f, rocof_hz_per_s: 1.0, nadir_hz: 48.95034}
findings:
- finding: Basic UC breaks the nadir limit.
  found: collapse on 2 of 5 days, and otherwise 47.87 to 47.94 Hz
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [1.081, 1.081]
  - [1.771, 1.771]
  - [1.578, 1.578]
  - [1.014, 1.014]
  - [1.071, 1.071]
- finding: With dynamic reserve alone, every trip keeps the nadir limit.
  found: 48.09 to 48.35 Hz
  verdict: not reproduced
  holds: false
  rests_on: schedules
  ranges:
  - [-0.616, -0.616]
  - [-0.859, -0.859]
  - [-0.611, -0.611]
  - [-0.603, -0.603]
  - [-0.619, -0.619]
- finding: With both constraints, every trip keeps the nadir limit.
  found: 49.07 to 49.09 Hz
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.116, 0.116]
  - [0.137, 0.137]
  - [0.126, 0.126]
  - [0.131, 0.131]
  - [0.124, 0.124]
- finding: Basic UC breaks the RoCoF limit.
  found: 2.30 to 3.88 Hz/s
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [1.544, 1.544]
  - [2.883, 2.883]
  - [2.227, 2.227]
  - [1.302, 1.302]
  - [1.544, 1.544]
- finding: With both constraints, the worst RoCoF lies well inside its limit.
  found: 1.00 Hz/s
  verdict: not reproduced
  holds: false
  rests_on: schedules
  ranges:
  - [-0.0, -0.0]
  - [-0.0, -0.0]
  - [-0.0, -0.0]
  - [-0.0, -0.0]
  - [-0.0, -0.0]
- finding: Dynamic reserve alone cuts the worst RoCoF of basic UC.
  found: by 17 to 46%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [25.00992383993259, 25.00992383993259]
  - [46.42253719918447, 46.42253719918447]
  - [40.8752795441397, 40.8752795441397]
  - [17.123133563369365, 17.123133563369365]
  - [25.00992383993259, 25.00992383993259]
- finding: Both constraints cut the worst RoCoF of basic UC by more than half.
  found: by 57 to 74%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [60.697663633312345, 60.697663633312345]
  - [74.24414286052792, 74.24414286052792]
  - [69.01270448128972, 69.01270448128972]
  - [56.56419291058131, 56.56419291058131]
  - [60.697663633312345, 60.697663633312345]
- finding: fcuc's check, fitted to one column of the paper's Table 4, gives the RoCoF of the other three.
  found: 10 of 15 values lie within the tolerance, and all within 0.36 Hz/s
  verdict: code check, failed
  holds: false
  rests_on: schedules
  ranges: []
- finding: fcuc's check, fitted to one column of the paper's Table 4, gives the nadirs of the other three.
  found: 12 of 15 values lie within the tolerance, and all within 0.43 Hz
  verdict: code check, failed
  holds: false
  rests_on: schedules
  ranges: []
- finding: Dynamic reserve raises the cost of basic UC.
  found: by 6.9 to 11.2%; 3 of 5 days lie within the tolerance
  verdict: direction only
  holds: true
  rests_on: proof
  ranges:
  - [0.06843687677473609, 0.06943302265151119]
  - [0.11110150779694239, 0.11266023312593809]
  - [0.07809865616059519, 0.07956248582109016]
  - [0.07581834539137922, 0.0770518549216539]
  - [0.07073161427331942, 0.07227267809634874]
- finding: Dynamic reserve and the RoCoF constraint together raise it more.
  found: by 10.3 to 20.9%; 0 of 5 days lie within the tolerance
  verdict: direction only
  holds: true
  rests_on: proof
  ranges:
  - [0.10221734470211397, 0.10285740699606905]
  - [0.20738803049032994, 0.20908183280426318]
  - [0.1325714469717807, 0.13378135776072964]
  - [0.12823940859166272, 0.12880706774087725]
  - [0.1285297449904994, 0.1299867613686263]
- finding: The RoCoF constraint costs more than dynamic reserve.
  found: by 2.5 to 8.7%; 1 of 5 days lie within the tolerance
  verdict: direction only
  holds: true
  rests_on: proof
  ranges:
  - [0.024933824219856016, 0.02591812461588927]
  - [0.0856816407365617, 0.0877473790674308]
  - [0.049488211854621156, 0.051221665413109685]
  - [0.047737644672558144, 0.04903122444779129]
  - [0.05303288957172869, 0.05481218793636522]
- finding: The day with the most renewables pays most for security.
  found: 20.9%, against 13.3% on the next dearest
  verdict: direction only
  holds: true
  rests_on: proof
  ranges:
  - [0.07360667272960031, 0.07651038583248249]
- finding: The RoCoF constraint leaves no trip beyond the RoCoF limit.
  found: 0 of 1,896 trips are beyond it
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: With governors that stop at their unit's maximum, the paper's two constraints do not keep the nadir.
  found: '198 of 950 trips fall too low; each day''s lowest: 48.57 to 48.87 Hz'
  verdict: code check, passed
  holds: true
  rests_on: schedules
  ranges: []
- finding: With governors that stop at their unit's maximum, cuts from simulation leave no trip insecure.
  found: 0 of 968 trips are insecure, for 0.0 to 1.5% more than the two constraints cost
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: With standard governors, the paper's two constraints do not keep the nadir.
  found: '256 of 950 trips fall too low; each day''s lowest: 48.62 to 48.87 Hz'
  verdict: code check, passed
  holds: true
  rests_on: schedules
  ranges: []
- finding: With standard governors, cuts from simulation leave no trip insecure.
  found: 0 of 988 trips are insecure, for 0.3 to 1.3% more than the two constraints cost
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
