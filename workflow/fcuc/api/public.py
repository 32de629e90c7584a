"""The two public functions. Each imports what it needs when called, so that an audit never loads Pyomo."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from fcuc.api.result import Result
from fcuc.settings import Settings, merge, validate
from fcuc.uncertainty.forecast.paths import open_case


def _settings(settings: Mapping[str, Any] | None) -> Settings:
    return validate(Settings, merge(settings or {}), "settings")


def solve_case(case: str | Path, settings: Mapping[str, Any] | None = None) -> Result:
    """Schedule a case and audit the schedule.

    `case` is a case folder, a workbook, a pglib-uc JSON file or the name of a bundled case. `settings` are
    nested or dotted, as in `{"security.nadir_hz": 48.95}`. Bad input raises `InputError`. Where no schedule
    exists, `Result.schedule` is None and `Result.summary["message"]` says why.
    """
    from fcuc.api.solving import solve

    checked = _settings(settings)
    return solve(open_case(case, checked), checked)


def audit_schedule(
    case: str | Path, schedule: str | Path | pd.DataFrame, settings: Mapping[str, Any] | None = None
) -> Result:
    """Check any tool's schedule, with the columns `time`, `unit`, `on` and `power_mw`."""
    from fcuc.api.auditing import audit_one

    checked = _settings(settings)
    return audit_one(open_case(case, checked), schedule, checked)
