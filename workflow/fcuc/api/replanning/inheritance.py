"""A new plan keeps the earlier result's settings and outages, so that no limit is dropped in silence."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from fcuc.api.replanning.out_of_service import equipment_named, lost_with
from fcuc.api.replanning.plan_in_force import PlanInForce, end_of
from fcuc.api.result import Result
from fcuc.api.trust import without_stored_code
from fcuc.case.types import Case
from fcuc.errors import InputError
from fcuc.settings import Settings
from fcuc.settings_layers import merge
from fcuc.validation import validate


def inherited_settings(earlier: Result, plan: PlanInForce, passed: int, own: Mapping[str, Any]) -> Settings:
    """`own` is nested, and overrides them. From the result's end, `case.day` and `case.move_to` move on."""
    summary = earlier.summary
    # A result that was itself planned again counts its security.periods from its own first period.
    stored = validate(Settings, summary.get("replanned", summary)["settings"], "summary.json, settings")
    if earlier.was_read:
        stored = without_stored_code(stored, own)
    dates: dict[str, datetime.date] = {}
    if passed == len(plan.case.time):
        later = end_of(plan.case).date() - plan.case.time[0].date()
        given = {"day": stored.case.day, "move_to": stored.case.move_to}
        dates = {key: date + later for key, date in given.items() if date}
    return validate(Settings, merge(stored.model_dump(), {"case": dates}, own), "settings")


def check_extension_is_given(earlier: Result, own: Mapping[str, Any], has_extension: bool) -> None:
    if earlier.summary.get("has_extension") and not has_extension and "extension" not in own.get("model", {}):
        raise InputError(
            "This result was solved with an `extend` function, which it does not hold. Give it again, or set "
            "model.extension to null to plan without it."
        )


@dataclass(frozen=True)
class Outages:
    lost: list[str]
    lost_with_them: list[str]
    """The configurations that were not named, but need the same machines."""
    still_out: list[str]

    @property
    def names(self) -> list[str]:
        return [*self.still_out, *self.lost, *self.lost_with_them]


def inherited_outages(case: Case, earlier: Result, out: Sequence[str], back: Sequence[str]) -> Outages:
    """What was out of service stays so until it is named as back."""
    known = {item.name for item in (*case.devices, *case.lines, *case.links)}
    before = [
        name for name in earlier.summary.get("replanned", {}).get("out_of_service", []) if name in known
    ]
    lost = equipment_named(case, out, "--out-of-service")
    dependent = lost_with(case, lost)
    for name in back:
        members = equipment_named(case, [name], "--back-in-service")
        if not set(members).isdisjoint(lost):
            raise InputError(f"'{name}' is given as both out of service and back in service. Remove one.")
        if set(members).isdisjoint([*before, *dependent]):
            raise InputError(
                f"--back-in-service: the result does not have '{name}' out of service. Remove it."
            )
    returned = equipment_named(case, back, "--back-in-service")
    return Outages(
        lost=[name for name in lost if name not in before],
        lost_with_them=[name for name in dependent if name not in (*before, *returned)],
        still_out=[name for name in before if name not in returned],
    )
