"""Turns measured rows into an even series without gaps, and says what that took."""

import numpy as np
import pandas as pd

from fcuc.uncertainty.history.clock import DAY

SHORT_GAP = pd.Timedelta(hours=3)


def usual_step(stamps: pd.DatetimeIndex) -> pd.Timedelta:
    """The median spacing, without a logger's seconds of jitter."""
    step = stamps.unique().sort_values().to_series().diff().quantile(0.5, interpolation="lower")
    return max(step.round("min" if step > pd.Timedelta(seconds=45) else "s"), pd.Timedelta(seconds=1))


def repaired(rows: pd.DataFrame, step: pd.Timedelta) -> tuple[pd.DataFrame, list[str]]:
    """`rows` is indexed by time and has demand first. What is left may be short, or even empty."""
    repairs: list[str] = []

    def report(stamps: pd.Index, what: str) -> None:
        if len(stamps):
            repairs.append(f"{what}: {len(stamps)}, the first at {stamps[0]}.")

    rows = rows.sort_index(kind="stable")
    demand = rows.columns[0]
    report(rows.index[rows[demand] == 0], "Zero demands taken as missing")
    rows[demand] = rows[demand].where(rows[demand] != 0)
    if (forecast := "demand_forecast_mw") in rows:
        report(rows.index[rows[forecast] == 0], "Zero forecasts of demand taken as missing")
        rows[forecast] = rows[forecast].where(rows[forecast] != 0)
    origin = rows.index[0] - pd.Timedelta(
        seconds=rows.index[0].second, microseconds=rows.index[0].microsecond
    )
    origin += ((rows.index - origin) % step).value_counts().index[0]
    stamps = origin + np.round((rows.index - origin) / step).astype(int) * step
    report(rows.index[stamps != rows.index], "Uneven times moved to the nearest step")
    report(stamps[stamps.duplicated()], "Repeated times replaced by their mean")
    table = rows.groupby(stamps).mean().reindex(pd.date_range(stamps[0], stamps[-1], freq=step))

    long = (_gap_lengths(table) > DAY / step).any(axis=1)
    if long.any():
        last = table.index[long][-1]
        repairs.append(f"A gap of more than a day ends at {last}, so nothing before that is used.")
        table = table[table.index > last]
    short = _gap_lengths(table) <= SHORT_GAP / step
    joined = table.interpolate(limit_area="inside").where(short)
    report(
        table.index[(table.isna() & joined.notna()).any(axis=1)], "Missing times filled by a straight line"
    )
    copied = joined.fillna(joined.shift(max(1, round(DAY / step))))
    report(
        table.index[(joined.isna() & copied.notna()).any(axis=1)], "Missing times copied from the day before"
    )
    unfilled = copied.isna().any(axis=1)
    if unfilled.any():
        last = table.index[unfilled][-1]
        repairs.append(f"The gap at {last} has no day before it to copy, so nothing before it is used.")
        copied = copied[copied.index > last]
    return copied, repairs


def _gap_lengths(table: pd.DataFrame) -> pd.DataFrame:
    """For each cell, how many cells the gap that it is in has; 0 outside gaps."""
    missing = table.isna()
    lengths = {name: gap.groupby((~gap).cumsum()).transform("sum") * gap for name, gap in missing.items()}
    return pd.DataFrame(lengths)
