"""The commands that make, check or export a schedule's model."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from fcuc.api.result import Interrupted, Result
from fcuc.api.result_folder import expected_files
from fcuc.cli.common import CaseArgument, Config, Out, ScheduleArgument, Set, finish, prepare, write
from fcuc.cli.messages import NO_SCHEDULE, leave_at_once
from fcuc.errors import InputError, InternalError
from fcuc.files import read_yaml
from fcuc.settings_layers import load_settings, merge, parse_assignments
from fcuc.uncertainty.forecast.paths import open_case


def _names(option: str, meaning: str) -> Any:
    return typer.Option(option, help=f"{meaning}; repeat as needed.", metavar="NAME")


def solve(
    case: CaseArgument,
    out: Out,
    config: Config = None,
    assignments: Set = None,
    earlier: Annotated[
        Path | None,
        typer.Option("--from", help="Set out from this result's state and settings.", metavar="RESULT"),
    ] = None,
    at: Annotated[
        str | None, typer.Option("--at", help="From this time on, and not from its end.", metavar="TIME")
    ] = None,
    lost: Annotated[list[str] | None, _names("--out-of-service", "Equipment to do without")] = None,
    back: Annotated[list[str] | None, _names("--back-in-service", "Equipment that has returned")] = None,
) -> None:
    """Schedule a case and audit the schedule, or plan again from an earlier result."""
    from fcuc.api import solving
    from fcuc.api.replanning.replan import Replanning

    work: Callable[[], Result]
    if earlier is None:
        if at is not None or lost or back:
            raise InputError(
                "--at, --out-of-service and --back-in-service change a plan. Name it with --from."
            )
        settings = load_settings(config, assignments or [])
        loaded = open_case(case, settings)
        work = partial(solving.solve, loaded, settings)
    else:
        if out.resolve() == earlier.resolve():
            raise InputError(
                f"--out {out}: this would replace the plan in force, and its past. Name another."
            )
        own = merge(read_yaml(config) if config else {}, parse_assignments(assignments or []))
        replanning = Replanning.of(case, own, Result.read(earlier), at, lost or [], back or [])
        loaded, settings, work = replanning.case, replanning.settings, replanning.solve
    prepare(out, loaded.path, "solve", expected_files("solve", settings, earlier is not None))
    try:
        result = work()
    except Interrupted as stop:
        typer.echo(f"{stop.result.summary['message']}\n{write(stop.result, out)}", err=True)
        leave_at_once()
    except (InputError, InternalError) as error:
        if error.result is not None:
            typer.echo(f"What was solved before the error is in {error.result.write(out)}.", err=True)
        raise
    finish(result, settings, out, NO_SCHEDULE if result.schedule is None else 0)


def audit(
    case: CaseArgument,
    schedule: ScheduleArgument,
    out: Out,
    config: Config = None,
    assignments: Set = None,
) -> None:
    """Check any tool's schedule: cost, limits, flows and the frequency after every trip."""
    from fcuc.api.auditing import audit_one

    settings = load_settings(config, assignments or [])
    loaded = open_case(case, settings)
    prepare(out, loaded.path, "audit", expected_files("audit", settings))
    finish(audit_one(loaded, schedule, settings), settings, out, 0)


def export(
    case: CaseArgument,
    out: Annotated[Path, typer.Option("--out", help="The file to write: .mps or .lp.", metavar="FILE")],
    config: Config = None,
    assignments: Set = None,
    solve_first: Annotated[
        bool, typer.Option("--solve-first", help="Solve it, and include the cuts that the solve needed.")
    ] = False,
) -> None:
    """Write the model for another solver."""
    from fcuc.api.exporting import check_exportable, export_model
    from fcuc.api.modelling import build

    check_exportable(out)
    settings = load_settings(config, assignments or [])
    export_model(build(open_case(case, settings), settings, solve_first=solve_first), out)
    typer.echo(f"The model is in {out}.")
