"""The check of results against their references: it lets gaps pass, and catches a fault."""

from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from typer.testing import CliRunner

from analyses.reference.__main__ import MANUAL, app
from analyses.reference.comparison import differences
from analyses.reference.manual import with_tables
from analyses.reference.records import _trial_of
from analyses.reference.storing import REFERENCES, read_reference
from analyses.standard import analysis as standard
from analyses.study_page import write_study
from builders import island
from fcuc import write_case
from fcuc.api.result import replace_result
from fcuc.files import workflow_root
from fcuc.study.jobs import Jobs
from fcuc.study.solving import solved

STUDY = {
    "title": "t",
    "case": "case",
    "settings": {"security.rocof_hz_per_s": 1.2, "solver.gap": 0.001},
    "runs": {"reserve": {"enforce": [], "settings": {"security.n_1": "units"}}, "secure": {}},
}


class Quick:
    size, study = "quick", "mine"


def run_study(settings):
    """As the workflow would, without the seconds that each of its jobs takes to start."""
    jobs = Jobs({"settings": settings})
    for cell in jobs.study("quick", "mine")[1]:
        replace_result(cell.result, solved(cell, None, None))
    write_study(Path("results/quick/mine"), "quick", jobs.as_stated(Quick), "code=0")


def test_another_search_passes_and_inertia_off_by_a_tenth_fails(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_case(island(), "case")
    Path("config/studies").mkdir(parents=True)
    Path("config/studies/mine.yaml").write_text(yaml.safe_dump(STUDY))

    def command(name, *others):
        return CliRunner().invoke(app, [name, *others, "mine"], catch_exceptions=False)

    run_study({})
    checked = command("check")
    assert checked.exit_code == 1 and 'make references SIZE=quick STUDY="mine"' in checked.output
    assert command("update").exit_code == 0
    reference = read_reference("mine", "quick")
    assert (reference["size"], reference["study"]["settings"]) == ("quick", STUDY["settings"])
    assert reference["commit"].startswith("code other than")
    assert (REFERENCES / "mine/figures/dispatch.png").exists()

    monkeypatch.setattr(standard, "analyse", standard._audit_finding)  # drawing takes longer than solving
    run_study({"solver": {"strategy": "plain", "gap": 0.3}})
    assert command("check").exit_code == 0
    checked = command("check", "not-run")
    assert checked.exit_code == 1
    assert "not-run: NOT CHECKED" in checked.output and "mine: agrees" in checked.output

    run_study({"case.inertia_scale": 1.1})
    checked = command("check")
    assert checked.exit_code == 1
    assert "wrong: secure/base/day: the least cost lies between" in checked.output
    assert "wrong: reserve/base/day: the same schedule's worst RoCoF" in checked.output


def solve(bound=99.0, cost=100.0, schedule="a", name="run/base/1", **changes):
    row = {"solve": name, "bound": bound, "cost": cost, "schedule": schedule, "follows": None}
    return row | {"has_no_schedule": False, "violations": 0, "rocof_hz_per_s": 1, "nadir_hz": 49} | changes


def finding(holds=True, rests_on="proof", ranges=()):
    verdict = {True: "direction only", False: "not reproduced", None: "undecided"}[holds]
    return {
        "finding": "f",
        "found": "",
        "verdict": verdict,
        "holds": holds,
        "rests_on": rests_on,
        "ranges": ranges,
    }


def passes(now, reference):
    studies = (
        {
            "solves": [row for row in rows if "solve" in row],
            "findings": [row for row in rows if "found" in row],
        }
        for rows in (now, reference)
    )
    return all(difference.is_allowed for difference in differences(*studies))


@pytest.mark.parametrize(
    ("now", "is_allowed"),
    [
        (solve(100, 105, "b"), True),
        (solve(100.01, 105, "b"), False),
        (solve(90, 99, "b"), True),
        (solve(90, 98.99, "b"), False),
        (solve(None, 200, "b"), True),
        (solve(None, None, "", has_no_schedule=True), False),
        (solve(violations=1), False),
        (solve(schedule="b", nadir_hz=48), True),
        (solve(nadir_hz=48.99), False),
        (solve(name="other/base/1"), False),
    ],
)
def test_a_solve_must_agree_with_a_least_cost_between_99_and_100(now, is_allowed):
    assert passes([now], [solve()]) == is_allowed


@pytest.mark.parametrize(
    ("mean", "half_width", "bound", "is_allowed"),
    [(90, 5, 97, True), (103, 3, 97, True), (112, 3, 97, False), (112, 3, 85, True), (70, 3, 97, False)],
)
def test_a_plan_that_is_far_dearer_on_the_draws_fails_though_its_objective_agrees(
    mean, half_width, bound, is_allowed
):
    def tried(mean, half_width, bound, schedule):
        row = {"cost_low": mean - half_width, "cost_high": mean + half_width}
        outcome = SimpleNamespace(row=row, cost=100, gap=1 - bound / 100)
        return solve(bound, 100, schedule, **_trial_of(outcome))

    assert passes([tried(mean, half_width, bound, "b")], [tried(90, 5, 97, "a")]) == is_allowed


@pytest.mark.parametrize(("first_schedule", "is_allowed"), [("a", False), ("b", True)])
def test_a_later_day_is_compared_only_from_the_same_state(first_schedule, is_allowed):
    second = {"name": "run/base/2", "follows": "1"}
    now = [solve(schedule=first_schedule), solve(200, 201, **second)]
    assert passes(now, [solve(), solve(**second)]) == is_allowed


@pytest.mark.parametrize(
    ("now", "reference", "schedule", "is_allowed"),
    [
        (finding(None, ranges=[[-1, 2]]), finding(ranges=[[1, 3]]), "b", True),
        (finding(ranges=[[4, 5]]), finding(ranges=[[1, 3]]), "b", False),
        (finding(False, ranges=[[-2, -1]]), finding(None, ranges=[[-3, None]]), "b", True),
        (finding(False), finding(), "b", False),
        (finding(False), finding(None), "b", False),
        (finding(False, "schedules"), finding(True, "schedules"), "b", True),
        (finding(False, "schedules"), finding(True, "schedules"), "a", False),
        (finding(False, "clock"), finding(True, "clock"), "a", True),
    ],
)
def test_a_finding_may_move_only_as_far_as_what_it_rests_on(now, reference, schedule, is_allowed):
    assert passes([solve(schedule=schedule), now], [solve(), reference]) == is_allowed


def test_each_study_has_a_reference_and_the_manuals_tables_are_made_from_them(monkeypatch):
    monkeypatch.chdir(workflow_root())
    for study in Jobs({}).config.studies:
        reference = read_reference(study, "quick")
        assert reference["commit"] and reference["solves"] and not reference["overrides"]
    page = MANUAL.read_text(encoding="utf-8")
    assert with_tables(page, REFERENCES) == page, "run `make references`"
    assert "| '" not in page, "a spreadsheet's guard against formulas is no part of a figure"
    mistyped = page.replace("| No limit |", "| No limit | 1", 1)
    assert mistyped != page == with_tables(mistyped, REFERENCES)
    speed = MANUAL.with_name("speed.md").read_text(encoding="utf-8")
    assert with_tables(speed, REFERENCES) == speed, "run `python benchmarks/publish.py`"


def test_each_paper_of_the_weekly_job_has_a_reference_at_its_own_size(monkeypatch):
    monkeypatch.chdir(workflow_root())
    weekly = yaml.safe_load(Path(".github/workflows/paper.yaml").read_text(encoding="utf-8"))
    papers = weekly["jobs"]["study"]["strategy"]["matrix"]["study"]
    assert len(papers) == 5
    for study in papers:
        reference = read_reference(study, "paper")
        assert reference["solves"] and not reference["overrides"]
