"""Each governor model against its block diagram in SciPy's integrator, and the checks of its record."""

import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import block_diagrams
from builders import battery, machine, make_case
from fcuc.case.devices import FastResponse, SheddingStep
from fcuc.case.governors import GovernorRecord, record_problems, with_times_scaled
from fcuc.dynamics import fleet as fleet_module
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import simulate, trace
from fcuc.dynamics.trips import Trips
from fcuc.governors.catalogue import MODELS
from governor_records import NAMES, TYPICAL, governed, record

TIMES = np.linspace(0, 12, 601)
RATING, OUTPUT, DEMAND = 110.0, 55.0, 300.0


def case_of(*governors, **fields):
    units = [
        machine(f"G{g}", 10, 100, 0, stored_energy_mws=5 * RATING, rating_mva=RATING)
        for g in range(len(governors))
    ]
    return governed(make_case(units, [DEMAND], **{"load_damping_pu": 1.5} | fields), *governors)


def trip_of(fleet, lost_mw, headroom_mw=45.0, footroom_mw=OUTPUT - 10, start_fall_hz=0.0):
    ones = np.ones((1, len(fleet.gain)))
    return Trips(
        ones, ones * headroom_mw, ones * footroom_mw, np.r_[DEMAND], np.r_[lost_mw], np.r_[start_fall_hz]
    )


def diagram(name, room_mw):
    chosen, output = record(name), OUTPUT / RATING
    model = getattr(block_diagrams, chosen.model)
    return model(chosen.parameters, output, output - room_mw / RATING, output + room_mw / RATING), RATING, 5.0


@pytest.mark.parametrize("lost_mw", [25.0, -25.0], ids=["falling", "rising"])
@pytest.mark.parametrize("room_mw", [45.0, 4.0], ids=["free", "saturated"])
@pytest.mark.parametrize("name", NAMES)
def test_each_model_agrees_with_solve_ivp_within_2_mhz(name, room_mw, lost_mw):
    case = case_of(name, "LAG")
    limited = replace(case.units[0], p_min_mw=OUTPUT - room_mw)
    fleet = Fleet.of(replace(case, units=(limited, case.units[1])))
    trips = trip_of(fleet, lost_mw, np.r_[room_mw, 45.0], np.r_[room_mw, 45.0])
    delay_s = record(name).parameters.get("TD") or record(name).parameters.get("TENG") or np.inf
    machines = [diagram(name, room_mw), diagram("LAG", 45.0)]
    path = 50 + 50 * block_diagrams.speed_after(machines, lost_mw, 1.5 * DEMAND, TIMES, delay_s)
    response, windowed = simulate(fleet, trips, TIMES[-1]), simulate(fleet, trips, TIMES[-1], 0.5)
    assert trace(fleet, trips, TIMES)[0] == pytest.approx(path, abs=2e-3)
    assert (response.nadir_hz[0], response.zenith_hz[0]) == pytest.approx((path.min(), path.max()), abs=2e-3)
    over_window = -np.sign(lost_mw) * (path[25:] - path[:-25]) / 0.5
    assert windowed.rocof_hz_per_s[0] == pytest.approx(over_window.max(), abs=2e-3)


@pytest.mark.parametrize("name", NAMES)
def test_the_steady_state_is_where_the_simulation_ends_from_any_start(name):
    fleet = Fleet.of(case_of(name, "TGOV1"))
    parts = [
        trip_of(fleet, lost_mw, np.r_[headroom_mw, 45], start_fall_hz=start_hz)
        for lost_mw in (25, -25, 1e-3)
        for headroom_mw in (45, 3)
        for start_hz in (0, 0.15, -0.15)
    ]
    trips = Trips.joined(parts)
    response, paths = simulate(fleet, trips, 5), trace(fleet, trips, np.r_[0.5, 2, 8, 600])
    assert response.steady_state_hz == pytest.approx(paths[:, -1], abs=1e-3)
    assert np.abs(paths - 50 + trips.start_fall_hz[:, None])[trips.lost_mw == 1e-3].max() < 5e-4


def test_all_models_mix_with_a_slow_converter():
    store = battery(30, inertia_s=4, droop_pu=0.02, delay_s=0.15, rise_s=0.2)
    fleet = Fleet.of(case_of(*TYPICAL, storage=(store,)))
    converter = block_diagrams.Converter({"R": 0.02, "H": 4, "delay": 0.15, "rise": 0.2}, 0.0, -1.5, 0.5)
    machines = [*(diagram(name, 45.0) for name in TYPICAL), (converter, 30, 0.0)]
    path = 50 + 50 * block_diagrams.speed_after(machines, 120, 1.5 * DEMAND, TIMES[:301], 0.15)
    trips = trip_of(fleet, 120, np.r_[[45.0] * 8, 15])
    assert trace(fleet, trips, TIMES[:301])[0] == pytest.approx(path, abs=2e-3)
    assert simulate(fleet, trips, 6).rocof_hz_per_s[0] == pytest.approx(120 * 50 / (8 * 10 * RATING))


