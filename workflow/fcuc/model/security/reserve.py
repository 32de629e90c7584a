"""N-1 security by booked reserve, with redispatch after an outage (Nycander et al. 2021, 13–22 and 36–46)."""

from typing import Any

import numpy as np

from fcuc.case.types import Array
from fcuc.model.build import Model
from fcuc.model.builder import total
from fcuc.model.operation import Operation


def reserves(op: Operation) -> tuple[Array, Array, Array]:
    """[device, period]: spinning up, spinning down and non-spinning."""
    plants = np.full((len(op.renewables.output) + len(op.storage.output), len(op.demand)), 0.0, dtype=object)
    stores = np.vstack([plants[: len(op.renewables.output)], op.storage.available - op.storage.output])
    return (
        np.vstack([op.units.up, stores]),
        np.vstack([op.units.down, plants]),
        np.vstack([op.non_spinning, plants]),
    )


def require_reserve(model: Model, op: Operation) -> list[tuple[int, Any]]:
    """The others' reserve covers each device's output. Returns the rows with their periods."""
    case, security = model.case, model.settings.security
    (up, down, offline), output = reserves(op), op.output
    periods, outages = model.secured_periods(op).tolist(), case.outages(security.outages)
    held = model.variables("whole_reserve", len(periods))
    model.require(
        "whole_reserve", (held[i] == total(up[:, t]) + total(offline[:, t]) for i, t in enumerate(periods))
    )
    rows = model.require(
        "reserve_covers_outage",
        (
            held[i]
            - up[j, t]
            - offline[j, t]
            + model.slack("dynamic reserve", op.index, t, case.devices[j].name)
            - output[j, t]
            >= security.margin_mw
            for i, t in enumerate(periods)
            for j in outages
        ),
    )
    model.require(
        "margin_down",
        (
            total(down[:, t]) + model.slack("down margin", op.index, t) >= security.margin_mw
            for t in periods
            if security.margin_mw
        ),
    )
    return list(zip(np.repeat(periods, len(outages)).tolist(), rows, strict=True))


def add_redispatch(model: Model, op: Operation, period: int, device_out: int | None, name: str) -> Array:
    """[bus]: the injections once reserves have answered the outage of a device, or of a line."""
    case = model.case
    up, down, offline = (held[:, period] for held in reserves(op))
    survivors = [d for d in range(len(up)) if d != device_out and not isinstance(up[d], float)]
    moves = np.full(len(up), 0.0, dtype=object)
    moves[survivors] = model.variables("deployment", len(survivors), -np.inf)
    model.require("deploy_within_up", (moves[d] <= up[d] for d in survivors))
    model.require("deploy_within_down", (moves[d] + down[d] >= 0 for d in survivors))
    for g in (g for g in np.flatnonzero(case.per_unit("non_spinning_mw")) if g != device_out):
        unit = case.units[g]
        (called,), (given,) = (
            model.variables("is_called", 1, binary=True),
            model.variables("non_spinning_output", 1),
        )
        model.require(
            "non_spinning_output",
            [given <= offline[g], given <= unit.non_spinning_mw * called, given >= unit.p_min_mw * called],
        )
        moves[g] += given
    if device_out is not None:
        moves[device_out] = -op.output[device_out, period]
    model.require(
        "balance_after_outage", [total(moves) + model.slack("redispatch", op.index, period, name) == 0]
    )
    if not case.lines:
        return moves[:0]
    after, bus_of = model.variables("injection_after_outage", len(case.buses), -np.inf), case.device_bus
    model.require(
        "injection_after_outage",
        (after[n] == op.injection[n, period] + total(moves[bus_of == n]) for n in range(len(after))),
    )
    return after
