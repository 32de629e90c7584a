import numpy as np
import pandas as pd
import pytest

from fcuc.case.devices import Renewable, Unit
from fcuc.case.types import Case
from fcuc.settings import Settings
from fcuc.settings_layers import merge

PLANTS = (Renewable("farm", 40.0, "wind"), Renewable("roof", 20.0, "pv"))


@pytest.fixture
def make_settings():
    return lambda keys=None: Settings.model_validate(merge(keys or {}))


@pytest.fixture
def make_case(tmp_path):
    def make(start="2021-04-03", periods=24, minutes=60, plants=PLANTS, zone=None, mttf_h=(np.inf,), **more):
        time = pd.date_range(start, periods=periods, freq=f"{minutes}min", tz=zone)
        hour = np.asarray(time.hour + time.minute / 60)
        sun = np.where(abs(hour - 12) < 6, 0.7 * np.cos((hour - 12) * np.pi / 12), 0.0)
        available = [p.capacity_mw * (sun if p.kind == "pv" else np.full(periods, 0.4)) for p in plants]
        zeros = np.zeros(periods)
        fields = {
            "name": "test",
            "units": tuple(Unit(f"g{i}", 0, 50, ((0, 0), (50, 1)), mttf_h=h) for i, h in enumerate(mttf_h)),
            "renewables": tuple(plants),
            "time": time,
            "step_h": minutes / 60,
            "demand_mw": 100 - 20 * np.cos(hour * np.pi / 12),
            "reserve_mw": zeros,
            "reserve_down_mw": zeros,
            "primary_reserve_mw": zeros,
            "available_mw": np.reshape(available, (-1, periods)),
            "must_take_mw": np.zeros((len(plants), periods)),
            "demand_share": np.ones((1, periods)),
            "path": tmp_path,
        }
        return Case(**fields | more)

    return make
