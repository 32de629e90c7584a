"""Hands a result to the control-room sheet."""

from pathlib import Path

from fcuc.api.orders import order_table
from fcuc.api.replay import dispatch_of
from fcuc.api.result_folder import PAGE_MARK
from fcuc.api.viewing import Viewable, check_page_is_free, view_of
from fcuc.case.periods import period_named
from fcuc.errors import InputError
from fcuc.files import write_text
from fcuc.report.sheet.day import SheetDay
from fcuc.report.sheet.page import render_sheet


def write_sheet(result: Viewable, file: Path, at: object = None) -> None:
    """For the day that begins with the period `at`, or else with the first."""
    view = view_of(result)
    if view.schedule_name in (None, "partial_schedule"):
        raise InputError(
            f"This result ended as '{view.summary['status']}', and has no whole schedule to print. "
            "`fcuc report` shows what there is."
        )
    check_page_is_free(file)
    case, plan = view.known_case, dispatch_of(view)
    day = SheetDay(view, plan, 0 if at is None else period_named(case, at))
    write_text(file, render_sheet(day, order_table(case, plan.on), PAGE_MARK))
