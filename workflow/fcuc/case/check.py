"""Lists all of a case's problems at once."""

import warnings
from pathlib import Path

from fcuc.case.load import load_case, locate_case
from fcuc.case.readers.problems import Problems
from fcuc.case.readers.sources import day_folders, find_file
from fcuc.errors import InputWarning
from fcuc.settings import CaseSettings, Settings


def case_problems(source: str | Path) -> tuple[list[str], list[str]]:
    """The errors and the warnings of a case, those of each `days/<date>/` folder included."""
    problems = Problems(collect=True)
    with warnings.catch_warnings(record=True) as caught, problems.step():
        warnings.simplefilter("always", InputWarning)
        path = locate_case(source)
        days = day_folders(path)
        for day in days if days and not find_file(path, "demand.csv") else [None, *days]:
            with problems.step():
                load_case(path, Settings(case=CaseSettings(day=day)), problems)
    doubts = [str(warning.message) for warning in caught if warning.category is InputWarning]
    return problems.errors, list(dict.fromkeys(doubts))
