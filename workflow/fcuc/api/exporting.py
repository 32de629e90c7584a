"""Writes a model's file, which may replace only an earlier export that is as it was written.

Its first line is a comment with the checksum of the rest, as `summary.json` has those of a result's files.
"""

import hashlib
import shutil
from pathlib import Path
from typing import Any

from fcuc.atomic import replacing
from fcuc.errors import InputError
from fcuc.files import sha256
from fcuc.solve.backend.export import write_model

COMMENT_SIGNS = {".lp": "\\", ".mps": "*"}


def check_exportable(file: Path) -> None:
    if file.suffix.lower() not in COMMENT_SIGNS:
        raise InputError(f"--out {file}: the name must end in .mps or .lp.")
    if file.exists() and not (file.is_file() and _is_unchanged_export(file)):
        raise InputError(
            f"{file}: the model would replace this file, which is not from an earlier `fcuc export`, or has "
            "been changed since. Move it, or choose another --out."
        )


def export_model(model: Any, file: Path) -> None:
    with replacing(file) as replacement:
        check_exportable(file)  # again, since building the model may have taken long
        staged, plain = replacement.staged / file.name, replacement.staged / f"plain-{file.name.lower()}"
        write_model(model, plain)
        with plain.open("rb") as source, staged.open("wb") as target:
            target.write(_first_line(file, sha256(plain)))
            shutil.copyfileobj(source, target)
        plain.unlink()


def _first_line(file: Path, checksum: str) -> bytes:
    return f"{COMMENT_SIGNS[file.suffix.lower()]} fcuc export {checksum}\n".encode()


def _is_unchanged_export(file: Path) -> bool:
    with file.open("rb") as stream:
        return stream.readline(200) == _first_line(file, hashlib.file_digest(stream, "sha256").hexdigest())
