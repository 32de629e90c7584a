"""How the piecewise fit and bound extraction compare with the closed-form nadir that they stand in for."""

import time

import numpy as np
import pandas as pd

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.surrogates import aggregate
from fcuc.report import figures
from fcuc.report.outcomes import Outcome
from fcuc.report.page import Page
from fcuc.report.studies.standard import FORMATS


def compare_stand_ins(page: Page, outcome: Outcome) -> None:
    case, fleet, rng = outcome.case, Fleet.of(outcome.case), np.random.default_rng(outcome.cell.settings.seed)
    time_s, room = (
        aggregate.common_time_s(fleet),
        case.nominal_hz - (outcome.cell.judge.security.nadir_hz or 0),
    )
    fitted, tried = (aggregate.sample_systems(fleet, case.demand_mw, count, rng) for count in (1000, 20_000))
    largest = case.per_unit("p_max_mw").max()
    loss, rows, planes = rng.uniform(0.2, 1, len(tried)) * largest, [], {}
    safe = loss <= room * aggregate.safe_loss(tried, time_s)
    for name, method, paper in (
        ("Piecewise fit", aggregate.fit_planes, "70 to 7,200"),
        ("Bound extraction", aggregate.extract_bounds, "20"),
    ):
        began = time.process_time()
        planes[name] = method(fitted, time_s)
        seconds, accepted = (
            time.process_time() - began,
            loss <= room * aggregate.accepted_loss(planes[name], tried),
        )
        rows.append(
            {
                "Method": name,
                "Seconds": seconds,
                "published seconds": paper,
                "Unsafe points accepted (%)": 100 * accepted[~safe].mean(),
                "Safe points refused (%)": 100 * (~accepted[safe]).mean(),
            }
        )
    fit_s, bounds_s = (row["Seconds"] for row in rows)
    page.finding(
        "Bound extraction is faster than the fit.",
        "20 s against 70 s or more",
        f"{bounds_s:.3f} s against {fit_s:.3f} s",
        bounds_s < fit_s,
        "Processor time, on the same sampled commitments.",
        "The fit here is a few small least-squares problems, not a mixed-integer one.",
    )
    page.table(
        "table_1_times",
        pd.DataFrame(rows),
        f"Table I. Both surrogates for the nadir on {len(case.units)} units, tried on "
        f"{len(tried):,} other commitments and losses.",
        FORMATS | {"Seconds": ".3f"},
    )
    _surfaces(page, tried, planes["Piecewise fit"], time_s, largest, room)


def _surfaces(page: Page, systems: Array, planes: Array, time_s: float, loss: float, room: float) -> None:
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
    axes[0].set_ylabel("Prompt share F/R")
    page.figure(
        "figure_2",
        figure,
        f"Figure 2. The nadir after losing {loss:.0f} MW at the median inertia, "
        f"and its fit by {len(planes)} planes.",
    )
    figure, (ax,) = figures.panels(height=3.2)
    shown = systems[:4000]
    figure.colorbar(
        ax.scatter(shown[:, 2], loss / aggregate.safe_loss(shown, time_s), c=shown[:, 0], s=6, cmap="crest"),
        ax=ax,
        label="Inertia (MW·s/Hz)",
    )
    figures.limit_line(ax, room)
    ax.set(xlabel="Governor gain R (MW/Hz)", ylabel="Fall to the nadir (Hz)", ylim=(0, 5 * room))
    page.figure(
        "figure_3",
        figure,
        f"Figure 3. The nadir of {len(shown):,} sampled commitments after losing "
        f"{loss:.0f} MW. Those under the dashed line are safe.",
    )
