"""The `fcuc` command."""

import logging
import os
import sys
import tempfile
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer

from fcuc.api.result import Interrupted, Result, replaceable
from fcuc.errors import InputError, InternalError
from fcuc.files import snakefile, workflow_root
from fcuc.settings import load_settings, parse_assignments
from fcuc.uncertainty.forecast.paths import open_case

VIOLATIONS, BAD_INPUT, NO_SCHEDULE, INTERNAL_ERROR, INTERRUPTED = 1, 2, 3, 4, 130

app = typer.Typer(
    help="Frequency-constrained unit commitment, checked by simulation.\n\n"
    "Exit codes: 0 success, 1 the audit found violations, 2 bad input, 3 no schedule, "
    "4 an internal error, 130 interrupted.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
CaseArgument = Annotated[
    str, typer.Argument(help="A case folder, a workbook, a pglib-uc JSON file or a bundled case's name.")
]
Out = Annotated[Path, typer.Option("--out", help="The folder for the results.", metavar="DIR")]
Config = Annotated[Path | None, typer.Option("--config", help="A YAML file of settings.", metavar="FILE")]
Set = Annotated[
    list[str] | None, typer.Option("--set", help="One setting; repeat as needed.", metavar="KEY=VALUE")
]


@app.command()
def solve(case: CaseArgument, out: Out, config: Config = None, assignments: Set = None) -> None:
    """Schedule a case and audit the schedule."""
    from fcuc.api import solving

    settings = load_settings(config, assignments or [])
    loaded = open_case(case, settings)
    _prepare(out, loaded.path, "solve")
    try:
        result = solving.solve(loaded, settings)
    except Interrupted as stop:
        stop.result.write(out)
        typer.echo(f"{stop.result.summary['message']}\nResults are in {out}.", err=True)
        _leave_at_once()
    except (InputError, InternalError) as error:
        if error.result is not None:
            error.result.write(out)
            typer.echo(f"What was solved before the error is in {out}.", err=True)
        raise
    _finish(result, out, NO_SCHEDULE if result.schedule is None else 0)


@app.command()
def audit(
    case: CaseArgument,
    schedule: Annotated[
        Path, typer.Argument(help="A CSV file with the columns time, unit, on and power_mw.")
    ],
    out: Out,
    config: Config = None,
    assignments: Set = None,
) -> None:
    """Check any tool's schedule: cost, limits, flows and the frequency after every trip."""
    from fcuc.api.auditing import audit_one

    settings = load_settings(config, assignments or [])
    loaded = open_case(case, settings)
    _prepare(out, loaded.path, "audit")
    _finish(audit_one(loaded, schedule, settings), out, 0)


@app.command()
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
    from fcuc.api.modelling import build
    from fcuc.solve.backend.export import write_model

    if out.suffix.lower() not in (".lp", ".mps"):
        raise InputError(f"--out {out}: the name must end in .mps or .lp.")
    settings = load_settings(config, assignments or [])
    write_model(build(open_case(case, settings), settings, solve_first=solve_first), out)
    typer.echo(f"The model is in {out}.")


@app.command()
def check(case: CaseArgument) -> None:
    """List all of a case's problems at once."""
    from fcuc.case.check import case_problems

    errors, notes = case_problems(case)
    for line in [*(f"error: {error}" for error in errors), *(f"warning: {note}" for note in notes)]:
        typer.echo(line, err=True)
    typer.echo(
        f"{case}: {len(errors)} error{'s' * (len(errors) != 1)}, {len(notes)} "
        f"warning{'s' * (len(notes) != 1)}."
    )
    raise typer.Exit(BAD_INPUT if errors else 0)


@app.command()
def init(folder: Annotated[Path, typer.Argument(help="A new or empty folder.", metavar="DIR")]) -> None:
    """Write a small, commented study to edit."""
    import shutil

    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: it is not an empty folder. Name a new one.")
    shutil.copytree(workflow_root() / "resources/template", folder, dirs_exist_ok=True)
    typer.echo(f"Edit the tables in {folder / 'case'}, then run `fcuc run my-study` in {folder}.")


@app.command("import")
def import_(
    kind: Annotated[str, typer.Argument(help="matpower, pypsa, rts-gmlc or ieee118.")],
    out: Out,
    source: Annotated[
        Path | None, typer.Argument(help="The file or folder. Public data sets need none.")
    ] = None,
    assignments: Set = None,
) -> None:
    """Write another tool's network as a case folder, and list what is dropped or missing."""
    from fcuc.case.importers import import_case

    for note in import_case(kind, source, out, **parse_assignments(assignments or [])):
        typer.echo(f"- {note}")
    typer.echo(f"The case is in {out}.")


@app.command(context_settings={"ignore_unknown_options": True})
def run(
    targets: Annotated[
        list[str] | None,
        typer.Argument(help="Targets, and any option of Snakemake's.", metavar="[TARGET]..."),
    ] = None,
) -> None:
    """Run the Snakemake workflow in this folder. The default target is `quick`."""
    given, profiles = targets or [], workflow_root() / "profiles"
    plain = any(
        option.endswith("-profile") and name in ("default", "none") for option, name in pairwise(given)
    )
    for i, (option, name) in enumerate(pairwise(given), 1):
        if option.endswith("-profile") and not Path(name).exists() and (profiles / name).is_dir():
            given[i] = str(profiles / name)
    chosen = any(
        word.startswith(
            ("--cores", "-c", "--jobs", "-j", *(() if plain else ("--profile", "--workflow-profile")))
        )
        and not word.startswith("--con")
        for word in given
    )
    cores = [] if chosen else ["--cores", "all"]
    command = [
        sys.executable,
        "-m",
        "snakemake",
        *given,
        "--snakefile",
        snakefile(),
        *cores,
    ]
    os.execv(sys.executable, command)


def _prepare(out: Path, case: Path, command: str) -> None:
    """Fail before the work rather than after it."""
    if out.resolve() == case.resolve():
        raise InputError(f"--out {out}: this is the case's own folder. Name another.")
    out.mkdir(parents=True, exist_ok=True)
    replaceable(out, command)


def _finish(result: Result, out: Path, code: int) -> NoReturn:
    result.write(out)
    code = code or (VIOLATIONS if result.summary["violations"] else 0)
    typer.echo(f"{result.summary['message']}\nResults are in {out}.", err=code == NO_SCHEDULE)
    raise typer.Exit(code)


def _leave_at_once() -> NoReturn:
    """A solver that was left running on its own thread must not delay or disturb the exit."""
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(INTERRUPTED)


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    typer.echo(f"warning: {message}", err=True)


@contextmanager
def plain_messages(prefix: str = "") -> Iterator[None]:
    """Progress, warnings and bad input each come as one message, with no traceback."""
    warnings.showwarning = _show_warning
    handler, progress = logging.StreamHandler(), logging.getLogger("fcuc")
    handler.setFormatter(logging.Formatter(f"[{prefix}] %(message)s" if prefix else "%(message)s"))
    progress.addHandler(handler)
    progress.setLevel(logging.INFO)
    try:
        yield
    except InputError as error:
        typer.echo(f"error: {error}", err=True)
        sys.exit(BAD_INPUT)
    except OSError as error:
        where = error.filename or "the output"
        typer.echo(f"error: {where}: {error.strerror}. Check the path and the free space.", err=True)
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        typer.echo("Interrupted.", err=True)
        _leave_at_once()
    except Exception as error:
        with tempfile.NamedTemporaryFile("w", prefix="fcuc-error-", suffix=".txt", delete=False) as details:
            traceback.print_exception(error, file=details)
        cause = error if isinstance(error, InternalError) else f"{type(error).__name__}: {error}"
        typer.echo(
            f"internal error: {cause}\nThe fault is in fcuc, not in your input. Please report it, with "
            f"{details.name}.",
            err=True,
        )
        sys.exit(INTERNAL_ERROR)


def main() -> None:
    with plain_messages():
        app()
