"""How the papers' studies weigh their evidence, on made-up results."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from analyses.common.published import published
from analyses.gran_canaria.calibration import calibrate
from analyses.low_inertia.findings import commitment_findings, cost_findings
from analyses.off_nominal.findings import year_findings
from analyses.power_based.larger_system import larger_system_findings
from builders import machine, make_case
from fcuc.report.page import Page
from fcuc.report.verdicts import Effect


def undamped_check(rocof):
    """With a governor that ramps, the fall grows with the root of its time over the inertia."""

    def worst(inertia_scale, time_scale):
        return rocof / inertia_scale, 50 - rocof * np.sqrt(time_scale / inertia_scale)

    return SimpleNamespace(worst=worst, case=SimpleNamespace(nominal_hz=50))


def test_a_check_is_calibrated_on_one_column_and_only_judged_on_the_others():
    checks = pd.Series([undamped_check(rocof) for rocof in (1.0, 2.0, 3.0)])
    printed = pd.DataFrame(
        {"run": ["reserve", "reserve", "basic"], "rocof": [0.5, 1, 9], "fall": [0.5, 1, 9]}
    )
    fit = calibrate(checks, printed)
    assert (fit.inertia_scale, fit.time_scale) == pytest.approx((2, 0.5), rel=0.02)
    assert fit.worst.loc[2].tolist() == pytest.approx([1.5, 1.5], rel=0.02)


@pytest.mark.parametrize(
    ("gaps", "verdict"),
    [
        ([0.0] * 12, "reproduced"),
        ([0.001] * 11 + [0.004], "direction only"),
        ([0.001] * 11 + [0.01], "undecided"),
        ([0.0] * 11 + [None], "undecided"),
    ],
)
def test_a_claim_on_the_year_needs_the_gap_of_its_sum_within_a_quarter_of_the_papers_saving(
    tmp_path, gaps, verdict
):
    """The paper saves 0.55%, so the gap may be 0.137%. Those here are 0, 0.125%, 0.175% and unknown."""
    days = [f"2017-{month:02}-01" for month in range(1, 13)]
    runs = [
        pd.DataFrame({"day": days, "gap": gaps}).assign(
            run=run, cost=1000.0, Total=total, lost_mwh=lost, after_trips_mwh=lost
        )
        for run, total, lost in (("deviation", 1.0, 0.15), ("nominal", 1.02, 1.0))
    ]
    page = Page(tmp_path, "A year")
    year_findings(page, pd.concat(runs))
    assert page.findings[0]["verdict"] == verdict


def proven(cost, startup=0.0):
    """An outcome with no gap."""
    costs = {"production": cost - startup, "om": 0, "startup": startup, "shutdown": 0}
    return SimpleNamespace(
        cost=cost,
        gap=0,
        optimum=Effect.exactly(cost),
        summary={"costs": costs},
        case=SimpleNamespace(currency="$", name=""),
    )


def verdicts(page):
    return [row["verdict"] for row in page.findings]


@pytest.mark.parametrize(("factor", "verdict"), [(1, "reproduced"), (100, "direction only")])
def test_start_up_costs_in_the_papers_ratio_must_also_have_its_size(tmp_path, factor, verdict):
    critical = {"without": proven(410_545, 788 * factor), "with": proven(432_383, 2248 * factor)}
    units = pd.DataFrame({"units": [4, 10, 10]}, ["without", "with", "simulation"])
    page = Page(tmp_path, "")
    cost_findings(page, critical | {"simulation": critical["with"]}, units, cause="")
    assert verdicts(page) == ["reproduced", verdict]


@pytest.mark.parametrize(
    ("secured", "expected"),
    [
        ([6, 5, 10, 10, 10, 10, 10, 10, 10], ["reproduced", "reproduced", "reproduced"]),
        ([6, 7, 10, 10, 10, 10, 10, 10, 4], ["reproduced", "not reproduced", "not reproduced"]),
        ([6, 5, 5, 10, 10, 10, 10, 10], ["direction only", "undecided", "reproduced"]),
    ],
)
def test_table_3_of_the_low_inertia_paper_is_judged_in_each_of_its_hours(tmp_path, secured, expected):
    units = pd.DataFrame({"without": [6, 5, *[4] * 7][: len(secured)], "with": secured}).rename(
        lambda i: 65 + i
    )
    page = Page(tmp_path, "")
    commitment_findings(page, ending_with_extra_units(), units, 67)
    assert verdicts(page) == expected
    if expected[1] == "not reproduced":
        assert any("keep 1 of the 2 extra units on" in str(cell) for cell in page.findings[1].values())


def ending_with_extra_units():
    """The second unit has served its two hours by midnight, and the third has not."""
    case = make_case([machine(name, 0, 10, 1, min_up_h=2) for name in "ABC"], [5, 5, 5])
    on = {"without": [[0, 0, 1], [0, 0, 0], [1, 1, 0]], "with": [[0, 0, 1], [0, 1, 1], [1, 0, 1]]}
    return {
        run: SimpleNamespace(gap=0.0, case=case, plan=SimpleNamespace(on=np.array(states)))
        for run, states in on.items()
    }


def test_table_4_of_the_power_based_paper_reproduces_itself_and_its_mirror_image_does_not(tmp_path):
    table = published("power-based").query("table == 4").set_index(["Stage", "Measure"])[["ENs", "PW"]] * 1e4
    own, swapped, absent = (Page(tmp_path, "") for _ in range(3))
    for page, measures in ((own, table), (swapped, table.set_axis(["PW", "ENs"], axis="columns"))):
        runs = {label: proven(cost) for label, cost in measures.loc["SCUC", "Total cost"].items()}
        larger_system_findings(page, runs, measures)
    larger_system_findings(absent, {}, pd.DataFrame())
    assert own.findings[2]["published"] == "-73%"
    assert [set(verdicts(page)) for page in (own, swapped, absent)] == [
        {"reproduced"},
        {"not reproduced"},
        {"undecided"},
    ]
