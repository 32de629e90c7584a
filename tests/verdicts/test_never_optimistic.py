"""The simulator's defaults take each doubt against the schedule."""

from dataclasses import replace

import numpy as np
import pytest

import block_diagrams
import fcuc
from builders import battery, clean_cost, grid, machine, make_case, run, unit
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import outcome
from fcuc.dynamics.trips import Trips
from governor_records import capped, governed, record
from verdicts.faults import INPUTS, audited_trip, solved

pytestmark = pytest.mark.filterwarnings("ignore:.*RUP, RDOWN")
HYDRO = {"nadir_hz": 49, "steady_state_hz": 49.5, "outages": ["D"]}


def with_capped_governors(name):
    return capped(fcuc.load_case(INPUTS / name))


def test_the_governor_of_units_csv_has_its_limit_at_the_valve_for_a_fall():
    limit = {"security.nadir_hz": 48}
    assert solved("first-order-cap", nadir_hz=48).summary["status"] == "insecure"
    case = with_capped_governors("first-order-cap")
    schedule = run(case).schedule.assign(power_mw=[24.908615, 24.908615, 24, 24, 2.18277])
    assert fcuc.audit_schedule(case, schedule, limit).summary["status"] == "passed"
    trips = fcuc.audit_schedule(INPUTS / "first-order-cap", schedule, limit).frequency
    assert trips["nadir_hz"].min() == pytest.approx(46.42, abs=0.005)
    assert "nadir_at_valve_hz" not in trips


def test_the_governor_of_units_csv_has_its_limit_at_the_valve_for_a_rise():
    limit = {"zenith_hz": 51.2, "load_loss_mw": 10}
    result = solved("first-order-zenith", **limit)
    assert result.summary["status"] == "insecure"
    assert result.frequency["zenith_hz"].max() == pytest.approx(51.73, abs=0.01)
    assert clean_cost(run(with_capped_governors("first-order-zenith"), {"security": limit})) == 1000


@pytest.mark.parametrize("duration_s", [0.5, 30, 600])
def test_a_swing_that_grows_is_insecure_however_short_the_simulation(duration_s):
    result = solved("unstable-hydro", {"simulation.duration_s": duration_s}, **HYDRO)
    assert (result.summary["status"], result.schedule) == ("insecure", None)
    assert "it oscillates with a period of" in result.summary["message"]
    assert result.frequency.query("outage == 'D'")["nadir_hz"].item() < 45


def test_an_oscillation_is_insecure_under_a_rocof_limit_alone_and_with_no_loss():
    case = fcuc.load_case(INPUTS / "unstable-hydro")
    case = replace(
        case, units=(case.units[0], replace(case.units[1], p_min_mw=0, cost_curve=((0, 0), (1, 50))))
    )
    result = run(case, {"security": {"rocof_hz_per_s": 50, "outages": ["D"]}})
    assert result.summary["status"] == "insecure"
    assert result.violations["rule"].tolist() == ["oscillation"]


def test_the_solver_starts_a_unit_that_steadies_the_swing():
    """The hydro unit alone is unstable. Either condenser's inertia steadies it, and one is cheaper."""
    case = fcuc.load_case(INPUTS / "unstable-hydro")
    idle = [
        unit(name, 0, 0, 0, cost, stored_energy_mws=900.0) for name, cost in (("Dear", 70), ("Cheap", 30))
    ]
    result = run(replace(case, units=(*case.units, *idle)), {"security": HYDRO})
    assert clean_cost(result) == pytest.approx(540 + 30)


@pytest.mark.parametrize("delay_s", [0.2, 0.3, 0.36, 0.43, 0.5, 1.0])
def test_a_delayed_droop_oscillates_where_the_closed_form_says(delay_s):
    """M·dx/dt = −K·x(t − delay) is stable only for K·delay/M < π/2. Here that is a delay of 0.393 s."""
    store = battery(40, droop_pu=0.01, delay_s=delay_s)
    fleet = Fleet.of(make_case([machine("A", 0, 100, 0, droop_pu=np.inf)], [50], storage=(store,)))
    room_mw = np.array([[0.0, 40.0]])
    found = outcome(fleet, Trips(np.ones((1, 2)), room_mw, room_mw, np.r_[50.0], np.r_[2.0], np.zeros(1)), 30)
    assert (found.swing_hz[0] > 0) == (4 * delay_s > np.pi / 2)
    if found.swing_hz[0]:
        assert found.period_s[0] == pytest.approx(4 * delay_s, rel=0.05)


