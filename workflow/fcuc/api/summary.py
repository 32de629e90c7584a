"""The parts of `summary.json` that a solve and an audit share."""

import math
import platform
from importlib.metadata import version
from typing import Any

import pandas as pd

from fcuc.api.result import VERSION
from fcuc.api.result_reading import FORMAT
from fcuc.api.stored_simulator import SIMULATOR
from fcuc.audit.coverage import left_out_sentence, tried_sentence, trip_coverage
from fcuc.audit.energy import energy_sentence, energy_summary
from fcuc.audit.frequency import excesses, required
from fcuc.audit.outages import skipped_lines
from fcuc.audit.risk import risk_sentence, yearly_risk
from fcuc.audit.schedule import Audit
from fcuc.audit.violations import sized
from fcuc.case.governor_limits import ceiling_in_words, floor_in_words
from fcuc.case.types import Case
from fcuc.requirements import names_of, requirement, settings_of
from fcuc.settings import Settings

PACKAGES = ("highspy", "numpy", "pandas", "pyomo", "scikit-learn", "scipy")
SHOWN = 8
FREQUENCY_RULES = names_of("frequency limit")
BALANCE_RULES = ("demand not met", "surplus power")


def summarise(
    command: str, status: str, case: Case, settings: Settings, checked: Audit | None
) -> dict[str, Any]:
    summary: dict[str, Any] = {
        "format": FORMAT,
        "simulator": SIMULATOR,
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
            "trips": trip_coverage(case, settings.security, checked.losses),
            "warnings": [],
        }
    if checked is not None and checked.energy:
        summary["energy"] = energy_summary(case, checked.energy)
    if checked is not None and checked.risk is not None:
        summary["yearly_risk"] = yearly_risk(
            case, settings.security, checked.risk, len(case.time) * case.step_h
        )
    return summary | {
        "settings": settings.model_dump(mode="json"),
        "origins": {name: origin.model_dump() for name, origin in case.origins.items()},
        "input_hashes": case.hashes,
        "versions": {"fcuc": VERSION, "python": platform.python_version()}
        | {name: version(name) for name in PACKAGES},
    }


def _margins(case: Case, settings: Settings, trips: pd.DataFrame | None) -> dict[str, float | None]:
    """How far the worst trip stays inside each limit. A trip that leaves no inertia has no finite margin."""
    keys = settings_of("frequency limit")
    found = {} if trips is None else excesses(required(case, settings.security, trips), settings.security)
    return {
        key: -worst if math.isfinite(worst := found[rule].max()) else None
        for rule, key in keys.items()
        if rule in found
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
        size = sized(worst[amount], worst.get("measure", requirement(str(name)).measure))
        extent = f"by up to {size}" if math.isfinite(worst[amount]) else "a trip leaves no inertia at all"
        lines.append(f"  {name}: {extent} ({', '.join(filter(None, where))}); at {listed}{more}")
    return lines


def audit_message(checked: Audit, summary: dict[str, Any]) -> str:
    energy = energy_sentence(summary["energy"]) if "energy" in summary else ""
    return "\n".join(filter(None, [_findings(checked, summary), energy]))


def _findings(checked: Audit, summary: dict[str, Any]) -> str:
    trips = "" if checked.frequency is None else f" It simulated {len(checked.frequency):,} trips."
    if checked.frequency is not None and len(checked.frequency) and not summary["smallest_margins"]:
        lowest = checked.frequency["nadir_hz"].min()
        trips += f" No frequency limit was set, and the worst falls to {lowest:.2f} Hz."
    if tried := tried_sentence(summary["trips"]):
        trips += f" {tried} {left_out_sentence(summary['trips'])}"
    trips += _relay_sentence(checked.frequency) + _cascade_sentence(checked.frequency)
    trips += f" {risk_sentence(summary['yearly_risk'])}" if "yearly_risk" in summary else ""
    if checked.violations.empty:
        return f"The audit found no violations.{trips}"
    count = len(checked.violations)
    head = f"The audit found {count:,} violation{'s' * (count > 1)}, listed in violations.csv.{trips}"
    found = checked.violations
    is_frequency, is_balance = found["rule"].isin(FREQUENCY_RULES), found["rule"].isin(BALANCE_RULES)
    ordered = pd.concat([found[is_frequency], found[~is_frequency & ~is_balance]])
    lines = [head, *describe(ordered, "rule", "excess"), *_balance_lines(found[is_balance])]
    return "\n".join(lines + _oscillation_lines(checked))


def _oscillation_lines(checked: Audit) -> list[str]:
    found, trips = checked.violations.query("rule == 'oscillation'"), checked.frequency
    if found.empty or trips is None:
        return []
    worst = found.iloc[found["excess"].argmax()]
    period_s = trips["oscillation_period_s"][trips["oscillation_hz"] == worst["excess"]].iloc[0]
    return [
        f"After '{worst['item']}' trips, frequency does not settle: it oscillates with a period of "
        f"{period_s:.3g} s, and swings by {worst['excess']:.3g} Hz. The governors and converters "
        "that are left are not stable together. They need more inertia, or less gain or delay."
    ]


def governor_limit_lines(case: Case) -> list[str]:
    """For a result that falls short, since a governor's own limits are easily overlooked."""
    held = {
        "below p_max_mw": [
            f"'{u.name}' to {ceiling_in_words(u)}" for u in case.units if u.ceiling_mw < math.inf
        ],
        "above p_min_mw": [
            f"'{u.name}' to {floor_in_words(u)}" for u in case.units if u.floor_mw > -math.inf
        ],
    }
    return [
        f"Their governors hold these units {side}: {', '.join(units[:SHOWN])}"
        f"{f', and {len(units) - SHOWN} more' * (len(units) > SHOWN)}."
        for side, units in held.items()
        if units
    ]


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


def _cascade_sentence(trips: pd.DataFrame | None) -> str:
    if trips is None or "disconnected_mw" not in trips:
        return ""
    if not len(cascades := trips[trips["disconnected_mw"].abs() > 1e-6]):
        return " No trip makes protection disconnect any power."
    worst = cascades.iloc[cascades["disconnected_mw"].abs().argmax()]
    what = "more" if (cascades["disconnected_mw"] > 0).any() else "pumps or other load"
    return (
        f" In {len(cascades):,} of the trips, protection disconnects {what}: up to "
        f"{abs(worst['disconnected_mw']):,.1f} MW, when '{worst['outage']}' trips at "
        f"{worst['time']:%Y-%m-%d %H:%M}."
    )


def money(amount: float, case: Case) -> str:
    return f"{amount:,.2f} {case.currency}".strip()
