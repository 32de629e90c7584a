"""From a study file to its cells: one for each run, variation and day."""

import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fcuc.api.trust import check_case_settings
from fcuc.case.load import locate_case
from fcuc.credentials import hidden
from fcuc.errors import InputError, suggest
from fcuc.files import read_yaml
from fcuc.requirements import settings_of
from fcuc.settings import Settings
from fcuc.settings_layers import merge
from fcuc.study.cells import BASE, Cell, Recipe
from fcuc.study.schema import Run, Study, Variation
from fcuc.study.units import UnitChanges
from fcuc.validation import validate

IMPORTED = "import:"
_UNENFORCED: dict[str, dict[str, Any]] = {
    "n_1": {"n_1": "none", "margin_mw": 0, "margin_quantile": None},
    "rocof_hz_per_s": {"rocof_hz_per_s": None},
    "nadir_hz": {"nadir_hz": None, "relays": "not-counted"},
    "zenith_hz": {"zenith_hz": None},
    "operator_rules": dict.fromkeys(settings_of("operator's rule").values()),
    "steady_state_hz": {"steady_state_hz": None, "steady_state_method": "limit", "outage_form": "compact"},
}


def read_study(path: Path, size: str) -> Study:
    content = read_yaml(path)
    validate(Study, content, str(path))
    return validate(Study, _overlaid(content, content.get("sizes", {}).get(size, {})), f"{path}, size {size}")


def _overlaid(below: dict[str, Any], above: dict[str, Any]) -> dict[str, Any]:
    merged = dict(below)
    for key, value in above.items():
        if key == "settings":
            merged[key] = merge(below.get(key, {}), value)
        elif isinstance(value, dict) and isinstance(below.get(key), dict) and key not in ("days", "sweep"):
            merged[key] = _overlaid(below[key], value)
        else:
            merged[key] = value
    return merged


def recipes(study: Study, source: Path, folder: Path, overrides: dict[str, Any]) -> Iterator[Recipe]:
    """One for each solve. `source` is the study's file, and `folder` that of its results."""
    runs = {name: run for name, run in study.runs.items() if run is not None}
    variations = {name: one for name, one in ({BASE: Variation()} | study.variations).items() if one}
    if not runs or not variations:
        raise InputError(f"{source}: there is no run to make. Give each run at least a label, or `{{}}`.")
    for name, variation in variations.items():
        for run in set(variation.runs or []) - set(runs):
            raise InputError(f"{source}: variations.{name}.runs names '{run}'. {suggest(run, runs)}")
        own = {key: getattr(variation, key) for key in ("case", "days", "move", "carry")}
        varied = study.model_copy(update={key: value for key, value in own.items() if value is not None})
        units: UnitChanges = {}
        for unit, change in (*study.units.items(), *variation.units.items()):
            units[unit] = units.get(unit, {}) | change.model_dump(exclude_none=True)
        for values, run in itertools.product(
            itertools.product(*variation.sweep.values()), variation.runs or runs
        ):
            point, before = dict(zip(variation.sweep, values, strict=True)), None
            for day, daily in varied.days.items() or [(None, None)]:
                dated = {"case.move_to" if varied.move else "case.day": day} if day else {}
                yield {
                    "where": f"{source}, run {run}" + (f", variation {name}" if name != BASE else ""),
                    "folder": str(folder),
                    "run": run,
                    "variation": name,
                    "point": hidden(point),
                    "day": str(day or "day"),
                    "follows": before if varied.carry else None,
                    "case": varied.case,
                    "units": units,
                    "evaluate": _first(variation.evaluate, runs[run].evaluate, study.evaluate),
                    "of_the_study": study.settings,
                    "settings_file": variation.settings_file,
                    "laid_over_them": [variation.settings, dated, daily or {}, overrides, point],
                    "of_the_run": runs[run].model_dump(),
                }
                before = str(day)


def cell_of(recipe: Recipe, cases_exist: bool = True) -> Cell:
    """Settings are laid in this order: study, variation, day, the configuration's, sweep, run."""
    folder, case, run = Path(recipe["folder"]), recipe["case"], Run(**recipe["of_the_run"])
    if imported := case.startswith(IMPORTED):
        case = str(folder.parent / "cases" / case.removeprefix(IMPORTED))
    from_file = _settings_file(case, recipe["settings_file"], imported, cases_exist)
    shared = merge(recipe["of_the_study"], from_file, *recipe["laid_over_them"])
    return Cell(
        folder=folder,
        case=case,
        label=run.label or recipe["run"],
        settings=validate(Settings, _enforced(shared, run), recipe["where"]),
        judge=validate(Settings, merge(shared, run.settings), recipe["where"]),
        evaluate=tuple(recipe["evaluate"]),
        recipe=recipe,
        **{key: recipe[key] for key in ("run", "variation", "point", "day", "follows", "units")},
    )


def _settings_file(case: str, name: str | None, imported: bool, cases_exist: bool) -> dict[str, Any]:
    """The settings that a variation takes from its case's folder.

    While jobs are planned, the case may be absent, and an imported one is not read even if it is there: the
    plan would otherwise differ before and after the import.
    """
    if not name or not (cases_exist or (not imported and Path(case).exists())):
        return {}
    file = locate_case(case) / name
    content = read_yaml(file)
    check_case_settings(content, file)
    return content


def _first(*choices: Any) -> Any:
    return next(choice for choice in choices if choice is not None)


def _enforced(shared: dict[str, Any], run: Run) -> dict[str, Any]:
    if run.enforce is None:
        return merge(shared, run.settings)
    dropped = [{"security": keys} for limit, keys in _UNENFORCED.items() if limit not in run.enforce]
    kept = {key: value for key, value in shared.items() if key != "frequency" or key in run.enforce}
    return merge(kept, *dropped, run.settings)
