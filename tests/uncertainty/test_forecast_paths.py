from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from scipy.stats import norm

from fcuc.case.devices import Renewable
from fcuc.case.types import Origin
from fcuc.errors import InputError
from fcuc.uncertainty.forecast.autoregression import continuations, fit
from fcuc.uncertainty.forecast.bootstrap import forecast_paths
from fcuc.uncertainty.forecast.skill import crps, forecast_skill
from fcuc.uncertainty.history.load import History, load_history

SYNTHETIC = {"forecast.history": "synthetic", "forecast.history_days": 20, "forecast.held_out_days": 1}
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def ahead(past, steps, count):
    length = past.shape[1] + steps
    varies = np.ones((len(past), length), dtype=bool)
    return continuations(past, varies, np.zeros(length, dtype=int), 1, count, np.random.default_rng(0))


def test_the_fit_recovers_known_coefficients():
    series = lfilter([1], [1, -0.9, 0.3], 0.5 + np.random.default_rng(0).standard_normal((2, 20_000)))
    assert fit(series, np.ones(20_000, dtype=bool), 2) == pytest.approx(
        np.tile([-0.3, 0.9, 0.5], (2, 1)), abs=0.03
    )


def test_an_explosive_series_gets_a_stationary_fit():
    assert fit(1.05 ** np.arange(100.0)[None], np.ones(100, dtype=bool), 1)[0, 0] < 1


def test_paths_have_the_mean_spread_and_dependence_of_a_known_process():
    shocks = np.random.default_rng(1).multivariate_normal([0, 0], [[1, 0.7], [0.7, 1]], 3000).T
    past = lfilter([1], [1, -0.8], shocks)
    past[:, -1] = 4
    paths, steps = ahead(past, 8, 1500), np.arange(1, 9)
    assert paths[:, 0].mean(axis=0) == pytest.approx(4 * 0.8**steps, abs=0.25)
    assert paths[:, 0].std(axis=0) == pytest.approx(np.sqrt((1 - 0.64**steps) / 0.36), rel=0.1)
    assert np.corrcoef(paths[:, :, 4].T)[0, 1] == pytest.approx(0.7, abs=0.06)


def test_refitting_carries_the_doubt_about_the_coefficients():
    past = lfilter([1], [1, -0.5], np.random.default_rng(2).standard_normal((1, 60)))
    residuals = past[0, 1:] - 0.5 * past[0, :-1]
    assert len(np.unique(ahead(past, 1, 500).round(9))) > 5 * len(residuals)


@pytest.mark.parametrize(
    "shape",
    [
        {},
        {"plants": ()},
        {"periods": 1},
        {"minutes": 10, "periods": 30, "start": "2021-04-03 05:20"},
        {"minutes": 50, "periods": 70},
        {"periods": 60, "start": "2021-03-27 13:00", "zone": "Europe/Madrid"},
        {"plants": (Renewable("gone", 0.0, "wind"), Renewable("river", 5.0))},
    ],
)
@pytest.mark.parametrize("block_h", [None, 7])
def test_paths_are_bounded_and_centred_on_the_case(make_case, make_settings, shape, block_h):
    case = make_case(**shape)
    settings = make_settings(SYNTHETIC | {"forecast.block_h": block_h, "forecast.history_days": 7})
    paths = forecast_paths(case, load_history(case, settings), settings, 200, 0)
    assert paths.shape == (200, *case.series.shape)
    assert paths.mean(axis=0) == pytest.approx(case.series, abs=1e-5)
    assert paths.min() >= 0
    assert paths[:, 0].std(axis=0).min() > 0
    assert not paths[:, case.series == 0].any()
    assert all(paths[:, i].max() <= plant.capacity_mw for i, plant in enumerate(case.renewables, start=1))


def test_streams_certain_series_and_must_take(make_case, make_settings):
    case = make_case()
    case = replace(case, must_take_mw=case.available_mw / 2)
    settings = make_settings(SYNTHETIC | {"forecast.certain": ["demand", "pv"]})
    history = load_history(case, settings)
    first, again, unseen = (forecast_paths(case, history, settings, 50, stream) for stream in (0, 0, 1))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, unseen)
    assert (first[:, [0, 2]] == case.series[[0, 2]]).all()
    assert first[:, 1].min() == 8


def test_a_series_centred_on_history_ignores_the_case_and_the_future(make_case, make_settings):
    case, settings = make_case(), make_settings(SYNTHETIC | {"forecast.centre_on_history": ["farm", "pv"]})
    history = load_history(case, settings)
    paths = forecast_paths(case, history, settings, 20, 0)
    longer = replace(
        history, time=history.time.append(case.time), values=np.hstack([history.values, case.series])
    )
    assert np.array_equal(
        paths, forecast_paths(replace(case, available_mw=0 * case.available_mw), longer, settings, 20, 0)
    )
    assert not paths[:, 2, :6].any()
    assert paths[:, 2, 12].std() > 0


def test_spread_restarts_with_each_block_and_grows_with_a_lead(make_case, make_settings):
    case, settings = make_case(plants=()), make_settings({"forecast.history": "synthetic"})
    history = load_history(case, settings)
    early = replace(history, time=history.time[:-30], values=history.values[:, :-30])
    whole, rolling, late = (
        np.log(forecast_paths(case, past, chosen, 200, 0)[:, 0]).std(axis=0)
        for past, chosen in [
            (history, settings),
            (history, make_settings({"forecast.block_h": 12})),
            (early, settings),
        ]
    )
    assert rolling[12] == pytest.approx(whole[0], rel=0.3)
    assert min(whole[12], late[0]) > 1.7 * whole[0]


def test_an_order_too_high_for_the_history_is_refused(make_case, make_settings):
    case, settings = make_case(minutes=360, periods=4), make_settings(SYNTHETIC | {"forecast.order": 48})
    with pytest.raises(InputError, match=r"forecast\.order is 48"):
        forecast_paths(case, load_history(case, settings), settings, 5, 0)


def test_crps_matches_the_closed_form_of_a_normal_law():
    sample = norm.ppf((np.arange(4000) + 0.5) / 4000)[:, None]
    exact = 0.7 * (2 * norm.cdf(0.7) - 1) + 2 * norm.pdf(0.7) - 1 / np.sqrt(np.pi)
    assert crps(sample, np.array([0.7])) == pytest.approx(exact, abs=1e-3)


def test_the_forecast_is_calibrated_and_beats_persistence(make_case, make_settings):
    case, settings = make_case(), make_settings({"forecast.history": "synthetic"})
    skill = forecast_skill(case, load_history(case, settings), settings)
    assert list(skill["series"]) == case.series_names
    assert list(skill["days"]) == [30] * 3
    assert skill["coverage"].to_numpy() == pytest.approx(0.9, abs=0.1)
    assert (skill["skill"] > 0.1).all()


def test_a_held_out_day_is_not_seen(make_case, make_settings):
    time = pd.date_range(end="2021-04-02 23:00", periods=8 * 24, freq="h")
    history = History(time, np.repeat([[100.0, 130.0]], [7 * 24, 24], axis=1), Origin(label="assumed"))
    row = forecast_skill(make_case(plants=()), history, make_settings()).iloc[0]
    assert list(row[["days", "coverage", "crps_mw", "persistence_crps_mw"]]) == pytest.approx([1, 0, 30, 30])
    with pytest.raises(InputError, match="needs 8 days"):
        forecast_skill(make_case(plants=()), replace(history, time=time[1:]), make_settings())
