"""Reads back the tables of a study's solves and trials."""

from pathlib import Path

import pandas as pd

from fcuc.files import unguarded

_TEXT = ("unit", "outage", "scenario", "item", "bus", "series", "draw")


def read_own(path: Path) -> pd.DataFrame:
    """A table that fcuc wrote. Names stay text, and times are clock times."""
    table = pd.read_csv(path, dtype=dict.fromkeys(_TEXT, str), keep_default_na=False, na_values=[""])
    for name in table.columns.intersection(_TEXT):
        table[name] = table[name].map(unguarded)
    return table
