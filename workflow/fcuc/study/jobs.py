"""What the Snakemake rules ask: which jobs there are, and which files and settings each depends on."""

import sys
import warnings
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Protocol

from fcuc.case.load import load_case
from fcuc.credentials import hidden
from fcuc.errors import InputError, suggest
from fcuc.files import read_yaml, workflow_root
from fcuc.settings_layers import merge
from fcuc.study.cells import Cell
from fcuc.study.expand import cell_of, read_study, recipes
from fcuc.study.inputs import (
    INPUT_STAGES,
    case_files,
    data_files,
    extension_files,
    input_stages,
    is_imported,
    stages_read,
)
from fcuc.study.schema import Config, Study
from fcuc.study.spells import check_backtests, job_file, parts_of
from fcuc.study.triggers import settings_used
from fcuc.study.units import with_units_changed
from fcuc.validation import validate

SIZES = ("quick", "paper")
_RESERVED = {*SIZES, "cases", "data", "benchmark"}


class Wildcards(Protocol):
    size: str
    study: str

    def get(self, key: str) -> str | None: ...


class Jobs:
    """Files in the working folder's `config/` replace the bundled ones."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        """`given` is what the command line, or the workflow that uses this one, lays over those files."""
        folders = [workflow_root() / "config", Path("config")]
        files = [folder / "config.yaml" for folder in folders if (folder / "config.yaml").is_file()]
        self.config = validate(
            Config,
            merge(*map(read_yaml, files), given),
            f"{files[-1]} and --config" if given else str(files[-1]),
        )
        self.files = {file.stem: file for folder in folders for file in sorted(folder.glob("studies/*.yaml"))}
        for name, file in self.files.items():
            if name in _RESERVED or not name.replace("-", "").replace("_", "").isalnum():
                raise InputError(
                    f"{file}: '{name}' cannot name a study. Use other letters, digits and hyphens."
                )
        for name in set(self.config.studies) - set(self.files):
            raise InputError(
                f"{files[-1]}: there is no config/studies/{name}.yaml. {suggest(name, self.files)}"
            )
        self._checked: set[tuple[Any, ...]] = set()
        self._expanded: dict[tuple[str, str], tuple[Study, list[Cell]]] = {}
        self._batched: dict[tuple[str, str], dict[str, list[Cell]]] = {}
        self._settings: dict[tuple[str | None, ...], dict[str, str]] = {}
        self._inputs: dict[tuple[str | None, ...], dict[str, list[str]]] = {}

    def check(self) -> None:
        for size in SIZES:
            for name in self.files:
                self.study(size, name)

    def study(self, size: str, name: str) -> tuple[Study, list[Cell]]:
        if (size, name) not in self._expanded:
            study = read_study(self.files[name], size)
            folder = Path("results", size, name)
            planned = recipes(study, self.files[name], folder, self.config.settings)
            cells = [cell_of(recipe, cases_exist=False) for recipe in planned]
            check_backtests(cells, self.files[name])
            self._expanded[size, name] = study, cells
        return self._expanded[size, name]

    def cells(self, at: Wildcards, stage: str = "solve") -> list[Cell]:
        """The cells that a job works on. An input stage takes one of each kind."""
        cells, batch = self.study(at.size, at.study)[1], at.get("batch")
        if stage in ("backtest", "summarise"):
            return [self.backtest(at)]
        if batch is not None:
            batches = self._batches(at)
            if batch not in batches:
                raise InputError(
                    f"{self.files[at.study]}: no job solves '{batch}'. {suggest(batch, batches)}"
                )
            cells = batches[batch]
        if stage in INPUT_STAGES:
            needing = [cell for cell in cells if stage in input_stages(cell, evaluating=True)]
            return list({cell.input(stage): cell for cell in needing}.values())
        return [cell for cell in cells if stage != "evaluate" or (cell.evaluate and not cell.is_backtest)]

    def backtest(self, at: Wildcards) -> Cell:
        """The cell whose backtest lies at the wildcard `batch`, which reads run/variation."""
        cells = self.study(at.size, at.study)[1]
        known, name = (
            {cell.place.removesuffix("/day"): cell for cell in cells if cell.is_backtest},
            at.get("batch"),
        )
        if name not in known:
            raise InputError(
                f"{self.files[at.study]}: there is no backtest '{name}'. {suggest(name or '', known)}"
            )
        return known[name]

    def backtest_jobs(self, at: Wildcards) -> list[str]:
        cell = self.backtest(at)
        return [str(job_file(cell, part)) for part in range(1, len(parts_of(cell)) + 1)]

    def backtest_job_before(self, at: Wildcards) -> list[str]:
        """The one that the wildcard `part` must wait for, if it begins within a spell."""
        cell, part = self.backtest(at), int(at.get("part") or 0)
        parts = parts_of(cell)
        if not 1 <= part <= len(parts):
            raise InputError(
                f"{self.files[at.study]}: the backtest has jobs 1 to {len(parts)}, and no job {part}."
            )
        return [str(job_file(cell, part - 1))] if parts[part - 1][0].number else []

    def _batch(self, at: Wildcards, cell: Cell) -> str:
        """Small solves share a job, since starting one takes seconds."""
        return cell.place if self.study(at.size, at.study)[0].split else cell.run

    def _batches(self, at: Wildcards) -> dict[str, list[Cell]]:
        if (at.size, at.study) not in self._batched:
            batches = defaultdict(list)
            for cell in self.study(at.size, at.study)[1]:
                batches[self._batch(at, cell)].append(cell)
            self._batched[at.size, at.study] = dict(batches)
        return self._batched[at.size, at.study]

    def folder_of_job(self, at: Wildcards) -> str:
        """The output of the job that makes the solve at the wildcard `place`."""
        place, cells = at.get("place") or "", {cell.place: cell for cell in self.study(at.size, at.study)[1]}
        if place not in cells:
            raise InputError(f"{self.files[at.study]}: there is no solve '{place}'. {suggest(place, cells)}")
        return str(cells[place].folder / "runs" / self._batch(at, cells[place]))

    def settings(self, at: Wildcards, stage: str) -> dict[str, str]:
        """The settings that a job uses, each as `key=value`. The job runs again when one changes."""
        job = (at.size, at.study, at.get("batch"), stage)
        if job not in self._settings:
            self._settings[job] = settings_used(self.cells(at, stage), stage)
        return self._settings[job]

    def as_stated(self, at: Wildcards) -> dict[str, Any]:
        """The study at its size and the settings laid over it, as plain data that holds no credential."""
        study = self.study(at.size, at.study)[0]
        stated = study.model_dump(exclude={"sizes", "resources", "split"}, exclude_defaults=True)
        return dict(hidden({"study": stated, "overrides": self.config.settings}))

    def inputs(self, at: Wildcards, stage: str) -> dict[str, list[str]]:
        """The files that a job reads, by the names that the rules give them."""
        job = (at.size, at.study, at.get("batch"), stage)
        if job not in self._inputs:
            cells, found = self.cells(at, stage), defaultdict[str, set[str]](set)
            if stage in ("solve", "backtest", "analyse"):
                self._check_cases(cells)
            for cell in cells:
                for name, files in self._inputs_of(at, cell, stage).items():
                    found[name].update(map(str, files))
            self._inputs[job] = {name: sorted(files) for name, files in found.items() if files}
        return self._inputs[job]

    def _inputs_of(self, at: Wildcards, cell: Cell, stage: str) -> dict[str, list[Path]]:
        batch = self._batch(at, cell)
        found = {"case": case_files(cell), "data": data_files(cell, stage)}
        found |= {name: [cell.folder / "inputs" / name] for name in stages_read(cell, stage)}
        if cell.is_backtest:
            return found | ({"backtests": [cell.backtest / "summary.json"]} if stage == "analyse" else {})
        if stage in ("solve", "evaluate"):
            found["extension"] = extension_files(cell)
        if stage == "solve" and cell.day_before and batch == cell.place:
            found["day_before"] = [cell.day_before]
        if stage in ("evaluate", "analyse"):
            found["runs"] = [cell.folder / "runs" / batch]
        if stage == "analyse" and cell.evaluate:
            found["evaluations"] = [cell.folder / "evaluation" / batch]
        return found

    def _check_cases(self, cells: list[Cell]) -> None:
        """Refuses a case, or settings that it cannot serve, while the jobs are still being planned."""
        for cell in cells:
            judge = cell.judge
            named = judge.security.model_dump_json(exclude={"nadir_method"})
            kind = (
                cell.case,
                judge.case.day,
                named,
                *cell.units,
                *judge.forecast.certain,
                *judge.forecast.centre_on_history,
            )
            if kind not in self._checked and not is_imported(cell):
                with warnings.catch_warnings():
                    warnings.showwarning = lambda message, *_, **__: print(
                        f"warning: {message}", file=sys.stderr
                    )
                    with_units_changed(load_case(cell.case, judge), cell.units)
                self._checked.add(kind)

    def threads(self, at: Wildcards, stage: str = "solve") -> int:
        return max(cell.settings.solver.threads for cell in self.cells(at, stage))
