"""What the compatibility test looks at. The same code looked at the release, to make the records."""

import dataclasses
import json
import os
import shutil
import subprocess
import sys
import typing
from pathlib import Path

import numpy as np
import pandas as pd
from pydantic import BaseModel

from fcuc.case.load import load_case
from fcuc.settings import Settings
from fcuc.study.schema import Config, Study

RELEASED = Path(__file__).parent / "released"
CASES = {
    "folder": ("island", None),
    "another day": ("island", "2027-03-14"),
    "written folder": ("written", None),
    "workbook": ("island.xlsx", None),
    "pglib-uc": ("pglib.json", None),
}


def working_copy(folder):
    return Path(shutil.copytree(RELEASED, folder, dirs_exist_ok=True))


def run(folder, *command):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def plain(value):
    """A case, or any part of one, in JSON's types."""
    if dataclasses.is_dataclass(value):
        fields = [field.name for field in dataclasses.fields(value) if field.name not in ("path", "hashes")]
        return {name: plain(getattr(value, name)) for name in fields}
    if isinstance(value, BaseModel):
        return value.model_dump()
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list | np.ndarray | pd.Index):
        return [plain(item) for item in value]
    if isinstance(value, pd.Timestamp) or (isinstance(value, float) and not np.isfinite(value)):
        return str(value)
    return value.item() if isinstance(value, np.generic) else value


def case(name):
    source, day = CASES[name]
    return plain(load_case(RELEASED / source, Settings(case={"day": day})))


def keys():
    """Each key of the settings and of the workflow's files, with its default and its choices."""
    files = {"settings": Settings, "study": Study, "config": Config}
    return {key: found for file, schema in files.items() for key, found in _keys_of(schema, f"{file}: ")}


def _keys_of(schema, prefix):
    for name, field in schema.model_fields.items():
        parts = list(_parts_of(field.annotation))
        sections = [part for part in parts if isinstance(part, type) and issubclass(part, BaseModel)]
        if sections:
            yield from _keys_of(sections[0], f"{prefix}{name}.")
        else:
            default = (
                "required" if field.is_required() else plain(field.get_default(call_default_factory=True))
            )
            yield (
                prefix + name,
                {"default": default} | {part: True for part in parts if isinstance(part, str)},
            )


def _parts_of(annotation):
    yield annotation
    for argument in typing.get_args(annotation):
        yield from _parts_of(argument)


def program(folder):
    run(folder, sys.executable, "program.py")
    return json.loads((folder / "seen.json").read_text(encoding="utf-8"))


def rules(folder):
    """Snakemake lists each rule's name at the start of a line, and then its description."""
    return {
        line.split()[0]: True
        for line in run(folder, "fcuc", "run", "--list-rules").splitlines()
        if line[:1].strip()
    }


def study(folder):
    """The files of the user's study, and each solve's cost. The input stages name their files by digests."""
    run(folder, "fcuc", "run", "--cores", "1")
    files = [file for file in sorted(folder.glob("results/quick/**/[!.]*.*")) if "inputs" not in file.parts]
    return {
        file.relative_to(folder).as_posix(): (
            json.loads(file.read_text(encoding="utf-8"))["total_cost"]
            if file.name == "summary.json"
            else True
        )
        for file in files
        if file.is_file() and "figures" not in file.parts
    }
