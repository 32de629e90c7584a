"""Governors without droop, against closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from builders import clean_cost, grid, machine, make_case, outcome, run, unit
from fcuc.case.governors import GovernorRecord, record_problems
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import outcome as followed
from fcuc.dynamics.simulator import trace
from fcuc.dynamics.trips import Trips
from fcuc.errors import InputError

PLAIN = {"solver.strategy": "plain"}
PI = GovernorRecord("GGOV1", {"R": 0.0, "KPGOV": 20.0, "KIGOV": 10.0})
"""With 2H = 10 s, 10s² + 20s + 10 has a double root at −1, so a loss of ΔP falls by ΔP · t·e^(−t) / 10."""
MW_PER_HZ = 100 * 10 * np.e / 50
"""The loss that takes a machine of 100 MW with that governor down by 1 Hz, at 1 s."""


def engine(governor=PI, name="Engine", price=100):
    return unit(name, 0, 100, price, stored_energy_mws=500.0, governor=governor)


def trip(units, lost_mw, headroom_mw=80.0):
    ones = np.ones((1, len(units)))
    fleet = Fleet.of(make_case(units, [0]))
    return fleet, Trips(ones, headroom_mw * ones, 20 * ones, np.zeros(1), np.r_[lost_mw], np.zeros(1))


@pytest.mark.parametrize(
    "governor",
    [
        PI,
        GovernorRecord("GGOV1", PI.parameters | {"R": 0.05, "RSELECT": 0.0}),
        GovernorRecord("DEGOV1", {"R": 0.0, "K": 10.0, "T4": 2.0, "T5": 0.002}),
        GovernorRecord("HYGOV", {"R": 0.0, "RT": 0.05, "TR": 2.0, "TW": 0.001}),
    ],
)
def test_frequency_follows_the_closed_form_back_to_nominal(governor):
    """DEGOV1's power is its torque times the speed, which the closed form leaves out: 1% of the fall."""
    error_hz = 3e-3 if governor.model == "DEGOV1" else 1e-3
    assert not [problem for problem in record_problems(governor) if problem.severity == "error"]
    times_s, tripped = np.linspace(0, 12, 25), trip([engine(governor)], 10.0)
    assert trace(*tripped, times_s)[0] == pytest.approx(50 - 0.5 * times_s * np.exp(-times_s), abs=error_hz)
    assert followed(*tripped, 30).steady_state_hz == pytest.approx(50, abs=1e-4)


@pytest.mark.parametrize(("lost_mw", "settled_hz"), [(10.0, 50.0), (22.0, 49.75)])
def test_units_on_droop_give_only_what_the_isochronous_one_cannot(lost_mw, settled_hz):
    """It has 12 MW of headroom, and the droop gives 40 MW/Hz."""
    found = followed(*trip([engine(), machine("Steam", 0, 100, 50)], lost_mw, 12.0), 30)
    assert found.steady_state_hz == pytest.approx(settled_hz, abs=1e-4)


@pytest.mark.parametrize("horizon", [{}, {"horizon.window_h": 1}])
def test_the_nadir_limit_allows_the_closed_forms_loss(horizon):
    case = make_case([engine()], [30, 40], wind=60)
    result = run(case, PLAIN, {"security.nadir_hz": 49.6, "security.outages": ["Wind"]}, horizon)
    assert clean_cost(result) and grid(result)[1] == pytest.approx(0.4 * MW_PER_HZ, rel=0.01)


@pytest.mark.parametrize("uncertainty", ["stochastic", "robust"])
def test_a_tight_steady_state_limit_needs_the_isochronous_units_headroom(uncertainty):
    """Droop gives 0.4 MW within 0.01 Hz, and the engine all its 20 MW. The steam unit makes up the rest."""
    small = replace(engine(), p_max_mw=20.0, cost_curve=((0.0, 0.0), (20.0, 2000.0)))
    case = make_case([small, machine("Steam", 0, 100, 50)], [50], wind=60)
    limits = {
        "security.steady_state_hz": 49.99,
        "security.outages": ["Wind"],
        "model.uncertainty": uncertainty,
    }
    result = run(case, PLAIN, limits, scenarios=[outcome("same", 1.0, [50], [60])])
    assert clean_cost(result) == pytest.approx(50 * (50 - 20.4), abs=0.1)


def test_a_model_without_an_integrator_cannot_be_isochronous():
    (problem,) = record_problems(GovernorRecord("TGOV1", {"R": 0.0}))
    assert problem.severity == "error" and "HYGOV, GGOV1, DEGOV1" in problem.message


def test_a_start_away_from_nominal_is_refused():
    with pytest.raises(InputError, match="'Engine' is isochronous, so frequency stands at 50 Hz"):
        run(make_case([engine()], [30]), PLAIN, {"frequency.start_hz": [49.9]})
