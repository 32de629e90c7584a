from dataclasses import replace

import numpy as np
import pytest

from fcuc import InputError, solve_case
from fcuc.case.load import load_case
from fcuc.case.schedules import read_schedule
from fcuc.evaluate.five_minute import FiveMinute
from fcuc.settings import Settings
from fcuc.settings_layers import merge
from fcuc.uncertainty.history.fine_load import linear_load, measured_load, with_sized_margin

UNITS = """unit,bus,p_min_mw,p_max_mw,energy_cost_per_mwh,reserve_up_cost_per_mwh,reserve_down_cost_per_mwh,\
must_run,initial_on_h,initial_mw,initial_reserve_mw
cheap,A,0,100,10,1,1,1,9,40,0
dear,B,0,100,30,2,2,1,9,0,40
"""
POWER = {"model.formulation": "power", "security.n_1": "all"}


@pytest.fixture
def folder(tmp_path):
    """Demand rises from 40 to 64 MW in the first hour, so its mean there is 52 MW."""
    files = {
        "case.yaml": "format: 1\nreserve_deployment_min: 10\n",
        "buses.csv": "bus,demand_share\nA,0\nB,1\n",
        "lines.csv": "from_bus,to_bus,x_pu,capacity_mw\nA,B,0.1,100\nA,B,0.1,100\n",
        "units.csv": UNITS,
        "demand.csv": "time,demand_mw,demand_end_mw\n2027-01-01 00:00,52,64\n2027-01-01 01:00,64,64\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def dispatched(folder, given, fixed=True, change=lambda case: case, extra_mw=0.0):
    settings = Settings(**merge(given))
    case = load_case(folder, settings)
    plan = read_schedule(solve_case(folder, given).schedule, case)
    return FiveMinute(change(case), settings, plan, linear_load(case) + extra_mw, fixed).solve()


def test_a_power_schedule_is_followed_exactly(folder):
    measures, output = dispatched(folder, POWER)
    assert output[0] == pytest.approx([*range(42, 65, 2), *[64] * 12])
    assert measures["dispatch_cost"] == pytest.approx(10 * (53 + 64))
    assert [
        measures[key] for key in ("shedding_cost", "infeasible_reserve_mwh", "redispatch_mwh")
    ] == pytest.approx([0] * 3, abs=1e-6)


def test_an_hourly_block_of_reserve_falls_short_while_load_is_above_its_mean(folder):
    # The load is 2, 4, ... 12 MW above the 52 MW of reserve. The dear unit has no cover to help with.
    measures, _ = dispatched(folder, {"security.n_1": "all"})
    assert measures["outage_shed_mwh"] == pytest.approx(42 / 12)
    assert dispatched(folder, {"security.n_1": "all"}, fixed=False)[0]["outage_shed_mwh"] == pytest.approx(
        0, abs=1e-6
    )


def test_reserve_beyond_capacity_or_ramp_counts_as_infeasible(folder):
    def lacking(**limit):
        def change(case):
            return replace(case, units=(case.units[0], replace(case.units[1], **limit)))

        return dispatched(folder, POWER, change=change)[0]["infeasible_reserve_mwh"]

    assert lacking(p_max_mw=50) == pytest.approx((sum(range(2, 15, 2)) + 14 * 12) / 12)
    assert lacking(ramp_up_mw_per_h=6 * 64) == pytest.approx(0, abs=1e-6)
    assert lacking(ramp_up_mw_per_h=6 * 50) > 10


def test_a_line_outage_that_overloads_the_other_circuit_is_seen(folder):
    def weaker(case):
        return replace(case, lines=tuple(replace(line, capacity_mw=60) for line in case.lines))

    assert dispatched(folder, POWER, change=weaker)[0]["shedding_cost"] > 0


def test_a_line_may_carry_its_emergency_rating_after_an_outage(folder):
    def rated(case):
        return replace(
            case, lines=tuple(replace(line, capacity_mw=60, emergency_mw=100) for line in case.lines)
        )

    assert dispatched(folder, POWER, change=rated)[0]["shedding_cost"] == pytest.approx(0, abs=1e-6)


def test_a_margin_covers_load_above_the_line(folder):
    assert dispatched(folder, POWER, extra_mw=3)[0]["outage_shed_mwh"] == pytest.approx(6)
    (folder / "units.csv").write_text(
        (folder / "units.csv").read_text().replace(",40,0\n", ",40,3\n").replace(",0,40\n", ",0,43\n")
    )
    assert dispatched(folder, POWER | {"security.margin_mw": 3}, extra_mw=3)[0][
        "shedding_cost"
    ] == pytest.approx(0, abs=1e-6)


def test_the_margin_is_a_quantile_of_the_deviations(folder, tmp_path_factory):
    case, file = load_case(folder, Settings()), tmp_path_factory.mktemp("load") / "load.csv"
    rows = [
        f"2027-01-01 {k // 12:02}:{5 * (k % 12):02},{mw}"
        for k, mw in enumerate(linear_load(case) + np.r_[-7, [1] * 23], 1)
    ]
    file.write_text("\n".join(["time,demand_mw", *rows]))
    sized = [
        Settings(**merge(POWER, {"evaluation.load": str(file), "security.margin_quantile": q}))
        for q in (0.5, 1)
    ]
    assert [with_sized_margin(case, settings).security.margin_mw for settings in sized] == pytest.approx(
        [1, 7]
    )
    file.write_text("\n".join(["time,demand_mw", *rows[:-1]]))
    with pytest.raises(InputError, match="no row for 2027-01-01 02:00"):
        measured_load(case, str(file))


def test_a_negative_cost_stays_negative(folder):
    (folder / "units.csv").write_text(UNITS.replace("cheap,A,0,100,10", "cheap,A,0,100,-40"))
    measures, output = dispatched(folder, POWER)
    assert output[1] == pytest.approx(0)
    assert measures["dispatch_cost"] == pytest.approx(-40 * (53 + 64))
