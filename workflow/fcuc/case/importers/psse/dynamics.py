"""Finds each machine's inertia and governor in the records of a .dyr file."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from fcuc.case.importers.losses import Losses
from fcuc.case.importers.psse.dyr import ModelRecord
from fcuc.case.importers.psse.governors import GOVERNORS, ImportedGovernor, read_governor

_ROUND_ROTOR, _SALIENT_POLE = "T'do T''do T'qo T''qo H D", "T'do T''do T''qo H D"
_MACHINES = {
    "GENCLS": "H D",
    "GENTRA": "T'do H D",
    **dict.fromkeys(("GENSAL", "GENSAE"), _SALIENT_POLE),
    **dict.fromkeys(("GENROU", "GENROE", "GENDCO", "GENTPJ1", "GENTPJU1", "GENQEC", "GENQECU"), _ROUND_ROTOR),
}
"""How each machine model's record starts. The reactances and the saturation that follow bear on voltage."""
_CONVERTERS = ("REGC", "WT3G", "WT4G", "PVGU")
_PLANT_CONTROLLERS = ("REPCA1", "REPCAU1", "REPCTA1", "REPCTAU1")


@dataclass
class Dynamics:
    inertia_s: dict[str, float] = field(default_factory=dict)
    governors: dict[str, ImportedGovernor] = field(default_factory=dict)
    converters: set[str] = field(default_factory=set)
    cross_compound: dict[str, list[str]] = field(default_factory=dict)
    """The two machines of each set, under the first's name."""


def read_dynamics(
    records: Iterable[ModelRecord],
    rating_mva: dict[str, float],
    losses: Losses,
    changes: dict[str, list[str]],
) -> Dynamics:
    """`rating_mva` has every machine of the power flow."""
    found = Dynamics()
    for record in records:
        model, name = record.model, record.machine
        if model not in (*_MACHINES, *GOVERNORS, *_PLANT_CONTROLLERS) and not model.startswith(_CONVERTERS):
            owner = name if name in rating_mva else f"{record.bus} {record.identifier}"
            losses.add(model, f"the {model} records, a model that fcuc does not have", [owner], record.place)
        elif name not in rating_mva:  # PSS/E passes over them too
            changes[f"Dropped the {model} records that name no machine of the case"].append(
                f"{record.bus} {record.identifier}"
            )
        elif model in _MACHINES:
            _add_machine(found, record, losses)
        elif model in GOVERNORS:
            governors = read_governor(record, rating_mva, losses, changes)
            repeated = [machine for machine in governors if machine in found.governors]
            losses.add("repeated_models", "a machine's second governor", repeated, record.place)
            found.governors.update({key: new for key, new in governors.items() if key not in repeated})
            if len(governors) == 2:
                found.cross_compound[name] = list(governors)
        elif model in _PLANT_CONTROLLERS:
            if record.named("BUS FROM TO CKT VCFLAG REFFLAG FFLAG", may_go_on=True).number("FFLAG"):
                what = f"the frequency control of {model} records (droop_pu in renewables.csv can stand in)"
                losses.add(model, what, [name], record.place)
        else:
            found.converters.add(name)
    return found


def _add_machine(found: Dynamics, record: ModelRecord, losses: Losses) -> None:
    named, name = record.named(_MACHINES[record.model], may_go_on=record.model != "GENCLS"), record.machine
    if name in found.inertia_s:
        losses.add("repeated_models", "a machine's second model", [name], record.place)
        return
    found.inertia_s[name] = named.number("H") and named.positive("H")
    if named.number("D"):
        losses.add("damping", "the machines' damping D", [name], record.place)
    if not named.number("H"):
        losses.add("infinite_bus", "the infinite inertia that H = 0 stands for", [name], record.place)