def test_a_hydro_unit_makes_the_fall_steeper_after_the_trip():
    fleet = Fleet.of(case_of(*[record("HYGOV", DTURB=0, TW=3)] * 3, load_damping_pu=0.0))
    trips, times = trip_of(fleet, 15), np.linspace(0, 4, 81)
    steepest = -np.diff(trace(fleet, trips, times)[0]).min() / 0.05
    assert steepest > 1.05 * 15 * 50 / (3 * 10 * RATING)
    assert simulate(fleet, trips, 4).rocof_hz_per_s[0] == pytest.approx(steepest, abs=1e-3)


@pytest.mark.parametrize("name", [None, *TYPICAL])
def test_the_dead_band_and_the_cap_apply_to_every_model(name):
    case = case_of(name)

    def settled_hz(lost_mw, headroom_mw=45.0, **fields):
        fleet = Fleet.of(replace(case, units=(replace(case.units[0], **fields),)))
        return trace(fleet, trip_of(fleet, lost_mw, headroom_mw), np.r_[400.0])[0, 0]

    assert settled_hz(10, response_max_mw=3.0) == pytest.approx(settled_hz(10, headroom_mw=3.0), abs=1e-3)
    assert settled_hz(0.5, dead_band_hz=0.3) == pytest.approx(settled_hz(0.5, response_max_mw=0.0), abs=1e-3)
    assert settled_hz(0.5) > settled_hz(0.5, dead_band_hz=0.3) + 0.02


@pytest.mark.parametrize("model", TYPICAL)
def test_scaled_times_stretch_the_response(model):
    """Twice the inertia and twice the times give the same path at half the speed."""
    case, slow = case_of(model), case_of(with_times_scaled(record(model), 2.0))
    slow = replace(slow, units=(replace(slow.units[0], stored_energy_mws=10 * RATING),))
    fleet, stretched = Fleet.of(case), Fleet.of(slow)
    trips = trip_of(fleet, 25)
    assert trace(stretched, trips, 2 * TIMES) == pytest.approx(trace(fleet, trips, TIMES), abs=2e-3)


@pytest.mark.parametrize("model", MODELS)
def test_a_record_with_only_what_is_required_settles_on_its_droop(model):
    bare = GovernorRecord(model, {name: TYPICAL[model][name] for name in MODELS[model].required})
    fleet = Fleet.of(case_of(bare))
    trips = trip_of(fleet, 5)
    settled = simulate(fleet, trips, 5).steady_state_hz[0]
    assert trace(fleet, trips, np.r_[300.0])[0, 0] == pytest.approx(settled, abs=1e-3)
    droop = bare.parameters.get("R") or 1 / bare.parameters["K"]
    assert 50 - settled == pytest.approx(50 * 5 / (RATING / droop + 1.5 * DEMAND), rel=0.04)


def test_identical_governors_share_states_without_changing_the_result(monkeypatch):
    rng, case = (
        np.random.default_rng(0),
        case_of(*[None, "LAG", "TGOV1", "GAST at its load limit", "IEEEG1"] * 8),
    )
    shape = (60, 40)
    room = [rng.choice([0, 2, 10, 45, 45, 45], shape) * rng.uniform(0.8, 1, shape) for _ in range(2)]
    on = rng.choice([0, 0.5, 1, 1], shape)
    trips = Trips(on, *(on * room), np.full(60, 900.0), rng.uniform(-500, 500, 60), rng.choice([0, 0.1], 60))
    shared = Fleet.of(case)
    assert shared.table["kind"].all()
    monkeypatch.setattr(fleet_module, "LEAST_SHARING", 99)
    assert trace(shared, trips, TIMES) == pytest.approx(trace(Fleet.of(case), trips, TIMES), abs=2e-3)


def test_threads_do_not_change_the_result():
    fleet = Fleet.of(case_of(*TYPICAL))
    trips = replace(trip_of(fleet, 1)[np.zeros(300, int)], lost_mw=np.linspace(-90, 90, 300))
    assert (simulate(fleet, trips, 10, threads=2).nadir_hz == simulate(fleet, trips, 10).nadir_hz).all()


def without_governors(**fields):
    """One machine on which a loss of 11 MW makes frequency fall by 0.5 Hz/s."""
    return Fleet.of(make_case([machine("A", 10, 110, 0, droop_pu=np.inf)], [DEMAND], **fields))