def test_a_nadir_that_comes_after_the_stated_duration_is_found():
    slow = [machine(name, 0, 100, 10, inertia_s=60, governor_s=80.0, must_run=True) for name in "AB"]
    case = make_case(slow, [10])
    schedule = run(case).schedule.assign(power_mw=5.0)
    lag = block_diagrams.LAG({"R": 0.05, "T": 80.0, "F": 0}, 0.05, 0, 1)
    times_s = np.linspace(0, 120, 1201)
    path_hz = 50 + 50 * block_diagrams.speed_after([(lag, 100, 60)], 5, 0, times_s)
    assert times_s[path_hz.argmin()] > 35
    trips = fcuc.audit_schedule(case, schedule, {"simulation.duration_s": 2}).frequency
    assert trips["nadir_hz"].to_numpy() == pytest.approx(path_hz.min(), abs=2e-3)


def test_a_store_that_would_oscillate_gets_a_schedule_that_steadies_it():
    result = solved("oscillating-store", rocof_hz_per_s=2, nadir_hz=48.5)
    assert clean_cost(result) > 579
    assert result.frequency["nadir_hz"].min() >= 48.5 - 1e-4
    assert not result.frequency["oscillation_hz"].any()


def test_the_swing_back_after_a_loss_of_load_keeps_the_nadir_limit():
    """The rise swings back to below 49.7 Hz with one machine, but not with a second one's inertia."""
    slow = {"inertia_s": 2, "governor_s": 10.0, "droop_pu": 0.02}
    case = make_case([machine("A", 0, 200, 10, **slow), machine("B", 0, 200, 11, 40, **slow)], [100])
    limits = {"security": {"nadir_hz": 49.7, "load_loss_mw": 10, "outages": []}}
    alone = fcuc.audit_schedule(case, run(case).schedule, limits)
    assert alone.violations[["rule", "item"]].to_numpy().tolist() == [["nadir", "load loss"]]
    assert clean_cost(run(case, limits)) == pytest.approx(100 * 10 + 40)


@pytest.mark.parametrize(
    ("name", "nadir_hz"), [("ggov1-slow-acceleration", 48.71), ("ggov1-soft-load-limiter", 48.86)]
)
def test_ggov1_has_its_limiters(name, nadir_hz):
    """The values are from an integration of OpenIPSL's diagram, with a load limiter that tracks."""
    assert audited_trip(name, "Lost")["nadir_hz"] == pytest.approx(nadir_hz, abs=0.01)


def test_shed_load_stops_damping():
    """Of 20 MW lost, 15 are shed. The 85 MW that are left damp by 3.4 MW/Hz."""
    trip = audited_trip("damping-after-shedding", "B")
    assert (trip["steady_state_hz"], trip["nadir_hz"]) == pytest.approx((50 - 5 / 3.4,) * 2, abs=1e-3)


def test_a_governors_ceiling_bounds_output_and_is_named():
    """VMAX holds each of three units to 30 MW. They cannot meet 100 MW, meet 80 only insecurely, and cover
    any one of them at 60."""
    result = solved("governor-ceiling", n_1="units")
    assert (result.summary["status"], result.schedule) == ("infeasible", None)
    assert "'A' to 30 MW (VMAX)" in result.summary["message"]
    case, reserve = fcuc.load_case(INPUTS / "governor-ceiling"), {"security.n_1": "units"}
    short = run(replace(case, demand_mw=np.r_[80.0]), reserve)
    assert short.summary["status"] == "insecure"
    assert "(VMAX)" in short.summary["message"]
    assert grid(run(replace(case, demand_mw=np.r_[60.0]), reserve)).ravel() == pytest.approx([30, 30, 0])
    errors, notes = fcuc.case_problems(INPUTS / "governor-ceiling")
    assert not errors
    assert "'A' has its ceiling at 30 MW (VMAX), below its p_max_mw of 100" in notes[0]


