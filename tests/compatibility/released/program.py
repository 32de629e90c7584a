"""A user's program, written for fcuc 0.1.0. It uses all that the manual of that release calls public.

Run it in a copy of this folder. It writes what it saw to seen.json.
"""

import json
import logging
import sys
import warnings
from importlib.metadata import entry_points
from pathlib import Path

import fcuc
from fcuc.case.check import case_problems
from fcuc.case.importers import import_case
from fcuc.case.load import load_case
from fcuc.case.write import write_case
from fcuc.settings import Settings

seen = {}
EXACT = {"solver.gap": 0}
LIMITS = {"security": {"n_1": "units", "rocof_hz_per_s": 2}, "security.steady_state_hz": 59.2} | EXACT


def note(name, result: fcuc.Result):
    summary = result.summary
    seen[name] = {key: summary[key] for key in ("format", "command", "case", "currency", "status", "total_cost")}
    seen[name]["keys"] = dict.fromkeys(summary, True)
    seen[name]["rules broken"] = sorted(rule for rule, count in summary["violations_by_rule"].items() if count)
    seen[name]["tables"] = {table: dict.fromkeys(rows.columns, True) for table, rows in result.tables.items()}


def command(line):
    """The exit code of the installed command, which runs in this process to save the time that starting takes."""
    (script,) = entry_points(group="console_scripts", name="fcuc")
    sys.argv = ["fcuc", *line.split()]
    try:
        script.load()()
    except SystemExit as stop:
        seen[f"fcuc {line}"] = stop.code or 0


# The functions
progress = []
handler = logging.Handler()
handler.emit = progress.append
logging.getLogger("fcuc").addHandler(handler)
logging.getLogger("fcuc").setLevel(logging.INFO)

secure = fcuc.solve_case("island", LIMITS)
note("secure", secure)
seen["progress is logged"] = bool(progress)
seen["attributes"] = [len(table) > 0 for table in (secure.schedule, secure.frequency, secure.prices)]
seen["no violations"] = secure.violations.empty
secure.write("from-python")
nadir = fcuc.solve_case("island", {"security.nadir_hz": 58.8})  # Its cuts prove no exact optimum.
seen["nadir"] = [nadir.violations.empty, bool(nadir.frequency["nadir_hz"].min() > 58.799)]
note("no settings", fcuc.solve_case(case=Path("pglib.json")))
for name, case, settings in [
    ("folder", "island", {}),
    ("workbook", "island.xlsx", {}),
    ("another day", "island", {"case.day": "2027-03-14"}),
    ("scaled", "island", {"case": {"renewable_scale": 2, "storage_scale": 0.5, "inertia_scale": 0.8}}),
    ("trajectories", "island", {"model.formulation": "energy-trajectories"}),
    ("power", "island", {"model.formulation": "power"}),
    ("line outages", "island", {"security.n_1": "all"}),
    ("stochastic", "island", {"model.uncertainty": "stochastic", "scenarios.file": "scenarios.csv"}),
    ("windows", "pglib.json", {"horizon": {"window_h": 2, "look_ahead_h": 2}}),
]:
    note(name, fcuc.solve_case(case, settings=settings | EXACT))

note("audit of a table", fcuc.audit_schedule("island", secure.schedule, LIMITS))
note("audit of a file", fcuc.audit_schedule(case="island", schedule="from-python/schedule.csv"))
note("stricter audit", fcuc.audit_schedule("island", secure.schedule, settings={"security.rocof_hz_per_s": 0.1}))
seen["snakefile"] = Path(fcuc.snakefile()).is_file()
try:
    fcuc.solve_case("island", {"security.nadir": 59})
except fcuc.InputError as error:
    seen["bad input"] = [isinstance(error, ValueError), "security.nadir_hz" in str(error)]

# The five imports
errors, doubts = case_problems("island.xlsx")
seen["problems"] = [errors, doubts]
write_case(load_case("island", Settings()), Path("rewritten"))
note("rewritten", fcuc.solve_case("rewritten", EXACT))
Path("rewritten/extra.csv").write_text("a,b\n1,2\n")
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    load_case(source=Path("rewritten"), settings=Settings(case={"renewable_scale": 2}))
seen["an ignored file"] = [warning.category is fcuc.InputWarning for warning in caught]
for options in ({}, {"overwrite": True}):
    notes = import_case("matpower", Path("grid.m"), Path("imported"), **options)
seen["notes"] = all(isinstance(text, str) for text in notes)
note("imported", fcuc.solve_case("imported", EXACT))
for name in ["gran-canaria", "gran-canaria-battery", "lanzarote-fuerteventura", "northern-chile", "rts24", "rts24-wind"]:
    seen[f"bundled {name}"] = len(load_case(name, Settings()).units) > 0

# The commands, their flags and their exit codes
command("solve island --out out --config settings.yaml --set solver.gap=0.001 --set seed=1")
command("audit island out/schedule.csv --out passed --config settings.yaml")
command("audit island out/schedule.csv --out failed --set security.rocof_hz_per_s=0.1")
command("solve island --out refused --set security.nadir=59")
command("solve island.xlsx --out impossible --set security.rocof_hz_per_s=0.01")
command("check island")
command("check grid.m")
command("init new-study")
command("check new-study/case")
command("import matpower grid.m --out imported")
command("import matpower grid.m --out imported --set overwrite=true")
command("--help")
for folder in ("from-python", "out", "passed", "failed", "impossible", "new-study"):
    seen[f"files in {folder}"] = {file.relative_to(folder).as_posix(): True for file in Path(folder).rglob("*.*")}

Path("seen.json").write_text(json.dumps(seen, ensure_ascii=False))
