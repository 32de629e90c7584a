"""Writes a Pyomo model as an LP or MPS file, under names that every solver reads."""

import re
import unicodedata
from pathlib import Path
from typing import Any

import pyomo.environ  # noqa: F401 (registers the writers)

from fcuc.atomic import replacing

LONGEST_NAME = 200


class _Labeler:
    """`is_on[Gas 1,3]` becomes `is_on(Gas_1,3)`. Names that would then coincide are numbered."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def __call__(self, component: Any) -> str:
        name = unicodedata.normalize("NFKD", component.name).replace("'", "").replace('"', "")
        plain = "".join(letter for letter in name if not unicodedata.combining(letter))
        label = base = re.sub(r"[^A-Za-z0-9(),.]", "_", plain.replace("[", "(").replace("]", ")"))[
            :LONGEST_NAME
        ]
        number = 1
        while label in self._taken:
            number += 1
            label = f"{base}_{number}"
        self._taken.add(label)
        return label


def write_model(model: Any, file: Path) -> None:
    """The file appears whole or not at all."""
    model.name = re.sub(r"[^A-Za-z0-9]", "_", model.local_name)
    kind = file.suffix.lower().removeprefix(".")
    options: dict[str, Any] = {"labeler": _Labeler()}
    if kind == "mps":  # minimising is the default, and not every reader knows the word
        options["skip_objective_sense"] = True
    with replacing(file) as replacement:
        model.write(str(replacement.staged / file.name), io_options=options)
