"""The commands that answer a planner's questions about a schedule."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from fcuc.api.planning.public import explain_unit, size_device
from fcuc.api.result import Result
from fcuc.api.result_folder import PAGE, SHEET, expected_files
from fcuc.case.load import locate_case
from fcuc.cli.common import CaseArgument, Config, Out, Set, prepare, write
from fcuc.cli.messages import NO_SCHEDULE, hide_rounds
from fcuc.errors import InputError
from fcuc.settings import Settings
from fcuc.settings_layers import load_settings


def report(
    folder: Annotated[
        Path, typer.Argument(help="The results of a solve, an audit or a backtest.", metavar="DIR")
    ],
    out: Annotated[
        Path | None,
        typer.Option("--out", help="The page to write, in place of DIR/report.html.", metavar="FILE"),
    ] = None,
) -> None:
    """Make one page that shows a result: who runs, which limit binds, and frequency after each trip."""
    page = out or folder / PAGE
    from fcuc.api.viewing import write_folder_report  # Plotly is slow to import, and only this needs it

    write_folder_report(folder, page)
    typer.echo(f"The page is in {page}.")


def sheet(
    folder: Annotated[Path, typer.Argument(help="The results of a solve or an audit.", metavar="DIR")],
    out: Annotated[
        Path | None,
        typer.Option("--out", help="The page to write, in place of DIR/sheet.html.", metavar="FILE"),
    ] = None,
    at: Annotated[
        str | None, typer.Option("--at", help="When its day begins, if not with the result.", metavar="TIME")
    ] = None,
) -> None:
    """Make one page for the control room: output, reserve, orders, and what to start after each trip."""
    page = out or folder / SHEET
    Result.read(folder).sheet(page, at)
    typer.echo(f"The sheet is in {page}. Print it from a browser.")


def explain(
    case: Annotated[str, typer.Argument(help="A case, or the folder of a solve's results.")],
    unit: Annotated[str, typer.Option("--unit", help="The unit to ask about.", metavar="NAME")],
    period: Annotated[
        str, typer.Option("--period", help="A number from 1, or a time such as 19:00.", metavar="N|TIME")
    ],
    out: Annotated[
        Path | None, typer.Option("--out", help="A folder for the solve with the unit off.", metavar="DIR")
    ] = None,
    config: Config = None,
    assignments: Set = None,
) -> None:
    """Say why a unit is on: what it saves, or which trip would break which limit without it."""
    path = locate_case(case)
    is_result = (path / "summary.json").is_file() and not (path / "case.yaml").is_file()
    settings = load_settings(config, assignments or []) if config or assignments else None
    if out is not None:
        if is_result and out.resolve() == path.resolve():
            raise InputError(f"--out {out}: this would replace the result that is explained. Name another.")
        prepare(out, path, "explain", expected_files("explain", settings or Settings()))
    result = explain_unit(Result.read(path) if is_result else case, unit, period, settings)
    is_unanswered = result.summary["reason"] in ("no schedule", "undecided")
    place = "" if out is None else f"\n{write(result, out)}"
    typer.echo(result.summary["message"] + place, err=is_unanswered)
    raise typer.Exit(NO_SCHEDULE if is_unanswered else 0)


def size(
    case: CaseArgument,
    device: Annotated[
        str,
        typer.Option("--device", help="A store, a condenser, or a renewable plant or kind.", metavar="NAME"),
    ],
    out: Out,
    max_cost: Annotated[
        float | None, typer.Option(help="The most that operation may cost, as a mean over the days.")
    ] = None,
    annual_price: Annotated[
        float | None, typer.Option(help="What one MW or MVA costs a year. Also finds the best size.")
    ] = None,
    days: Annotated[
        list[str] | None, typer.Option("--day", help="A day of the case; repeat as needed.", metavar="DATE")
    ] = None,
    max_size: Annotated[float | None, typer.Option(help="The largest size to try, in MW or MVA.")] = None,
    tolerance: Annotated[float | None, typer.Option(help="How closely to find it, in MW or MVA.")] = None,
    vary: Annotated[
        str | None,
        typer.Option(help="Size a battery's MW, its MWh, or each by itself.", metavar="power|energy|both"),
    ] = None,
    annual_energy_price: Annotated[
        float | None, typer.Option(help="With --vary both, what one MWh costs a year.")
    ] = None,
    max_curtailed: Annotated[
        float | None, typer.Option(help="The share of renewable energy that may be curtailed, such as 0.05.")
    ] = None,
    config: Config = None,
    assignments: Set = None,
) -> None:
    """Find the least battery or condenser that makes a case secure, or the most wind or PV that it hosts."""
    settings = load_settings(config, assignments or [])
    prepare(out, locate_case(case), "size", expected_files("size", settings))
    hide_rounds()
    result = size_device(
        case,
        device,
        settings,
        max_cost=max_cost,
        annual_price=annual_price,
        days=days or (),
        max_size=max_size,
        tolerance=tolerance,
        vary=vary,
        annual_energy_price=annual_energy_price,
        max_curtailed=max_curtailed,
    )
    folder = result.write(out)
    result.report(folder / PAGE)
    is_unanswered = result.summary["size"] is None
    typer.echo(
        f"{result.summary['message']}\nResults are in {folder}, and {PAGE} draws them.", err=is_unanswered
    )
    raise typer.Exit(NO_SCHEDULE if is_unanswered else 0)


COMMANDS: list[Callable[..., None]] = [report, sheet, explain, size]
