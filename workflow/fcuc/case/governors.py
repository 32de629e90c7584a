"""The governor models that a case may name, and the record of one unit's governor.

Parameters have their PSS/E names, and are per unit on the machine's rating.
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

REQUIRED: dict[str, tuple[str, ...]] = {
    "LAG": ("R", "T"),
    "TGOV1": ("R",),
    "IEEEG1": ("K",),
    "GAST": ("R",),
    "HYGOV": ("R", "RT", "TR", "TW"),
    "GGOV1": ("R", "KPGOV", "KIGOV"),
    "DEGOV1": ("R", "K"),
}
OPTIONAL: dict[str, tuple[str, ...]] = {
    "LAG": ("F",),
    "TGOV1": ("T1", "VMAX", "VMIN", "T2", "T3", "DT"),
    "IEEEG1": (
        "T1", "T2", "T3", "UO", "UC", "PMAX", "PMIN", "T4", "K1", "K2", "T5", "K3", "K4", "T6", "K5", "K6",
        "T7", "K7", "K8",
    ),
    "GAST": ("T1", "T2", "T3", "AT", "KT", "VMAX", "VMIN", "DTURB"),
    "HYGOV": ("TF", "TG", "VELM", "GMAX", "GMIN", "AT", "DTURB", "QNL"),
    "GGOV1": (
        "RSELECT", "FLAG", "TPELEC", "MAXERR", "MINERR", "KDGOV", "TDGOV", "VMAX", "VMIN", "TACT", "KTURB",
        "WFNL", "TB", "TC", "TENG", "TFLOAD", "KPLOAD", "KILOAD", "LDREF", "DM", "ROPEN", "RCLOSE", "KIMW",
        "ASET", "KA", "TA", "TRATE", "DB", "TSA", "TSB", "RUP", "RDOWN",
    ),
    "DEGOV1": ("T1", "T2", "T3", "T4", "T5", "T6", "TD", "TMAX", "TMIN", "TE", "DROOP_CONTROL"),
}  # fmt: skip
SHORTEST_S = 0.01
"""The time constant of an omitted stage that cannot be absent: one with a lead or a rate limit, or in a
loop."""
_UPPER_LIMITS = ("VMAX", "PMAX", "GMAX", "TMAX", "MAXERR", "UO", "ROPEN", "VELM", "LDREF")
_LOWER_LIMITS = ("VMIN", "PMIN", "GMIN", "TMIN", "MINERR", "UC", "RCLOSE")
_DEFAULTS = dict.fromkeys(_UPPER_LIMITS, math.inf) | dict.fromkeys(_LOWER_LIMITS, -math.inf)
_MODEL_DEFAULTS = {"GAST": {"AT": math.inf}, "HYGOV": {"AT": 1.0}, "GGOV1": {"KTURB": 1.0, "RSELECT": 1.0}}
_CHOICES = {"RSELECT": (1, -1, -2), "FLAG": (0, 1), "DROOP_CONTROL": (0, 1)}
_POSITIVE = ("R", "K", "RT", "TR", "TW", "KPGOV", "KIGOV", "KTURB", "AT", *_UPPER_LIMITS)
_NEGATIVE = ("MINERR", "UC", "RCLOSE")
_ANY_SIGN = ("VMIN", "PMIN", "GMIN", "TMIN", "DM", "RDOWN")
_USUAL = {"R": (0.01, 0.2), "RT": (0.05, 3.0), "TW": (0.1, 6.0), "KTURB": (0.5, 4.0), "DB": (0.0, 0.01)}
_LEFT_OUT = {
    "the temperature controller is left out, and LDREF is a fixed ceiling": (
        "TFLOAD", "KPLOAD", "KILOAD", "TSA", "TSB", "RUP", "RDOWN",
    ),
    "the acceleration limiter is left out": ("ASET", "KA", "TA"),
    "the load controller, which slowly withdraws the response, is left out": ("KIMW",),
}  # fmt: skip
_ACTS_WITH: dict[str, dict[str, tuple[str, ...]]] = {
    "GAST": {"KT": ("AT",), "T3": ("KT",)},
    "GGOV1": {"TDGOV": ("KDGOV",), "WFNL": ("FLAG", "VMAX", "VMIN")},
    "DEGOV1": {"T2": ("T1", "T3"), "TE": ("DROOP_CONTROL",)},
}
"""Parameters that have no effect unless one of certain others is given."""
_NEEDED_BY: dict[str, dict[str, tuple[str, ...]]] = {
    "TGOV1": {"T3": ("T2",)},
    "IEEEG1": {"T1": ("T2",), "T3": ("UO", "UC")},
    "GAST": {"T3": ("KT",)},
    "HYGOV": {"TF": ("VELM",)},
    "GGOV1": {"TDGOV": ("KDGOV",), "TACT": ("ROPEN", "RCLOSE", "TENG"), "TB": ("TC",)},
    "DEGOV1": {"T1": ("T3",), "T5": ("T4",), "TE": ("DROOP_CONTROL",)},
}
"""Stages that cannot be absent once one of certain other parameters is given."""


@dataclass(frozen=True)
class GovernorRecord:
    """One row of `governors.csv`. It holds only the parameters that the row gives."""

    model: str
    parameters: dict[str, float]

    def __hash__(self) -> int:
        return hash((self.model, *sorted(self.parameters.items())))


class RecordProblem(NamedTuple):
    """An error makes the record unusable. A doubt is for a warning. The message follows the parameter's
    name."""

    severity: Literal["error", "doubt"]
    parameter: str
    message: str


def with_defaults(record: GovernorRecord) -> dict[str, float]:
    """Every parameter of the model. An omitted limit is infinite, and an omitted stage or gain is 0."""
    defaults = _DEFAULTS | _MODEL_DEFAULTS.get(record.model, {})
    omitted = {name: defaults.get(name, 0.0) for name in OPTIONAL[record.model]}
    return omitted | {name: float(value) for name, value in record.parameters.items()}


def is_time(name: str) -> bool:
    return name.startswith("T") and name not in ("TMAX", "TMIN", "TRATE")


def with_times_scaled(record: GovernorRecord, scale: float) -> GovernorRecord:
    """The same governor, `scale` times as slow: its rates and integral gains are divided by `scale`."""
    per_second = {"UO", "UC", "VELM", "ROPEN", "RCLOSE", "KIGOV", "KILOAD", "KIMW"}
    per_second |= {"K"} if record.model == "DEGOV1" else set()

    def scaled(name: str, value: float) -> float:
        return (
            value * scale
            if is_time(name) or name == "KDGOV"
            else value / scale
            if name in per_second
            else value
        )

    return GovernorRecord(
        record.model, {name: scaled(name, value) for name, value in record.parameters.items()}
    )


def record_problems(record: GovernorRecord) -> list[RecordProblem]:
    """What is wrong with a record or, if nothing is, what is unusual in it or will not act as it is
    written."""
    if record.model not in REQUIRED:
        return [
            RecordProblem("error", "model", f"'{record.model}' is unknown. Use one of {', '.join(REQUIRED)}.")
        ]
    errors = [
        (name, f"{record.model} needs it. Fill it in.")
        for name in REQUIRED[record.model]
        if name not in record.parameters
    ]
    errors += [
        (name, message)
        for name, value in record.parameters.items()
        if (message := _error(record.model, name, value))
    ]
    if errors := errors or _contradictions(record):
        return [RecordProblem("error", *error) for error in errors]
    return [RecordProblem("doubt", *doubt) for doubt in _unusual(record) + _not_as_written(record)]


def _error(model: str, name: str, value: float) -> str | None:
    if name not in REQUIRED[model] + OPTIONAL[model]:
        return f"{model} has no such parameter. Leave it blank."
    if not math.isfinite(value):
        return f"{value:g} is not a finite number. Correct it, or leave it blank."
    if name in ("R", "RSELECT") and value == 0:
        return "0 makes the governor isochronous, which is not modelled. Give it a droop, such as R = 0.04."
    if name in _CHOICES:
        choices = ", ".join(map(str, _CHOICES[name]))
        return None if value in _CHOICES[name] else f"{value:g} is not a choice. Use one of {choices}."
    if name in _NEGATIVE:
        return None if value < 0 else f"{value:g} is not below 0. Give a negative limit, or leave it blank."
    if name in _POSITIVE and value <= 0:
        return f"{value:g} is not above 0. Give a positive value."
    if value < 0 and name not in _ANY_SIGN:
        return f"{value:g} is negative. Give 0 or more."
    if name in ("R", "F", "QNL", "WFNL") and value > 1:
        return f"{value:g} is above 1, but it is per unit. Write {value:g}% as {value / 100:g}."
    if is_time(name) and value > 1000:
        return f"{value:g} is above 1000. Give the time in seconds."
    return None


def _contradictions(record: GovernorRecord) -> list[tuple[str, str]]:
    given = with_defaults(record)
    ordered = [("VMIN", "VMAX"), ("PMIN", "PMAX"), ("GMIN", "GMAX"), ("TMIN", "TMAX"), ("TF", "TR")]
    ordered += [("QNL", "GMAX"), ("WFNL", "VMAX")]
    return [
        (low, f"{given[low]:g} is not below {high}, which is {given[high]:g}. Correct one of them.")
        for low, high in ordered
        if low in given and given[low] >= given[high]
    ]


def _unusual(record: GovernorRecord) -> list[tuple[str, str]]:
    usual = _USUAL | ({"K": (5.0, 100.0)} if record.model == "IEEEG1" else {})
    usual |= dict.fromkeys(("VMAX", "PMAX", "GMAX", "TMAX", "AT", "LDREF"), (0.3, 2.0))
    doubts = [
        (
            name,
            f"{value:g} is outside the usual {usual[name][0]:g} to {usual[name][1]:g}. Check its base.",
        )
        for name, value in record.parameters.items()
        if name in usual and not usual[name][0] <= value <= usual[name][1]
    ]
    shares = sum(record.parameters.get(f"K{n}", 0.0) for n in range(1, 9))
    if shares and abs(shares - 1) > 0.01:
        doubts.append(("K1", f"K1 to K8 add up to {shares:g}, not 1, which scales the gain and the limits."))
    return doubts


def _not_as_written(record: GovernorRecord) -> list[tuple[str, str]]:
    model, given = record.model, {name: value for name, value in record.parameters.items() if value}
    doubts = [
        (name, f"It has no effect: {reason}.")
        for reason, names in _LEFT_OUT.items()
        for name in names
        if name in given
    ]
    doubts += [
        (name, f"It has no effect without {' or '.join(others)}.")
        for name, others in _ACTS_WITH.get(model, {}).items()
        if name in given and not given.keys() & others
    ]
    needed_by = {name: given.keys() & others for name, others in _NEEDED_BY.get(model, {}).items()}
    if model == "DEGOV1" and "T6" in given:  # either lag can carry the lead
        del needed_by["T5"]
    if model == "GGOV1":
        feedback = given.get("RSELECT", 1)
        needed_by["TPELEC"] = {"the droop on electrical power"} if feedback == 1 else set()
        needed_by["TACT"] |= {"the droop on the stroke"} if feedback == -1 else set()
        if feedback != 1 and "TPELEC" in given:
            doubts.append(("TPELEC", "It has no effect unless RSELECT is 1."))
        if given.get("DM", 0) < 0:
            doubts.append(
                ("DM", "A negative value has no effect: it acts on the temperature controller alone.")
            )
    if model == "IEEEG1" and (shares := [n for n in range(1, 9) if f"K{n}" in given]):
        unused = [f"T{stage}" for stage in range(4 + (max(shares) + 1) // 2, 8) if f"T{stage}" in given]
        doubts += [
            (name, "It has no effect: no share of the power comes after that stage.") for name in unused
        ]
    return doubts + [
        (name, f"It is blank or 0, but {min(others)} needs that stage, so it is taken as {SHORTEST_S:g} s.")
        for name, others in needed_by.items()
        if others and name not in given
    ]
