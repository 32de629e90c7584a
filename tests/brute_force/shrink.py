"""Strips a failing trial of all that its fault does not need."""

from dataclasses import MISSING, fields, replace

import numpy as np

from brute_force.compare import first_fault
from brute_force.trial import RESERVES, default_of


def shrink(trial, layer, kind):
    """Goes round the simplifications until none of them keeps that kind of fault."""
    options, position, refused = list(_simpler(trial)), 0, 0
    while refused < len(options):
        position %= len(options)
        fault = first_fault(options[position], layer)
        if fault and fault.kind == kind:
            trial, refused = options[position], 0
            options = list(_simpler(trial))
        else:
            position, refused = position + 1, refused + 1
    return trial


def _without(items, k):
    return (*items[:k], *items[k + 1 :])


def _simpler(trial):
    case, settings, scenarios, count = trial.case, trial.settings, trial.scenarios, len(trial.case.time)
    if scenarios:
        kept = {
            key: value
            for key, value in settings.items()
            if key.split(".")[0] not in ("model", "robust", "scenarios")
        }
        yield replace(trial, settings=kept, scenarios=())
    for key in sorted(settings.keys() - {"model.uncertainty"}):
        yield replace(trial, settings={other: value for other, value in settings.items() if other != key})
    named = settings.get("security.outages", [])
    for k in range(len(named)) if len(named) > 1 else []:
        yield replace(trial, settings=settings | {"security.outages": list(_without(named, k))})
    for scenario in scenarios if len(scenarios) > 1 else []:
        yield replace(trial, scenarios=(replace(scenario, probability=1.0),))
    for periods in (slice(0, count - 1), slice(1, count)) if count > 1 else []:
        if max(settings.get("security.periods", [0])) < count:
            yield replace(
                trial, case=case.during(periods), scenarios=tuple(one.during(periods) for one in scenarios)
            )
    for k in range(len(case.renewables)):
        rows = {name: np.delete(getattr(case, name), k, 0) for name in ("available_mw", "must_take_mw")}
        fewer = replace(case, renewables=_without(case.renewables, k), **rows)
        yield replace(trial, case=fewer, scenarios=tuple(_without_series(one, k + 1) for one in scenarios))
    for simpler in _simpler_cases(case):
        yield replace(trial, case=simpler)


def _without_series(scenario, row):
    arrays = {name: getattr(scenario, name) for name in ("values", "low", "high")}
    return replace(
        scenario, **{name: np.delete(array, row, 0) for name, array in arrays.items() if array is not None}
    )


def _simpler_cases(case):
    if case.lines:
        yield replace(case, lines=(), links=(), buses=("",), demand_share=np.ones((1, len(case.time))))
    for kind in ("units", "storage", "interconnectors", "links", "groups"):
        items = getattr(case, kind)
        for k in range(len(items)) if len(items) > (kind == "units") else []:
            yield replace(case, **{kind: _without(items, k)})
    for name in (*RESERVES, "must_take_mw"):
        if getattr(case, name).any():
            yield replace(case, **{name: 0 * getattr(case, name)})
    for kind, series in vars(case.profiles).items():
        for name in series:
            rest = {other: values for other, values in series.items() if other != name}
            yield replace(case, profiles=replace(case.profiles, **{kind: rest}))
    yield from _with_a_default(case, ("value_of_lost_load", "load_damping_pu", "ramp_limits_reserve"))
    for kind in ("units", "renewables", "storage", "lines", "groups"):
        items = getattr(case, kind)
        for k, item in enumerate(items):
            for plainer in _plainer(item):
                yield replace(case, **{kind: (*items[:k], plainer, *items[k + 1 :])})


def _plainer(item):
    names = {field.name for field in fields(item)} - {"bus", "kind"}
    if getattr(item, "initial_mw", None) is not None:
        names.remove("initial_on_h")
    if getattr(item, "charge_efficiency", None) is not None:
        names.remove("efficiency")
    yield from _with_a_default(item, names)
    if len(getattr(item, "cost_curve", ())) > 2:
        yield replace(item, cost_curve=(item.cost_curve[0], item.cost_curve[-1]))


def _with_a_default(record, names):
    for field in fields(record):
        if field.name in names and default_of(field) not in (MISSING, getattr(record, field.name)):
            yield replace(record, **{field.name: default_of(field)})
