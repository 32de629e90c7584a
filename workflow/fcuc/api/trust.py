"""Cases and results are data, and may come from anyone. Their settings never choose what code runs."""

import logging
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fcuc.errors import InputError
from fcuc.settings import Settings, SolverSettings
from fcuc.settings_layers import merge
from fcuc.validation import dotted_keys, validate

log = logging.getLogger(__name__)
_KNOWN_SOLVER = re.compile(r"(appsi_)?(highs|gurobi|cplex|scip|xpress|cbc|glpk)(_(direct|persistent)(_v2)?)?")
"""Pyomo takes any other name for the path of a program, and runs it."""


def check_case_settings(content: Mapping[str, Any], file: Path) -> None:
    """A solver's options count too: they can write files, start programs and send the model to a server."""
    nested = merge(content)
    for key in dotted_keys(nested):
        names_program = key == "solver.name" and not _KNOWN_SOLVER.fullmatch(str(nested["solver"]["name"]))
        if names_program or key.startswith(("model.extension", "solver.options.")):
            raise InputError(
                f"{file}: a case may not set {key}, which can run code. If you trust it, move it to the "
                "study's own settings."
            )


def stored_settings(stored: Settings, own: Mapping[str, Any]) -> Settings:
    """A stored result's settings for solving again, with the user's own extension and solver options."""
    return with_own_code(without_stored_code(stored, own), own)


def without_stored_code(stored: Settings, own: Mapping[str, Any]) -> Settings:
    """The user's own settings must be laid over these, since they replace any extension."""
    if stored.model.extension and "extension" not in own.get("model", {}):
        raise InputError(
            f"This result was solved with the extension {stored.model.extension!r}, and a result never runs "
            "code. If you trust that file, name it yourself, as in --set model.extension=FILE.py:FUNCTION."
        )
    solver = stored.solver
    name = solver.name if _KNOWN_SOLVER.fullmatch(solver.name) else SolverSettings().name
    if solver.options or name != solver.name:
        log.info("a result's solver.options, and a solver that fcuc does not know, are left out")
    solver = solver.model_copy(update={"name": name, "options": {}})
    return stored.model_copy(update={"solver": solver})


def with_own_code(settings: Settings, own: Mapping[str, Any]) -> Settings:
    """Any other setting would pose another problem than the one that the result solved."""
    for key in dotted_keys(own):
        if not key.startswith(("model.extension", "solver.name", "solver.options")):
            raise InputError(
                f"A result is explained with its own settings. Remove {key}, or give the case. Only "
                "model.extension, solver.name and solver.options may be given with a result."
            )
    return validate(Settings, merge(settings.model_dump(), own), "settings")
