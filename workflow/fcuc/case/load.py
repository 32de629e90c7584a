"""Opens a case of any kind, applies the settings that change it, and refuses settings it cannot serve."""

import os
import warnings
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from fcuc.case.adjust import moved, scaled, with_failure_rates, with_notice
from fcuc.case.readers.folder import read_folder, read_workbook
from fcuc.case.readers.pglib import read_pglib
from fcuc.case.readers.problems import Problems
from fcuc.case.readers.workbook import SUFFIXES
from fcuc.case.suitability import check_suitability
from fcuc.case.types import Case
from fcuc.errors import InputError, InputWarning
from fcuc.files import workflow_root
from fcuc.settings import Settings
from fcuc.settings_layers import merge
from fcuc.validation import validate


def locate_case(case: str | Path) -> Path:
    """The path as given, or else the bundled case of that name."""
    path = Path(case)
    bundled = {folder.name: folder for folder in sorted((workflow_root() / "resources/cases").glob("*/"))}
    if os.path.exists(path):  # noqa: PTH110 (Path.exists raises on an overlong name)
        return path
    if str(case) in bundled:
        return bundled[str(case)]
    raise InputError(
        f"{case}: no such case. Give a folder, a workbook, a pglib-uc file or one of: {', '.join(bundled)}."
    )


def load_case(
    source: str | Path, settings: Settings | Mapping[str, Any] | None = None, problems: Problems | None = None
) -> Case:
    """Read a folder, a workbook, a pglib-uc file or a bundled case.

    `settings` may be a mapping with nested or dotted keys, such as `{"case.day": "2021-04-03"}`.
    """
    if not isinstance(settings, Settings):
        settings = validate(Settings, merge(settings or {}), "settings")
    path = locate_case(source)
    if path.is_dir():
        case = read_folder(path, settings.case.day, problems)
    elif path.suffix.lower() in SUFFIXES:
        case = read_workbook(path, settings.case.day, problems)
    elif path.suffix.lower() != ".json":
        raise InputError(
            f"{path}: this is not a case. Give its folder, an .xlsx workbook or a pglib-uc JSON file."
        )
    elif settings.case.day is not None:
        raise InputError(f"{path}: a pglib-uc file has no days to choose from. Remove case.day.")
    else:
        case = read_pglib(path)
    case = moved(scaled(case, settings.case), settings.case.move_to)
    case = with_failure_rates(with_notice(case, settings.case.notice_h), settings.case.mttf_h)
    check_suitability(case, settings)
    return _at_period_ends(case) if settings.model.formulation == "power" else case


def _at_period_ends(case: Case) -> Case:
    """The power formulation balances at the end of each period."""
    if case.demand_end_mw is not None:
        return replace(case, demand_mw=case.demand_end_mw)
    message = (
        f"{case.path}: there is no demand_end_mw, so demand_mw is taken as the demand at each period's end."
    )
    warnings.warn(message, InputWarning, stacklevel=2)
    return case