@pytest.mark.parametrize(
    ("model", "limit", "name"),
    [
        ("TGOV1", {"VMAX": 0.6}, "VMAX"),
        ("IEEEG1", {"PMAX": 0.6}, "PMAX"),
        ("GAST", {"AT": 0.6}, "AT"),
        ("HYGOV", {"GMAX": 0.6, "AT": 1.2}, "GMAX"),
        ("GGOV1", {"VMAX": 0.6, "WFNL": 0.2}, "VMAX"),
        ("GGOV1", {"LDREF": 0.75, "TRATE": 80}, "LDREF"),
        ("DEGOV1", {"TMAX": 0.6}, "TMAX"),
    ],
)
@pytest.mark.parametrize("product", ["reserve_mw", "primary_reserve_mw"])
def test_every_models_ceiling_bounds_each_kind_of_reserve(model, limit, name, product):
    """Each ceiling is 60 MW. With 50 MW of demand and 15 of reserve, the dear unit must run too."""
    case = make_case([machine("A", 0, 100, 10), machine("B", 0, 100, 20, 7)], [50], **{product: 15})
    unlimited = run(case)
    case = governed(case, record(model, **limit))
    assert clean_cost(run(case)) == pytest.approx(clean_cost(unlimited) + 7)
    audit = fcuc.audit_schedule(case, unlimited.schedule)
    assert audit.violations["excess"].tolist() == pytest.approx([5])
    assert f"60 MW ({name})" in audit.summary["message"]


@pytest.mark.parametrize("formulation", ["energy", "energy-trajectories", "power"])
@pytest.mark.filterwarnings("ignore:.*demand_end_mw")
def test_a_ceiling_equals_a_lower_maximum_in_every_formulation(formulation):
    def cost(first):
        others = [machine("B", 10, 80, 20, 50, ramp_up_mw_per_h=40), machine("C", 5, 80, 30, 20)]
        case = make_case([first, *others], [50, 90, 70])
        return clean_cost(run(case, {"security.n_1": "units", "model.formulation": formulation}))

    held = machine("A", 10, 100, 10, governor=record("TGOV1", VMAX=0.45), non_spinning_mw=0)
    assert cost(held) == pytest.approx(cost(machine("A", 10, 45, 10)))


@pytest.mark.parametrize(
    ("model", "limit", "name"),
    [
        ("TGOV1", {"VMIN": 0.4}, "VMIN"),
        ("IEEEG1", {"PMIN": 0.4}, "PMIN"),
        ("GAST", {"VMIN": 0.4}, "VMIN"),
        ("HYGOV", {"GMIN": 0.5, "AT": 1.0}, "GMIN"),
        ("GGOV1", {"VMIN": 0.4, "WFNL": 0.2, "KTURB": 2}, "VMIN"),
        ("DEGOV1", {"TMIN": 0.4}, "TMIN"),
    ],
)
def test_every_models_floor_bounds_output_and_down_reserve(model, limit, name):
    """Each floor is 40 MW. At 50 MW, A can then back down by 10 of the 15 that are asked, and it cannot give
    30 MW at all. So the dear unit runs alone."""
    case = make_case([machine("A", 0, 100, 10, 1), machine("B", 0, 100, 20, 7)], [50, 30], reserve_down_mw=15)
    unlimited = run(case)
    case = governed(case, record(model, **limit))
    assert clean_cost(run(case)) == pytest.approx(80 * 20 + 2 * 7)
    audit = fcuc.audit_schedule(case, unlimited.schedule)
    assert sorted(audit.violations["excess"]) == pytest.approx([5, 10, 15])
    assert f"'A' to 40 MW ({name})" in audit.summary["message"]


def test_a_floor_that_keeps_a_unit_from_starting_is_named(tmp_path):
    units = [machine("A", 10, 100, 10, startup_limit_mw=20, initial_on_h=-9), machine("B", 0, 100, 20)]
    fcuc.write_case(governed(make_case(units, [50]), record("TGOV1", VMIN=0.4)), tmp_path)
    assert "floor at 40 MW (VMIN), above its p_min_mw of 10" in fcuc.case_problems(tmp_path)[1][0]
    with pytest.warns(fcuc.InputWarning, match="above the 20 MW at which the unit starts or stops"):
        assert clean_cost(fcuc.solve_case(tmp_path)) == pytest.approx(1000)


@pytest.mark.parametrize("limit", [{"zenith_hz": 51}, {"rocof_hz_per_s": 1, "rocof_window_s": 0.5}])
def test_no_verdict_rests_on_a_governor_that_is_taken_as_instant(limit, tmp_path):
    fcuc.write_case(make_case([machine(name, 0, 50, 10, governor_s=None) for name in "AB"], [9]), tmp_path)
    with pytest.raises(fcuc.InputError, match="column governor_s: 'A' has a droop but no time constant"):
        fcuc.solve_case(tmp_path, {"security": limit})
