"""Writes a study's reference from the results that are there, and reads it back."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

import yaml
from PIL import Image

from fcuc.errors import InputError
from fcuc.files import read_json, read_yaml, workflow_root, write_text
from fcuc.study.code_digest import PACKAGE, code_digest

REFERENCES, RECORD = Path("results/reference"), "reference.yaml"
COLOURS = 64
"""A figure with a palette of this size looks the same, in a third of the space."""


def reference_folder(study: str, size: str) -> Path:
    """It has the name of the target that makes its results."""
    return REFERENCES / (study if size == "quick" else f"{study}-{size}")


def summary_of(study: str, size: str) -> dict[str, Any]:
    """What made a study's results, how its solves ended and what it found."""
    file = Path("results", size, study, "page.json")
    page = read_json(file) if file.is_file() else {}
    if "record" not in page:
        raise InputError(
            f"{file}: it is missing, or from an earlier release. Run `make figures SIZE={size}`."
        )
    findings = [
        {
            "finding": row["finding"],
            "found": row["reproduced"],
            "verdict": _verdict(row),
            "holds": None if row["verdict"] == "undecided" else row["holds"],
            "rests_on": row["rests_on"],
            "ranges": row["ranges"],
        }
        for row in page["findings"]
    ]
    return {"size": size, "versions": page["versions"], **page["record"], "findings": findings}


def _verdict(row: dict[str, Any]) -> str:
    outcome = ", passed" if row["holds"] else ", failed"
    return row["verdict"] + outcome * (row["verdict"] == "code check")


def read_reference(study: str, size: str) -> dict[str, Any]:
    file = reference_folder(study, size) / RECORD
    if not file.is_file():
        raise InputError(f"{file}: there is no reference to check against.")
    return read_yaml(file)


def write_reference(study: str, size: str) -> None:
    """Times differ from run to run, so their tables and figures are left out."""
    summary, results, folder = (
        summary_of(study, size),
        Path("results", size, study),
        reference_folder(study, size),
    )
    summary = {"commit": _commit(summary["code"])} | summary
    for kind in ("tables", "figures"):
        shutil.rmtree(folder / kind, ignore_errors=True)
        (folder / kind).mkdir(parents=True)
    shutil.copyfile(results / "findings.csv", folder / "findings.csv")
    for table in (file for file in results.glob("tables/*.csv") if "times" not in file.stem):
        shutil.copyfile(table, folder / "tables" / table.name)
    for figure in (file for file in results.glob("figures/*.png") if "times" not in file.stem):
        with Image.open(figure) as image:
            small = image.convert("RGB").quantize(COLOURS, Image.Quantize.FASTOCTREE)
            small.save(folder / "figures" / figure.name, optimize=True)
    text = yaml.safe_dump(summary, sort_keys=False, default_flow_style=None, allow_unicode=True, width=400)
    write_text(folder / RECORD, text)


def _commit(code: str) -> str:
    """The checkout's commit, and whether its code is what made the results."""
    git = ["git", "-C", str(workflow_root())]
    commit = subprocess.check_output([*git, "rev-parse", "--short", "HEAD"], text=True).strip()
    if code != code_digest(PACKAGE, workflow_root() / "workflow/analyses"):
        return f"code other than that of {commit}"
    changes = subprocess.check_output([*git, "status", "--porcelain", "workflow", "config", "resources"])
    return f"{commit}, with changes" if changes else commit
