"""The command that runs the Snakemake workflow."""

import os
import sys
from itertools import pairwise
from pathlib import Path
from typing import Annotated

import typer

from fcuc.files import snakefile, workflow_root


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
