"""Puts a solve's windows together into one result."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from fcuc.api.orders import order_table
from fcuc.api.result import Result
from fcuc.api.solve_message import solve_message
from fcuc.api.summary import governor_limit_lines, summarise
from fcuc.api.trivial_bound import trivial_bound
from fcuc.api.window import Part
from fcuc.audit.cost import booked_bands
from fcuc.audit.frequency import required
from fcuc.audit.schedule import Audit
from fcuc.case.scenarios import scenario_table
from fcuc.case.schedules import RESERVES, schedule_table
from fcuc.case.types import FORECAST, Case
from fcuc.dynamics.surrogates.envelope import fit_envelope
from fcuc.dynamics.surrogates.equivalents import equivalents_summary
from fcuc.errors import InputWarning
from fcuc.evaluate.payments import payments
from fcuc.settings import Settings
from fcuc.solve.solution import SCENARIO_SHARE, checked_bound
from fcuc.solve.strategy import Strategy

ENDINGS = ("insecure", "failed", "interrupted", "time_limit", "round_limit", "optimal")
"""A horizon ends as the first of these in which any of its windows did."""


def assemble(
    case: Case,
    settings: Settings,
    parts: list[Part],
    strategy: Strategy,
    seconds: float,
    ending: str | None = None,
    cause: str = "",
) -> Result:
    """`ending` is given if something other than the search itself stopped the solve."""
    done = [part for part in parts if part.audit]
    complete = bool(done) and done[-1].window.kept_until == len(case.time) and ending != "error"
    checked = _joined([part.audit for part in done if part.audit]) if complete else None
    statuses = {part.solution.status for part in parts}
    status = (
        next(one for one in ENDINGS if one in statuses) if complete else ending or parts[-1].solution.status
    )
    summary = summarise("solve", status, case, settings, checked)
    whole = len(parts) == 1 and parts[0].window.kept_until == len(case.time)
    cost, bound = summary["total_cost"], parts[0].solution.bound if whole else None
    if bound is not None:
        bound = max(bound, trivial_bound(case, settings.model.formulation, strategy.has_extension))
    if cost is not None and bound is not None and status != "insecure":
        bound = checked_bound(bound, cost) if not summary["violations"] else bound
        summary["gap"] = (cost - bound) / max(abs(cost), 1e-9)
    closed = summary["gap"] is not None and (
        -1e-5 <= summary["gap"] <= settings.solver.gap + 1e-6 or abs(cost - bound) < 1e-6
    )
    is_guess = any(part.solution.worst_case_is_guess for part in parts)
    if status == "optimal" and (is_guess or not closed):
        summary["status"] = "feasible"
    history = [{"window": i + 1, **row} for i, part in enumerate(parts) for row in part.solution.rounds]
    summary |= {
        "bound": bound,
        "proven": all(part.solution.proven and not part.state_may_be_at_fault for part in parts),
        "worst_case_is_guess": is_guess,
        "rounds": len(history),
        "round_history": history,
        "seconds": seconds,
        "strategy": strategy.report(),
        "has_extension": strategy.has_extension,
        "end_state": parts[-1].end_state if parts else {},
    }
    if settings.solver.name != "highs":
        from fcuc.solve.backend.other_solvers import solver_version

        summary["versions"][settings.solver.name] = solver_version(settings.solver.name)
    tables = _tables(case, settings, done) if done else {}
    shortfalls = [part.solution.shortfalls for part in parts if len(part.solution.shortfalls)]
    if shortfalls:
        tables["shortfalls"] = pd.concat(shortfalls, ignore_index=True)
    if done and (checked is None or status == "insecure"):
        tables["partial_schedule" if checked is None else "least_insecure_schedule"] = tables.pop("schedule")
    if "schedule" in tables:
        tables["orders"] = order_table(case, np.hstack([part.solution.dispatches[0].on for part in done]))
    if checked:
        tables["violations"] = checked.violations
        tables |= {} if checked.frequency is None else {"frequency": checked.frequency}
        summary |= _envelope_report(case, settings, checked)
    if settings.security.nadir_hz and not settings.cuts_nadir and (equivalents := equivalents_summary(case)):
        summary["first_order_equivalents"] = equivalents
    held = governor_limit_lines(case) if status in ("insecure", "infeasible") else []
    summary["message"] = "\n".join([solve_message(case, summary, tables, checked, parts, cause), *held])
    return Result(summary, tables, case)


def _joined(audits: list[Audit]) -> Audit:
    costs = pd.DataFrame([one.costs for one in audits]).sum().to_dict()
    trips = [one.frequency for one in audits if one.frequency is not None]
    violations = [one.violations for one in audits if len(one.violations)] or [audits[0].violations]
    return Audit(
        costs,
        pd.concat(violations, ignore_index=True),
        pd.concat(trips, ignore_index=True) if trips else None,
        pd.concat([one.losses for one in audits], ignore_index=True),
        pd.concat(risks, ignore_index=True)
        if (risks := [one.risk for one in audits if one.risk is not None])
        else None,
        pd.DataFrame([one.energy for one in audits]).sum().to_dict(),
    )


def _tables(case: Case, settings: Settings, parts: list[Part]) -> dict[str, pd.DataFrame]:
    by_window = [schedule_table(part.case, part.solution.dispatches) for part in parts]
    if len(parts) > 1:  # a row that one window needs must be in all
        listed = {name for table in by_window for name in table["unit"].unique()}
        by_window = [schedule_table(part.case, part.solution.dispatches, listed) for part in parts]
    schedules = pd.concat(by_window, ignore_index=True)
    decided = (
        settings.robust.interval_reserves
        or settings.model.formulation == "power"
        or settings.security.n_1 == "all"
    )
    if not (
        case.books_reserve or decided
    ):  # any spare capacity is reserve, and the solver's pick means nothing
        schedules = schedules.drop(columns=list(RESERVES), errors="ignore")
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
        tables["prices"] = pd.concat(
            prices[prices["product"] != SCENARIO_SHARE] for _, prices in priced
        ).sort_values("time", kind="stable", ignore_index=True)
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
