"""Lists all of a case's problems at once, and what will trip in it."""

import warnings
from dataclasses import dataclass
from pathlib import Path

from fcuc.case.contingencies import Contingency, possible_contingencies, required_contingencies
from fcuc.case.governor_limits import limit_notes
from fcuc.case.load import load_case, locate_case
from fcuc.case.readers.problems import Problems
from fcuc.case.readers.sources import day_folders, find_file
from fcuc.case.types import Case
from fcuc.errors import InputWarning
from fcuc.settings import CaseSettings, SecuritySettings, Settings

SHOWN = 30
"""So many names of each kind of trip are listed."""
_TITLES = {
    "unit": "Units",
    "renewable": "Renewable plants",
    "store": "Stores",
    "interconnector": "Interconnectors",
    "device": "Other devices",
    "group": "Groups",
    "line": "Lines",
    "link": "DC links",
    "load": "Load",
}


@dataclass(frozen=True)
class Checked:
    errors: list[str]
    warnings: list[str]
    case: Case | None
    """Its first day, if it has no errors."""


def check_case(source: str | Path) -> Checked:
    problems, cases = Problems(collect=True), list[Case]()
    with warnings.catch_warnings(record=True) as caught, problems.step():
        warnings.simplefilter("always", InputWarning)
        path = locate_case(source)
        days = day_folders(path)
        for day in days if days and not find_file(path, "demand.csv") else [None, *days]:
            with problems.step():
                cases = [*cases, load_case(path, Settings(case=CaseSettings(day=day)), problems)][:1]
    doubts = [str(warning.message) for warning in caught if warning.category is InputWarning]
    case = cases[0] if cases and not problems.errors else None
    return Checked(problems.errors, list(dict.fromkeys(doubts + (limit_notes(case) if case else []))), case)


def case_problems(source: str | Path) -> tuple[list[str], list[str]]:
    """The errors and the warnings of a case, those of each `days/<date>/` folder included."""
    checked = check_case(source)
    return checked.errors, checked.warnings


def trip_listing(case: Case, security: SecuritySettings) -> list[str]:
    """What will trip and what will not. Without any limit, it is what would under one on frequency."""
    heading = "These will trip:" if security.has_limits else "Under a frequency limit, these will trip:"
    if not security.has_limits:
        security = security.model_copy(update={"rocof_hz_per_s": 1.0})
    required = required_contingencies(case, security)
    chosen = {(one.name, one.kind) for one in required}
    others = [one for one in possible_contingencies(case, security) if (one.name, one.kind) not in chosen]
    lines = [heading, *(_by_kind([(one.kind, _as_tried(one)) for one in required]) or ["  Nothing"])]
    reasons = [(f"{one.kind}, {_why_not(one, security)}", one.name) for one in others]
    return lines + (["These will not:", *_by_kind(reasons)] if others else [])


def _as_tried(fault: Contingency) -> str:
    if fault.islands:
        lost = fault.written_off
        side = (
            f"{lost[0]}{f' and {len(lost) - 1} more' * (len(lost) > 1)} written off"
            if lost
            else "two islands"
        )
        return f"{fault.name} ({side})"
    share = fault.devices.get(fault.name, 1.0)
    return fault.name if share == 1 else f"{fault.name} ({100 * share:g}% of it)"


def _why_not(fault: Contingency, security: SecuritySettings) -> str:
    if not fault.trips:
        return f"whose {'trip_share' if fault.kind in ('unit', 'renewable') else 'trips'} is 0"
    if fault.kind in ("line", "link") and not fault.islands and security.n_1 != "all":
        return "which leave the grid whole, and trip with security.n_1=all"
    if security.outages is None:
        return "which split the grid, and trip under a frequency limit"
    return "which security.outages leaves out"


def _by_kind(labelled: list[tuple[str, str]]) -> list[str]:
    groups: dict[str, list[str]] = {}
    for label, name in labelled:
        kind, comma, reason = label.partition(",")
        groups.setdefault(_TITLES[kind] + comma + reason, []).append(name)
    return [
        f"  {title}: {', '.join(names[:SHOWN])}{f', and {len(names) - SHOWN:,} more' * (len(names) > SHOWN)}"
        for title, names in groups.items()
    ]
