"""What a solve says while it runs, and how an audit words its findings."""

import logging
import re
from dataclasses import replace

import pandas as pd
import pytest

import fcuc
from builders import machine, make_case
from fcuc.api.verdict import verdict
from fcuc.files import workflow_root
from fcuc.settings import SecuritySettings

CASE = make_case([machine(name, 0, 100, 10) for name in "AB"], [30, 40, 30])


def schedule_of(power_mw):
    return pd.DataFrame({"time": CASE.time.repeat(2), "unit": [*"AB"] * 3, "on": 1, "power_mw": power_mw})


def audited(power_mw, **limits):
    """Each unit's 500 MW·s lets the other carry 20 MW at 1 Hz/s."""
    result = fcuc.audit_schedule(CASE, schedule_of(power_mw), {"security": limits})
    return result, verdict(result, SecuritySettings(**limits))


def test_measured_set_points_get_one_line_for_the_balance_after_the_frequency_results():
    result, said = audited([15.2, 15, 22, 17.5, 15, 15.1], rocof_hz_per_s=1)
    rocof, balance = result.summary["message"].splitlines()[2:]
    assert rocof.startswith("  RoCoF: by up to 0.1 Hz/s")
    assert "in 3 periods. At worst it is 0.5 MW below it" in balance
    assert len(result.violations) == 4
    assert said == "not secure. A frequency limit is broken after 1 trip. No trip was left out."


@pytest.mark.parametrize(
    ("first_mw", "limits", "words"),
    [
        (15, {}, "is valid, but no frequency limit was set"),
        (15, {"n_1": "units"}, "keeps its rules, but no frequency limit was set"),
        (15.2, {}, "breaks the power balance."),
        (15.2, {"rocof_hz_per_s": 1}, "breaks the power balance, but every trip that was tried keeps"),
        (15.2, {"max_loss_mw": 18}, "breaks the rules listed above."),
    ],
)
def test_the_verdict_claims_no_more_than_was_checked(first_mw, limits, words):
    assert words in audited([first_mw, 15, 20, 20, 15, 15], **limits)[1]


def test_progress_counts_the_insecure_trips_until_none_is_left(caplog):
    limits = {"security.nadir_hz": 49.2, "solver.strategy": "plain", "solver.gap": 1e-6}
    case = fcuc.load_case(workflow_root() / "resources/template/case").during(slice(18, 20))
    with caplog.at_level(logging.INFO, "fcuc"):
        result = fcuc.solve_case(case, limits)
    first, *_, last = (line for line in caplog.messages if line.startswith("round"))
    assert 0 < int(re.search(r"insecure trips left.*: (\d+)", first)[1]) <= 2 * len(case.units)
    assert "insecure" not in last and result.frequency["secure"].all()
    assert result.summary["status"] == "feasible"
    assert f"a bound {re.search(r'bound is (.*%)', last)[1]} below the cost" in result.summary["message"]


def test_a_limit_left_over_from_a_50_hz_system_gets_a_warning_at_60_hz():
    with pytest.warns(fcuc.InputWarning, match="48.5, which is 11.5 Hz below the case's nominal_hz of 60"):
        fcuc.audit_schedule(replace(CASE, nominal_hz=60), schedule_of(15), {"security.nadir_hz": 48.5})


def test_the_trip_of_the_only_machine_is_put_in_words():
    schedule = schedule_of([30, 0, 40, 0, 30, 0]).assign(on=[1, 0] * 3)
    result = fcuc.audit_schedule(CASE, schedule, {"security.rocof_hz_per_s": 1})
    assert "RoCoF: a trip leaves no inertia at all (00:00, A)" in result.summary["message"]
