"""Finds the history that a case's forecast learns from."""

from pathlib import Path

from fcuc.case.readers.folder import find_file
from fcuc.case.types import Case
from fcuc.errors import InputError
from fcuc.settings import Settings
from fcuc.uncertainty.history.file import read_history
from fcuc.uncertainty.history.public import el_hierro_history, rts_gmlc_history, rts_gmlc_wind_history
from fcuc.uncertainty.history.series import History
from fcuc.uncertainty.history.synthetic import synthetic_history

__all__ = ["NAMED_SOURCES", "History", "history_source", "load_history"]

NAMED_SOURCES = {
    "synthetic": synthetic_history,
    "el-hierro": el_hierro_history,
    "rts-gmlc": rts_gmlc_history,
    "rts-gmlc-wind": rts_gmlc_wind_history,
}


def history_source(case: Case, settings: Settings) -> str | Path:
    """The name of a source, or the path of a file."""
    names = ", ".join(NAMED_SOURCES)
    given = settings.forecast.history or case.history
    if given is None:
        found = find_file(case.path, "history.csv") if case.path.is_dir() else None
        if found is None:
            raise InputError(
                f"{case.path}: a forecast needs history, and there is none. Add history.csv to the case "
                f"folder, or set forecast.history to a CSV file or to one of: {names}."
            )
        return found
    if given in NAMED_SOURCES:
        return given
    path = Path(given) if settings.forecast.history else case.path / given
    if not path.is_file():
        key = "forecast.history" if settings.forecast.history else f"{case.path / 'case.yaml'}: history"
        raise InputError(f"{key} is '{given}', but {path} is not a file. Give a CSV file or one of: {names}.")
    return path


def load_history(case: Case, settings: Settings, continues: History | None = None) -> History:
    """Up to `history_days + held_out_days` of demand and renewables from before the case's first period.

    All the histories that continue the same one are parts of one series: a public set's demand keeps that
    one's scale, and synthetic weather is not drawn afresh.
    """
    source = history_source(case, settings)
    if isinstance(source, Path):
        return read_history(source, case, settings)
    return NAMED_SOURCES[source](case, settings, continues)
