"""The closed form, the planes fitted to it, and the envelope of recorded trips."""

import itertools

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import builders
from builders import island, machine, make_case, run
from fcuc import InputError, InputWarning
from fcuc.case.load import load_case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import simulate
from fcuc.dynamics.surrogates import aggregate, closed_form
from fcuc.dynamics.surrogates.envelope import fit_envelope
from fcuc.dynamics.trips import Trips


@pytest.mark.parametrize(
    ("system", "peak"),
    [((9, 0.6, 40, 8), 0.0764275), ((4, 0.6, 110, 16.5), 0.0461902), ((3, 0.6, 30, 15), 0.0599532)],
)
def test_the_peak_matches_step_responses(system, peak):
    assert closed_form.peak(*np.array(system), 8.0) == pytest.approx(peak, abs=1e-7)


@settings(max_examples=12, deadline=None, derandomize=True, database=None)
@given(st.floats(2, 20), st.floats(0.1, 10), st.floats(5, 120), st.floats(0, 1), st.floats(0.5, 8))
@example(4.0, 1.0, 0.5625, 0.0, 1.0)  # critically damped, with no overshoot
@example(1.0, 1.0, 8.0, 0.5, 1.0)  # critically damped, with one
@example(3.0, 0.6, 30.0, 0.5, 8.0)  # overdamped, with one
@example(20.0, 1.0, 5.0, 0.9, 0.5)  # overdamped, with none
def test_the_closed_form_is_the_simulator_without_caps(inertia, damping, gain, prompt, time_s):
    fleet = Fleet(50.0, damping, *np.array([[inertia], [0], [gain], [time_s], [prompt], [0]]))
    room, lost = np.full((1, 1), 1e9), 0.3 * (damping + gain)
    response = simulate(fleet, Trips(np.ones((1, 1)), room, room, np.ones(1), np.r_[lost], np.zeros(1)), 60)
    peak = closed_form.peak(*np.array([inertia, damping, gain, prompt * gain]), time_s)
    assert 50 - response.nadir_hz[0] == pytest.approx(lost * peak, abs=1e-3)
    assert 50 - response.steady_state_hz[0] == pytest.approx(
        lost * closed_form.steady_state(damping, gain), abs=1e-3
    )
    assert response.rocof_hz_per_s[0] == pytest.approx(lost / inertia)


def fleet_systems(seed, damping):
    """A sample to fit to, and every commitment to test on."""
    rng = np.random.default_rng(seed)
    units = [
        machine(
            f"G{g}",
            0,
            rng.uniform(20, 200),
            0,
            inertia_s=rng.uniform(2, 8),
            droop_pu=rng.choice([0.02, 0.05, 0.08]),
            governor_s=8.0,
            reheat_fraction=rng.choice([0, 0.15, 0.35]),
        )
        for g in range(10)
    ]
    fleet = Fleet.of(make_case(units, [500], load_damping_pu=damping))
    every = np.array(list(itertools.product((0, 1), repeat=10)))[1:] @ aggregate.contributions(fleet)
    every[:, 1] += 500 * fleet.damping_per_hz
    return aggregate.sample_systems(fleet, np.r_[500.0], 300, rng), every


@pytest.mark.parametrize(("seed", "damping"), [(0, 0.0), (1, 1.0), (2, 2.0)])
def test_extracted_bounds_accept_no_unsafe_commitment(seed, damping):
    sample, every = fleet_systems(seed, damping)
    share = aggregate.accepted_loss(aggregate.extract_bounds(sample, 8.0), every) / aggregate.safe_loss(
        every, 8.0
    )
    assert share.max() <= 1 + 1e-9
    assert np.median(share) > 0.6


