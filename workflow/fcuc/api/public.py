"""The public functions. Each imports what it needs when called, so that an audit never loads Pyomo."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from fcuc.api.result import Result
from fcuc.case.types import Case
from fcuc.errors import InputError
from fcuc.settings import Settings
from fcuc.settings_layers import merge
from fcuc.uncertainty.forecast.paths import open_case
from fcuc.validation import validate

if TYPE_CHECKING:
    from fcuc.api.calibrating import Calibration

CaseSource = str | Path | Case
SettingsSource = Mapping[str, Any] | Settings | None


def opened(case: CaseSource, settings: SettingsSource) -> tuple[Case, Settings]:
    checked = (
        settings if isinstance(settings, Settings) else validate(Settings, merge(settings or {}), "settings")
    )
    return open_case(case, checked), checked


def stated(settings: SettingsSource) -> dict[str, Any]:
    """Only the settings that the user gave, nested."""
    return (
        settings.model_dump(exclude_unset=True) if isinstance(settings, Settings) else merge(settings or {})
    )


def solve_case(
    case: CaseSource,
    settings: SettingsSource = None,
    extend: Callable[[Any], object] | None = None,
    *,
    from_result: Result | str | Path | None = None,
    at: str | datetime.datetime | None = None,
    out_of_service: str | Sequence[str] = (),
    back_in_service: str | Sequence[str] = (),
) -> Result:
    """Schedule a case and audit the schedule.

    Args:
        case: A case folder, a workbook, a pglib-uc JSON file, the name of a bundled case, or what
            `load_case` returned.
        settings: Nested or dotted, as in `{"security.nadir_hz": 48.95}`.
        extend: A function that adds variables, constraints or cost to the Pyomo model before the solve.
        from_result: An earlier result, or its folder. The periods from `at` on are then planned from its
            state at that time, with its settings under those given here.
        at: A time, such as `"14:00"`. The default is the earlier result's end.
        out_of_service: The names of equipment that the new plan must do without.
        back_in_service: Those of equipment that the earlier result did without, and that has returned.

    Returns:
        The result. Where no schedule exists, its `schedule` is None and `summary["message"]` says why.

    Raises:
        InputError: The case or the settings cannot be used.
        Interrupted: Ctrl-C was pressed. Its `result` holds the best audited schedule.
        InternalError: fcuc met a fault of its own. Its `result` holds the windows solved before.
    """
    from fcuc.api.solving import solve

    out, back = ([names] if isinstance(names, str) else names for names in (out_of_service, back_in_service))
    if from_result is not None:
        from fcuc.api.replanning.replan import Replanning

        earlier = from_result if isinstance(from_result, Result) else Result.read(from_result)
        return Replanning.of(case, stated(settings), earlier, at, out, back, extend).solve()
    if at is not None or out or back:
        raise InputError("at, out_of_service and back_in_service change a plan. Give it as from_result.")
    return solve(*opened(case, settings), extend=extend)


def audit_schedule(
    case: CaseSource, schedule: str | Path | pd.DataFrame, settings: SettingsSource = None
) -> Result:
    """Check any tool's schedule, with the columns `time`, `unit`, `on` and `power_mw`."""
    from fcuc.api.auditing import audit_one

    loaded, checked = opened(case, settings)
    return audit_one(loaded, schedule, checked)


def calibrate(
    events: str | Path, case: CaseSource | None = None, settings: SettingsSource = None
) -> "Calibration":
    """Fit the load's damping and inertia, and the governors' gain and speed, to recorded trips.

    Args:
        events: A folder with `events.csv` and `traces.csv`, and with a case `dispatch.csv`.
        case: The case to calibrate. Without one, a single equivalent machine is fitted.
        settings: Those that choose or change the case, such as `case.day`.

    Returns:
        Its `summary`, the tables `events`, `parameters` and `traces`, and the calibrated `case`, which
        `solve_case` takes. `write(folder)` saves them all, with a page.
    """
    from fcuc.api import calibrating

    return calibrating.calibrate(Path(events), None if case is None else opened(case, settings)[0])


def build_model(case: CaseSource, settings: SettingsSource = None, *, solve_first: bool = False) -> Any:
    """The case's unit commitment as a Pyomo model, with its objective, which any solver can take.

    It has `is_on[unit, period]` and `power_mw[scenario, device, period]`. Periods count from 1, and the
    plan's scenario is `"forecast"`. Every line limit and outage is written out. Cuts from simulation and an
    adversary's worst cases are found only while solving: with `solve_first`, the model holds those of one
    solve.
    """
    from fcuc.api.modelling import build

    return build(*opened(case, settings), solve_first=solve_first)
