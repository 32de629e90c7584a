"""The parts of `summary.json` that a solve and an audit share."""

import math
import platform
import warnings
from importlib.metadata import version
from typing import Any

import pandas as pd

from fcuc.api.coverage import coverage_sentence, coverage_warning, trip_coverage
from fcuc.api.result import FORMAT, VERSION
from fcuc.audit.frequency import excesses, required, valve_limit_warning
from fcuc.audit.outages import skipped_lines
from fcuc.audit.schedule import Audit
from fcuc.audit.violations import SHORTFALL_MEASURES
from fcuc.case.types import Case
from fcuc.errors import InputWarning
from fcuc.settings import Settings

PACKAGES = ("highspy", "numpy", "pandas", "pyomo", "scikit-learn", "scipy")
SHOWN = 8
FREQUENCY_RULES = ("RoCoF", "nadir", "zenith", "steady state")
BALANCE_RULES = ("demand not met", "surplus power")


def summarise(
    command: str, status: str, case: Case, settings: Settings, checked: Audit | None
) -> dict[str, Any]:
    summary: dict[str, Any] = {
        "format": FORMAT,
        "command": command,
        "status": status,
        "message": "",
        "case": case.name,
        "currency": case.currency,
        "total_cost": None,
        "bound": None,
        "gap": None,
        "violations": 0,
    }
    if checked is not None:
        summary |= {
            "total_cost": sum(checked.costs.values()),
            "violations": len(checked.violations),
            "violations_by_rule": checked.violations["rule"].value_counts().to_dict(),
            "costs": checked.costs,
            "smallest_margins": _margins(case, settings, checked.frequency),
            "skipped_line_outages": skipped_lines(case, settings),
            "trips": trip_coverage(checked.losses, settings.security),
        }
        doubts = [coverage_warning(summary["trips"])]
        if checked.frequency is not None:
            doubts.append(valve_limit_warning(case, settings.security, checked.frequency))
        summary["warnings"] = [text for text in doubts if text]
        for text in summary["warnings"]:
            warnings.warn(text, InputWarning, stacklevel=2)
    return summary | {
        "settings": settings.model_dump(mode="json"),
        "origins": {name: origin.model_dump() for name, origin in case.origins.items()},
        "input_hashes": case.hashes,
        "versions": {"fcuc": VERSION, "python": platform.python_version()}
        | {name: version(name) for name in PACKAGES},
    }


def _margins(case: Case, settings: Settings, trips: pd.DataFrame | None) -> dict[str, float | None]:
    """How far the worst trip stays inside each limit. A trip that leaves no inertia has no finite margin."""
    keys = {
        "RoCoF": "rocof_hz_per_s",
        "nadir": "nadir_hz",
        "steady state": "steady_state_hz",
        "zenith": "zenith_hz",
    }
    found = {} if trips is None else excesses(required(case, settings.security, trips), settings.security)
    return {
        keys[rule]: -worst if math.isfinite(worst := excess.max()) else None for rule, excess in found.items()
    }


def describe(table: pd.DataFrame, rule: str, amount: str) -> list[str]:
    """One line for each kind of violation or shortfall: when it occurs, and where it is worst."""
    lines = []
    for name, rows in table.groupby(rule, sort=False):
        worst, times = rows.iloc[rows[amount].argmax()], sorted(rows["time"].unique())
        one_day = len({time.date() for time in times}) == 1
        listed = ", ".join(
            f"{time:%H:%M}" if i and one_day else f"{time:%Y-%m-%d %H:%M}"
            for i, time in enumerate(times[:SHOWN])
        )
        more = f" and {len(times) - SHOWN} more" if len(times) > SHOWN else ""
        where = [f"{worst['time']:%H:%M}" if one_day else f"{worst['time']:%Y-%m-%d %H:%M}", worst["item"]]
        where.append(f"scenario {worst['scenario']}" if worst["scenario"] != "forecast" else "")
        size = f"{worst[amount]:.4g} {worst.get('measure', SHORTFALL_MEASURES.get(name, 'MW'))}"
        extent = f"by up to {size}" if math.isfinite(worst[amount]) else "a trip leaves no inertia at all"
        lines.append(f"  {name}: {extent} ({', '.join(filter(None, where))}); at {listed}{more}")
    return lines


def audit_message(checked: Audit, summary: dict[str, Any]) -> str:
    trips = "" if checked.frequency is None else f" It simulated {len(checked.frequency):,} trips."
    if checked.frequency is not None and len(checked.frequency) and not summary["smallest_margins"]:
        lowest = checked.frequency["nadir_hz"].min()
        trips += f" No frequency limit was set, and the worst falls to {lowest:.2f} Hz."
    trips += f" {tried}" if (tried := coverage_sentence(summary["trips"])) else ""
    trips += _relay_sentence(checked.frequency)
    if checked.violations.empty:
        return f"The audit found no violations.{trips}"
    count = len(checked.violations)
    head = f"The audit found {count:,} violation{'s' * (count > 1)}, listed in violations.csv.{trips}"
    found = checked.violations
    is_frequency, is_balance = found["rule"].isin(FREQUENCY_RULES), found["rule"].isin(BALANCE_RULES)
    ordered = pd.concat([found[is_frequency], found[~is_frequency & ~is_balance]])
    return "\n".join([head, *describe(ordered, "rule", "excess"), *_balance_lines(found[is_balance])])


def _balance_lines(errors: pd.DataFrame) -> list[str]:
    """Measured set points never add up to demand exactly, so all such errors share one line."""
    if errors.empty:
        return []
    worst, periods = errors.iloc[errors["excess"].argmax()], errors["time"].nunique()
    side = "above" if worst["rule"] == "surplus power" else "below"
    return [
        f"  power balance: supply differs from demand in {periods:,} period{'s' * (periods > 1)}. "
        f"At worst it is {worst['excess']:.4g} MW {side} it ({worst['time']:%Y-%m-%d %H:%M})."
    ]


def _relay_sentence(trips: pd.DataFrame | None) -> str:
    if trips is None or not len(shedding := trips[trips["secure"] & (trips["shed_mw"] > 0)]):
        return ""
    worst = shedding.iloc[shedding["shed_mw"].argmax()]
    return (
        f" In {len(shedding):,} of the trips that keep the limits, under-frequency relays shed load: up to "
        f"{worst['shed_mw']:,.1f} MW, when '{worst['outage']}' trips at {worst['time']:%Y-%m-%d %H:%M}."
    )


def money(amount: float, case: Case) -> str:
    return f"{amount:,.2f} {case.currency}".strip()
