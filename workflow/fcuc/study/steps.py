"""The work behind each rule. Each imports only what it uses."""

import logging
import shutil
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd

from fcuc.case.load import load_case
from fcuc.case.retrieval import retrieve
from fcuc.case.scenarios import OWN_FORMAT, equally_likely, read_scenarios, scenario_table
from fcuc.case.types import Case, FrequencyStates, Origin
from fcuc.errors import InputWarning
from fcuc.files import read_json, sha256, write_json, write_table
from fcuc.report.cells import Cell
from fcuc.study.jobs import Jobs
from fcuc.uncertainty.forecast.bootstrap import PLANNING
from fcuc.uncertainty.forecast.paths import paths_about
from fcuc.uncertainty.history.load import load_history

log = logging.getLogger(__name__)


def retrieve_data(jobs: Jobs, at: Any, out: Path) -> None:
    write_json(out, {file.name: sha256(file) for file in retrieve(at.dataset)})


def import_case(jobs: Jobs, at: Any, out: Path) -> None:
    from fcuc.case import importers

    for note in importers.import_case(at.kind, None, out, overwrite=True):
        log.info(note)


def forecast(jobs: Jobs, at: Any, out: Path) -> None:
    from fcuc.uncertainty.forecast.skill import forecast_skill

    for i, cell in enumerate(jobs.cells(at, "forecast")):
        case, settings, folder = cell.open(), cell.settings, cell.input("forecast")
        history = load_history(case, settings)
        paths = paths_about(case, history, settings, settings.forecast.paths, PLANNING)
        write_table(folder / "paths.csv", scenario_table(case, equally_likely("path", paths)))
        write_json(
            folder / "history.json",
            {"origin": history.origin.model_dump(), "hashes": history.hashes, "repairs": history.repairs},
        )
        if i == 0:
            write_table(out / "skill.csv", forecast_skill(case, history, settings))


def reduce_scenarios(jobs: Jobs, at: Any, out: Path) -> None:
    from fcuc.api.scenarios import condense, stated_scenarios

    for cell in jobs.cells(at, "scenarios"):
        case, folder = cell.open(), cell.input("scenarios")
        if stated := stated_scenarios(case, cell.settings):
            scenarios = stated.scenarios
            write_json(folder / "history.json", {"hashes": stated.hashes})
        else:
            scenarios = condense(cell.paths(case), cell.settings)
            folder.mkdir(parents=True, exist_ok=True)
            shutil.copy(cell.input("forecast") / "history.json", folder)
        write_table(folder / "scenarios.csv", scenario_table(case, scenarios))


def discretise_frequency(jobs: Jobs, at: Any, out: Path) -> None:
    from fcuc.uncertainty.frequency.states import frequency_states

    for cell in jobs.cells(at, "frequency"):
        states = frequency_states(load_case(cell.case, cell.settings), cell.settings)
        table = pd.DataFrame({"frequency_hz": states.hz, "probability": states.probability})
        write_table(cell.input("frequency") / "states.csv", table, exact=True)


def states_of(cell: Cell, case: Case) -> FrequencyStates:
    file = cell.input("frequency") / "states.csv"
    table = (
        pd.read_csv(file)
        if file.exists()
        else pd.DataFrame({"frequency_hz": [case.nominal_hz], "probability": 1.0})
    )
    return FrequencyStates(
        table["frequency_hz"].to_numpy(dtype=float), table["probability"].to_numpy(dtype=float)
    )


def _as_started(cell: Cell) -> Case:
    from fcuc.api.horizon import starting_from

    state = read_json(cell.follows.result / "summary.json")["end_state"] if cell.follows else {}
    return starting_from(cell.open(), state)


def solve(jobs: Jobs, at: Any, out: Path) -> None:
    """A day without a schedule is a result like any other. The next day then starts from a free state."""
    from fcuc.api import solving
    from fcuc.api.scenarios import ScenarioSet

    for cell in jobs.cells(at):
        case, scenario_set = _as_started(cell), None
        if cell.settings.model.uncertainty != "none":
            known = read_json(cell.input("scenarios") / "history.json")
            origins = {"history": Origin(**known["origin"])} if "origin" in known else {}
            scenario_set = ScenarioSet(
                read_scenarios(cell.input("scenarios") / "scenarios.csv", case, OWN_FORMAT),
                origins,
                known["hashes"],
            )
        result = solving.solve(case, cell.settings, scenario_set, states_of(cell, case))
        result.write(cell.result)
        log.info("%s: %s", cell.place, result.summary["message"].partition("\n")[0])


def evaluate(jobs: Jobs, at: Any, out: Path) -> None:
    from fcuc.report.outcomes import Outcome
    from fcuc.study.evaluations import EVALUATIONS

    for cell in jobs.cells(at, "evaluate"):
        cell.evaluation.mkdir(parents=True, exist_ok=True)
        outcome = Outcome(cell, _as_started(cell))
        for kind in cell.evaluate if outcome.has_schedule else ():
            for name, table in EVALUATIONS[kind](outcome, states_of(cell, outcome.case)).items():
                write_table(cell.evaluation / f"{name}.csv", table)
        log.info("%s: evaluated", cell.place)


def analyse(jobs: Jobs, at: Any, out: Path) -> None:
    from fcuc.report.analysis import write_study

    study, cells = jobs.study(at.size, at.study)
    labels = {name: variation.label or name for name, variation in study.variations.items() if variation}
    write_study(study.title, study.analysis, at.size, cells, labels)


def write_report(jobs: Jobs, at: Any, out: Path) -> None:
    from fcuc.report.html import write_html

    write_html(out, [out.parent / name for name in jobs.config.studies])


STEPS: dict[str, Callable[[Jobs, Any, Path], None]] = {
    step.__name__: step
    for step in (
        retrieve_data,
        import_case,
        forecast,
        reduce_scenarios,
        discretise_frequency,
        solve,
        evaluate,
        analyse,
        write_report,
    )
}


def run_step(step: str, config: dict[str, Any], at: Any, out: Path) -> None:
    # The readers' warnings were shown once, when the jobs were planned.
    warnings.filterwarnings("ignore", category=InputWarning, message=".*(is ignored|is taken as)")
    STEPS[step](Jobs(config, running=True), at, out)
