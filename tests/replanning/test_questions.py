"""What a user may ask of a new plan, and what is refused."""

import pytest
from typer.testing import CliRunner

import fcuc
from builders import clean_cost, make_case
from fcuc.cli import app
from replanning.plans import planned_by_hand, three_units

pytestmark = pytest.mark.filterwarnings("ignore::fcuc.InputWarning")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "To plan the same day again, give --at"),
        ({"at": "02:20"}, "Give 02:00 or 03:00"),
        ({"at": "2"}, "write a time"),
        ({"at": "25:00"}, "write a time"),
        ({"at": "2021-04-15 02:00"}, "It runs from 2021-04-13 00:00 to 2021-04-13 06:00"),
        ({"at": "02:00", "out_of_service": "Bass"}, "Did you mean 'Base'"),
        ({"at": "02:00", "back_in_service": "Base"}, "does not have 'Base' out of service"),
        ({"at": "02:00", "from_result": None}, "Give it as from_result"),
    ],
)
def test_a_bad_question_is_refused(options, message):
    case = three_units()
    day = planned_by_hand(case, {"Base": [80] * 6, "Mid": [0] * 6, "Peak": [0] * 6})
    with pytest.raises(fcuc.InputError, match=message):
        fcuc.solve_case(case, **{"from_result": day} | options)


def test_a_result_runs_no_code_and_its_extension_is_not_dropped_in_silence(tmp_path):
    (tmp_path / "own.py").write_text("def extend(model):\n    pass\n")
    case, named = three_units(), {"model.extension": f"{tmp_path}/own.py:extend"}
    folder = fcuc.solve_case(case, named).write(tmp_path / "day")
    with pytest.raises(fcuc.InputError, match="never runs code"):
        fcuc.solve_case(case, from_result=folder, at="02:00")
    assert clean_cost(fcuc.solve_case(case, named, from_result=folder, at="02:00", out_of_service="Base"))
    with pytest.raises(fcuc.InputError, match="Give it again"):
        fcuc.solve_case(case, from_result=fcuc.solve_case(case, extend=lambda model: None), at="02:00")


def test_the_command_moves_on_a_day_and_never_replaces_the_plan_in_force(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    fcuc.write_case(make_case(three_units().units, [120, 80, 80, 90], step_h=12), "case")

    def command(words):
        return CliRunner().invoke(app, words)

    assert command("solve case --out day --set case.day=2021-04-13").exit_code == 0
    assert "replace the plan in force" in str(command("solve case --from day --out day").exception)
    assert "Name it with --from" in str(command("solve case --at 12:00 --out other").exception)
    assert command("solve case --from day --out next").exit_code == 0
    result = fcuc.Result.read("next")
    assert str(result.case.time[0]) == "2021-04-14 00:00:00" and clean_cost(result) == 12 * 170 * 10
    assert result.case.units[1].initial_on_h == -12
