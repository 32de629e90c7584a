"""`make check-figures` and `make references`. Both read the results that are there, and solve nothing."""

from pathlib import Path
from typing import Annotated

import typer

from analyses.reference.comparison import differences
from analyses.reference.manual import with_tables
from analyses.reference.storing import REFERENCES, read_reference, summary_of, write_reference
from fcuc.cli import plain_messages
from fcuc.errors import InputError
from fcuc.files import read_text, write_text
from fcuc.study.jobs import Jobs

MANUAL = Path("docs/results.md")
Studies = Annotated[list[str] | None, typer.Argument(help="By default, those of config/config.yaml.")]
app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.command()
def check(studies: Studies = None, size: str = "quick") -> None:
    """Fail if a result has left its reference by more than the gaps allow."""
    failed = [study for study in studies or Jobs({}).config.studies if not _agrees(study, size)]
    if failed:
        typer.echo(
            f'If these results are right, run `make references SIZE={size} STUDY="{" ".join(failed)}"` and '
            "commit what it writes."
        )
        raise typer.Exit(1)


def _agrees(study: str, size: str) -> bool:
    """Says how one study compares. One that cannot be compared does not keep the others from their check."""
    try:
        now = summary_of(study, size)
        found = list(differences(now, read_reference(study, size)))
    except InputError as error:
        typer.echo(f"{study}: NOT CHECKED. {error}")
        return False
    agrees = all(difference.is_allowed for difference in found)
    verdict = "agrees with" if agrees else "DIFFERS from"
    typer.echo(
        f"{study}: {verdict} its reference ({len(now['solves'])} solves, {len(now['findings'])} findings)"
    )
    for difference in found:
        typer.echo(f"  {'allowed' if difference.is_allowed else 'wrong'}: {difference.text}")
    return agrees


@app.command()
def update(studies: Studies = None, size: str = "quick") -> None:
    """Make the present results the references, and fill the manual's tables from them."""
    for study in studies or Jobs({}).config.studies:
        write_reference(study, size)
    if MANUAL.exists():
        write_text(MANUAL, with_tables(read_text(MANUAL), REFERENCES))
    typer.echo(f"The references are in {REFERENCES}.")


if __name__ == "__main__":
    with plain_messages():
        app()
