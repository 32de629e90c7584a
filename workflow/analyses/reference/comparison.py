"""Whether a study's results agree with its reference, as far as their gaps say that they must.

Two solves of one problem may return different schedules. Each has the least cost between its bound and its
cost, so those two ranges must overlap, and so must the ranges of a finding that rests on them.

No gap bounds what a plan costs on draws that it was not made for. But a fault can spoil a plan and leave the
objective as it was, since a robust plan's objective is its worst case alone. So the two plans' mean costs may
differ by no more than their gaps and sampling errors together. The draws are seeded and the same for both,
which makes this generous. Whatever else rests on the schedules must agree only where they are the same.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

Row = dict[str, Any]
Range = Sequence[float | None]
"""An end that is None is open."""
ROUNDING = 1e-6
"""As a share. It is the solver's own tolerance on feasibility."""
SIMULATED = {"rocof_hz_per_s": "worst RoCoF", "nadir_hz": "lowest nadir"}
SIMULATOR_TOLERANCE = 1e-3
"""In Hz and Hz/s, for one schedule on two machines."""


@dataclass(frozen=True)
class Difference:
    text: str
    is_allowed: bool = False


def differences(now: Row, reference: Row) -> Iterator[Difference]:
    """Each has `solves` and `findings`, as `storing.summary_of` gives them."""
    solves, before = ({row["solve"]: row for row in one["solves"]} for one in (now, reference))
    yield from _unmatched("solve", solves, before)
    same = {
        name for name in solves if name in before and solves[name]["schedule"] == before[name]["schedule"]
    }
    for name in (name for name in solves if name in before):
        if set(_days_before(name, solves)) <= same:
            yield from _of_solve(solves[name], before[name])
        else:
            yield Difference(f"{name} starts from another state, so its cost was not compared.", True)
    findings, stated = ({row["finding"]: row for row in one["findings"]} for one in (now, reference))
    yield from _unmatched("finding", findings, stated)
    for claim in (claim for claim in findings if claim in stated):
        yield from _of_finding(findings[claim], stated[claim], has_same_schedules=same == set(solves))


def _unmatched(kind: str, now: dict[str, Row], reference: dict[str, Row]) -> Iterator[Difference]:
    yield from (Difference(f"The {kind} '{name}' is missing.") for name in reference if name not in now)
    yield from (Difference(f"The {kind} '{name}' has no reference.") for name in now if name not in reference)


def _days_before(name: str, solves: dict[str, Row]) -> Iterator[str]:
    while day := solves[name]["follows"]:
        name = f"{name.rpartition('/')[0]}/{day}"
        yield name


def _of_solve(now: Row, reference: Row) -> Iterator[Difference]:
    name, costs = now["solve"], [(row["bound"], row["cost"]) for row in (now, reference)]
    if any(
        one["has_no_schedule"] and other["schedule"] for one, other in ((now, reference), (reference, now))
    ):
        yield Difference(
            f"{name} {'has no' if now['has_no_schedule'] else 'has a'} schedule, unlike its reference."
        )
    if not _overlap(*costs):
        yield Difference(f"{name}: the least cost lies {_between(*costs)}.")
    trials = [row.get("trial_cost", (None, None)) for row in (now, reference)]
    if not _overlap(*trials):
        yield Difference(f"{name}: the mean cost on the draws lies {_between(*trials)}.")
    if now["violations"] and not reference["violations"]:
        yield Difference(
            f"{name}: the audit finds {now['violations']} violations, and none in the reference."
        )
    for key, what in SIMULATED.items() if now["schedule"] == reference["schedule"] else ():
        found, stated = (math.inf if row[key] is None else row[key] for row in (now, reference))
        if not math.isclose(found, stated, abs_tol=SIMULATOR_TOLERANCE):
            yield Difference(f"{name}: the same schedule's {what} is {found:.3f}, and was {stated:.3f}.")


def _between(now: Range, reference: Range) -> str:
    here, there = (
        " and ".join("?" if end is None else f"{end:,.0f}" for end in ends) for ends in (now, reference)
    )
    return f"between {here}, and in the reference between {there}"


def _overlap(one: Range, other: Range) -> bool:
    return all(
        low is None or high is None or low <= high + ROUNDING * max(abs(high), 1)
        for low, high in ((one[0], other[1]), (other[0], one[1]))
    )


def _of_finding(now: Row, reference: Row, has_same_schedules: bool) -> Iterator[Difference]:
    text = (
        f"'{now['finding']}' Now: {now['found']} ({now['verdict']}). "
        f"In the reference: {reference['found']} ({reference['verdict']})."
    )
    has_changed = now["verdict"] != reference["verdict"]
    is_reversed = {now["holds"], reference["holds"]} == {True, False}
    if now["rests_on"] == reference["rests_on"] == "proof":
        is_apart = not all(map(_overlap, now["ranges"], reference["ranges"]))
        # Without a range, nothing says that an undecided reference could have failed too.
        newly_fails = now["holds"] is False and has_changed and not now["ranges"]
        is_allowed = not (is_apart or is_reversed or newly_fails)
    else:
        is_allowed = not (is_reversed and has_same_schedules) or now["rests_on"] == "clock"
    if has_changed or not is_allowed:
        yield Difference(text, is_allowed)
