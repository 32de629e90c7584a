"""What a reference keeps of one solve."""

import math
from typing import Any

from fcuc.files import sha256
from fcuc.study.outcomes import Outcome

_PLANNED = ("schedule", "scenario_schedules", "booked_reserve")


def record_of(outcome: Outcome) -> dict[str, Any]:
    """The least cost lies between `bound` and `cost`. Either is None where the solve did not establish it."""
    cell, summary = outcome.cell, outcome.summary
    files = [cell.result / f"{name}.csv" for name in _PLANNED]
    worst = {name: outcome.row.get(name, math.nan) for name in ("rocof_hz_per_s", "nadir_hz")}
    return {
        "solve": cell.place,
        "follows": cell.follows,
        "has_no_schedule": summary["status"] in ("infeasible", "insecure") and bool(summary["proven"]),
        "bound": summary["bound"] if outcome.has_schedule else None,
        "cost": None if summary.get("worst_case_is_guess") else summary["total_cost"],
        "violations": summary["violations"] if outcome.has_schedule else 0,
        "schedule": "-".join(sha256(file)[:8] for file in files if file.exists() and outcome.has_schedule),
        **_trial_of(outcome),
        **{name: float(value) if math.isfinite(value) else None for name, value in worst.items()},
    }


def _trial_of(outcome: Outcome) -> dict[str, list[float | None]]:
    """The 95% interval of the plan's mean cost on the draws, widened by the solve's gap. An end that a
    single draw or a missing bound leaves open is None."""
    if "cost_low" not in outcome.row:
        return {}
    slack = outcome.gap * abs(outcome.cost)
    ends = outcome.row["cost_low"] - slack, outcome.row["cost_high"] + slack
    return {"trial_cost": [float(end) if math.isfinite(end) else None for end in ends]}
