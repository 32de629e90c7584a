"""How the robust schedules operate: Table 4 and Figures 1 to 6 of Pérez-Illanes et al. (2016)."""

import numpy as np
import pandas as pd
import seaborn as sns

from fcuc.case.types import Dispatch, Scenario
from fcuc.dynamics.surrogates.envelope import fit_envelope
from fcuc.report import figures
from fcuc.report.outcomes import Outcome
from fcuc.report.page import Page
from fcuc.report.studies.standard import FORMATS

MAIN_UNITS = [f"G{i}" for i in range(1, 8)]


def realised(outcome: Outcome, name: str) -> Dispatch:
    ends = [s.high if name == "upper" else s.low for s in outcome.scenarios]
    values = (np.max if name == "upper" else np.min)(np.array(ends), axis=0)
    return outcome.dispatches(
        [Scenario(name, 1.0, np.vstack([outcome.case.demand_mw, values[1:]]))], "realised_schedules"
    )[0]


def show_spillage(page: Page, outcome: Outcome) -> None:
    case, dispatch = outcome.case, realised(outcome, "upper")
    available, used = dispatch.scenario.values[1:].sum(axis=0), dispatch.renewable_mw.sum(axis=0)
    spilling = available - used > 1e-3
    rows = [
        {
            "Unit": unit.name,
            "Mean output (MW)": dispatch.power_mw[g, hours].mean(),
            "Minimum (MW)": unit.p_min_mw,
        }
        for g, unit in enumerate(case.units)
        if unit.name in MAIN_UNITS and (hours := spilling & (dispatch.on[g] > 0)).any()
    ]
    spilt = (available - used).sum()
    caption = (
        f"Table 4. FC-RUC's main units in the {spilling.sum()} hours of the upper realisation "
        f"that spill: {spilt:,.0f} MWh, or {spilt / available.sum():.1%} (published: 932 MWh, "
        "8%, with all at their minimum)."
    )
    page.table(
        "table_4", pd.DataFrame(rows, columns=["Unit", "Mean output (MW)", "Minimum (MW)"]), caption, FORMATS
    )
    figure, (ax,) = figures.panels(height=2.8)
    ax.plot(figures.hours(case), available, color="grey", linewidth=3, label="Available")
    ax.plot(figures.hours(case), used, "k--", label="Used")
    ax.set(xlabel="Hour", ylabel="Wind and PV (MW)", ylim=(0, None))
    figures.legend_beside(figure, ax)
    page.figure("figure_6", figure, "Figure 6. FC-RUC in the upper realisation.")


def show_envelope(page: Page, outcome: Outcome) -> None:
    envelope, f0 = fit_envelope(outcome.case, outcome.cell.settings), outcome.case.nominal_hz
    figure, (ax,) = figures.panels(height=3.2)
    rocof = envelope.records["rocof_hz_per_s"]
    ax.scatter(
        rocof, f0 - envelope.records["nadir_hz"], s=10, alpha=0.6, label=f"Trips ({envelope.origin.label})"
    )
    ends = np.r_[0, rocof.max()]
    ax.plot(ends, envelope.offset_hz + envelope.slope_s * ends, color="black", label="Envelope")
    figures.limit_line(ax, f0 - (outcome.cell.settings.security.nadir_hz or f0), "First relay")
    ax.set(xlabel="Lost power over inertia, as initial RoCoF (Hz/s)", ylabel="Fall to the nadir (Hz)")
    figures.legend_beside(figure, ax)
    page.figure(
        "figure_1",
        figure,
        f"Figure 1. The envelope of {len(rocof)} {envelope.origin.source}: fall ≤ "
        f"{envelope.slope_s:.2f} s × RoCoF {envelope.offset_hz:+.2f} Hz.",
    )


def show_intervals(page: Page, outcome: Outcome) -> None:
    hours, (figure, (ax,)) = figures.hours(outcome.case), figures.panels(height=3)
    for interval in outcome.scenarios:
        ax.fill_between(
            hours,
            *np.array([interval.low, interval.high])[:, 1:].sum(axis=1),
            alpha=0.25,
            label=interval.name,
        )
    ax.set(xlabel="Hour", ylabel="Wind and PV (MW)", ylim=(0, None))
    figures.legend_beside(figure, ax)
    page.figure(
        "figure_2",
        figure,
        "Figure 2. Interval scenarios from "
        f"{outcome.summary['origins']['history']['label']} history, summed over the "
        "sites.",
    )
    figure, (ax,) = figures.panels(height=2.8)
    for name in ("upper", "lower"):
        ax.plot(hours, realised(outcome, name).scenario.values[1:].sum(axis=0), label=name.capitalize())
    ax.set(xlabel="Hour", ylabel="Wind and PV (MW)", ylim=(0, None))
    figures.legend_beside(figure, ax)
    page.figure("figure_3", figure, "Figure 3. The two realisations.")


def show_operation(page: Page, pair: list[Outcome]) -> None:
    case, lower = pair[0].case, {outcome.cell.label: realised(outcome, "lower") for outcome in pair}
    page.figure(
        "figure_4", figures.commitment_maps(case, lower), "Figure 4. The units in the lower realisation."
    )
    dispatch, envelope, stored = (
        lower[pair[1].cell.label],
        pair[1].summary["envelope"],
        case.per_unit("stored_energy_mws")[:, None],
    )
    rate = (
        case.nominal_hz - (pair[1].cell.settings.security.nadir_hz or 0) - envelope["offset_hz"]
    ) / envelope["slope_s"]
    allowed = 2 * rate / case.nominal_hz * ((stored * dispatch.on).sum(axis=0) - stored)
    binds = (dispatch.on > 0) & (
        dispatch.power_mw + (0 if dispatch.reserve_up_mw is None else dispatch.reserve_up_mw) > allowed - 0.01
    )
    figure, (ax,) = figures.panels(height=2.4)
    sns.heatmap(
        pd.DataFrame(binds[: len(MAIN_UNITS)], MAIN_UNITS, range(1, binds.shape[1] + 1)),
        cmap=["#eef1f4", "#0173b2"],
        vmin=0,
        vmax=1,
        cbar=False,
        linewidths=1,
        ax=ax,
    )
    ax.set(xlabel="Hour")
    ax.tick_params(axis="y", rotation=0)
    page.figure(
        "figure_5",
        figure,
        "Figure 5. Dark cells are where FC-RUC's constraint binds in the lower "
        f"realisation: {binds.any(axis=0).sum()} hours.",
    )
