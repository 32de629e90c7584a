"""Puts a solve's windows together into one result, with a plain account of how it ended."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from fcuc.api.horizon import InitialState
from fcuc.api.result import Result
from fcuc.api.summary import audit_message, describe, money, summarise
from fcuc.audit.cost import booked_bands
from fcuc.audit.frequency import required
from fcuc.audit.schedule import Audit
from fcuc.case.scenarios import scenario_table
from fcuc.case.schedules import RESERVES, schedule_table
from fcuc.case.types import FORECAST, Case
from fcuc.dynamics.surrogates.envelope import fit_envelope
from fcuc.errors import InputWarning
from fcuc.evaluate.payments import payments
from fcuc.settings import Settings
from fcuc.solve.optimise import Solution


@dataclass(frozen=True, eq=False)
class Part:
    """The kept periods of one window. Without a schedule there is no audit."""

    case: Case
    solution: Solution
    audit: Audit | None
    end_state: InitialState


def assemble(case: Case, settings: Settings, parts: list[Part], seconds: float) -> Result:
    done, last = [part for part in parts if part.audit], parts[-1].solution
    checked = _joined([part.audit for part in parts if part.audit]) if parts[-1].audit else None
    statuses = {part.solution.status for part in parts}
    status: str = (
        last.status
        if checked is None
        else next(s for s in ("insecure", "time_limit", "optimal") if s in statuses)
    )
    summary = summarise("solve", status, case, settings, checked)
    cost, bound = summary["total_cost"], last.bound if len(parts) == 1 else None
    if cost is not None and bound is not None and status != "insecure":
        bound = min(bound, cost)
        summary["gap"] = (cost - bound) / max(abs(cost), 1e-9)
    if status == "optimal" and (summary["gap"] is None or summary["gap"] > settings.solver.gap + 1e-6):
        summary["status"] = "feasible"
    history = [{"window": i + 1, **row} for i, part in enumerate(parts) for row in part.solution.rounds]
    summary |= {
        "bound": bound,
        "proven": all(part.solution.proven for part in parts),
        "rounds": len(history),
        "round_history": history,
        "seconds": seconds,
        "end_state": parts[-1].end_state,
    }
    tables = _tables(case, settings, done) if done else {}
    shortfalls = [part.solution.shortfalls for part in parts if len(part.solution.shortfalls)]
    if shortfalls:
        tables["shortfalls"] = pd.concat(shortfalls)
    if done and (checked is None or status == "insecure"):
        tables["partial_schedule" if checked is None else "least_insecure_schedule"] = tables.pop("schedule")
    if checked:
        tables["violations"] = checked.violations
        tables |= {} if checked.frequency is None else {"frequency": checked.frequency}
        summary |= _envelope_report(case, settings, checked)
    summary["message"] = _message(case, summary, tables, checked)
    return Result(summary, tables)


def _joined(audits: list[Audit]) -> Audit:
    costs = pd.DataFrame([one.costs for one in audits]).sum().to_dict()
    trips = [one.frequency for one in audits if one.frequency is not None]
    violations = [one.violations for one in audits if len(one.violations)] or [audits[0].violations]
    return Audit(
        costs,
        pd.concat(violations, ignore_index=True),
        pd.concat(trips, ignore_index=True) if trips else None,
    )


def _tables(case: Case, settings: Settings, parts: list[Part]) -> dict[str, pd.DataFrame]:
    schedules = pd.concat(
        [schedule_table(part.case, part.solution.dispatches) for part in parts], ignore_index=True
    )
    decided = (
        settings.robust.interval_reserves
        or settings.model.formulation == "power"
        or settings.security.n_1 == "all"
    )
    if not (
        case.books_reserve or decided
    ):  # any spare capacity is reserve, and the solver's pick means nothing
        schedules = schedules.drop(columns=list(RESERVES))
    tables = {
        "schedule": schedules[schedules["scenario"] == FORECAST]
        .drop(columns="scenario")
        .reset_index(drop=True)
    }
    if settings.model.uncertainty != "none":
        tables["scenario_schedules"] = schedules
        tables["scenarios"] = pd.concat(
            scenario_table(p.case, [d.scenario for d in p.solution.dispatches[1:]]) for p in parts
        )
    if case.books_reserve:
        index = pd.MultiIndex.from_product(
            [np.concatenate([p.case.time for p in parts]), [u.name for u in case.units]],
            names=["time", "unit"],
        )
        up, down = np.concatenate([booked_bands(part.solution.dispatches) for part in parts], axis=-1)
        tables["booked_reserve"] = pd.DataFrame(
            {"up_mw": up.T.ravel(), "down_mw": down.T.ravel()}, index
        ).reset_index()
    priced = [(part, part.solution.prices) for part in parts if part.solution.prices is not None]
    if len(priced) == len(parts):
        tables["prices"] = pd.concat([prices for _, prices in priced]).sort_values(
            "time", kind="stable", ignore_index=True
        )
        paid = pd.concat(
            payments(part.case, settings, part.solution.dispatches, prices) for part, prices in priced
        )
        tables["payments"] = paid.groupby("unit", sort=False, as_index=False).sum()
    return tables


def _envelope_report(case: Case, settings: Settings, checked: Audit) -> dict[str, Any]:
    security = settings.security
    if security.nadir_hz is None or security.nadir_method != "envelope" or checked.frequency is None:
        return {}
    envelope = fit_envelope(case, settings)
    outside = int(envelope.outside(required(case, security, checked.frequency)).sum())
    if outside:
        warnings.warn(
            f"{outside} of the schedule's trips lie outside the range of {envelope.origin.source}, where the "
            "envelope is a guess. Add records of such trips, or use security.nadir_method=simulation.",
            InputWarning,
            stacklevel=2,
        )
    facts = {"slope_s": envelope.slope_s, "offset_hz": envelope.offset_hz, "trips_outside_records": outside}
    return {"envelope": facts | {"records": envelope.origin.model_dump()}}


def _message(
    case: Case, summary: dict[str, Any], tables: dict[str, pd.DataFrame], checked: Audit | None
) -> str:
    status = summary["status"]
    missed = describe(tables["shortfalls"], "requirement", "shortfall_mw") if "shortfalls" in tables else []
    earlier = ["The windows before it are in partial_schedule.csv."] if "partial_schedule" in tables else []
    if checked is None and status == "time_limit":
        return "\n".join(["No acceptable schedule was found in time. Raise solver.time_limit_s.", *earlier])
    if checked is None:
        reason = (
            "The nearest misses these requirements:"
            if missed
            else "The units' initial states conflict with their own limits, "
            "or time ran out before the cause was found."
        )
        return "\n".join([f"No schedule exists. {reason}", *missed, *earlier])
    if status == "insecure":
        head = "No secure schedule exists." if summary["proven"] else "No secure schedule was found."
        offer = f"least_insecure_schedule.csv comes nearest and costs {money(summary['total_cost'], case)}."
        return "\n".join([f"{head} {offer} It falls short of:", *missed, audit_message(checked, summary)])
    which = "At the time limit, the best" if status == "time_limit" else "The"
    head = f"{which} schedule costs {money(summary['total_cost'], case)}"
    if summary["gap"] is not None:
        head += f", at most {summary['gap']:.2%} above the least possible"
    skipped = summary["skipped_line_outages"]
    note = (
        [f"These lines' outages would split the grid, and were skipped: {', '.join(skipped)}."]
        if skipped
        else []
    )
    return "\n".join([f"{head}.", *note, audit_message(checked, summary)])
