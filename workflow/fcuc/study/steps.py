"""What a solve takes from the steps before it, read back from their files."""

import pandas as pd

from fcuc.api.scenarios import ScenarioSet
from fcuc.case.scenarios import OWN_FORMAT, read_scenarios
from fcuc.case.types import Case, FrequencyStates, Origin
from fcuc.evaluate.state import starting_from
from fcuc.files import read_json
from fcuc.report.cells import Cell


def case_as_started(cell: Cell) -> Case:
    """The cell's case, in the state in which the day that it follows ended."""
    state = read_json(cell.follows.result / "summary.json")["end_state"] if cell.follows else {}
    return starting_from(cell.open(), state)


def scenarios_of(cell: Cell, case: Case) -> ScenarioSet | None:
    if cell.settings.model.uncertainty == "none":
        return None
    folder = cell.input("scenarios")
    history = read_json(folder / "history.json")
    origins = {"history": Origin(**history["origin"])} if "origin" in history else {}
    return ScenarioSet(read_scenarios(folder / "scenarios.csv", case, OWN_FORMAT), origins, history["hashes"])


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
