commit: b6460d1
size: paper
versions: {fcuc: 0.1.0, python: 3.11.7, highspy: 1.16.1, numpy: 2.4.6, pandas: 3.1.2, pyomo: 6.11.0, scikit-learn: 1.9.1, scipy: 1.17.1}
study:
  title: 'A low-inertia grid: converters and outage scenarios'
  case: import:real-rts96-1
  analysis: low-inertia
  settings:
    model: {uncertainty: stochastic}
    forecast:
      certain: [demand]
      history: rts-gmlc
    security:
      rocof_hz_per_s: 0.5
      nadir_hz: 49.6
      steady_state_hz: 49.8
      nadir_method: bounds
      converter_support: free
      unit_loss: capacity
      periods: []
      outages: [G1, G6, G8, G10]
    scenarios: {count: 10}
    solver: {gap: 0.005, time_limit_s: 600}
  runs:
    without:
      label: Without constraints
      enforce: []
    with: {label: With constraints}
    simulation:
      label: With cuts from simulation
      settings: {security.nadir_method: simulation}
    piecewise:
      label: With the piecewise fit
      settings: {security.nadir_method: piecewise}
  variations:
    base:
      runs: [without, with, simulation]
    unconstrained:
      settings:
        model.uncertainty: none
        solver.gap: 0.005
        security:
          periods: [19]
          outages: [units]
          unit_loss: output
      runs: [without]
      days: {'2020-11-14': null}
    every-unit:
      settings:
        model.uncertainty: none
        solver.gap: 0.005
        security:
          periods: [19]
          outages: [units]
          unit_loss: output
      runs: [with, piecewise, simulation]
      days: {'2020-11-14': null}
    support:
      settings:
        model.uncertainty: none
        solver.gap: 0.005
        security:
          periods: [19]
          outages: [units]
          unit_loss: output
      sweep:
        case.converter_scale: [0, 1, 4]
        security.converter_support: [free, held-back]
      runs: [simulation]
      days: {'2020-11-14': null}
    unit-data-2:
      case: import:real-rts96-2
      runs: [without, with]
      days:
        '2020-11-12': null
        '2020-11-13': null
        '2020-11-14':
          scenarios:
            failures: true
            failure_periods: [19]
          security.periods: [19, 20, 21, 22, 23, 24]
    unit-data-3:
      case: import:real-rts96-3
      runs: [without, with]
      days:
        '2020-11-12': null
        '2020-11-13': null
        '2020-11-14':
          scenarios:
            failures: true
            failure_periods: [19]
          security.periods: [19, 20, 21, 22, 23, 24]
    unit-data-4:
      case: import:real-rts96-4
      runs: [without, with]
      days:
        '2020-11-12': null
        '2020-11-13': null
        '2020-11-14':
          scenarios:
            failures: true
            failure_periods: [19]
          security.periods: [19, 20, 21, 22, 23, 24]
    low-minimum:
      case: import:real-rts96-1-low-minimum
      runs: [without, with]
      days:
        '2020-11-12': null
        '2020-11-13': null
        '2020-11-14':
          scenarios:
            failures: true
            failure_periods: [19]
          security.periods: [19, 20, 21, 22, 23, 24]
    capped:
      settings: {case.redispatch_max_share: 0.25}
      runs: [without, with]
      days:
        '2020-11-14':
          scenarios:
            failures: true
            failure_periods: [19]
          security.periods: [19, 20, 21, 22, 23, 24]
  days:
    '2020-11-12': null
    '2020-11-13': null
    '2020-11-14':
      scenarios:
        failures: true
        failure_periods: [19]
      security.periods: [19, 20, 21, 22, 23, 24]
    '2020-11-15': null
    '2020-11-16': null
  carry: true
