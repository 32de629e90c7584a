"""Makes released/written, released/stored and records/ by running the release. They should never change.

git worktree add ../fcuc-0.1.0 970f1de
PYTHONPATH=../fcuc-0.1.0/workflow python tests/compatibility/record.py
"""

import json
import shutil
import tempfile
from pathlib import Path

import observe

from fcuc.case.load import load_case
from fcuc.case.write import write_case
from fcuc.files import workflow_root
from fcuc.settings import Settings

assert not (workflow_root() / "tests/compatibility").exists(), "Put the release on PYTHONPATH, as above."
released = observe.RELEASED
for made in ("written", "stored"):
    shutil.rmtree(released / made, ignore_errors=True)
write_case(load_case(released / "island", Settings()), released / "written")
given = ["--config", "settings.yaml", "--out"]
observe.run(released, "fcuc", "solve", "island", *given, "stored/solve")
observe.run(released, "fcuc", "audit", "island", "stored/solve/schedule.csv", *given, "stored/audit")

with tempfile.TemporaryDirectory() as scratch:
    folder = observe.working_copy(scratch)
    records = {
        "cases": {name: observe.case(name) for name in observe.CASES},
        "keys": observe.keys(),
        "program": observe.program(folder),
        "rules": observe.rules(folder),
        "study": observe.study(folder),
    }
for name, record in records.items():
    lines = [f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in record.items()]
    file = Path(__file__).parent / "records" / f"{name}.json"
    file.parent.mkdir(exist_ok=True)
    file.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
