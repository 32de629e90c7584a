"""The command that replays trips in a full dynamics tool."""

from collections.abc import Callable
from typing import Annotated

import typer

from fcuc.cli.common import CaseArgument, Config, Out, ScheduleArgument, Set, prepare
from fcuc.cli.messages import VIOLATIONS
from fcuc.settings_layers import load_settings
from fcuc.uncertainty.forecast.paths import open_case


def verify(
    case: CaseArgument,
    schedule: ScheduleArgument,
    out: Out,
    config: Config = None,
    assignments: Set = None,
    trips: Annotated[int, typer.Option("--trips", help="How many trips to replay.", metavar="N")] = 20,
) -> None:
    """Replay a schedule's worst trips in ANDES, and compare the two frequencies."""
    from fcuc.api import verifying

    verifying.require_andes()
    settings = load_settings(config, assignments or [])
    loaded = open_case(case, settings)
    prepare(out, loaded.path, "verify", verifying.FILES)
    verification = verifying.verify(loaded, schedule, settings, trips)
    verification.write(out)
    typer.echo(f"{verification.summary['message']}\nResults are in {out}.")
    raise typer.Exit(VIOLATIONS if verification.has_failed else 0)


COMMANDS: list[Callable[..., None]] = [verify]