overrides: {}
code: c0822df05c815888
solves:
- {solve: without/base/2020-11-12, follows: null, has_no_schedule: false, bound: 266451.2886524407, cost: 267722.9727741179, violations: 0, schedule: cc00b0f8-28a40b0a, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/base/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1428105.036567714, cost: 1433616.8628690408, violations: 0, schedule: ce944357-0a625d11, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/base/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 375149.7197665719, cost: 376691.15238157276, violations: 0, schedule: 096fad82-6acb7cd3, rocof_hz_per_s: 0.916667, nadir_hz: 49.151727}
- {solve: without/base/2020-11-15, follows: '2020-11-14', has_no_schedule: false, bound: 1199007.0824347942, cost: 1202895.585033705, violations: 0, schedule: ddd0547c-65b64a21, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/base/2020-11-16, follows: '2020-11-15', has_no_schedule: false, bound: 338224.51121095865, cost: 339702.5496426641, violations: 0, schedule: 5b497fe9-5dfe095e, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/base/2020-11-12, follows: null, has_no_schedule: false, bound: 266451.2886524407, cost: 267722.9727741179, violations: 0, schedule: cc00b0f8-28a40b0a, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/base/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1428105.036567714, cost: 1433616.8628690408, violations: 0, schedule: ce944357-0a625d11, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/base/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 478154.5647835548, cost: 480022.55935321824, violations: 24, schedule: 157ee24f-b21de1d0, rocof_hz_per_s: 0.496689, nadir_hz: 49.597962}
- {solve: with/base/2020-11-15, follows: '2020-11-14', has_no_schedule: false, bound: 1198484.3956757067, cost: 1203145.1718397674, violations: 0, schedule: 4913fd6d-9456b220, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/base/2020-11-16, follows: '2020-11-15', has_no_schedule: false, bound: 332178.54933774413, cost: 333658.1069136449, violations: 0, schedule: 98a53a5a-18feacc7, rocof_hz_per_s: null, nadir_hz: null}
- {solve: simulation/base/2020-11-12, follows: null, has_no_schedule: false, bound: 266451.2886524407, cost: 267722.9727741179, violations: 0, schedule: cc00b0f8-28a40b0a, rocof_hz_per_s: null, nadir_hz: null}
- {solve: simulation/base/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1428105.036567714, cost: 1433616.8628690408, violations: 0, schedule: ce944357-0a625d11, rocof_hz_per_s: null, nadir_hz: null}
- {solve: simulation/base/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 478437.6567241956, cost: 481079.6511300639, violations: 0, schedule: 3191e265-3c03ada0, rocof_hz_per_s: 0.496256, nadir_hz: 49.604473}
- {solve: simulation/base/2020-11-15, follows: '2020-11-14', has_no_schedule: false, bound: 1203943.8533534005, cost: 1207533.7440259608, violations: 0, schedule: 8a1fe0de-6f71ffb4, rocof_hz_per_s: null, nadir_hz: null}
- {solve: simulation/base/2020-11-16, follows: '2020-11-15', has_no_schedule: false, bound: 345362.1699005187, cost: 346931.66718177067, violations: 0, schedule: 468b5b84-51bed6ba, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/unconstrained/2020-11-14, follows: null, has_no_schedule: false, bound: 227560.10086644068, cost: 228569.2408584421, violations: 0, schedule: b2f86944, rocof_hz_per_s: 0.214965, nadir_hz: 49.798984}
- {solve: with/every-unit/2020-11-14, follows: null, has_no_schedule: false, bound: 235875.063877665, cost: 236950.39338109782, violations: 0, schedule: 684a93d0, rocof_hz_per_s: 0.161447, nadir_hz: 49.861775}
- {solve: piecewise/every-unit/2020-11-14, follows: null, has_no_schedule: false, bound: 228169.09933388146, cost: 229250.84610314827, violations: 0, schedule: 4be7f8ea, rocof_hz_per_s: 0.214965, nadir_hz: 49.798984}
- {solve: simulation/every-unit/2020-11-14, follows: null, has_no_schedule: false, bound: 228075.95587585383, cost: 229164.40818809078, violations: 0, schedule: ff10c74b, rocof_hz_per_s: 0.214965, nadir_hz: 49.798984}
- {solve: simulation/support_0_free/2020-11-14, follows: null, has_no_schedule: false, bound: 230948.12982719837, cost: 232050.36908133447, violations: 0, schedule: 1a26bd23, rocof_hz_per_s: 0.462963, nadir_hz: 49.650116}
- {solve: simulation/support_0_held-back/2020-11-14, follows: null, has_no_schedule: false, bound: 230948.12982719837, cost: 232050.36908133447, violations: 0, schedule: 1a26bd23, rocof_hz_per_s: 0.462963, nadir_hz: 49.650116}
- {solve: simulation/support_1_free/2020-11-14, follows: null, has_no_schedule: false, bound: 228075.95587585383, cost: 229164.40818809078, violations: 0, schedule: ff10c74b, rocof_hz_per_s: 0.214965, nadir_hz: 49.798984}
- {solve: simulation/support_1_held-back/2020-11-14, follows: null, has_no_schedule: false, bound: 229421.0963374714, cost: 230604.1337314503, violations: 0, schedule: 8678e1dd, rocof_hz_per_s: 0.5, nadir_hz: 49.820694}
- {solve: simulation/support_4_free/2020-11-14, follows: null, has_no_schedule: false, bound: 228261.4911057572, cost: 229164.3699884927, violations: 0, schedule: cb50618e, rocof_hz_per_s: 0.06019, nadir_hz: 49.936224}
- {solve: simulation/support_4_held-back/2020-11-14, follows: null, has_no_schedule: false, bound: 229653.87995733638, cost: 230604.1337314503, violations: 0, schedule: ada30e5b, rocof_hz_per_s: 0.5, nadir_hz: 49.907497}
- {solve: without/unit-data-2/2020-11-12, follows: null, has_no_schedule: false, bound: 253710.8089382211, cost: 254701.48691192415, violations: 0, schedule: 4ed914e3-0e43699f, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/unit-data-2/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1101909.9741474986, cost: 1101913.3910974506, violations: 0, schedule: 4318719d-e161c02e, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/unit-data-2/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 312520.6760878129, cost: 314001.1560794325, violations: 0, schedule: 50d9bf77-431ac50c, rocof_hz_per_s: 0.916667, nadir_hz: 49.151727}
- {solve: with/unit-data-2/2020-11-12, follows: null, has_no_schedule: false, bound: 253710.8089382211, cost: 254701.48691192415, violations: 0, schedule: 4ed914e3-0e43699f, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/unit-data-2/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1101909.9741474986, cost: 1101913.3910974506, violations: 0, schedule: 4318719d-e161c02e, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/unit-data-2/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 366172.2462235038, cost: 367594.05880007846, violations: 1, schedule: dbfbcb23-5809ae8b, rocof_hz_per_s: 0.497723, nadir_hz: 49.642751}
- {solve: without/unit-data-3/2020-11-12, follows: null, has_no_schedule: false, bound: 249755.4088202715, cost: 251010.2617110317, violations: 0, schedule: 34b6c92b-bb282930, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/unit-data-3/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1436174.787959993, cost: 1437142.5241308007, violations: 0, schedule: 796a625e-46377303, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/unit-data-3/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 353567.38602229295, cost: 354994.37426902883, violations: 0, schedule: c45d8587-f5dd64b7, rocof_hz_per_s: 0.916667, nadir_hz: 49.151727}
- {solve: with/unit-data-3/2020-11-12, follows: null, has_no_schedule: false, bound: 249755.4088202715, cost: 251010.2617110317, violations: 0, schedule: 34b6c92b-bb282930, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/unit-data-3/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1436174.787959993, cost: 1437142.5241308007, violations: 0, schedule: 796a625e-46377303, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/unit-data-3/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 425057.39094600064, cost: 426634.0605223692, violations: 1, schedule: 7a04cd0c-06f4f328, rocof_hz_per_s: 0.481794, nadir_hz: 49.643453}
- {solve: without/unit-data-4/2020-11-12, follows: null, has_no_schedule: false, bound: 248265.2525794506, cost: 249506.3045423476, violations: 0, schedule: b2cff30f-f718d2db, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/unit-data-4/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1336047.6563127637, cost: 1337736.5120217795, violations: 0, schedule: 8724fd01-4835321d, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/unit-data-4/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 315337.610170722, cost: 316904.2478120677, violations: 0, schedule: 19dd07e9-05831222, rocof_hz_per_s: 0.916667, nadir_hz: 49.151727}
- {solve: with/unit-data-4/2020-11-12, follows: null, has_no_schedule: false, bound: 248265.2525794506, cost: 249506.3045423476, violations: 0, schedule: b2cff30f-f718d2db, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/unit-data-4/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1336047.6563127637, cost: 1337736.5120217795, violations: 0, schedule: 8724fd01-4835321d, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/unit-data-4/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 376386.4365029335, cost: 378152.55441153416, violations: 1, schedule: 2443ac9b-89b15ad4, rocof_hz_per_s: 0.49867, nadir_hz: 49.641641}
- {solve: without/low-minimum/2020-11-12, follows: null, has_no_schedule: false, bound: 236032.72000883947, cost: 237137.15408112417, violations: 0, schedule: 39df4a16-db44a12e, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/low-minimum/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1394802.9026226203, cost: 1400289.626736013, violations: 0, schedule: 21f4ef96-868df4e8, rocof_hz_per_s: null, nadir_hz: null}
- {solve: without/low-minimum/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 308665.539882862, cost: 310145.5540821841, violations: 0, schedule: 8d6cd23a-eed77431, rocof_hz_per_s: 0.916667, nadir_hz: 49.151727}
- {solve: with/low-minimum/2020-11-12, follows: null, has_no_schedule: false, bound: 236032.72000883947, cost: 237137.15408112417, violations: 0, schedule: 39df4a16-db44a12e, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/low-minimum/2020-11-13, follows: '2020-11-12', has_no_schedule: false, bound: 1394802.9026226203, cost: 1400289.626736013, violations: 0, schedule: 21f4ef96-868df4e8, rocof_hz_per_s: null, nadir_hz: null}
- {solve: with/low-minimum/2020-11-14, follows: '2020-11-13', has_no_schedule: false, bound: 332591.2015215546, cost: 333932.2989417242, violations: 4, schedule: 69314cbe-4493822a, rocof_hz_per_s: 0.49242, nadir_hz: 49.653804}
- {solve: without/capped/2020-11-14, follows: null, has_no_schedule: false, bound: 378259.42501506413, cost: 380064.7324954116, violations: 0, schedule: 568ddea9-d295f851, rocof_hz_per_s: 0.916667, nadir_hz: 49.044266}
- {solve: with/capped/2020-11-14, follows: null, has_no_schedule: false, bound: 465652.43922133127, cost: 467588.9996069423, violations: 1, schedule: a50f80c9-b2797dde, rocof_hz_per_s: 0.496256, nadir_hz: 49.604473}
findings:
- finding: Without the constraints, all three limits break.
  found: RoCoF +83%, Nadir +111%, Steady state +168%
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.8333333333333335, 0.8333333333333335]
- finding: With them, all three limits hold by the closed form.
  found: RoCoF -1%, Nadir -13%, Steady state -36%
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: RoCoF is then the nearest to its limit.
  found: RoCoF is the nearest
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.12587577631957692, 0.12587577631957692]
- finding: The total cost rises.
  found: +27.4% (+26.9% to +28.0%)
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.26935438159482916, 0.2795492947506426]
- finding: Start-up costs rise.
  found: 'from 2,218 to 3,678 $: by 0.39% of the day''s cost'
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [0.6582506762849415, 0.6582506762849415]
  - [0.0038758542396585935, 0.0038758542396585935]
