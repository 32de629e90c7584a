"""The manual's examples, run as they stand."""

import re
from pathlib import Path

import pytest

import fcuc

ROOT = Path(__file__).parents[2]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


def test_the_readmes_python_gives_a_secure_schedule_and_its_page(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (code,), names = blocks("README.md", "python"), {}
    with pytest.warns(fcuc.InputWarning, match="The loss of 'wind' was not tried"):
        exec(code, names)
    assert "no violations" in capsys.readouterr().out
    assert names["result"].frequency["nadir_hz"].min() >= 48.95
    assert "Tirajana steam 1" in (tmp_path / "report.html").read_text(encoding="utf-8")
