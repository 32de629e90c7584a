"""Hands PSS/E files to ANDES's parser, and finds the records that it passes over."""

import importlib.util
import json
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from fcuc.errors import InputError
from fcuc.files import read_text

_SECTIONS_33 = (
    "bus", "load", "fixed shunt", "generator", "branch", "transformer", "area", "two-terminal DC", "VSC DC",
    "impedance correction", "multi-terminal DC", "multi-section line", "zone", "inter-area transfer", "owner",
    "FACTS", "switched shunt", "GNE device", "induction machine",
)  # fmt: skip
_SECTIONS_34 = ("system-wide", *_SECTIONS_33[:5], "switching device", *_SECTIONS_33[5:], "substation")
_SECTIONS = {"32": _SECTIONS_33, "33": _SECTIONS_33, "34": _SECTIONS_34}
_END_OF_SECTION = re.compile(r"0\s*(/.*)?")


@dataclass(frozen=True)
class Parsed:
    base_mva: float
    nominal_hz: float
    tables: dict[str, pd.DataFrame]
    """ANDES's tables, with power per unit on `base_mva`."""
    records: dict[str, list[list[Any]]]
    """For each dynamic model, its records without the model's name."""
    sections: dict[str, list[str]]
    """The lines of each section of the .raw file."""


def parse(raw: Path, dyr: Path | None) -> Parsed:
    if importlib.util.find_spec("andes") is None:
        raise InputError("This importer needs ANDES. Install it: pip install andes.")
    header, sections = _split(raw)
    # ANDES gets only the sections that matter here, in the plainest spelling.
    names = list(sections)[: list(sections).index("transformer") + 1]
    lines = [*header, *(line for name in names for line in [*sections[name], "0 /"]), "Q"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "case.raw").write_bytes("\n".join(lines).encode("ascii", "replace"))
        (folder / "case.dyr").write_bytes((_plain_records(dyr) if dyr else "").encode("ascii", "replace"))
        command = [sys.executable, "-P", str(Path(__file__).with_name("andes_script.py")), name]
        run = subprocess.run(command, capture_output=True, text=True, check=False, cwd=folder)
        if run.returncode:
            reason = (run.stderr.strip().splitlines() or [f"exit code {run.returncode}"])[-1]
            raise InputError(
                f"{raw}: ANDES stopped while reading it ({reason[:200]}). Check its installation."
            )
        found = json.loads((folder / "case.json").read_text(encoding="utf-8"))
    if "failed" in found:
        raise InputError(
            f"{raw if found['failed'] == 'raw' else dyr}: ANDES cannot read it ({found['reason'][:200]}). "
            "Save it again from PSS/E, which writes every field of every record."
        )
    tables = {name: pd.DataFrame(columns) for name, columns in found["tables"].items()}
    return Parsed(found["base_mva"], found["nominal_hz"], tables, found["records"], sections)


def _split(raw: Path) -> tuple[list[str], dict[str, list[str]]]:
    """The three lines of the header, and the lines of each section."""
    lines = [line.strip() for line in read_text(raw).splitlines() if not line.startswith("@!")]
    fields = [field.strip() for field in "".join(lines[:1]).split("/")[0].split(",")]
    if len(fields) < 3 or fields[2] not in _SECTIONS:
        stated = f"version {fields[2][:10]}" if len(fields) > 2 and fields[2].isdigit() else "no version"
        raise InputError(
            f"{raw}, line 1: it states {stated}. Save it from PSS/E as a .raw file of version 32, 33 or 34."
        )
    if fields[0] == "1":
        raise InputError(f"{raw}, line 1: it holds changes to another case. Save the whole case from PSS/E.")
    sections: dict[str, list[str]] = {name: [] for name in _SECTIONS[fields[2]]}
    unfinished = list(sections.values())
    for line in filter(None, lines[3:]):
        if line == "Q" or not unfinished:
            break
        if _END_OF_SECTION.fullmatch(line):
            unfinished.pop(0)
        else:
            unfinished[0].append(line)
    if any(section is sections["transformer"] for section in unfinished) and "Q" not in lines:
        raise InputError(f"{raw}: it ends before its transformers do. Save it again from PSS/E.")
    return lines[:3], sections


def _plain_records(dyr: Path) -> str:
    """One record a line, with the model in single quotes. A slash ends a record and starts a comment."""
    lines = (line.partition("/") for line in read_text(dyr).splitlines() if not line.startswith("@!"))
    *records, rest = " ".join(text + slash for text, slash, _ in lines).replace('"', "'").split("/")
    if rest.strip(" \t\x1a"):
        raise InputError(f"{dyr}: the record '{rest.strip()[:40]}' does not end with a slash. Add one.")
    return "\n".join(
        re.sub(r"^(\S+?)[\s,]+([A-Za-z]\w*)\b", r"\1 '\2'", record.strip(), count=1) + " /"
        for record in records
        if record.strip()
    )
