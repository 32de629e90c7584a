"""What a new plan changes of the plan in force, as a table and in words."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fcuc.api.replanning.inheritance import Outages
from fcuc.api.replanning.plan_in_force import PlanInForce
from fcuc.api.replanning.ties import SAME_MW
from fcuc.api.summary import money
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Case

MOST_LISTED, MOST_SPANS = 12, 4


def change_table(case: Case, new: Dispatch, plan: PlanInForce) -> pd.DataFrame:
    """A row for each device and period that both plans have, and in which they differ."""
    others = ((0, len(case.devices) - len(case.units)), (0, 0))
    was_on, on = (np.pad(one, others, constant_values=1) for one in (plan.on_in(case), new.on))
    was_mw = plan.output_in(case)
    t, d = np.nonzero(((np.abs(on - was_on) > 0.5) | (np.abs(new.output_mw - was_mw) > SAME_MW)).T)
    return pd.DataFrame(
        {
            "time": case.time[t],
            "unit": np.array(list(case.device_position))[d],
            "was_on": np.nan_to_num(was_on[d, t]).astype(int),
            "on": on[d, t].astype(int),
            "was_mw": was_mw[d, t],
            "power_mw": new.output_mw[d, t],
        }
    )


def opening_line(time: pd.Timestamp, outages: Outages) -> str:
    sentences = [f"This plan sets out from the earlier result's state at {time:%Y-%m-%d %H:%M}."]
    if outages.lost:
        sentences.append(f"Out of service: {', '.join(outages.lost)}.")
    if outages.lost_with_them:
        sentences.append(
            "These configurations are taken to need the same machines, and are out too unless you name them "
            f"in --back-in-service: {', '.join(outages.lost_with_them)}."
        )
    if outages.still_out:
        sentences.append(f"Still out of service, until --back-in-service: {', '.join(outages.still_out)}.")
    return " ".join(sentences)


def change_lines(
    case: Case, changes: pd.DataFrame, cost: float, cost_in_force: float | None, out_of_service: Sequence[str]
) -> list[str]:
    if changes.empty:
        return ["The plan in force stands: nothing changes."]
    switched = changes[(changes["on"] != changes["was_on"]) & ~changes["unit"].isin(out_of_service)]
    lines = [
        f"  {unit} {'also runs' if on else 'is off'} {_spans(case, rows['time'])}."
        for (unit, on), rows in switched.groupby(["unit", "on"], sort=False)
    ]
    if len(lines) > MOST_LISTED:
        lines[MOST_LISTED:] = [f"  There are {len(lines) - MOST_LISTED} more."]
    head = (
        "Against the plan in force:" if lines else "The units in service run when the plan in force has them."
    )
    tail = "changes.csv lists each output that differs."
    if cost_in_force is not None:
        extra = cost - cost_in_force
        tail += f" These periods now cost {money(abs(extra), case)} {'less' if extra < 0 else 'more'}."
    return [head, *lines, tail]


def _spans(case: Case, times: pd.Series) -> str:
    step = pd.Timedelta(hours=case.step_h).round("s")
    shown = "%H:%M" if len(case.time) * case.step_h <= 24 else "%Y-%m-%d %H:%M"
    spans = [
        f"from {run.iloc[0]:{shown}} to {run.iloc[-1] + step:{shown}}"
        for _, run in times.groupby((times.diff() != step).cumsum())
    ]
    more = [f"{len(spans) - MOST_SPANS} more times"] * (len(spans) > MOST_SPANS)
    return " and ".join(spans[:MOST_SPANS] + more)
