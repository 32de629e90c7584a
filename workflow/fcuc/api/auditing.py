"""Audits a schedule that came from anywhere."""

import warnings
from dataclasses import replace
from pathlib import Path

import pandas as pd

from fcuc.api.result import Result
from fcuc.api.suitability import check_auditable
from fcuc.api.summary import audit_message, governor_limit_lines, money, summarise
from fcuc.audit.schedule import audit
from fcuc.case.schedules import read_schedule, schedule_table
from fcuc.case.types import Case
from fcuc.errors import InputWarning
from fcuc.files import sha256
from fcuc.settings import Settings
from fcuc.uncertainty.frequency.states import frequency_states
from fcuc.uncertainty.history.fine_load import with_sized_margin


def audit_one(case: Case, schedule: str | Path | pd.DataFrame, settings: Settings) -> Result:
    settings = with_sized_margin(case, settings)
    check_auditable(case, settings)
    source = schedule if isinstance(schedule, pd.DataFrame) else Path(schedule)
    dispatch = read_schedule(source, case)
    if isinstance(source, Path):
        case = replace(case, hashes=case.hashes | {"schedule": sha256(source)})
    if dispatch.reserve_up_mw is None and case.per_unit("reserve_up_cost_per_mwh").any():
        message = "The schedule has no column reserve_up_mw, so its cost leaves out the priced reserve."
        warnings.warn(message, InputWarning, stacklevel=2)
    if dispatch.added_mw is not None:
        message = "The schedule has power from an extension, which the audit takes on trust and at no cost."
        warnings.warn(message, InputWarning, stacklevel=2)
    checked = audit(case, settings, [dispatch], frequency_states(case, settings))
    summary = summarise("audit", "failed" if len(checked.violations) else "passed", case, settings, checked)
    lines = [f"The schedule costs {money(summary['total_cost'], case)}.", audit_message(checked, summary)]
    summary["message"] = "\n".join(lines + governor_limit_lines(case) * (summary["status"] == "failed"))
    tables = {"violations": checked.violations, "frequency": checked.frequency}
    tables = {name: table for name, table in tables.items() if table is not None}
    return Result(summary, tables, case, schedule_table(case, [dispatch]).drop(columns="scenario"))
