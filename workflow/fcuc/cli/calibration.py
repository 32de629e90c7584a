"""The command that fits the dynamics to recorded trips."""

from pathlib import Path
from typing import Annotated

import typer

from fcuc.case.load import load_case
from fcuc.cli.common import Config, Out, Set
from fcuc.errors import InputError
from fcuc.settings_layers import load_settings


def calibrate(
    events: Annotated[Path, typer.Argument(help="A folder with events.csv and traces.csv.")],
    out: Out,
    case: Annotated[
        str | None,
        typer.Option(
            "--case", help="The case to calibrate. Without one, one machine is fitted.", metavar="CASE"
        ),
    ] = None,
    config: Config = None,
    assignments: Set = None,
) -> None:
    """Fit the load and the governors to recorded trips, and measure how well each trip is then predicted."""
    from fcuc.api import calibrating

    if case is None and (config or assignments):
        raise InputError("--config and --set apply to a case. Add --case, or remove them.")
    loaded = None if case is None else load_case(case, load_settings(config, assignments or []))
    calibrating.check_destination(out, loaded)
    calibration = calibrating.calibrate(events, loaded)
    calibration.write(out)
    written = f" The calibrated case is {out / calibrating.CASE_FOLDER}." if loaded else ""
    typer.echo(f"{calibration.summary['message']}\nResults are in {out}: open report.html.{written}")
