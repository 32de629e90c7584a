"""A case whose own series may come from its history, and the paths about those series."""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from fcuc.case.load import load_case
from fcuc.case.types import Array, Case, Origin
from fcuc.case.write import write_case
from fcuc.errors import InputError
from fcuc.settings import Settings
from fcuc.uncertainty.forecast.bootstrap import PLANNING, forecast_paths
from fcuc.uncertainty.history.load import History, load_history


def open_case(source: str | Path | Case, settings: Settings) -> Case:
    """The series in `forecast.centre_on_history` are replaced by the mean of their forecast."""
    case = _checked(source, settings) if isinstance(source, Case) else load_case(source, settings)
    chosen = settings.forecast.centre_on_history
    if not chosen:
        return case
    history = load_history(case, settings)
    mean = forecast_paths(case, history, settings, settings.forecast.paths, PLANNING).mean(axis=0)
    moved = np.array([[plant.name in chosen or plant.kind in chosen] for plant in case.renewables]).reshape(
        -1, 1
    )
    source = f"The mean forecast from history, in place of the case's own series. {history.origin.source}"
    return replace(
        case,
        demand_mw=mean[0] if "demand" in chosen else case.demand_mw,
        available_mw=np.where(moved, mean[1:], case.available_mw),
        origins=case.origins
        | {f"scheduled {' and '.join(chosen)}": Origin(label=history.origin.label, source=source)},
        hashes=case.hashes | history.hashes,
    )


def _checked(case: Case, settings: Settings) -> Case:
    """A case in memory may have been edited, so it goes through the same checks as one on disk."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "case")
        write_case(case, folder)
        try:
            loaded = load_case(folder, settings)
        except InputError as error:
            raise InputError(str(error).replace(str(folder), f"the case '{case.name}'")) from None
    return replace(loaded, path=case.path)


def paths_about(case: Case, history: History, settings: Settings, count: int, stream: int) -> Array:
    """For a case from `open_case`."""
    forecast = settings.forecast.model_copy(update={"centre_on_history": []})
    return forecast_paths(case, history, settings.model_copy(update={"forecast": forecast}), count, stream)
