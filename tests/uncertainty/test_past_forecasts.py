"""History with past forecasts, whose errors have a known size; and histories that continue one another."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from fcuc.errors import InputError, InputWarning
from fcuc.uncertainty.forecast.bootstrap import forecast_paths
from fcuc.uncertainty.forecast.skill import forecast_skill, skill_warnings
from fcuc.uncertainty.history.load import load_history

DAYS = 40


def past(case):
    """Demand misses its forecast by 2%, and the wind, a random walk that its forecast follows, by about 1
    MW."""
    time = pd.date_range(end=case.time[0], periods=24 * DAYS + 1, freq="h", name="time")[:-1]
    rng = np.random.default_rng(0)
    demand = 100 * np.exp(rng.normal(0, 0.15, DAYS).repeat(24))
    wind = 20 + 14 * np.sin(rng.normal(0, 0.12, len(time)).cumsum())
    columns = {
        "demand_mw": demand * np.exp(rng.normal(0, 0.02, len(time))),
        "farm_mw": wind + rng.normal(0, 1, len(time)),
        "roof_mw": 0.0,
        "demand_forecast_mw": demand,
        "farm_forecast_mw": wind,
    }
    return pd.DataFrame(columns, time)


@pytest.fixture
def loaded(make_case, make_settings, tmp_path):
    def load(change=lambda table: table, **keys):
        case, settings = make_case(), make_settings({"forecast": {"held_out_days": 10, **keys}})
        change(past(case)).to_csv(tmp_path / "history.csv")
        return case, load_history(case, settings), settings

    return load


def outcomes_only(table):
    return table[["demand_mw", "farm_mw", "roof_mw"]]


def test_the_paths_spread_as_the_past_errors_do_about_tomorrows_own_forecast(loaded):
    case, history, settings = loaded()
    paths = forecast_paths(case, history, settings, 400, 0)
    assert paths.mean(axis=0)[:2] == pytest.approx(case.series[:2], rel=1e-6)
    assert (paths[:, 0] / case.demand_mw).std() == pytest.approx(0.02, rel=0.1)
    assert (paths[:, 1] - case.available_mw[0]).std() == pytest.approx(1.1, rel=0.15)
    alone = forecast_paths(*loaded(outcomes_only), 400, 0)
    assert (alone[:, 1] - case.available_mw[0]).std() > 4


def test_centring_on_history_corrects_a_biased_forecast(loaded):
    def biased(table):
        return table.assign(demand_forecast_mw=table["demand_forecast_mw"] / 1.1)

    case, history, settings = loaded(biased, centre_on_history=["demand"])
    mean_mw = forecast_paths(case, history, settings, 400, 0)[:, 0].mean(axis=0)
    assert mean_mw == pytest.approx(1.1 * case.demand_mw, rel=0.015)


def test_a_forecast_that_is_no_better_than_persistence_is_named_with_the_remedy(loaded):
    def drifting(table):  # its steady rise is the worst case for a model that returns to the mean
        return outcomes_only(table).assign(farm_mw=np.linspace(0, 1, len(table)).round(1) * 40)

    assert skill_warnings(forecast_skill(*loaded())) == []
    said = [text for text in skill_warnings(forecast_skill(*loaded(drifting))) if "of farm" in text]
    assert "no better than persistence" in said[0] and "farm_forecast_mw" in said[0]


def test_a_forecast_column_is_checked_and_repaired_as_its_series_is(loaded):
    with pytest.raises(
        InputError, match=r"history.csv, row 2, column farm_forecast_mw: .* above capacity_mw"
    ):
        loaded(lambda table: table.assign(farm_forecast_mw=1000 * table["farm_forecast_mw"]))
    with pytest.raises(InputError, match=r"row 2, column demand_forecast_mw: .* Give it in MW"):
        loaded(lambda table: table.assign(demand_forecast_mw=1000 * table["demand_forecast_mw"]))

    def with_zero(table):
        table.loc[table.index[-3:], "demand_forecast_mw"] = [90, 0, 110]
        return table

    with pytest.warns(InputWarning, match="Zero forecasts of demand|straight line"):
        assert loaded(with_zero)[1].forecasts["demand"][-2] == pytest.approx(100)


@pytest.mark.parametrize("zone", [None, "Atlantic/Canary"])
def test_synthetic_histories_that_continue_one_agree_where_they_overlap(make_case, make_settings, zone):
    case, settings = make_case(zone=zone), make_settings({"forecast.history": "synthetic"})
    first, later = load_history(case, settings), replace(case, time=case.time + pd.Timedelta(days=3))
    today, then = (load_history(one, settings, first).values for one in (case, later))
    assert then[:, :-72] == pytest.approx(today[:, 72:], rel=1e-4)
    assert load_history(later, settings).values[:, :-72] != pytest.approx(first.values[:, 72:], rel=1e-2)
