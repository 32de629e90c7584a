"""How each linear surrogate compares with the closed-form nadir: Table I and Figures 2 and 3 of Paturet et
al."""

import itertools
import math
import time

import numpy as np
import pandas as pd

from analyses.common.formats import FORMATS
from fcuc.case.contingencies import tripping_units
from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.surrogates import aggregate, enumeration
from fcuc.dynamics.surrogates.mixed_integer_fit import fit_max_of_planes
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.report.verdicts import Effect, Judgement, judge_effect, judge_value
from fcuc.study.outcomes import Outcome

FIT_SECONDS = {"quick": 2.0, "paper": 70.0}
"""When the mixed-integer fit is stopped. The paper's took 70 s."""
POINTS_PER_AXIS, PLANES = 3, 4
FITTED_SUMS = [0, 2, 3]
"""Inertia, gain and prompt gain. The printed fit takes damping as constant."""
BOUNDS, FIT = "Bound extraction, as printed", "Mixed-integer fit, as printed"
WRONGLY_ACCEPTED, WRONGLY_REFUSED = "Unsafe commitments accepted", "Safe commitments refused"


def compare_surrogates(page: Page, outcome: Outcome, period: int, size: str) -> None:
    """For the loss of the largest listed unit, at the demand of `period`."""
    case, fleet, rng = outcome.case, Fleet.of(outcome.case), np.random.default_rng(outcome.cell.settings.seed)
    listed = tripping_units(case, outcome.cell.judge.security).tolist()
    time_s, largest = aggregate.common_time_s(fleet), max(listed, key=lambda g: case.units[g].p_max_mw)
    room_hz, loss_mw = (
        case.nominal_hz - (outcome.cell.judge.security.nadir_hz or 0),
        case.units[largest].p_max_mw,
    )
    sample = aggregate.sample_systems(fleet, case.demand_mw, 1000, rng)
    planes, seconds = {}, {}
    for name, method in (
        ("Bounds, in fcuc", aggregate.extract_bounds),
        ("Fit, in fcuc", aggregate.fit_planes),
    ):
        began = time.process_time()
        planes[name] = method(sample, time_s)
        seconds[name] = time.process_time() - began
    shown = aggregate.sample_systems(fleet, case.demand_mw, 4000, rng)
    _surfaces(page, shown, planes["Fit, in fcuc"], time_s, loss_mw, room_hz, case.nominal_hz)
    if len(case.units) > enumeration.MOST_UNITS:
        page.answer.append(
            f"The paper's surrogates are not timed: {len(case.units)} units are too many to list."
        )
        return

    began = time.process_time()
    systems = enumeration.every_system(fleet, largest, case.demand_mw[period])
    is_safe = loss_mw <= room_hz * aggregate.safe_loss(systems, time_s)
    corner = enumeration.least_among_safe(systems, is_safe)
    seconds[BOUNDS] = time.process_time() - began

    began, grid = time.process_time(), _grid(systems)
    falls_hz = loss_mw / aggregate.safe_loss(grid, time_s)
    fit = fit_max_of_planes(grid[:, FITTED_SUMS], falls_hz, PLANES, FIT_SECONDS[size])
    seconds[FIT] = time.process_time() - began

    accepted = {BOUNDS: (systems >= corner).all(axis=1)}
    accepted |= {FIT: fit.at(systems[:, FITTED_SUMS]) <= room_hz} if fit else {}
    accepted |= {
        name: loss_mw <= room_hz * aggregate.accepted_loss(one, systems) for name, one in planes.items()
    }
    table = pd.DataFrame(
        {
            "Seconds": seconds,
            "published seconds": {BOUNDS: 20, FIT: 70},
            WRONGLY_ACCEPTED: {name: int((taken & ~is_safe).sum()) for name, taken in accepted.items()},
            WRONGLY_REFUSED: {name: int((~taken & is_safe).sum()) for name, taken in accepted.items()},
        }
    ).loc[[BOUNDS, FIT, *planes]]
    is_finished = bool(fit and fit.is_optimal)
    page.table(
        "table_1_times",
        table.rename_axis("Method").reset_index(),
        "The time that each surrogate for the nadir takes to build, and its mistakes. It is tried on all "
        f"{len(systems):,} commitments that can remain when {loss_mw:.0f} MW is lost, of which "
        f"{is_safe.sum():,} are safe by the closed form. "
        + ("" if is_finished else f"The mixed-integer fit was stopped after {FIT_SECONDS[size]:g} s. ")
        + "Compare the paper's Table I.",
        FORMATS | {"published": ".0f", "Seconds": ".3f"},
    )
    corner_hz = loss_mw / float(aggregate.safe_loss(corner, time_s)) if is_safe.any() else math.nan
    _findings(page, table, is_finished, int((~is_safe).sum()) * bool(is_safe.any()), (corner_hz, room_hz))


