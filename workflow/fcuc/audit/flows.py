"""Checks line flows and N-1 security. Each topology gets its own power flow, and each outage its own search
for a redispatch."""

import numpy as np
from scipy import optimize

from fcuc.audit.violations import TOLERANCE_MW, Violations
from fcuc.case.topology import islanding_lines
from fcuc.case.types import Array, Case, Dispatch
from fcuc.settings import Settings


def flow_matrix(case: Case, line_out: int | None = None) -> Array:
    """[line, bus], from the pseudo-inverse of the grid's Laplacian."""
    position = {bus: i for i, bus in enumerate(case.buses)}
    ends = np.zeros((len(case.lines), len(case.buses)))
    for i, line in enumerate(case.lines):
        if i != line_out:
            ends[i, position[line.from_bus]], ends[i, position[line.to_bus]] = 1, -1
    weighted = ends / np.array([line.x_pu for line in case.lines]).reshape(-1, 1)
    return weighted @ np.linalg.pinv(ends.T @ weighted, hermitian=True)


def injections(case: Case, dispatch: Dispatch) -> Array:
    injected = dispatch.shed_mw - case.demand_share * dispatch.scenario.values[0]
    np.add.at(injected, case.device_bus, dispatch.output_mw)
    return injected


def _capacity(case: Case) -> Array:
    return np.array([line.capacity_mw for line in case.lines]).reshape(-1, 1)


def check_lines(violations: Violations, case: Case, dispatch: Dispatch) -> None:
    flows = flow_matrix(case) @ injections(case, dispatch)
    violations.check("line capacity", np.abs(flows) - _capacity(case), [line.name for line in case.lines])


def skipped_lines(case: Case, settings: Settings) -> list[str]:
    return [case.lines[i].name for i in islanding_lines(case.lines)] if settings.security.n_1 == "all" else []


def check_outages(
    violations: Violations,
    case: Case,
    settings: Settings,
    dispatch: Dispatch,
    reserves: list[Array],
    due: Array,
) -> None:
    """`reserves` are up, down and non-spinning, by device. `due` marks the periods that must be secure."""
    security, output, (up, down, offline) = settings.security, dispatch.output_mw, reserves
    devices = case.outages(security.outages)
    names = [case.devices[j].name for j in devices]
    short = (output + security.margin_mw + up + offline - (up + offline).sum(axis=0))[devices]
    violations.check("dynamic reserve", short * due, names)
    if not (case.books_reserve or security.n_1 == "all"):
        return
    violations.check("down margin", (security.margin_mw - down.sum(axis=0)) * due)
    on_grid, skipped = security.n_1 == "all", skipped_lines(case, settings)
    outages = [(name, int(j), None) for name, j in zip(names, devices, strict=True)] + [
        (line.name, None, i)
        for i, line in enumerate(case.lines)
        if on_grid
        and line.name not in skipped
        and (security.outages is None or line.name in security.outages)
    ]
    limited = np.isfinite(_capacity(case))[:, 0] & on_grid
    intact, injected, capacity = flow_matrix(case), injections(case, dispatch), _capacity(case)[limited]
    for k, (name, device, line) in enumerate(outages):
        factors = (intact if line is None else flow_matrix(case, line))[limited]
        reach, lost = np.array(reserves), np.zeros(output.shape)
        if device is not None:
            reach[:, device], lost[device] = 0, np.maximum(output[device], 0)
        by_device = factors[:, case.device_bus]
        flows, loss, spinning = factors @ injected - by_device @ lost, lost.sum(axis=0), reach[0].sum(axis=0)
        in_proportion = flows + by_device @ (reach[0] * loss / np.maximum(spinning, 1e-9))
        doubtful = (spinning < loss - TOLERANCE_MW) | (np.abs(in_proportion) > capacity + TOLERANCE_MW).any(
            axis=0
        )
        excess = np.zeros(len(loss))
        for t in np.flatnonzero(doubtful & due & (short[k] <= TOLERANCE_MW if device is not None else True)):
            excess[t] = _least_excess(case, reach[..., t], loss[t], flows[:, t], by_device, capacity[:, 0])
        violations.check("redispatch after outage", excess, [name])


def _least_excess(
    case: Case, reach: Array, loss: float, flows: Array, by_device: Array, capacity: Array
) -> float:
    """The least worst overload that deploying the reserves can leave; or, if they cannot restore the
    balance, the least imbalance."""
    up, down, offline = np.maximum(reach, 0)
    least = np.pad(case.per_unit("p_min_mw"), (0, len(up) - len(case.units)))
    callable_ = np.flatnonzero((offline > 0) & (offline >= least - TOLERANCE_MW))
    effects = np.vstack([by_device, np.ones(len(up))])
    effects, base = np.c_[effects, effects[:, callable_]], np.r_[flows, -loss]
    floor, is_balance = np.minimum(least, offline)[callable_], np.arange(len(base)) == len(flows)

    def smallest(soft: Array, limit: Array) -> float | None:
        return optimize.milp(
            np.r_[np.zeros(effects.shape[1]), 1],
            integrality=np.r_[np.zeros(len(up)), 2 * (floor > 0), 0],  # 2: zero, or between its bounds
            bounds=optimize.Bounds(np.r_[-down, floor, 0], np.r_[up, offline[callable_], np.inf]),
            constraints=optimize.LinearConstraint(
                np.c_[np.vstack([effects, -effects]), -1.0 * np.tile(soft, 2)],
                ub=np.r_[limit - base, limit + base],
            ),
        ).fun

    overload = smallest(~is_balance, np.r_[capacity, TOLERANCE_MW])
    excess = smallest(is_balance, np.r_[capacity + np.inf, 0]) if overload is None else overload
    assert excess is not None
    return excess
