commit: 03a222b
size: quick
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
    solver: {gap: 0.005}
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
      settings:
        security: {nadir_method: governor-ramp}
        solver: {gap: 0.03}
    simulation: {label: 'Both, simulation'}
  variations:
    papers-om:
      label: The paper's O&M
      units:
        steam: {om_cost_per_mwh: 0.023}
        combined cycle: {om_cost_per_mwh: 0.023}
        gas: {om_cost_per_mwh: 0.023}
        diesel: {om_cost_per_mwh: 0.023}
      runs: [basic, reserve, both]
      days: {'2018-06-03': null}
    standard-governors:
      label: Standard governors
      case: gran-canaria-governors
      runs: [basic, both]
      days: {'2018-06-03': null}
    less-inertia:
      label: Inertia 30% lower
      settings: {case.inertia_scale: 0.7}
      runs: [basic, both, simulation]
      days: {'2018-06-03': null}
    more-inertia:
      label: Inertia 30% higher
      settings: {case.inertia_scale: 1.3}
      runs: [basic, both, simulation]
      days: {'2018-06-03': null}
    faster:
      label: Governors 30% faster
      settings: {case.governor_time_scale: 0.7}
      runs: [basic, both, simulation]
      days: {'2018-06-03': null}
    slower:
      label: Governors 30% slower
      settings: {case.governor_time_scale: 1.3}
      runs: [basic, both, simulation]
      days: {'2018-06-03': null}
  days: {'2012-12-05': null, '2018-06-03': null, '2018-10-28': null, '2018-11-01': null, '2020-11-08': null}
