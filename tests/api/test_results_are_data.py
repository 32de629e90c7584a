"""A result that was received runs no code when it is explained."""

from dataclasses import replace
from pathlib import Path

import pytest

import fcuc
from builders import make_case, run, unit
from fcuc.settings_layers import merge

CASE = make_case([unit("A", 0, 100, 10), unit("B", 10, 100, 50)], [90])


def received(settings):
    result = run(CASE)
    summary = result.summary | {"settings": merge(result.summary["settings"], settings)}
    return fcuc.Result.read(replace(result, summary=summary).write("received"))


@pytest.fixture(autouse=True)
def _in_a_folder_with_code(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rows.py").write_text("open('ran', 'w').close()\ndef add(model): pass\n")
    Path("program").write_text(f"#!/bin/sh\ntouch {tmp_path / 'ran'}\n")
    Path("program").chmod(0o755)


def test_its_extension_runs_only_if_the_user_names_it():
    extension = {"model.extension": "rows.py:add"}
    result = received(extension)
    with pytest.raises(fcuc.InputError, match=r"never runs code.*--set model\.extension"):
        fcuc.explain_unit(result, "A", 1)
    assert not Path("ran").exists()
    assert fcuc.explain_unit(result, "A", 1, extension).summary["extra_cost"] == pytest.approx(3600)
    assert Path("ran").exists()


@pytest.mark.parametrize(
    "settings", [{"solver.name": "./program"}, {"solver.options": {"output_flag": True, "log_file": "ran"}}]
)
def test_its_solver_is_no_program_and_writes_no_file(settings):
    assert fcuc.explain_unit(received(settings), "A", 1).summary["extra_cost"] == pytest.approx(3600)
    assert not Path("ran").exists()


def test_the_users_own_solve_keeps_its_extension():
    result = run(CASE, {"model.extension": "rows.py:add"})
    Path("ran").unlink()
    fcuc.explain_unit(result, "A", 1)
    assert Path("ran").exists()
