"""Sizing against closed forms. Two units share 60 MW, and each stores 200 MW·s. A limit of 1 Hz/s at 50 Hz
allows a trip of E/25 MW, where E is the stored energy that is left."""

import json
import math
from dataclasses import replace

import pytest
from typer.testing import CliRunner

import fcuc
from builders import battery, machine, make_case, unit
from fcuc.api.planning.public import size_device
from fcuc.api.planning.size_search import SizeSearch
from fcuc.cli import app

ROCOF = {"security.rocof_hz_per_s": 1, "solver.gap": 1e-7}
PAIR = [machine("A", 0, 100, 10, inertia_s=2), machine("B", 0, 100, 50, inertia_s=2)]


def with_condenser(demand=(60, 60), no_load=0.0):
    condenser = unit("Condenser", 0, 0, 0, no_load, stored_energy_mws=50.0, rating_mva=10.0, must_run=True)
    return make_case([*PAIR, condenser], demand)


def assert_just_above(found, exact, tolerance=0.5):
    assert exact - 0.05 <= found <= exact + tolerance


def test_the_least_condenser_and_the_best_one():
    """Each unit gives 30 MW at best, so 200 + 5 S = 750. The cheap unit gives 8 + S/5 MW up to S = 260, so
    each MVA saves 8 an hour, which is 70,080 a year."""
    result = size_device(with_condenser(), "Condenser", ROCOF, annual_price=50_000, tolerance=2)
    assert_just_above(result.summary["size"], 110, 2)
    assert result.summary["size_unit"] == "MVA" and result.summary["best_size"] == pytest.approx(260, abs=2)
    secure = result.tables["sizes"].query("secure")
    hourly = (3000 - 40 * (8 + secure["size"] / 5)).clip(lower=600)
    assert secure["operating_cost"].tolist() == pytest.approx((2 * hourly).tolist(), rel=1e-4)
    assert secure["annual_cost"].tolist() == pytest.approx(
        (8760 * hourly + 5e4 * secure["size"]).tolist(), 1e-4
    )
    curve = result.plot.sizes().data[0]
    assert (
        dict(zip(curve.x, curve.y, strict=True))[secure["size"].iloc[0]] == secure["operating_cost"].iloc[0]
    )


def test_the_least_size_within_a_cost_counts_the_condensers_own_losses():
    """An hour costs 2680 − 8 S + 2 S up to S = 260, and then rises: only 246.7 to 300 cost at most 1200."""
    result = size_device(with_condenser(no_load=20), "Condenser", ROCOF, max_cost=2400, tolerance=1)
    assert_just_above(result.summary["size"], 1480 / 6, 1)


def test_the_least_battery_for_the_steady_state():
    """Within 0.5 Hz, the other unit gives 20 of the 30 MW that are lost, and the battery half its power."""
    case = make_case(PAIR, [60, 60], storage=(battery(1, 0.1, droop_pu=0.02, response_h=0),))
    case = replace(case, storage=(replace(case.storage[0], initial_mwh=0, final_mwh=0),))
    result = size_device(case, "Battery", {"security.steady_state_hz": 49.5, "security.outages": ["A", "B"]})
    assert_just_above(result.summary["size"], 20, 0.05)
    assert result.case.storage[0].energy_mwh == pytest.approx(0.1 * result.summary["size"])


def test_a_larger_battery_is_a_larger_trip():
    """It must charge at a quarter of its power S. The units' trips need (60 + S/4) / 2 ≤ (200 + 20 S) / 25,
    and its own needs S/4 ≤ 400/25. So only 32.6 to 64 MW are secure."""
    store = battery(4, 2, initial_mwh=0, final_mwh=2, charge_mw=1, inertia_s=20, response_h=0)
    result = size_device(
        make_case(PAIR, [60, 60], storage=(store,)), "Battery", ROCOF, max_size=200, tolerance=0.5
    )
    assert_just_above(result.summary["size"], 22 / 0.675)
    sizes = result.tables["sizes"]
    assert sizes["secure"].tolist() == sizes["size"].between(32.59, 64).tolist()
    assert "Not every larger size is secure" in result.summary["message"]


def test_a_secure_case_needs_nothing():
    settings = ROCOF | {"security.outages": ["A", "B", "Condenser"]}
    result = size_device(with_condenser((10, 10)), "Condenser", settings)
    assert result.summary["size"] == 0 and "secure without Condenser" in result.summary["message"]


def test_the_command_sizes_for_the_hardest_day_and_says_when_nothing_is_enough(tmp_path):
    fcuc.write_case(with_condenser(), tmp_path / "case")
    for day, demand in (("2021-05-01", 40), ("2021-05-02", 80)):
        (tmp_path / "case/days" / day).mkdir(parents=True)
        rows = f"time,demand_mw\n{day} 00:00,{demand}\n{day} 01:00,{demand}\n"
        (tmp_path / "case/days" / day / "demand.csv").write_text(rows)
    command = f"size {tmp_path}/case --device Condenser --out {tmp_path}/out --set security.rocof_hz_per_s=1"

    done = CliRunner().invoke(app, f"{command} --day 2021-05-01 --day 2021-05-02 --tolerance 4")
    summary = json.loads((tmp_path / "out/summary.json").read_text(encoding="utf-8"))
    assert done.exit_code == 0 and summary["day_shown"] == "2021-05-02"
    assert_just_above(summary["size"], 160, 4)
    assert (
        "no secure schedule exists for 2021-05-02" in done.output
        and "the RoCoF limit of 1 Hz/s" in done.output
    )
    assert "figure-sizes" in (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert len(fcuc.Result.read(tmp_path / "out").plot.sizes().data) == 2

    done = CliRunner().invoke(app, f"{command} --max-size 100")
    assert done.exit_code == 3 and "up to 100 MVA" in done.output
    assert json.loads((tmp_path / "out/summary.json").read_text(encoding="utf-8"))["size"] is None

    fcuc.solve_case(tmp_path / "case").write(tmp_path / "out")
    assert not (tmp_path / "out/sizes.csv").exists() and not (tmp_path / "out/report.html").exists()


@pytest.mark.parametrize(
    ("device", "options", "message"),
    [
        ("A", {}, "neither a store nor a condenser"),
        ("Condensor", {}, "Did you mean 'Condenser'"),
        ("Condenser", {"annual_price": -1}, "--annual-price"),
        ("Condenser", {"max_cost": math.nan}, "--max-cost"),
        ("Condenser", {"days": ["2021-05-01"]}, "only one horizon"),
    ],
)
def test_bad_questions_are_refused(device, options, message):
    with pytest.raises(fcuc.InputError, match=message):
        size_device(with_condenser(), device, ROCOF, **options)


@pytest.mark.parametrize("price", [0.5, 2, 4, 9])
def test_the_best_size_of_a_cost_that_falls_in_steps(price):
    steps = {23: 90, 71: 160, 100: 20, 190: 95}

    def cost(size):
        return math.inf if size < 10 else 1000 - sum(saving for at, saving in steps.items() if size >= at)

    search = SizeSearch(cost, 800)
    best = search.best(search.least(math.inf), price, math.inf, 0)
    assert best == pytest.approx(min([10, *steps], key=lambda size: cost(size) + price * size), rel=0.003)
