"""Finds each machine's inertia and governor in the records of a .dyr file."""

from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from fcuc.case.governors import GovernorRecord, record_problems
from fcuc.errors import InputError

_INERTIA_AT = {
    "GENCLS": 0, "GENTRA": 1, "GENSAL": 3, "GENSAE": 3, "GENROU": 4, "GENROE": 4, "GENDCO": 4, "GENTPJ1": 4,
}  # fmt: skip
"""Where H stands among each machine model's parameters. The damping D follows it."""
_CONVERTERS = ("REGC", "WT3G", "WT4G", "PVGU")
_IEEEG1 = "JBUS M K T1 T2 T3 UO UC PMAX PMIN T4 K1 K2 T5 K3 K4 T6 K5 K6 T7 K7 K8"
_GOVERNORS = {
    "TGOV1": "R T1 VMAX VMIN T2 T3 DT",
    "GAST": "R T1 T2 T3 AT KT VMAX VMIN DTURB",
    "HYGOV": "R RT TR TF TG VELM GMAX GMIN TW AT DTURB QNL",
    "IEEEG1": _IEEEG1,
    "WSIEG1": _IEEEG1,
    "IEESGO": "T1 T2 T3 T4 T5 T6 K1 K2 K3 PMAX PMIN",
    "GGOV1": "RSELECT FLAG R TPELEC MAXERR MINERR KPGOV KIGOV KDGOV TDGOV VMAX VMIN TACT KTURB WFNL TB TC "
    "TENG TFLOAD KPLOAD KILOAD LDREF DM ROPEN RCLOSE KIMW ASET KA TA TRATE DB TSA TSB RUP RDOWN",
    "DEGOV1": "DROOP_CONTROL T1 T2 T3 K T4 T5 T6 TD TMAX TMIN R TE",
}
"""Each model's parameters, in the order of its record."""


def label(value: Any) -> str:
    """A bus number or a machine's identifier, which the parser may have taken for a float."""
    return (f"{value:.0f}" if isinstance(value, float) else str(value)).strip("' ").upper()


def machine_name(bus: Any, identifier: Any) -> str:
    return f"G{label(bus)}_{label(identifier)}"


@dataclass
class Dynamics:
    inertia_s: dict[str, float] = field(default_factory=dict)
    governors: dict[str, dict[str, Any]] = field(default_factory=dict)
    converters: set[str] = field(default_factory=set)
    changes: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    """For each way of dropping or approximating a record, the machines or buses concerned."""


def read_dynamics(dyr: Path, records: dict[str, list[list[Any]]], machines: Container[str]) -> Dynamics:
    found = Dynamics()
    for written, rows in records.items():
        model = written.upper()
        for bus, *rest in rows:
            name, values = machine_name(bus, rest[0] if rest else ""), rest[1:]
            if name not in machines:
                place = " ".join(label(cell) for cell in [bus, *rest[:1]])
                found.changes[f"Dropped the {model} records that name no machine of the case"].append(place)
            elif model in _INERTIA_AT:
                _add_machine(found, name, model, _numbers(dyr, name, model, values, _INERTIA_AT[model] + 2))
            elif model in _GOVERNORS:
                keys = _GOVERNORS[model].split()
                numbers = _numbers(dyr, name, model, values, len(keys))
                if len(values) > len(keys) and model != "WSIEG1":
                    raise InputError(
                        f"{dyr}, {model} record of {name}: it has more than {len(keys)} numbers. Correct it."
                    )
                _add_governor(found, name, model, dict(zip(keys, numbers, strict=True)))
            elif model.startswith(_CONVERTERS):
                found.converters.add(name)
                found.changes[
                    f"Assumed a renewable with no frequency response for the {model} records"
                ].append(name)
            else:
                found.changes[f"Dropped the {model} records"].append(name)
    return found


def _numbers(dyr: Path, name: str, model: str, values: list[Any], count: int) -> list[float]:
    try:
        return [float(values[position]) for position in range(count)]
    except (IndexError, ValueError):
        raise InputError(
            f"{dyr}, {model} record of {name}: it needs at least {count} numbers. Correct it."
        ) from None


def _add_machine(found: Dynamics, name: str, model: str, numbers: list[float]) -> None:
    *_, inertia_s, damping = numbers
    if name in found.inertia_s:
        found.changes[f"Dropped the {model} records of machines that already have a model"].append(name)
        return
    found.inertia_s[name] = inertia_s
    if damping:
        found.changes[f"Dropped the damping D of the {model} records"].append(name)
    if inertia_s == 0:
        found.changes[f"Assumed no inertia for the infinite buses, whose {model} records have H = 0"].append(
            name
        )


def _add_governor(found: Dynamics, name: str, model: str, parameters: dict[str, float]) -> None:
    if name in found.governors:
        found.changes[f"Dropped the {model} records of machines that already have a governor"].append(name)
        return
    if parameters.get("K", parameters.get("K1")) == 0:
        found.changes[f"Dropped the {model} records with no gain"].append(name)
        return
    if parameters.pop("JBUS", 0):
        found.changes[f"Assumed one shaft for the cross-compound {model} records"].append(name)
    parameters.pop("M", None)
    if model == "WSIEG1":
        found.changes["Assumed IEEEG1, with no dead bands or valve curve, for the WSIEG1 records"].append(
            name
        )
        model = "IEEEG1"
    elif model == "IEESGO":
        found.changes["Assumed IEEEG1, with the limit inside the servo, for the IEESGO records"].append(name)
        model, parameters = "IEEEG1", _ieesgo_as_ieeeg1(parameters)
    problems = record_problems(GovernorRecord(model, parameters))
    if errors := [problem for problem in problems if problem.severity == "error"]:
        reason = errors[0].message.split(". ")[0]
        found.changes[
            f"Dropped the {model} records whose {errors[0].parameter} is unusable ({reason})"
        ].append(name)
        return
    found.governors[name] = {"unit": name, "model": model, **parameters}


def on_larger_rating(row: dict[str, Any], growth: float) -> dict[str, Any] | None:
    """The same governor, per unit on `growth` times the rating. Of the models, only TGOV1 is restated."""
    if growth == 1:
        return row
    if row["model"] != "TGOV1" or row["R"] * growth > 1:
        return None
    return row | {"R": row["R"] * growth} | {key: row[key] / growth for key in ("VMAX", "VMIN", "DT")}


def _ieesgo_as_ieeeg1(given: dict[str, float]) -> dict[str, float]:
    """IEESGO's K2 is the share of power beyond the reheater, and K3 the part of it beyond the crossover."""
    reheated, crossed = given["K2"], given["K3"]
    same = {key: given[key] for key in ("T1", "T2", "T3", "T4", "T5", "T6", "PMAX", "PMIN")}
    return same | {
        "K": given["K1"],
        "K1": 1 - reheated,
        "K3": reheated * (1 - crossed),
        "K5": reheated * crossed,
    }
