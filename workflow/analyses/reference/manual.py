"""Fills a page's tables from the references, so that their figures are not typed by hand.

Such a table follows a comment that names its file and columns: `<!-- reference risk/findings.csv: a; b -->`.
"""

import re
from pathlib import Path

import pandas as pd

from fcuc.files import unguarded

_TABLE = re.compile(r"^(<!-- reference (\S+): (.+?) -->\n)(?:\n(?:\|.*\n)+)?", re.MULTILINE)
_HEADINGS = {"finding": "Claim", "published": "Published", "reproduced": "Here", "verdict": "Verdict"}


def with_tables(page: str, references: Path) -> str:
    return _TABLE.sub(
        lambda found: f"{found[1]}\n{_table(references / found[2], found[3].split('; '))}", page
    )


def _table(file: Path, columns: list[str]) -> str:
    table = pd.read_csv(file)
    if file.name == "findings.csv":
        is_check = table["verdict"] == "code check"
        table.loc[is_check, "verdict"] += table["holds"].map({True: ", passed", False: ", failed"})
    rows = [[_HEADINGS.get(name, name) for name in columns], *table[columns].map(_shown).to_numpy()]
    header, *body = (f"| {' | '.join(row)} |\n" for row in rows)
    return "".join([header, "|---" * len(columns) + "|\n", *body])


def _shown(value: str | float) -> str:
    if isinstance(value, str):
        return unguarded(value).replace("$", "&#36;")  # two bare ones would enclose a formula
    return "–" if pd.isna(value) else format(value, ",.0f" if abs(value) >= 100 else ".3g")
