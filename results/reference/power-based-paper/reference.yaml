commit: b6460d1
size: paper
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: 'The 24-bus system: energy against power'
  case: rts24
  analysis: power-based
  settings:
    security: {n_1: all}
    solver: {gap: 0.0001, time_limit_s: 600}
    evaluation: {load: caiso}
  runs:
    energy: {label: EN}
    trajectories:
      label: ENs
      settings: {model.formulation: energy-trajectories}
    power:
      label: PW
      settings: {model.formulation: power}
  variations:
    margin:
      settings: {solver.gap: 0.002}
      sweep:
        security.margin_quantile: [0.5, 1]
      runs: [power]
    ieee118:
      case: import:ieee118
      settings: {solver.gap: 0.001}
      settings_file: outages.yaml
      runs: [trajectories, power]
  evaluate: [five-minute]
overrides: {}
code: c0822df05c815888
solves:
- {solve: energy/base/day, follows: null, has_no_schedule: false, bound: 1076409.4010414921, cost: 1076414.266629264, violations: 0, schedule: 85c8a043-0e35246f, rocof_hz_per_s: 0.821828, nadir_hz: 47.23036}
- {solve: trajectories/base/day, follows: null, has_no_schedule: false, bound: 1069176.9933124145, cost: 1069271.7719523998, violations: 0, schedule: 44ce97fe-e30a51ec, rocof_hz_per_s: 0.821828, nadir_hz: 47.23036}
- {solve: power/base/day, follows: null, has_no_schedule: false, bound: 1069646.9954304257, cost: 1069700.7535444754, violations: 0, schedule: 647d8858-279ad6fc, rocof_hz_per_s: 0.821828, nadir_hz: 46.36934}
- {solve: power/margin_0.5/day, follows: null, has_no_schedule: false, bound: 1070060.813271711, cost: 1072204.3068576613, violations: 0, schedule: 2b4d438c-dec75baa, rocof_hz_per_s: 0.809138, nadir_hz: 46.56702}
- {solve: power/margin_1/day, follows: null, has_no_schedule: false, bound: 1093692.7830079077, cost: 1095844.3794837694, violations: 0, schedule: 7a72d121-b79296e4, rocof_hz_per_s: 0.722482, nadir_hz: 47.773936}
- {solve: trajectories/ieee118/day, follows: null, has_no_schedule: false, bound: 941402.7138449543, cost: 941745.4438168672, violations: 0, schedule: 9ed5f0e8-6ea0a702, rocof_hz_per_s: null, nadir_hz: null}
- {solve: power/ieee118/day, follows: null, has_no_schedule: false, bound: 943332.1769579098, cost: 944119.6895530919, violations: 0, schedule: 018eac97-93ede88c, rocof_hz_per_s: null, nadir_hz: null}
findings:
- finding: The total costs are those of the paper's Table 3.
  found: 1.0006 for EN, 0.9939 for ENs and 0.9943 for PW
  verdict: reproduced
  holds: true
  rests_on: proof
  ranges:
  - [1.0005478621344575, 1.0005523848127604]
  - [0.9938251689989166, 0.9939132679745679]
  - [0.9942620470249909, 0.9943120164567264]
- finding: Each formulation holds 9,600 MWh of reserve.
  found: 9,600 for EN, 9,600 for ENs and 9,600 for PW
  verdict: reproduced
  holds: true
  rests_on: schedules
  ranges:
  - [9600.000005, 9600.000005]
  - [9600.000008000003, 9600.000008000003]
  - [9600.000002, 9600.000002]
- finding: With piecewise-linear load, the power formulation sheds nothing and can hold all its reserve.
  found: 0.00 MWh is shed, and 0.00 MWh of reserve is infeasible
  verdict: reproduced
  holds: true
  rests_on: proof
  ranges:
  - [3.9e-05, 3.9e-05]
  - [0.0, 0.0]
- finding: It does the same with measured load.
  found: 8.85 MWh is shed, and 0.00 MWh of reserve is infeasible, with measured load
  verdict: not reproduced
  holds: false
  rests_on: schedules
  ranges:
  - [8.854904, 8.854904]
  - [0.0, 0.0]
- finding: With fixed reserves, the energy formulations shed load after outages.
  found: 190 MWh for EN and 254 MWh for ENs, with measured load
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [189.56, 189.56]
  - [253.99, 253.99]
- finding: They cannot hold all the reserve that they schedule.
  found: 33 MWh for EN and 31 MWh for ENs, with measured load
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [32.64, 32.64]
  - [31.39, 31.39]
- finding: With fixed reserves, the power formulation costs less in real time.
  found: -0.35% against EN and -0.20% against ENs, with measured load
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.0034811317335610983, 0.0035906826623236807]
  - [0.0018392349673391215, 0.0021170225220829555]
- finding: It needs less redispatch with fixed reserves.
  found: -84% against EN and -84% against ENs, with measured load
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.841654975673285, 0.841654975673285]
  - [0.8363357600385541, 0.8363357600385541]
- finding: It needs less with co-optimised reserves too.
  found: -38% against EN and -24% against ENs, with measured load
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.3846058812811719, 0.3846058812811719]
  - [0.2425074278352557, 0.2425074278352557]
- finding: Co-optimising the reserves removes most of the energy formulations' shedding.
  found: -93% for EN and -95% for ENs, with measured load
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.9310375947587555, 0.9310375947587555]
  - [0.9485318054819754, 0.9485318054819754]
- finding: With co-optimised reserves, all three formulations cost about the same.
  found: 0.9942 for EN, 0.9937 for ENs and 0.9938 for PW, with measured load
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.0005047487778382376, 0.0005047487778382376]
- finding: On 118 buses, the power formulation's schedule costs more than that of ENs.
  found: +0.25% (+0.17% to +0.29%)
  verdict: direction only
  holds: true
  rests_on: proof
  ranges:
  - [0.001684885391759039, 0.0028860929208931463]
- finding: On 118 buses, it cuts the cost of load shedding with fixed reserves.
  found: -75%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.7457526713723961, 0.7457526713723961]
- finding: On 118 buses, it cuts that cost with co-optimised reserves too.
  found: -54%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.5371222612987088, 0.5371222612987088]
- finding: On 118 buses, it costs more in real time with fixed reserves.
  found: +0.02%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.0002457819587609045, 0.0002457819587609045]
- finding: On 118 buses, it costs more in real time with co-optimised reserves.
  found: +0.11%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.001063951416593989, 0.001063951416593989]
- finding: On 118 buses, it sheds nothing with piecewise-linear load, and can hold all its reserve.
  found: 0.01 MWh is shed, and 0.00 MWh of reserve is infeasible
  verdict: reproduced
  holds: true
  rests_on: proof
  ranges:
  - [0.007814, 0.007814]
  - [0.0, 0.0]
- finding: An energy-preserving linear fit of the five-minute load gives the power profile of the paper's Table 2.
  found: median error 0.010%, and 0.503% at worst
  verdict: not reproduced
  holds: false
  rests_on: proof
  ranges:
  - [0.005034391836737262, 0.005034391836737262]