def test_bounds_for_a_hundred_units_are_safe_on_commitments_that_they_never_saw():
    random = np.random.default_rng(0)
    sizes = random.uniform([20, 2, 0.02, 0], [400, 8, 0.08, 0.4], (100, 4))
    units = [
        machine(str(i), 0, mw, 10, inertia_s=h, droop_pu=droop, reheat_fraction=prompt)
        for i, (mw, h, droop, prompt) in enumerate(sizes)
    ]
    case = make_case(units, [9000], load_damping_pu=1)
    seen, unseen = (
        aggregate.sample_systems(Fleet.of(case), case.demand_mw, n, random) for n in (1000, 20_000)
    )
    share = aggregate.accepted_loss(aggregate.extract_bounds(seen, 8.0), unseen) / aggregate.safe_loss(
        unseen, 8.0
    )
    assert share.max() <= 1 + 1e-9
    assert np.median(share) > 0.6


def test_the_piecewise_fit_is_close_for_most_commitments():
    sample, every = fleet_systems(1, 1.0)
    share = aggregate.accepted_loss(aggregate.fit_planes(sample, 8.0), every) / aggregate.safe_loss(
        every, 8.0
    )
    assert np.quantile(np.abs(share - 1), 0.95) < 0.03


def with_records(tmp_path, rows, nadir_hz=48.5):
    file = tmp_path / "trips.csv"
    file.write_text("lost_mw,inertia_mws,nadir_hz\n" + "".join(f"{a},{b},{c}\n" for a, b, c in rows))
    return {"security": {"nadir_hz": nadir_hz, "nadir_method": "envelope", "trip_records": str(file)}}


def test_the_envelope_is_the_lowest_line_above_the_records(tmp_path):
    chosen = with_records(tmp_path, [(10, 1000, 49.6), (20, 1000, 49.5), (40, 1000, 49.0)])
    envelope = fit_envelope(island(), builders.settings(chosen))
    assert (envelope.slope_s, envelope.offset_hz) == pytest.approx((0.8, 0.2))
    assert envelope.origin.label == "measured"


@pytest.mark.filterwarnings("ignore:.*primary_max_mw")
def test_the_printed_trips_of_northern_chile_allow_what_a_line_through_two_of_them_does():
    """The line from (0.17 Hz/s, 0.52 Hz) to (0.26 Hz/s, 1.17 Hz) lies above the other two."""
    chosen = builders.settings({"security.nadir_hz": 49})
    case = load_case("northern-chile", chosen)
    envelope = fit_envelope(case, chosen)
    assert (1 - envelope.offset_hz) / envelope.slope_s == pytest.approx(0.17 + 0.09 * 0.48 / 0.65, abs=1e-4)
    assert envelope.origin.label == "published"
    simulated = builders.settings({"security": {"nadir_hz": 49, "trip_records": "simulated"}})
    assert fit_envelope(case, simulated).origin.label == "synthetic"


def test_every_simulated_record_lies_under_the_envelope():
    envelope = fit_envelope(island(), builders.settings({"security.nadir_hz": 48.5}))
    records = envelope.records
    line = envelope.slope_s * 25 * records["lost_mw"] / records["inertia_mws"] + envelope.offset_hz
    assert len(records) > 50
    assert (line - (50 - records["nadir_hz"])).min() == pytest.approx(0, abs=1e-9)
    assert envelope.origin.label == "synthetic"


def test_only_a_schedule_outside_the_records_gets_a_warning(tmp_path, recwarn):
    wide = run(island(), with_records(tmp_path, [(10, 1000, 49.6), (90, 300, 42.0)]))
    assert wide.summary["envelope"]["trips_outside_records"] == 0
    assert not [warning for warning in recwarn if warning.category is InputWarning]
    with pytest.warns(InputWarning, match="outside the range of trips.csv"):
        run(island(), with_records(tmp_path, [(5, 1000, 49.85), (10, 1000, 49.7)]))


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([(10, 1000, 49.6), (20, 2000, 49.5)], "two trips of different severity"),
        ([(10, 1000, 0.4), (20, 1000, 0.5)], "not a frequency just below 50"),
        ([(10, 1000, 48.0), (20, 1000, 47.9)], "even for the smallest trip"),
    ],
)
def test_useless_records_are_refused(tmp_path, rows, reason):
    with pytest.raises(InputError, match=reason):
        run(island(), with_records(tmp_path, rows))
