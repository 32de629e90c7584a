"""Which files of a folder are a result's own, and how a new result takes their place.

`summary.json` lists the other files with their checksums. Any file that it does not list, or that has changed
since, is the user's: it is never removed, and a result that needs its name is refused.

In an older result that lists no files, the tables that such a run would have written are replaced if they
have fcuc's columns. A kill during a write may leave some names as links into `.summary.json.partial`, which
the next write clears away. Without symbolic links, it may leave no `summary.json`, but never a wrong one.
"""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from fcuc.api.case_archive import ARCHIVE
from fcuc.api.unlisted_results import CLAIM, unlisted_files
from fcuc.atomic import replacing
from fcuc.credentials import hidden
from fcuc.errors import InputError
from fcuc.files import sha256, write_json
from fcuc.settings import Settings

SUMMARY = "summary.json"
PAGE, SHEET, PAGE_MARK = "report.html", "sheet.html", '<meta name="generator" content="fcuc report">'
"""The pages of one result, and the line by which they are told from a user's files of the same names."""
FILES, KEPT_FILES = "files", "kept_files"
"""The summary's keys for its own files, and for those of a solve that an audit left in place."""
TABLES = (
    "schedule", "frequency", "prices", "violations", "payments", "scenarios", "scenario_schedules",
    "booked_reserve", "shortfalls", "least_insecure_schedule", "partial_schedule", "orders", "changes",
)  # fmt: skip
_SCHEDULING = ("solve", "audit", "explain", "size")
"""The commands whose results may replace one another."""


def table_names(command: str) -> tuple[str, ...]:
    """All that a command may write."""
    if command == "audit":
        return ("frequency", "violations")
    return (*TABLES, "sizes") if command == "size" else TABLES


def expected_files(command: str, settings: Settings, is_replanned: bool = False) -> list[str]:
    """The names that must be free before the work starts, since it may end in any way."""
    has_scenarios = settings.model.uncertainty != "none"
    names = [name for name in table_names(command) if has_scenarios or not name.startswith("scenario")]
    names = [name for name in names if is_replanned or name != "changes"]
    return [ARCHIVE, *(f"{name}.csv" for name in names), *[PAGE] * (command == "size")]


def own_summary(folder: Path) -> dict[str, Any] | None:
    """None unless fcuc wrote it."""
    with suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        summary = json.loads((folder / SUMMARY).read_bytes())
        if "fcuc" in summary["versions"] and {"format", "command", "status"} <= summary.keys():
            return summary
    return None


def is_page(file: Path) -> bool:
    """Whether `fcuc report` or `fcuc sheet` wrote this file."""
    with suppress(OSError), file.open("rb") as stream:
        return PAGE_MARK.encode() in stream.read(500)
    return False


def replaceable(folder: Path, command: str, wanted: Iterable[str]) -> list[str]:
    """The earlier result's files. It refuses a folder in which any other file has one of the wanted names."""
    earlier, own = own_summary(folder), []
    if earlier and earlier["command"] in (_SCHEDULING if command in _SCHEDULING else (command,)):
        listed = unchanged_files(folder, earlier) if FILES in earlier else unlisted_files(folder, earlier)
        own = [SUMMARY, *listed]
    own += [page for page in (PAGE, SHEET) if command != "verify" and is_page(folder / page)]
    refuse_to_replace(folder, command, [name for name in (SUMMARY, *wanted) if name not in own])
    return own


def refuse_to_replace(folder: Path, command: str, names: Iterable[str]) -> None:
    for file in (folder / name for name in names if (folder / name).exists()):
        raise InputError(
            f"{file}: the results would replace this file, which is not from an earlier {command}, or has "
            "been changed since. Move it, or name another folder."
        )


def unchanged_files(folder: Path, summary: dict[str, Any]) -> list[str]:
    listings = [listing for key in (FILES, KEPT_FILES) if isinstance(listing := summary.get(key), dict)]
    return [
        file.name
        for file in folder.iterdir()
        for listing in listings
        if file.name in listing and file.is_file() and sha256(file) == listing[file.name]
    ]


@contextmanager
def writing_result(folder: Path, summary: dict[str, Any]) -> Iterator[Path]:
    """Gives a folder for the result's other files. With the summary, they then replace the earlier result."""
    command = summary["command"]
    with replacing(folder / SUMMARY) as replacement:
        yield replacement.staged
        written = replacement.written
        earlier = replaceable(folder, command, written)
        listings = {FILES: {name: sha256(replacement.staged / name) for name in written}}
        if command == "audit":  # the schedule under audit may be among the earlier files
            tables = (f"{name}.csv" for name in table_names(command))
            outdated = (SUMMARY, PAGE, SHEET, CLAIM, ARCHIVE, *tables)
            listings[KEPT_FILES] = {name: sha256(folder / name) for name in earlier if name not in outdated}
        replacement.removed += [name for name in earlier if name not in listings.get(KEPT_FILES, ())]
        write_json(replacement.staged / SUMMARY, hidden(summary) | listings)
