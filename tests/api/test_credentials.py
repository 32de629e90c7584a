"""No credential reaches a result, a page or a message."""

import json
import shutil
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

import fcuc
from builders import island, run, settings
from fcuc import InputError
from fcuc.case.types import Origin
from fcuc.credentials import hidden
from fcuc.settings_layers import load_settings
from fcuc.solve.backend.solvers.gurobi import Gurobi

SECRET = "hunter2xyz"


@pytest.mark.parametrize(
    "name",
    ["ServerPassword", "WLSSecret", "WLSAccessID", "WLSToken", "LicenseID", "CloudSecretKey", "CSAPISecret",
     "CSAuthToken", "worker_password", "api.key"],
)  # fmt: skip
def test_an_option_that_is_a_credential_is_used_but_never_stored(name):
    given = settings({"solver.options": {name: SECRET, "CutPasses": 3}})
    assert given.solver.options[name] == SECRET
    assert given.model_dump(mode="json")["solver"]["options"] == {name: "(hidden)", "CutPasses": 3}
    assert SECRET not in repr(given)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("https://me:p/w@d@grid.example/a", "https://(hidden)@grid.example/a"),
        ("See https://abc@grid.example.", "See https://(hidden)@grid.example."),
        ("https://grid.example/a?day=3&api_key=abc&b=1", "https://grid.example/a?day=3&api_key=(hidden)&b=1"),
        ("https://grid.example/@operator, author=Ana", "https://grid.example/@operator, author=Ana"),
        ("write KEY=VALUE", "write KEY=VALUE"),
    ],
)
def test_a_url_loses_its_login_and_nothing_else(text, shown):
    assert hidden({"Key West": [text]}) == {"Key West": [shown]}


def test_neither_a_result_nor_its_page_holds_one(tmp_path):
    origins = {"demand": Origin(label="measured", source=f"https://me:{SECRET}@grid.example/load")}
    options = {"ServerPassword": SECRET, "MIPFocus": 1}
    result = run(replace(island(), origins=origins), {"solver.name": "gurobi", "solver.options": options})
    result.write(tmp_path)
    result.report(tmp_path / "report.html")
    with zipfile.ZipFile(tmp_path / "case_as_run.zip") as archive:
        archive.extractall(tmp_path)
    assert [f for f in tmp_path.rglob("*.*") if SECRET.encode() in f.read_bytes()] == []
    assert fcuc.Result.read(tmp_path).summary["settings"]["solver"]["options"]["MIPFocus"] == 1


def test_the_page_of_a_result_that_stored_one_hides_it(tmp_path):
    shutil.copytree(Path(__file__).parents[1] / "compatibility/released/stored/solve", tmp_path / "old")
    summary = json.loads((tmp_path / "old/summary.json").read_text(encoding="utf-8"))
    summary["settings"]["solver"]["options"] = {"ServerPassword": SECRET}
    (tmp_path / "old/summary.json").write_text(json.dumps(summary))
    fcuc.Result.read(tmp_path / "old").report(tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "ServerPassword" in page and SECRET not in page


@pytest.mark.parametrize(
    "assignment",
    [
        f"solver.options.ServerPassword={SECRET}",
        f"solver.options.ServerPassword=*{SECRET}",
        f"solver.options.ServerPassword=[{SECRET}]",
        f"solver.options.ServerPassword:{SECRET}",
        f"solver.options=ServerPassword {SECRET}",
        f"solver.options.ComputeServer=https://me:{SECRET}@grid.example",
    ],
)
def test_a_refusal_does_not_repeat_one(assignment):
    with pytest.raises(InputError) as refusal:
        fcuc.solve_case(island(), load_settings(None, [assignment]))
    assert "solver.options" in str(refusal.value) and SECRET not in str(refusal.value)


@pytest.mark.parametrize("mark", "*!")
def test_a_faulty_settings_file_does_not_repeat_one(mark, tmp_path):
    (tmp_path / "settings.yaml").write_text(f"solver.options.ServerPassword: {mark}{SECRET}\n")
    with pytest.raises(InputError, match="line 1") as refusal:
        load_settings(tmp_path / "settings.yaml", [])
    assert SECRET not in str(refusal.value)


def test_a_solvers_own_message_does_not_repeat_one(monkeypatch):
    def refused(self, job):
        raise self.failed(f"the server refused {job.options['WLSSecret']}")

    monkeypatch.setattr(Gurobi, "run", refused)
    with pytest.raises(InputError, match=r"the server refused \(hidden\)"):
        run(island(), {"solver.name": "gurobi", "solver.options": {"WLSSecret": SECRET}})