overrides: {}
code: b68612fd4894c79d
solves:
- {solve: basic/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1217991.4160574023, cost: 1223282.1649275355, violations: 0, schedule: 0776e1b4, rocof_hz_per_s: 2.544378, nadir_hz: 38.326564}
- {solve: basic/base/2018-06-03, follows: null, has_no_schedule: false, bound: 708546.2574503928, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 3.882612, nadir_hz: 38.599976}
- {solve: basic/base/2018-10-28, follows: null, has_no_schedule: false, bound: 970402.6305427405, cost: 973165.0528605811, violations: 0, schedule: 156c0fb5, rocof_hz_per_s: 3.227129, nadir_hz: 37.04511}
- {solve: basic/base/2018-11-01, follows: null, has_no_schedule: false, bound: 984974.0970744067, cost: 986706.9904605102, violations: 0, schedule: 479321b0, rocof_hz_per_s: 2.302248, nadir_hz: 40.390182}
- {solve: basic/base/2020-11-08, follows: null, has_no_schedule: false, bound: 958515.0139776064, cost: 962343.8998534002, violations: 0, schedule: 72fd596c, rocof_hz_per_s: 2.544378, nadir_hz: 38.727458}
- {solve: reserve/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1305278.419101867, cost: 1308110.1618301258, violations: 0, schedule: bc6b2f6a, rocof_hz_per_s: 1.908031, nadir_hz: 47.236171}
- {solve: reserve/base/2018-06-03, follows: null, has_no_schedule: false, bound: 785194.5078616712, cost: 788933.06166952, violations: 0, schedule: 4408d66e, rocof_hz_per_s: 2.080205, nadir_hz: 47.007662}
- {solve: reserve/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1045199.3122754976, cost: 1050070.905325825, violations: 0, schedule: 17119c93, rocof_hz_per_s: 1.908031, nadir_hz: 47.269304}
- {solve: reserve/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1059090.6675334717, cost: 1063052.4330026202, violations: 0, schedule: a6dd3aea, rocof_hz_per_s: 1.908031, nadir_hz: 47.442825}
- {solve: reserve/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1027735.7060145257, cost: 1031552.2821596332, violations: 0, schedule: 1f93479c, rocof_hz_per_s: 1.908031, nadir_hz: 47.55315}
- {solve: rocof/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1334831.9655009513, cost: 1340892.7590731897, violations: 0, schedule: 77c159ed, rocof_hz_per_s: 1.0, nadir_hz: 47.806696}
- {solve: rocof/base/2018-06-03, follows: null, has_no_schedule: false, bound: 853818.3794303295, cost: 857300.9116029898, violations: 0, schedule: 6b3d955b, rocof_hz_per_s: 1.0, nadir_hz: 48.874777}
- {solve: rocof/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1098429.5007019087, cost: 1102908.064676622, violations: 0, schedule: 0489088f, rocof_hz_per_s: 1.0, nadir_hz: 48.720463}
- {solve: rocof/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1111962.4550328965, cost: 1113584.131571829, violations: 0, schedule: ab292d21, rocof_hz_per_s: 1.0, nadir_hz: 48.770684}
- {solve: rocof/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1083169.3329048678, cost: 1086866.6690723568, violations: 0, schedule: f724862f, rocof_hz_per_s: 1.0, nadir_hz: 48.740496}
- {solve: both/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1344136.097914962, cost: 1348994.2339393143, violations: 0, schedule: 2636882d, rocof_hz_per_s: 1.0, nadir_hz: 48.574756}
- {solve: both/base/2018-06-03, follows: null, has_no_schedule: false, bound: 853481.8790716762, cost: 857330.5432029896, violations: 0, schedule: ebe07a53, rocof_hz_per_s: 1.0, nadir_hz: 48.874777}
- {solve: both/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1100289.8227185588, cost: 1103436.834885301, violations: 0, schedule: d7dd6215, rocof_hz_per_s: 1.0, nadir_hz: 48.720463}
- {solve: both/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1109527.7152488022, cost: 1113584.131571829, violations: 0, schedule: ab292d21, rocof_hz_per_s: 1.0, nadir_hz: 48.770684}
- {solve: both/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1082350.7672515688, cost: 1086893.9648723567, violations: 0, schedule: 7a1abb5b, rocof_hz_per_s: 1.0, nadir_hz: 48.740496}
- {solve: governor-ramp/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1344012.9656348578, cost: 1380750.206982959, violations: 16, schedule: 65cdbd65, rocof_hz_per_s: 1.0, nadir_hz: 48.849905}
- {solve: governor-ramp/base/2018-06-03, follows: null, has_no_schedule: false, bound: 846971.4313034965, cost: 861202.79130473, violations: 0, schedule: aeb3b386, rocof_hz_per_s: 1.0, nadir_hz: 48.989564}
- {solve: governor-ramp/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1096720.1678111132, cost: 1118664.8146222401, violations: 5, schedule: 208c87a9, rocof_hz_per_s: 1.0, nadir_hz: 48.930132}
- {solve: governor-ramp/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1110726.597311041, cost: 1123169.6059411531, violations: 4, schedule: defc314c, rocof_hz_per_s: 1.0, nadir_hz: 48.933624}
- {solve: governor-ramp/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1078873.1935945998, cost: 1098014.9735176954, violations: 4, schedule: 79a5910e, rocof_hz_per_s: 1.0, nadir_hz: 48.924906}
- {solve: simulation/base/2012-12-05, follows: null, has_no_schedule: false, bound: 1360830.954757348, cost: 1369205.9774548595, violations: 0, schedule: 6286749e, rocof_hz_per_s: 1.0, nadir_hz: 48.951078}
- {solve: simulation/base/2018-06-03, follows: null, has_no_schedule: false, bound: 853496.1543796943, cost: 857747.834659142, violations: 0, schedule: 9306facb, rocof_hz_per_s: 1.0, nadir_hz: 48.952064}
- {solve: simulation/base/2018-10-28, follows: null, has_no_schedule: false, bound: 1104078.068290582, cost: 1116327.7992252996, violations: 0, schedule: 5c5eb3ee, rocof_hz_per_s: 1.0, nadir_hz: 48.950693}
- {solve: simulation/base/2018-11-01, follows: null, has_no_schedule: false, bound: 1116656.1191320787, cost: 1120848.0830889589, violations: 0, schedule: d3dc82e5, rocof_hz_per_s: 1.0, nadir_hz: 48.950951}
- {solve: simulation/base/2020-11-08, follows: null, has_no_schedule: false, bound: 1085419.1469455343, cost: 1090761.7088715343, violations: 0, schedule: d0b831ed, rocof_hz_per_s: 1.0, nadir_hz: 48.950821}
- {solve: basic/papers-om/2018-06-03, follows: null, has_no_schedule: false, bound: 646618.2178937402, cost: 646822.6368027666, violations: 0, schedule: f1ff71da, rocof_hz_per_s: 4.183571, nadir_hz: 38.599944}
- {solve: reserve/papers-om/2018-06-03, follows: null, has_no_schedule: false, bound: 705081.7996201278, cost: 707246.106187913, violations: 0, schedule: 9fac9384, rocof_hz_per_s: 2.401104, nadir_hz: 46.536883}
- {solve: both/papers-om/2018-06-03, follows: null, has_no_schedule: false, bound: 783705.6523121104, cost: 787025.4590282064, violations: 0, schedule: 51232d91, rocof_hz_per_s: 1.0, nadir_hz: 48.708259}
- {solve: basic/standard-governors/2018-06-03, follows: null, has_no_schedule: false, bound: 708546.2574503928, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 3.882612, nadir_hz: 37.09869}
- {solve: both/standard-governors/2018-06-03, follows: null, has_no_schedule: false, bound: 853481.8790716762, cost: 857330.5432029896, violations: 0, schedule: ebe07a53, rocof_hz_per_s: 1.0, nadir_hz: 48.867415}
- {solve: basic/less-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 708546.2574503928, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 5.546588, nadir_hz: 38.599956}
- {solve: both/less-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 973077.4549251713, cost: 973548.2858045527, violations: 0, schedule: d40446b7, rocof_hz_per_s: 1.0, nadir_hz: 49.175859}
- {solve: simulation/less-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 973077.4549251713, cost: 973548.2858045527, violations: 0, schedule: d40446b7, rocof_hz_per_s: 1.0, nadir_hz: 49.175859}
- {solve: basic/more-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 708546.2574503928, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 2.986624, nadir_hz: 38.599998}
- {solve: both/more-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 800297.7056201999, cost: 802491.8094607384, violations: 0, schedule: b15630a4, rocof_hz_per_s: 1.0, nadir_hz: 48.528948}
- {solve: simulation/more-inertia/2018-06-03, follows: null, has_no_schedule: false, bound: 815482.6645724786, cost: 821215.828096506, violations: 0, schedule: deb49f4e, rocof_hz_per_s: 1.0, nadir_hz: 48.951149}
- {solve: basic/faster/2018-06-03, follows: null, has_no_schedule: false, bound: 708546.2574503928, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 3.882612, nadir_hz: 38.599976}
- {solve: both/faster/2018-06-03, follows: null, has_no_schedule: false, bound: 853481.8790716762, cost: 857330.5432029896, violations: 0, schedule: ebe07a53, rocof_hz_per_s: 1.0, nadir_hz: 49.019905}
- {solve: simulation/faster/2018-06-03, follows: null, has_no_schedule: false, bound: 853481.8790716762, cost: 857330.5432029896, violations: 0, schedule: ebe07a53, rocof_hz_per_s: 1.0, nadir_hz: 49.019905}
- {solve: basic/slower/2018-06-03, follows: null, has_no_schedule: false, bound: 708546.2574503928, cost: 709371.3488182725, violations: 0, schedule: 8994ada7, rocof_hz_per_s: 3.882612, nadir_hz: 38.599976}
- {solve: both/slower/2018-06-03, follows: null, has_no_schedule: false, bound: 853481.8790716762, cost: 857330.5432029896, violations: 0, schedule: ebe07a53, rocof_hz_per_s: 1.0, nadir_hz: 48.750886}
- {solve: simulation/slower/2018-06-03, follows: null, has_no_schedule: false, bound: 863234.2440036201, cost: 866904.1877748404, violations: 0, schedule: 7e98fce5, rocof_hz_per_s: 1.0, nadir_hz: 48.950459}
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
  - [0.127, 0.127]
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
  - [0.06702971442340022, 0.07398963948730852]
  - [0.10688782281623155, 0.1134531491400268]
  - [0.07402059825635399, 0.08209816448923535]
  - [0.07335883679021982, 0.07926943069886172]
  - [0.06795055922429305, 0.07619835591196411]
