"""A long run as three tables, and the shares and totals that the page takes from them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from fcuc.evaluate.confidence import share_interval
from fcuc.settings import SecuritySettings

SHARE = ["share", "low", "high"]


@dataclass(frozen=True, eq=False)
class LongRun:
    """Each table has the column `day`, and times are by the clock on the wall."""

    periods: pd.DataFrame
    """As `tally.period_table` makes it."""
    insecure: pd.DataFrame
    """As `tally.insecure_table` makes it. A backtest's also has each trip's `cause`."""
    days: pd.DataFrame
    """With each day's `cost`, where that is known."""
    step_h: float
    currency: str
    security: SecuritySettings
    has_operation: bool
    """Whether a plan was operated, so that there can be fast starts."""

    @property
    def has_trips(self) -> bool:
        return "trips" in self.periods and bool(self.periods["trips"].any())

    @property
    def is_judged(self) -> bool:
        """Whether any limit was set that a trip could break."""
        return self.has_trips and self.security.has_limits

    @property
    def reason(self) -> str:
        """The column of `insecure` that best says why."""
        return "cause" if "cause" in self.insecure else "limit"

    @cached_property
    def daily_trips(self) -> pd.Series:
        return self.periods.groupby("day")["trips"].sum()

    def insecure_hours(self, by: pd.Series) -> pd.DataFrame:
        """For each value of `by`, the share of its periods in which some trip is insecure."""
        is_insecure = self.periods["insecure_trips"] > 0
        daily = is_insecure.groupby([by, self.periods["day"]]).agg(["sum", "size"])
        shares = {key: share_interval(rows["sum"], rows["size"]) for key, rows in daily.groupby(level=0)}
        hours = self.step_h * is_insecure.groupby(by).sum()
        return pd.DataFrame.from_dict(shares, "index", columns=SHARE).assign(hours=hours)

    def insecure_trips(self, column: str) -> pd.DataFrame:
        """For each value in a column of `insecure`, its share of all trips; the largest first."""
        rows = {}
        for key, own in self.insecure.groupby(column):
            hits = own["day"].value_counts().reindex(self.daily_trips.index, fill_value=0)
            hours = self.step_h * own["period"].nunique()
            rows[key] = (len(own), hours, *share_interval(hits, self.daily_trips))
        table = pd.DataFrame.from_dict(rows, "index", columns=["trips", "hours", *SHARE])
        return table.sort_values("trips", ascending=False, kind="stable")

    @cached_property
    def daily(self) -> pd.DataFrame:
        """Each day's energies in MWh, its fast starts and its cost."""
        sums = self.periods.groupby("day")[["unserved_mw", "curtailed_mw", "available_mw", "demand_mw"]].sum()
        table = (self.step_h * sums).rename(columns=lambda name: f"{name}h")
        table["fast_starts"] = self.periods.groupby("day")["fast_starts"].sum()
        table["cost"] = self.days.set_index("day")["cost"] if "cost" in self.days else np.nan
        return table


def by_the_clock(periods: pd.DataFrame, insecure: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Drops the offsets from both tables' times. Each insecure trip first gets the position of its `period`,
    since the clock may show an hour twice."""
    stamps = [table["time"].map(str).astype(str) for table in (periods, insecure)]
    insecure = insecure.assign(period=pd.Index(stamps[0]).get_indexer(stamps[1]))
    clocks = [pd.to_datetime(stamp.str[:19], format="ISO8601") for stamp in stamps]
    return periods.assign(time=clocks[0]), insecure.assign(time=clocks[1])
