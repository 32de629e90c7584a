"""On the tight random cases, a new plan costs the same with the speed-ups as without them."""

import pytest

import fcuc
from brute_force.draw import Dice
from fcuc.case.scenarios import scenario_table
from tight_cases.compare import disagreement
from tight_cases.draw import draw

pytestmark = pytest.mark.filterwarnings("ignore::fcuc.InputWarning")
QUICK_SEEDS = (2, 8, 10)


def planned_day(seed, folder):
    """The first of this seed's cases that has a schedule, with that plan and how `auto` is to solve it."""
    for attempt in range(20):
        trial, extension = draw(20 * seed + attempt)
        solver = {key: value for key, value in trial.settings.items() if key.startswith("solver.")}
        settings = {key: value for key, value in trial.settings.items() if key not in solver}
        if trial.scenarios:
            scenario_table(trial.case, list(trial.scenarios)).to_csv(folder / "scenarios.csv", index=False)
            settings["scenarios.file"] = str(folder / "scenarios.csv")
        day = fcuc.solve_case(
            trial.case, settings | {"solver": {"gap": 1e-7, "strategy": "plain"}}, extension
        )
        if day.schedule is not None:
            return trial.case, extension, day, solver | {"solver.strategy": "auto"}
    raise AssertionError("None of the cases has a schedule.")


@pytest.mark.parametrize(
    "seed", [pytest.param(n, marks=[] if n in QUICK_SEEDS else pytest.mark.slow) for n in range(100)]
)
def test_a_tight_random_case_is_planned_again(seed, tmp_path):
    case, extension, day, auto = planned_day(seed, tmp_path)
    dice = Dice(seed, 33)
    at = dice.one_of(*case.time[1:-1])
    running = day.schedule.query("time == @at and power_mw != 0 and unit != 'Dear'")["unit"]
    names = [*running, *(one.name for one in (*case.plants, *case.groups, *case.storage))]
    question = {"from_result": day, "at": at, "out_of_service": dice.one_of([], *([name] for name in names))}
    found, plain = (fcuc.solve_case(case, own, extension, **question).summary for own in (auto, {}))
    assert (
        found["settings"]["solver"]["strategy"] == "auto"
        and plain["settings"]["solver"]["strategy"] == "plain"
    )
    assert disagreement(found, plain) is None
