"""Hands a result to the report: as figures for a notebook, or as one page."""

from functools import partial
from pathlib import Path

from fcuc.api.replay import traces_of
from fcuc.api.result import PAGE_MARK, Result, is_page
from fcuc.api.result_reading import read_result, read_summary
from fcuc.errors import InputError
from fcuc.files import write_text
from fcuc.report.long_run.page import render_backtest
from fcuc.report.long_run.sources import read_backtest
from fcuc.report.schedule.figures import Figures
from fcuc.report.schedule.page import render_page
from fcuc.report.schedule.view import View

__all__ = [
    "check_page_is_free",
    "figures_of",
    "read_result",
    "view_of",
    "write_folder_report",
    "write_report",
]


def view_of(result: Result) -> View:
    audited = {} if result.audited_schedule is None else {"audited_schedule": result.audited_schedule}
    return View(result.summary, result.tables | audited, result.case)


def figures_of(result: Result) -> Figures:
    view = view_of(result)
    return Figures(view, partial(traces_of, view))


def check_page_is_free(file: Path) -> None:
    if file.exists() and not is_page(file):
        raise InputError(
            f"{file}: the page would replace this file, which is not from an earlier `fcuc report`. "
            "Move it, or choose another --out."
        )


def write_folder_report(folder: Path, file: Path) -> None:
    """For the results of a command, or for one run of a backtest."""
    summary = read_summary(folder)
    if summary["command"] != "backtest":
        write_report(read_result(folder), file)
        return
    check_page_is_free(file)
    write_text(file, render_backtest(read_backtest(folder, summary), summary, PAGE_MARK))


def write_report(result: Result, file: Path) -> None:
    check_page_is_free(file)
    write_text(file, render_page(result.plot, PAGE_MARK))
