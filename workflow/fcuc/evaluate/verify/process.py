"""Runs `driver.py` in a process of its own, so that ANDES never enters this one."""

import json
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from fcuc.errors import InputError, InternalError

MACHINES_AT_ONCE = 1000
"""ANDES keeps every variable at every step, so this bounds its memory."""


def require_andes() -> None:
    if find_spec("andes") is None:  # which does not import it
        raise InputError(
            "fcuc verify needs ANDES, which is not installed. Install it with: pip install andes"
        )


def run_andes(stars: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """For each star, either its `speed` at its `times_s`, or the `failure` that stopped ANDES."""
    largest = max((len(star["machines"]) for star in stars), default=1)
    count = max(MACHINES_AT_ONCE // largest, 1)
    return [answer for first in range(0, len(stars), count) for answer in _run(stars[first : first + count])]


def _run(stars: list[dict[str, Any]]) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory(prefix="fcuc-verify-") as folder:
        given, answer = Path(folder, "stars.json"), Path(folder, "speeds.json")
        given.write_text(json.dumps(stars, allow_nan=False), encoding="utf-8")
        # -P keeps this package's file names from hiding modules that ANDES imports.
        command = [sys.executable, "-P", str(Path(__file__).with_name("driver.py")), str(given), str(answer)]
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace", check=False
        )
        if not done.returncode:
            return json.loads(answer.read_text(encoding="utf-8"))
    last_words = done.stderr.strip().rpartition("\n")[2] or f"exit code {done.returncode}"
    if last_words.startswith(("ImportError", "ModuleNotFoundError")):
        raise InputError(f"ANDES cannot be loaded ({last_words}). Mend it with: pip install --upgrade andes")
    if last_words.startswith(("PermissionError", "OSError", "NotADirectoryError")):
        raise InputError(
            f"ANDES cannot write its files ({last_words}). It needs a home folder in which to keep .andes."
        )
    error = InternalError(f"the process that runs ANDES stopped: {last_words}")
    error.add_note(done.stderr)
    raise error
