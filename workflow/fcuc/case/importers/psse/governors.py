"""Turns PSS/E's governor records into rows of governors.csv."""

from dataclasses import dataclass, replace

from fcuc.case.governors import GovernorRecord, record_problems
from fcuc.case.importers.losses import Losses
from fcuc.case.importers.psse.dyr import ModelRecord, machine_name

_IEEEG1 = "K T1 T2 T3 UO UC PMAX PMIN T4 K1 K2 T5 K3 K4 T6 K5 K6 T7 K7 K8"
_PLAIN = {
    "TGOV1": "R T1 VMAX VMIN T2 T3 DT",
    "GAST": "R T1 T2 T3 AT KT VMAX VMIN DTURB",
    "HYGOV": "R RT TR TF TG VELM GMAX GMIN TW AT DTURB QNL",
    "IEEEG1": f"JBUS M {_IEEEG1}",
    "IEESGO": "T1 T2 T3 T4 T5 T6 K1 K2 K3 PMAX PMIN",
    "DEGOV1": "DROOP_CONTROL T1 T2 T3 K T4 T5 T6 TD TMAX TMIN R TE",
}
_DEAD_BAND = "DBH DBL TURBINE_MW"
GOVERNORS = {
    **{model: (model, layout) for model, layout in _PLAIN.items()},
    **{
        model + ending: (model, f"{layout} {_DEAD_BAND}")
        for model, layout in _PLAIN.items()
        for ending in ("D", "DU")
    },
    "IEEEG1SDU": ("IEEEG1", f"{_IEEEG1} {_DEAD_BAND}"),
    "WSIEG1": ("IEEEG1", f"JBUS M {_IEEEG1}"),
    "GGOV1": (
        "GGOV1",
        "RSELECT FLAG R TPELEC MAXERR MINERR KPGOV KIGOV KDGOV TDGOV VMAX VMIN TACT KTURB WFNL TB TC TENG "
        "TFLOAD KPLOAD KILOAD LDREF DM ROPEN RCLOSE KIMW ASET KA TA TRATE DB TSA TSB RUP RDOWN",
    ),
}
"""For each name in a .dyr file, the model that it becomes and its parameters in the record's order."""
_FIRST_SHAFT, _SECOND_SHAFT = ("K1", "K3", "K5", "K7"), ("K2", "K4", "K6", "K8")


@dataclass(frozen=True)
class ImportedGovernor:
    model: str
    parameters: dict[str, float]
    base_mva: float
    dead_band_pu: float
    record: ModelRecord


def read_governor(
    record: ModelRecord, rating_mva: dict[str, float], losses: Losses, changes: dict[str, list[str]]
) -> dict[str, ImportedGovernor]:
    """The governor of each machine that the record drives: none, one, or the two of a cross-compound set."""
    model, layout = GOVERNORS[record.model]
    named, name = record.named(layout, may_go_on=record.model == "WSIEG1"), record.machine
    given = {key: named.number(key) for key in named.fields if key not in ("JBUS", "M")}
    if given.get("K", given.get("K1")) == 0:
        changes[f"Dropped the {record.model} records with no gain"].append(name)
        return {}
    if any(value.strip("0.E+-") for value in record.values[len(named.fields) :]):
        losses.add("WSIEG1", "the dead bands and the valve curve of WSIEG1 records", [name], record.place)
    above, below = abs(given.pop("DBH", 0.0)), abs(given.pop("DBL", 0.0))
    if above != below:
        losses.add("dbH", "the narrower side of unequal dead bands", [name], record.place)
    turbine_mw = given.pop("TURBINE_MW", 0.0)
    if model == "IEESGO":
        changes["Assumed IEEEG1, with the limit inside the servo, for the IEESGO records"].append(name)
        model, given = "IEEEG1", _ieesgo_as_ieeeg1(given)
    for problem in record_problems(GovernorRecord(model, given)):
        if problem.severity == "error":
            reason = f"{problem.parameter}: {problem.message.split('. ')[0]}"
            losses.add(record.model, f"the unusable {record.model} records ({reason})", [name], record.place)
            return {}
    governor = ImportedGovernor(model, given, turbine_mw or rating_mva[name], max(above, below), record)
    if "JBUS" not in named.fields or not named.number("JBUS"):
        unused = dict.fromkeys(_SECOND_SHAFT if "K8" in given else (), 0.0)  # no machine takes their power
        if unused and not any(given[share] for share in _FIRST_SHAFT):
            changes[f"Dropped the {record.model} records with no gain"].append(name)
            return {}
        return {name: replace(governor, parameters=given | unused)}
    second = machine_name(named.bus("JBUS"), named.text("M"))
    if second not in rating_mva or second == name:
        named.refuse("JBUS", f"the case has no second machine {second}. Correct it, or write 0.")
    changes["Assumed both machines' MBASE together as the base of the cross-compound sets"].append(name)
    whole = replace(governor, base_mva=turbine_mw or rating_mva[name] + rating_mva[second])
    shafts = {name: _FIRST_SHAFT, second: _SECOND_SHAFT}
    return {key: _one_shaft(whole, own) for key, own in shafts.items() if any(given[share] for share in own)}


def _one_shaft(whole: ImportedGovernor, own: tuple[str, ...]) -> ImportedGovernor:
    """The same valve and stages, per unit on the part of the turbine's power that this shaft takes."""
    part = sum(whole.parameters[share] for share in own)
    shares = dict.fromkeys(_FIRST_SHAFT + _SECOND_SHAFT, 0.0)
    shares |= {first: whole.parameters[share] / part for first, share in zip(_FIRST_SHAFT, own, strict=True)}
    return replace(whole, parameters=whole.parameters | shares, base_mva=whole.base_mva * part)


def on_larger_rating(governor: ImportedGovernor, growth: float) -> ImportedGovernor | None:
    """The same governor, per unit on `growth` times its base. Of the models, only TGOV1 is restated."""
    given = governor.parameters
    if governor.model != "TGOV1" or given["R"] * growth > 1:
        return None
    restated = {"R": given["R"] * growth} | {key: given[key] / growth for key in ("VMAX", "VMIN", "DT")}
    return replace(governor, parameters=given | restated, base_mva=governor.base_mva * growth)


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
