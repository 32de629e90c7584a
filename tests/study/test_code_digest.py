"""Which changes of code make a job run again."""

import subprocess
import sys
from pathlib import Path

import pytest

from fcuc.study import code_digest as digests

SCRIPTS = Path(__file__).parents[2] / "workflow/scripts"
MODULES = {
    "__init__.py": "from fcuc.unused import value\n",
    "unused.py": "value = 1\n",
    "top.py": '"""Words."""\ndef work():\n    """Words."""\n    from fcuc.inner import late\n    return 1\n',
    "inner/__init__.py": "",
    "inner/late.py": "from . import sibling\n",
    "inner/sibling.py": "value = 'a'\n",
    "pages/page.html": "<p>",
}


@pytest.fixture
def digest(tmp_path, monkeypatch):
    def forget():
        for cached in (digests.code_digest, digests._read, digests._module_files):
            cached.cache_clear()

    def after(changes):
        for name, text in (MODULES | changes).items():
            (tmp_path / "fcuc" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "fcuc" / name).write_text(text)
        forget()
        return digests.code_digest(tmp_path / "script.py", tmp_path / "fcuc/pages")

    monkeypatch.setattr(digests, "PACKAGE", tmp_path / "fcuc")
    (tmp_path / "script.py").write_text("import json\nfrom fcuc.top import work\n")
    yield after
    forget()


@pytest.mark.parametrize(
    ("name", "text", "counts"),
    [
        ("top.py", "# Why.\ndef work():\n\n    from fcuc.inner import (late)\n    return 1  # Why.\n", False),
        ("top.py", MODULES["top.py"].replace("Words", "Other words"), False),
        ("unused.py", "value = 2\n", False),
        ("top.py", MODULES["top.py"].replace("return 1", "return 2"), True),
        ("inner/sibling.py", "value = 'b'\n", True),
        ("inner/__init__.py", "value = 1\n", True),
        ("pages/page.html", "<div>", True),
    ],
)
def test_only_code_that_a_script_can_reach_counts(digest, name, text, counts):
    assert (digest({}) != digest({name: text})) == counts


def test_only_the_import_depends_on_the_importers():
    def reaches(script, folder):
        return any(folder in file.parts for file in digests.files_reached(script))

    assert [script.stem for script in SCRIPTS.glob("[a-z]*.py") if reaches(script, "importers")] == [
        "import_case"
    ]
    assert not reaches(SCRIPTS / "forecast.py", "solve")


def test_the_digest_covers_every_module_that_a_real_solve_loads():
    program = """
import sys
import fcuc
from fcuc.files import workflow_root

fcuc.solve_case(workflow_root() / "resources/template/case", {"security.nadir_hz": 48.5, "solver.gap": 0.2})
print(*(module.__file__ for name, module in sys.modules.items() if name.startswith("fcuc.")), sep="\\n")
"""
    done = subprocess.run([sys.executable, "-c", program], check=True, capture_output=True, text=True)
    loaded = set(map(Path, done.stdout.splitlines()))
    on_importing_fcuc = subprocess.run(
        [sys.executable, "-c", "\n".join(line for line in program.splitlines() if "solve_case" not in line)],
        check=True,
        capture_output=True,
        text=True,
    )
    for_the_solve = loaded - set(map(Path, on_importing_fcuc.stdout.splitlines()))
    assert len(for_the_solve) > 20
    assert for_the_solve - digests.files_reached(SCRIPTS / "solve.py") == set()
