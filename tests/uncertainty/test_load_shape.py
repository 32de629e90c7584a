import datetime

import numpy as np
import pandas as pd
import pytest

from fcuc.errors import InputError
from fcuc.uncertainty.history import load_shape
from fcuc.uncertainty.history.load_shape import caiso_day, piecewise_linear_fit


def means_of(edges, steps):
    periods = len(edges) - 1
    return np.interp((np.arange(periods * steps) + 0.5) / steps, np.arange(periods + 1), edges)


@pytest.mark.parametrize(("periods", "steps"), [(1, 2), (6, 12)])
def test_the_fit_is_least_squares_and_keeps_the_energy(periods, steps):
    fine = np.random.default_rng(0).uniform(50, 100, periods * steps)
    design = np.array([means_of(edge, steps) for edge in np.eye(periods + 1)]).T
    edges = piecewise_linear_fit(fine, steps)
    assert edges == pytest.approx(np.linalg.lstsq(design, fine)[0])
    assert np.trapezoid(edges) == pytest.approx(fine.sum() / steps)


def test_one_value_a_period_gives_no_zigzag():
    assert piecewise_linear_fit(np.full(4, 80.0), 1) == pytest.approx(80)


def test_a_part_of_a_period_is_refused():
    with pytest.raises(InputError, match="whole periods"):
        piecewise_linear_fit(np.ones(13), 12)


def test_a_day_runs_from_five_past_midnight_to_the_next_midnight(tmp_path, monkeypatch):
    file = tmp_path / "month.csv.gz"
    pd.DataFrame([range(289)], index=["2019-04-02"]).to_csv(file)
    monkeypatch.setattr(load_shape, "retrieve", lambda _: [file])
    assert list(caiso_day(datetime.date(2019, 4, 2))) == list(range(1, 289))
    with pytest.raises(InputError, match="no whole day 2019-05-01"):
        caiso_day("2019-05-01")
