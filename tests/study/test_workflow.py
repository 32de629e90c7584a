"""The workflow as a user meets it, on the study that `fcuc init` writes."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd
import pytest
import yaml

ROOT = Path(__file__).parents[2]
ENV = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
HOSTILE = "=<script>$x^$"


def shell(command, folder, check=True):
    done = subprocess.run(["bash", "-ec", command], cwd=folder, env=ENV, capture_output=True, text=True)
    assert not check or done.returncode == 0, done.stdout + done.stderr
    return done


def planned(folder, options=""):
    """The batches that a run would solve, and whether it would do anything."""
    done = shell(f"fcuc run --dry-run {options}", folder)
    text = done.stdout + done.stderr
    return set(
        re.findall(r"rule solve:.*?batch=(\S+)", text, flags=re.DOTALL)
    ), "Nothing to be done" not in text


def test_the_tutorial_runs_and_then_only_changes_cause_work(tmp_path):
    blocks = re.findall(
        r"```sh\n(.*?)```", (ROOT / "docs/tutorial.md").read_text(encoding="utf-8"), re.DOTALL
    )
    shell("\n".join(blocks), tmp_path)
    folder = tmp_path / "my-island"
    results = folder / "results/quick"
    assert "keeps frequency within the limits after any single trip" in (results / "report.html").read_text(
        encoding="utf-8"
    )
    plans = pd.read_csv(results / "my-study/tables/plans.csv").set_index("Run")
    assert plans.loc["No limits", "Insecure trips"] > 0 == plans.loc["Secure", "Insecure trips"]
    assert plans.loc["No limits", "Planned cost"] < plans.loc["Secure", "Planned cost"]
    assert planned(folder) == (set(), False)
    assert planned(folder, "--config 'settings={security.nadir_hz: 48.6}'") == ({"secure"}, True)
    shell("fcuc run --report report.html", folder)
    assert "dispatch" in (folder / "report.html").read_text(encoding="utf-8")
    with (folder / "case/demand.csv").open("a") as stream:
        stream.write("\n")
    assert planned(folder) == ({"cheapest", "secure"}, True)


def test_another_snakefile_uses_it_and_one_infeasible_day_loses_nothing(tmp_path):
    shutil.copytree(ROOT / "resources/template", tmp_path, dirs_exist_ok=True)
    for name in ("renewables.csv", "availability.csv"):
        (tmp_path / "case" / name).unlink()
    (tmp_path / "case/battery.csv").write_text("unit,power_mw\n")
    units = tmp_path / "case/units.csv"
    units.write_text(units.read_text().replace("Diesel 1", HOSTILE))
    stamps = pd.date_range("2027-03-01", periods=6, freq="12h")
    pd.DataFrame({"time": stamps, "demand_mw": [20, 25, 500, 20, 22, 24]}).to_csv(
        tmp_path / "case/demand.csv", index=False
    )
    study = {
        "title": "<b>",
        "case": "case",
        "carry": True,
        "days": sorted(set(stamps.date)),
        "runs": {"only": {}},
    }
    (tmp_path / "config/studies/my-study.yaml").write_text(
        yaml.safe_dump(study | {"settings": {"security.nadir_hz": 47}})
    )
    (tmp_path / "Snakefile").write_text(
        re.findall(
            r"```snakemake\n(.*?)```", (ROOT / "docs/clusters.md").read_text(encoding="utf-8"), re.DOTALL
        )[0]
    )
    shell("snakemake --cores 1 fcuc_quick", tmp_path)
    days = sorted(tmp_path.glob("results/quick/my-study/runs/only/base/*/summary.json"))
    assert [json.loads(day.read_text(encoding="utf-8"))["total_cost"] is None for day in days] == [
        False,
        True,
        False,
    ]
    page = (tmp_path / "results/quick/report.html").read_text(encoding="utf-8")
    assert "No schedule exists" in page and "battery.csv: the file is ignored" in page
    assert "<script>" not in page and "<h1>&lt;b&gt;</h1>" in page
    assert f",'{HOSTILE}," in (days[0].parent / "schedule.csv").read_text()


def test_a_bad_case_stops_the_workflow_with_its_message(tmp_path):
    shutil.copytree(ROOT / "resources/template", tmp_path, dirs_exist_ok=True)
    units = tmp_path / "case/units.csv"
    units.write_text(units.read_text().replace("0.04", "4"))
    done = shell("fcuc run", tmp_path, check=False)
    assert done.returncode != 0
    assert "units.csv, row 2, column droop_pu" in done.stderr
    assert "Traceback" not in done.stderr
    assert not (tmp_path / "results/quick/my-study/runs").exists()


@pytest.mark.slow
def test_a_killed_run_leaves_no_result_and_a_rerun_completes(tmp_path):
    shutil.copytree(ROOT / "resources/template", tmp_path, dirs_exist_ok=True)
    run = subprocess.Popen(["fcuc", "run", "--cores", "1"], cwd=tmp_path, env=ENV, start_new_session=True)
    while not list(tmp_path.glob("results/quick/my-study/runs/secure/*/*/summary.json")):
        assert run.poll() is None
        time.sleep(0.02)
    os.killpg(run.pid, signal.SIGKILL)
    run.wait()
    assert not (tmp_path / "results/quick/report.html").exists()
    shell("fcuc run --unlock", tmp_path)
    assert "secure" in planned(tmp_path)[0]
    shell("fcuc run", tmp_path)
    assert len(pd.read_csv(tmp_path / "results/quick/my-study/tables/solve_times.csv")) == 8


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_runs_the_main_job_outside_the_checkout(tmp_path, source):
    python = os.environ.get("FCUC_TEST_PYTHON", sys.executable)
    shell(f"{python} -m venv env", tmp_path)
    if source == "wheel":
        shell(
            f"env/bin/pip wheel --no-deps --wheel-dir dist {ROOT} && env/bin/pip install dist/*.whl", tmp_path
        )
    else:
        shell(f"env/bin/pip install git+file://{ROOT}", tmp_path)
    shell("mkdir work && cd work && ../env/bin/fcuc run day-ahead", tmp_path)
    assert pd.read_csv(tmp_path / "work/results/quick/day-ahead/findings.csv")["holds"].all()