def test_fast_response_arrests_the_fall_as_worked_by_hand():
    """It is called at 0.8 s and begins at 1 s. Its ramp meets the loss 0.5 s later, 0.125 Hz further down."""
    fleet = without_governors(fast_responses=(FastResponse("Cold store", 22, 49.6, delay_s=0.2, rise_s=1.0),))
    response = simulate(fleet, trip_of(fleet, 11), 2.5)
    assert (response.nadir_hz[0], response.nadir_s[0]) == pytest.approx((49.375, 1.5), abs=1e-4)
    assert (response.fast_response_mw[0], response.shed_mw[0]) == (22, 0)
    cut_off = replace(trip_of(fleet, 11), fast_on=np.zeros((1, 1)))
    both = simulate(fleet, Trips.joined([cut_off, trip_of(fleet, 11)]), 2.5)
    assert both.nadir_hz == pytest.approx([48.75, 49.375], abs=1e-4)


@pytest.mark.parametrize(("rocof", "nadir_hz"), [(0.4, 49.45), (0.6, 48.0)])
def test_a_rocof_stage_acts_only_on_a_steep_fall(rocof, nadir_hz):
    fleet = without_governors(shedding_steps=(SheddingStep(49.5, 0.05, 0.1, rocof),))
    response = simulate(fleet, trip_of(fleet, 11), 4)
    assert (response.nadir_hz[0], response.shed_mw[0]) == pytest.approx(
        (nadir_hz, 15 * (rocof < 0.5)), abs=1e-4
    )


def test_virtual_inertia_absorbs_no_more_than_its_footroom():
    fleet = without_governors(storage=(battery(50, inertia_s=11),))
    trips = Trips.joined([trip_of(fleet, -11, footroom_mw=np.r_[45, room_mw]) for room_mw in (50, 2)])
    assert simulate(fleet, trips, 1).rocof_hz_per_s == pytest.approx([11 / 44, 9 / 22])


@pytest.mark.parametrize("model", MODELS)
def test_every_parameter_acts_or_is_named_in_a_warning(model):
    names = [name for name in NAMES if name.startswith(model)]
    usual = {"TRATE": 90, "DB": 0.002, "VMIN": 0.45, "FLAG": 1, "RSELECT": -1, "DROOP_CONTROL": 1}

    def path(chosen):
        fleet = Fleet.of(case_of(chosen))
        return trace(fleet, Trips.joined([trip_of(fleet, 25), trip_of(fleet, -25)]), TIMES)

    def acts(name, parameter):
        given = record(name).parameters
        value = 0.9 * given[parameter] if given.get(parameter) else usual.get(parameter, 0.1)
        changed = record(name, **{parameter: value})
        problems = record_problems(changed)
        if any(problem.severity == "error" for problem in problems):
            return False
        is_named = any(p.parameter == parameter and "no effect" in p.message for p in problems)
        return is_named or np.abs(path(changed) - path(record(name))).max() > 1e-4

    assert [p for p in MODELS[model].names if not any(acts(name, p) for name in names)] == []


@pytest.mark.parametrize(
    ("model", "changes", "severity", "parameter"),
    [
        ("TGOV1", {"R": 5}, "error", "R"),
        ("TGOV1", {"R": 0.5}, "doubt", "R"),
        ("TGOV1", {"T1": -1}, "error", "T1"),
        ("TGOV1", {"TW": 1}, "error", "TW"),
        ("TGOV1", {"VMIN": 1, "VMAX": 0.9}, "error", "VMIN"),
        ("TGOV1", {"T3": 0}, "doubt", "T3"),
        ("IEEEG1", {"UC": 1}, "error", "UC"),
        ("IEEEG1", {"K3": 0.5}, "doubt", "K1"),
        ("IEEEG1", {"T6": 0.5}, "doubt", "T6"),
        ("HYGOV", {"TF": 6}, "error", "TF"),
        ("GGOV1", {"RSELECT": 2}, "error", "RSELECT"),
        ("GGOV1", {"RUP": 99}, "doubt", "RUP"),
        ("DEGOV1", {"TE": 0.1}, "doubt", "TE"),
    ],
)
def test_a_faulty_record_is_named_by_its_parameter(model, changes, severity, parameter):
    assert record_problems(record(model)) == []
    assert [problem[:2] for problem in record_problems(record(model, **changes))] == [(severity, parameter)]


def test_a_case_without_inertia_is_solved_without_numba():
    script = """
import sys
from builders import make_case, run, unit
run(make_case([unit(name, 0, 50, 9, droop_pu=0.05) for name in "AB"], [30]))
assert "numba" not in sys.modules
"""
    subprocess.run(
        [sys.executable, "-c", script], check=True, env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    )
