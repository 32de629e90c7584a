commit: 03a222b
size: quick
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: 'The 24-bus system: energy against power'
  case: rts24
  analysis: power-based
  settings:
    security: {n_1: all}
    solver: {gap: 0.002}
  runs:
    energy: {label: EN}
    trajectories:
      label: ENs
      settings: {model.formulation: energy-trajectories}
    power:
      label: PW
      settings: {model.formulation: power}
  evaluate: [five-minute]
overrides: {}
code: b68612fd4894c79d
solves:
- {solve: energy/base/day, follows: null, has_no_schedule: false, bound: 1074895.8516215372, cost: 1076414.266629264, violations: 0, schedule: 85c8a043-0e35246f, rocof_hz_per_s: 0.821828, nadir_hz: 47.23036}
- {solve: trajectories/base/day, follows: null, has_no_schedule: false, bound: 1067207.5366832877, cost: 1069271.7719523998, violations: 0, schedule: 44ce97fe-e30a51ec, rocof_hz_per_s: 0.821828, nadir_hz: 47.23036}
- {solve: power/base/day, follows: null, has_no_schedule: false, bound: 1067567.8330492575, cost: 1069700.7535444754, violations: 0, schedule: 647d8858-279ad6fc, rocof_hz_per_s: 0.821828, nadir_hz: 46.36934}
findings:
- finding: The total costs are those of the paper's Table 3.
  found: 1.0006 for EN, 0.9939 for ENs and 0.9943 for PW
  verdict: reproduced
  holds: true
  rests_on: proof
  ranges:
  - [0.9991409823404819, 1.0005523848127604]
  - [0.991994512728233, 0.9939132679745679]
  - [0.992329416676821, 0.9943120164567264]
- finding: Each formulation holds 9,600 MWh of reserve.
  found: 9,600 for EN, 9,600 for ENs and 9,600 for PW
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [9600.000005, 9600.000005]
  - [9600.000008000003, 9600.000008000003]
  - [9600.000002, 9600.000002]
- finding: With piecewise-linear load, the power formulation sheds nothing and can hold all its reserve.
  found: 0.00 MWh is shed, and 0.00 MWh of reserve is infeasible
  verdict: undecided
  holds: null
  rests_on: proof
  ranges:
  - [3.9e-05, 3.9e-05]
  - [0.0, 0.0]
- finding: It does the same with measured load.
  found: 0.00 MWh is shed, and 0.00 MWh of reserve is infeasible, with linear load
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [3.9e-05, 3.9e-05]
  - [0.0, 0.0]
- finding: With fixed reserves, the energy formulations shed load after outages.
  found: 183 MWh for EN and 243 MWh for ENs, with linear load
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [182.87, 182.87]
  - [242.54, 242.54]
- finding: They cannot hold all the reserve that they schedule.
  found: 33 MWh for EN and 31 MWh for ENs, with linear load
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [32.62, 32.62]
  - [31.33, 31.33]
- finding: With fixed reserves, the power formulation costs less in real time.
  found: -0.39% against EN and -0.24% against ENs, with linear load
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [0.0005236982206017066, 0.007332827321665195]
  - [-0.0015263967030450295, 0.006322497301817475]
- finding: It needs less redispatch with fixed reserves.
  found: -95% against EN and -95% against ENs, with linear load
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [0.9534146273311942, 0.9534146273311942]
  - [0.9515203197329762, 0.9515203197329762]
- finding: It needs less with co-optimised reserves too.
  found: -45% against EN and -29% against ENs, with linear load
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [0.4501435379423747, 0.4501435379423747]
  - [0.2893756935565972, 0.2893756935565972]
- finding: Co-optimising the reserves removes most of the energy formulations' shedding.
  found: -96% for EN and -97% for ENs, with linear load
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [0.9576481961269835, 0.9576481961269835]
  - [0.9680675473828271, 0.9680675473828271]
- finding: With co-optimised reserves, all three formulations cost about the same.
  found: 0.9942 for EN, 0.9936 for ENs and 0.9937 for PW, with linear load
  verdict: undecided
  holds: null
  rests_on: schedules
  ranges:
  - [0.0005082635918902678, 0.0005082635918902678]
- finding: On 118 buses, the power formulation's schedule costs more than that of ENs.
  found: not run at this size
  verdict: undecided
  holds: null
  rests_on: proof
  ranges: []
- finding: On 118 buses, it cuts the cost of load shedding with fixed reserves.
  found: not run at this size
  verdict: undecided
  holds: null
  rests_on: proof
  ranges: []
- finding: On 118 buses, it cuts that cost with co-optimised reserves too.
  found: not run at this size
  verdict: undecided
  holds: null
  rests_on: proof
  ranges: []
- finding: On 118 buses, it costs more in real time with fixed reserves.
  found: not run at this size
  verdict: undecided
  holds: null
  rests_on: proof
  ranges: []
- finding: On 118 buses, it costs more in real time with co-optimised reserves.
  found: not run at this size
  verdict: undecided
  holds: null
  rests_on: proof
  ranges: []
- finding: On 118 buses, it sheds nothing with piecewise-linear load, and can hold all its reserve.
  found: not run at this size
  verdict: undecided
  holds: null
  rests_on: proof
  ranges: []
