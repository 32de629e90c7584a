"""Sets out replays as tables. Trips are numbered from 1, worst first."""

import numpy as np
import pandas as pd

from fcuc.case.types import Array
from fcuc.evaluate.verify.replay import TOLERANCE_HZ, Replay
from fcuc.evaluate.verify.star import Treatment
from fcuc.settings import SecuritySettings

USUAL_WINDOW_S = 0.5
NAMING = ["time", "minute", "outage", "island", "start_hz", "lost_mw"]


def trip_table(listed: pd.DataFrame, replays: list[Replay], security: SecuritySettings) -> pd.DataFrame:
    """`listed` names the trips, as `list_trips` does."""
    window_s, rows = security.rocof_window_s or USUAL_WINDOW_S, []
    for replay in replays:
        row: dict[str, object] = {"verdict": replay.verdict}
        for tool, hz in (("fcuc", replay.fcuc_hz), ("andes", replay.andes_hz)):
            row |= {f"{tool}_nadir_hz": hz.min(), f"{tool}_zenith_hz": hz.max()}
            row[f"{tool}_rocof_hz_per_s"] = _rocof(replay.times_s, hz, window_s)
        is_too_low = replay.andes_hz.min() < (security.nadir_hz or -np.inf) - TOLERANCE_HZ
        is_too_high = replay.andes_hz.max() > (security.zenith_hz or np.inf) + TOLERANCE_HZ
        rows.append(
            row
            | {
                "difference_hz": replay.difference_hz,
                "same_models_difference_hz": replay.same_models_difference_hz,
                "played_in_share": replay.played_share,
                "andes_breaks_limit": None if replay.failure else bool(is_too_low or is_too_high),
                "failure": replay.failure,
            }
        )
    table = pd.concat([listed.filter(NAMING).reset_index(drop=True), pd.DataFrame(rows)], axis=1)
    table.insert(0, "trip", table.index + 1)
    return table


def _rocof(times_s: Array, hz: Array, window_s: float) -> float:
    """The steepest mean slope over the window, as a magnitude."""
    window_s = min(window_s, times_s[-1])
    earlier_hz = np.interp(times_s - window_s, times_s, hz)
    return float(np.abs(hz - earlier_hz).max() / window_s)


def trace_table(replays: list[Replay]) -> pd.DataFrame:
    is_any_replaced = any(each.treatment == "replaced" for replay in replays for each in replay.treatments)
    names = ["fcuc_hz", "andes_hz", *["fcuc_at_valve_hz"] * is_any_replaced]
    parts = [
        pd.DataFrame(
            {"trip": trip, "time_s": replay.times_s} | {name: getattr(replay, name) for name in names}
        )
        for trip, replay in enumerate(replays, 1)
    ]
    table = pd.concat(parts, ignore_index=True)
    table.insert(4, "difference_hz", table["andes_hz"] - table["fcuc_hz"])
    return table


def model_table(replays: list[Replay]) -> pd.DataFrame:
    """How each device was treated, and in how many trips."""
    rows = [each for replay in replays for each in replay.treatments]
    table = pd.DataFrame(rows, columns=list(Treatment._fields))
    return table.groupby(list(Treatment._fields), sort=False).size().rename("trips").reset_index()
