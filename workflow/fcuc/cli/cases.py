"""The commands that make and check cases."""

from pathlib import Path
from typing import Annotated

import typer

from fcuc.cli.common import CaseArgument, Config, Out, Set
from fcuc.cli.messages import BAD_INPUT
from fcuc.errors import InputError
from fcuc.files import workflow_root
from fcuc.settings_layers import load_settings, parse_assignments


def check(case: CaseArgument, config: Config = None, assignments: Set = None) -> None:
    """List all of a case's problems at once, and what will trip."""
    from fcuc.case.check import check_case, trip_listing

    security = load_settings(config, assignments or []).security
    checked = check_case(case)
    errors, notes = checked.errors, checked.warnings
    for line in trip_listing(checked.case, security) if checked.case else []:
        typer.echo(line)
    for line in [*(f"error: {error}" for error in errors), *(f"warning: {note}" for note in notes)]:
        typer.echo(line, err=True)
    typer.echo(
        f"{case}: {len(errors)} error{'s' * (len(errors) != 1)}, {len(notes)} "
        f"warning{'s' * (len(notes) != 1)}."
    )
    raise typer.Exit(BAD_INPUT if errors else 0)


def init(folder: Annotated[Path, typer.Argument(help="A new or empty folder.", metavar="DIR")]) -> None:
    """Write a small, commented study to edit."""
    import shutil

    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: it is not an empty folder. Name a new one.")
    shutil.copytree(workflow_root() / "resources/template", folder, dirs_exist_ok=True)
    typer.echo(
        f"Edit the tables in {folder / 'case'} and the limits in {folder / 'config/studies/my-study.yaml'}.\n"
        f"Then run `fcuc run` in {folder}, and open results/quick/report.html."
    )


def import_(
    kind: Annotated[str, typer.Argument(help="matpower, pypsa, psse, pglib-uc, rts-gmlc or ieee118.")],
    out: Out,
    source: Annotated[
        Path | None, typer.Argument(help="The file or folder. Public data sets need none.")
    ] = None,
    assignments: Set = None,
) -> None:
    """Write another tool's network as a case folder, and list what is assumed or missing.

    It stops at what a case cannot hold, unless --set drop=NAME,NAME names it.
    """
    from fcuc.case.importers import import_case

    for note in import_case(kind, source, out, **parse_assignments(assignments or [])):
        typer.echo(f"- {note}")
    typer.echo(f"The case is in {out}.")