- finding: The paper's constraints keep the limits when governors stop at their units' maximum.
  found: 24 of 264 trips break a limit
  verdict: code check, failed
  holds: false
  rests_on: schedules
  ranges: []
- finding: Cuts from simulation keep the limits when governors stop at their units' maximum.
  found: 0 of 264 trips break a limit
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges: []
- finding: Bound extraction is faster than the mixed-integer fit.
  found: 0.198 s against more than 45.9 s
  verdict: direction only
  holds: true
  rests_on: clock
  ranges:
  - [230.80807534716246, null]
- finding: The extracted bounds introduce no error.
  found: they accept 32,934 of 255,677 unsafe commitments
  verdict: not reproduced
  holds: false
  rests_on: proof
  ranges:
  - [32934.0, 32934.0]
- finding: More units run in the outage hour.
  found: from 4 to 11
  verdict: direction only
  holds: true
  rests_on: schedules
  ranges:
  - [1.75, 1.75]
- finding: More run in each of the next 6 hours too.
  found: from 4, 6, 6, 6, 7, 6 to 11, 11, 11, 11, 11, 6
  verdict: not reproduced
  holds: false
  rests_on: schedules
  ranges:
  - [1.75, 1.75]
  - [0.8333333333333333, 0.8333333333333333]
  - [0.8333333333333333, 0.8333333333333333]
  - [0.8333333333333333, 0.8333333333333333]
  - [0.5714285714285714, 0.5714285714285714]
  - [0.0, 0.0]
- finding: No more run in the 2 hours before it.
  found: from 4, 4 to 4, 4
  verdict: reproduced
  holds: true
  rests_on: schedules
  ranges:
  - [0.0, 0.0]
  - [0.0, 0.0]
- finding: More converter support, given free, makes security cheaper.
  found: as the multiple of the paper's support grows, the day's cost falls by 1.2% (0.8% to 1.7%) from 0 to 1, and by 0.0% (-0.5% to 0.4%) from 1 to 4
  verdict: undecided
  holds: null
  rests_on: proof
  ranges:
  - [0.007723472973962697, 0.01712737291138544]
  - [-0.0047721563128351185, 0.003940040643626075]
- finding: Support costs more if its power must be held back.
  found: against free support, the day's cost rises by 0.6% (0.1% to 1.1%) at a multiple of 1, and by 0.6% (0.2% to 1.0%) at a multiple of 4
  verdict: code check, passed
  holds: true
  rests_on: proof
  ranges:
  - [0.001120104781585196, 0.011084806576334705]
  - [0.0021360649077701854, 0.010262977843283005]
