"""Loads the function that `model.extension` names."""

import runpy
from pathlib import Path
from typing import Any

from fcuc.errors import InputError, suggest
from fcuc.model.extension import Extension
from fcuc.settings import Settings


def named_extension(settings: Settings, given: Extension | None = None) -> Extension | None:
    """Where the settings name one and another is given, the named one runs first."""
    if settings.model.extension is None:
        return given
    named = _load(settings.model.extension)
    if given is None:
        return named

    def both(model: Any) -> None:
        named(model)
        given(model)

    return both


def _load(reference: str) -> Extension:
    file, _, name = reference.rpartition(":")
    if not file or not name.isidentifier():
        raise InputError(f"model.extension is '{reference}'. Write it as FILE.py:FUNCTION.")
    if not Path(file).is_file():
        raise InputError(f"model.extension: there is no file {file}. Give its path from the working folder.")
    try:
        defined = runpy.run_path(file)
    except Exception as error:
        raise InputError(
            f"model.extension: {file} raised {type(error).__name__}: {error}. Correct it."
        ) from error
    functions = [key for key, value in defined.items() if callable(value) and not key.startswith("_")]
    if not callable(defined.get(name)):
        raise InputError(f"model.extension: {file} has no function '{name}'. {suggest(name, functions)}")
    return defined[name]