def _grid(systems: Array) -> Array:
    """Evenly spaced over the middle nine tenths of each fitted sum, at the median damping."""
    low, high = np.quantile(systems, [0.05, 0.95], axis=0)
    axes = [
        np.linspace(low[k], high[k], POINTS_PER_AXIS) if k in FITTED_SUMS else [np.median(systems[:, k])]
        for k in range(4)
    ]
    return np.array(list(itertools.product(*axes)))


def _findings(
    page: Page, table: pd.DataFrame, is_finished: bool, unsafe: int, falls_hz: tuple[float, float]
) -> None:
    bounds_s, fit_s = table.loc[[BOUNDS, FIT], "Seconds"]
    slower = fit_s / max(bounds_s, 1e-6) - 1
    page.finding(
        "Bound extraction is faster than the mixed-integer fit.",
        "20 s against 70 s",
        f"{bounds_s:.3f} s against {'' if is_finished else 'more than '}{fit_s:.1f} s",
        judge_effect(Effect(slower, slower, slower if is_finished else math.inf), 70 / 20 - 1).resting_on(
            "clock"
        ),
        f"The ratio of processor times, for the enumeration and for {PLANES} planes through "
        f"{POINTS_PER_AXIS} points on each axis.",
        evidence="table_1_times",
    )
    mistakes = table[[WRONGLY_ACCEPTED, WRONGLY_REFUSED]].sum(axis=1)
    page.finding(
        "The extracted bounds introduce no error.",
        "none",
        f"they accept {table.loc[BOUNDS, WRONGLY_ACCEPTED]:,.0f} of {unsafe:,} unsafe commitments",
        judge_value(Effect.exactly(mistakes[BOUNDS]), 0, 0)
        if unsafe
        else Judgement("undecided", "All commitments are safe here, or none is."),
        "Every commitment is judged by the bounds and by the closed form.",
        "The four least sums come from different commitments. A system with all four falls by "
        f"{falls_hz[0]:.3f} Hz, where {falls_hz[1]:g} Hz is allowed.",
        evidence="table_1_times",
    )


def _surfaces(
    page: Page, systems: Array, planes: Array, time_s: float, loss: float, room: float, nominal_hz: float
) -> None:
    inertia, damping = np.median(systems[:, :2], axis=0)
    low, high = np.quantile(
        [systems[:, 2], systems[:, 3] / np.maximum(systems[:, 2], 1e-9)], [0.05, 0.95], axis=1
    )
    gain, share = np.meshgrid(*np.linspace(low, high, 40).T)
    grid = np.stack([inertia + 0 * gain, damping + 0 * gain, gain, share * gain], axis=-1)
    exact, fitted = loss / aggregate.safe_loss(grid, time_s), loss / aggregate.accepted_loss(planes, grid)
    figure, axes = figures.panels(2, height=3.2, sharey=True)
    bound = np.abs(100 * (fitted / exact - 1)).max()
    for ax, title, values, style in [
        (axes[0], "Fall to the nadir (Hz)", exact, {"cmap": "crest"}),
        (
            axes[1],
            "Error of the fit (%)",
            100 * (fitted / exact - 1),
            {"cmap": "vlag", "vmin": -bound, "vmax": bound},
        ),
    ]:
        figure.colorbar(ax.contourf(gain, share, values, levels=12, **style), ax=ax)
        ax.set(title=title, xlabel="Governor gain R (MW/Hz)")
        ax.locator_params(axis="x", nbins=4)
    axes[0].set_ylabel("Prompt share F/R")
    page.figure(
        "figure_2",
        figure,
        f"The closed-form fall of frequency after losing {loss:.0f} MW at the median inertia, and the error "
        f"of fcuc's fit by {len(planes)} planes. Compare the paper's Figure 2.",
    )
    figure, (ax,) = figures.panels(height=3.2)
    stored_gws = systems[:, 0] * nominal_hz / 2 / 1000
    figure.colorbar(
        ax.scatter(
            systems[:, 2], loss / aggregate.safe_loss(systems, time_s), c=stored_gws, s=6, cmap="crest"
        ),
        ax=ax,
        label="Inertia, real and virtual (GW·s)",
    )
    figures.limit_line(ax, room, "Nadir limit")
    ax.legend(loc="upper right")
    ax.set(xlabel="Governor gain R (MW/Hz)", ylabel="Fall to the nadir (Hz)", ylim=(0, 5 * room))
    page.figure(
        "figure_3",
        figure,
        f"The closed-form fall of frequency in {len(systems):,} sampled commitments after losing {loss:.0f} "
        "MW. Those under the dashed line keep the nadir limit. Compare the paper's Figure 3.",
    )
