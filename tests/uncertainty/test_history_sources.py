from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from fcuc.case.devices import Renewable
from fcuc.errors import InputError
from fcuc.uncertainty.history import public
from fcuc.uncertainty.history.load import load_history

SYNTHETIC = {"forecast.history": "synthetic"}
SHORT = {"forecast.history_days": 8, "forecast.held_out_days": 2}


def test_no_history_names_the_remedy(make_case, make_settings):
    with pytest.raises(InputError, match=r"history\.csv.*forecast\.history.*synthetic"):
        load_history(make_case(), make_settings())
    with pytest.raises(InputError, match=r"'elhierro'.*el-hierro"):
        load_history(make_case(), make_settings({"forecast.history": "elhierro"}))


def test_synthetic_history_is_seeded_labelled_and_ends_before_the_case(make_case, make_settings):
    case = make_case(minutes=15, periods=96, history="el-hierro")
    first, again, other = (load_history(case, make_settings(SYNTHETIC | {"seed": s})) for s in (1, 1, 2))
    assert first.origin.label == "synthetic"
    assert first.values.shape == (3, 90 * 96)
    assert first.time[-1] == pd.Timestamp("2021-04-02 23:45")
    assert np.array_equal(first.values, again.values)
    assert not np.array_equal(first.values, other.values)
    assert first.values[0].mean() == pytest.approx(100)
    assert not first.values[2, first.time.hour < 6].any()


def test_synthetic_sites_are_alike_but_not_identical(make_case, make_settings):
    plants = [Renewable("a", 10, "wind"), Renewable("b", 10, "wind"), Renewable("river", 5)]
    values = load_history(make_case(plants=plants), make_settings(SYNTHETIC)).values
    assert 0.5 < np.corrcoef(values[1], values[2])[0, 1] < 0.9
    assert np.corrcoef(values[1, 1:], values[1, :-1])[0, 1] > 0.85
    assert values.min() > 0
    assert values[3].max() < 5


@pytest.fixture
def island(tmp_path, monkeypatch):
    """A made-up file in El Hierro's layout, whose wind tells the month."""
    time = pd.date_range("2016-01-01", "2017-12-31 23:00", freq="h")
    wind = 11.5 * (time.month + 12 * (time.year - 2016)) / 24
    pd.DataFrame({"datetime": time, "demand": 5.0, "wind": wind}).to_csv(tmp_path / "i.csv", index=False)
    monkeypatch.setattr(public, "retrieve", lambda _: [tmp_path / "i.csv"])


@pytest.mark.parametrize(
    ("start", "month"), [("2021-04-20", 16), ("2016-04-20", 4), ("2024-02-29", 14), ("2021-01-01", 12)]
)
def test_a_public_set_ends_on_the_cases_calendar_date(island, make_case, make_settings, start, month):
    history = load_history(make_case(start, history="el-hierro"), make_settings(SHORT))
    assert history.values.shape == (3, 240)
    assert np.allclose(history.values[0], 100)
    assert np.allclose(history.values[1], 40 * month / 24)
    assert "synthetic (seed 0) for roof" in history.origin.source
    assert ("stands in" in history.origin.source) == (start[:4] != "2016")


@pytest.fixture
def test_system(tmp_path, monkeypatch):
    """Made-up files in RTS-GMLC's layout. Site A's output tells the month."""
    time = pd.date_range("2020-01-01", "2020-12-31 23:00", freq="h")
    stamps = pd.DataFrame({"Year": time.year, "Month": time.month, "Day": time.day, "Period": time.hour + 1})
    tables = {
        "regional_Load": {"1": 10, "2": 20},
        "wind": {"A": time.month, "B": 6},
        "pv": {"S": 12 * (time.hour == 12)},
        "rtpv": {"R": 0},
        "hydro": {"H": 3},
    }
    for name, columns in tables.items():
        stamps.assign(**columns).to_csv(tmp_path / f"DAY_AHEAD_{name}.csv", index=False)
    pd.DataFrame({"GEN UID": list("ABSRH"), "PMax MW": 12}).to_csv(tmp_path / "gen.csv", index=False)
    monkeypatch.setattr(public, "retrieve", lambda _: sorted(tmp_path.glob("*.csv")))


def test_plants_take_their_own_column_and_a_short_year_wraps(test_system, make_case, make_settings):
    plants = [
        Renewable("x", 24, "wind"),
        Renewable("A", 12, "wind"),
        Renewable("H", 12),
        Renewable("p", 2, "pv"),
    ]
    history = load_history(make_case("2021-01-04", plants=plants, history="rts-gmlc"), make_settings(SHORT))
    assert np.allclose(history.values[1], 12)
    assert np.allclose(history.values[2], np.repeat([12, 1], [7 * 24, 3 * 24]))
    assert np.allclose(history.values[3], 3)
    assert np.allclose(history.values[4], 2 * (history.time.hour == 12))
    assert "wrapping" in history.origin.source


def test_a_case_within_the_data_never_sees_later_days(test_system, make_case, make_settings):
    case = make_case("2020-01-09", history="rts-gmlc")
    assert np.allclose(load_history(case, make_settings()).values[1], np.full(8 * 24, 40 / 12))
    with pytest.raises(InputError, match="fewer than 7 days"):
        load_history(replace(case, time=case.time - pd.Timedelta(days=5)), make_settings())
