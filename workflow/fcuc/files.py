"""Reading text as people save it, and writing files that are either whole or absent."""

import hashlib
import json
import math
import re
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import charset_normalizer
import pandas as pd
import yaml

from fcuc.atomic import replacing
from fcuc.errors import InputError, InputWarning

MAX_INPUT_BYTES = 500_000_000
MAX_YAML_BYTES = 1_000_000
MAX_YAML_VALUES = 100_000
MAX_YAML_DEPTH = 30
FORMULA = re.compile(r"'*[=+\-@\t\r]")
"""Starts text that a spreadsheet would evaluate, or that would look as if it had been guarded already."""


def workflow_root() -> Path:
    """The folder that holds the Snakefile and `resources/`, in a checkout or an installed wheel."""
    package = Path(__file__).resolve().parent
    if package.parent.name == "workflow":
        return package.parents[1]
    return package.parent / "fcuc_workflow"


def snakefile() -> str:
    """The path of the workflow's Snakefile, for use as a Snakemake module."""
    return str(workflow_root() / "Snakefile")


def read_text(path: Path, encoding: str | None = None, max_bytes: int = MAX_INPUT_BYTES) -> str:
    """Unicode text, or else text in the code page `encoding` or Windows-1252."""
    try:
        with path.open("rb") as stream:  # a pipe or a device has no size to ask for
            too_large = path.stat().st_size > max_bytes or len(data := stream.read(max_bytes + 1)) > max_bytes
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None
    if too_large:
        raise InputError(f"{path}: larger than {max_bytes // 10**6} MB. Split or shorten it.")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise InputError(f"{path}: this is a workbook or an archive, not text. Save it as CSV.")
    # Left to choose among all encodings by their likelihood, the library misreads short valid UTF-8.
    allowed = [json.detect_encoding(data).removesuffix("-sig"), encoding or "cp1252"]
    readings = charset_normalizer.from_bytes(
        data, cp_isolation=allowed, threshold=math.inf, preemptive_behaviour=False
    )
    if not readings:
        raise InputError(f"{path}: the text cannot be decoded. Save it as UTF-8.")
    reading = max(readings, key=lambda reading: reading.encoding.startswith("utf"))
    if encoding is None and reading.encoding == "cp1252":
        remedy = "If names look wrong, save it as UTF-8 or set file_format.encoding in case.yaml."
        warnings.warn(
            f"{path}: not UTF-8, so it was read as Windows-1252. {remedy}", InputWarning, stacklevel=2
        )
    return str(reading).replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def _check_yaml(root: yaml.Node | None) -> None:
    """Refuses unbounded growth through aliases, and a repeated key, of which PyYAML would keep the last."""
    nodes = [(root, 1)] if root else []
    for node, depth in nodes:
        pairs = node.value if isinstance(node, yaml.MappingNode) else []
        items = (
            node.value if isinstance(node, yaml.SequenceNode) else [part for pair in pairs for part in pair]
        )
        nodes += [(item, depth + 1) for item in items]
        first: dict[str, yaml.Node] = {}
        for key in (key for key, _ in pairs if isinstance(key, yaml.ScalarNode)):
            if first.setdefault(key.value, key) is not key:
                raise yaml.MarkedYAMLError(
                    problem=f"'{key.value}' is given twice", problem_mark=key.start_mark
                )
        if depth > MAX_YAML_DEPTH or len(nodes) > MAX_YAML_VALUES:
            problem = f"nested more than {MAX_YAML_DEPTH} deep, or more than {MAX_YAML_VALUES:,} values"
            raise yaml.MarkedYAMLError(problem=problem, problem_mark=node.start_mark)


def read_yaml(path: Path) -> dict[str, Any]:
    text = read_text(path, max_bytes=MAX_YAML_BYTES).replace("\u00a0", " ")
    try:
        _check_yaml(yaml.compose(text, yaml.SafeLoader))
        content = yaml.safe_load(text)
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        where = f", line {mark.line + 1}, column {mark.column + 1}" if mark else ""
        problem = str(getattr(error, "problem", error))
        if re.search("undefined alias|for the tag|tag handle", problem):  # it would quote a password
            raise InputError(f"{path}{where}: a value starts with * or !. Put it in quotes.") from None
        raise InputError(f"{path}{where}: {problem}. Write `key: value` lines, indented by spaces.") from None
    if content is not None and not isinstance(content, dict):
        raise InputError(f"{path}: this is not a list of settings. Write `key: value` lines.")
    return content or {}


def write_text(path: Path, text: str) -> None:
    with replacing(path) as replacement:
        (replacement.staged / path.name).write_text(text, encoding="utf-8", newline="\n")


def write_table(path: Path, table: pd.DataFrame, *, exact: bool = False) -> None:
    """Numbers keep 6 decimals, or 15 digits if `exact`. An apostrophe keeps text from being a formula."""
    table = table.rename(columns=_guarded)
    for i, dtype in enumerate(table.dtypes):
        if dtype.kind == "f" and not exact:
            table.isetitem(i, table.iloc[:, i].round(6) + 0.0)  # + 0.0 drops -0.0
        elif dtype.kind == "O":
            table.isetitem(i, pd.Series(map(_guarded, table.iloc[:, i]), table.index, dtype=object))
    write_text(path, table.to_csv(index=False, lineterminator="\n", float_format="%.15g" if exact else None))


def _guarded(cell: Any) -> Any:
    return f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell


def unguarded(cell: Any) -> Any:
    """A cell of a table that fcuc wrote, without the apostrophe that kept it from being a formula."""
    return cell[1:] if isinstance(cell, str) and cell.startswith("'") and FORMULA.match(cell) else cell


def write_json(path: Path, content: Any) -> None:
    write_text(path, json.dumps(content, indent=2, ensure_ascii=False, allow_nan=False) + "\n")


def read_json(path: Path) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        content = dict(pairs)
        if len(content) < len(pairs):
            repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise InputError(f"{path}: '{repeated}' is given twice. Remove or rename one.")
        return content

    try:
        return json.loads(read_text(path), object_pairs_hook=without_repeats)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path}, line {error.lineno}, column {error.colno}: {error.msg}. Correct the JSON there."
        ) from None
    except (RecursionError, ValueError):
        raise InputError(f"{path}: it is nested too deeply or holds an endless number. Correct it.") from None


def sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