- finding: Dynamic reserve and the RoCoF constraint together raise it more.
  found: by 10.3 to 20.9%; 0 of 5 days lie within the tolerance
  verdict: direction only
  holds: true
  rests_on: proof
  ranges:
  - [0.09879481321023409, 0.10755643771773338]
  - [0.203152453920608, 0.20998528210137857]
  - [0.13063022504178434, 0.13709175980711774]
  - [0.1244753771643694, 0.13057199664379282]
  - [0.12470268416150398, 0.13393525299307374]
- finding: The RoCoF constraint costs more than dynamic reserve.
  found: by 2.5 to 8.7%; 1 of 5 days lie within the tolerance
  verdict: direction only
  holds: true
  rests_on: proof
  ranges:
  - [0.020427793048744425, 0.02728486080067749]
  - [0.08224438917986387, 0.09183253705847583]
  - [0.04605269523306954, 0.05521315573341412]
  - [0.04600904011115281, 0.051453067908971306]
  - [0.050038230381469706, 0.057535184105976134]
- finding: The day with the most renewables pays most for security.
  found: 20.9%, against 13.4% on the next dearest
  verdict: direction only
  holds: true
  rests_on: proof
  ranges:
  - [0.06606069411349025, 0.07935505705959423]
- finding: The RoCoF constraint leaves no trip beyond the RoCoF limit.
  found: 0 of 1,889 trips are beyond it
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: With governors that stop at their unit's maximum, the paper's two constraints do not keep the nadir.
  found: '200 of 943 trips fall too low; each day''s lowest: 48.57 to 48.87 Hz'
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
  found: '14 of 161 trips fall too low; each day''s lowest: 48.87 Hz'
  verdict: code check, passed
  holds: true
  rests_on: schedules
  ranges: []
