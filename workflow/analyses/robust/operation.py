"""How the robust schedules operate: Table 4 and Figures 1 to 4 and 6 of Pérez-Illanes et al. (2016)."""

import numpy as np
import pandas as pd

from analyses.common.formats import FORMATS
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Scenario
from fcuc.dynamics.surrogates.envelope import fit_envelope
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.report.verdicts import Effect, judge_effect
from fcuc.study.outcomes import Outcome, widest_gap

MAIN_UNITS = [f"G{i}" for i in range(1, 8)]
PUBLISHED_RISE = 2_027_340 / 1_800_310 - 1
"""What the frequency constraint adds to the cost in Table 2."""


def allowed_rocof(outcome: Outcome) -> float:
    """In Hz/s: where the envelope reaches the nadir limit."""
    envelope, limit_hz = outcome.summary["envelope"], outcome.cell.settings.security.nadir_hz or 0
    return (outcome.case.nominal_hz - limit_hz - envelope["offset_hz"]) / envelope["slope_s"]


def realised(outcome: Outcome, name: str) -> Dispatch:
    ends = [s.high if name == "upper" else s.low for s in outcome.scenarios]
    values = (np.max if name == "upper" else np.min)(np.array(ends), axis=0)
    return outcome.dispatches(
        [Scenario(name, 1.0, np.vstack([outcome.case.demand_mw, values[1:]]))], "realised_schedules"
    )[0]


def show_spillage(page: Page, pair: list[Outcome]) -> None:
    case, dispatch = pair[1].case, realised(pair[1], "upper")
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
    upper = [outcome.table("realisations").set_index("scenario").loc["upper"] for outcome in pair]
    before, after = (row["spilt_mwh"] / row["available_mwh"] for row in upper)
    page.finding(
        "The units that the constraint keeps on cause wind and PV to be spilt.",
        "932 MWh, or 8% of what is available",
        f"{upper[1]['spilt_mwh']:,.0f} MWh, or {after:.1%}; {upper[0]['spilt_mwh']:,.0f} MWh without it",
        judge_effect(Effect.exactly(round(after - before, 6)), 0.08).with_unbounded_size(
            widest_gap(pair), PUBLISHED_RISE
        ),
        "The rise in the share that is spilt, with wind and PV at their upper end.",
        evidence="figure_6",
    )
    caption = (
        f"The output of FC-RUC's main units in the {spilling.sum()} hours in which it spills, with wind and "
        "PV at their upper end. In the paper, all are then at their minimum. Compare the paper's Table 4."
    )
    page.table(
        "table_4", pd.DataFrame(rows, columns=["Unit", "Mean output (MW)", "Minimum (MW)"]), caption, FORMATS
    )
    figure, (ax,) = figures.panels(height=2.8)
    ax.plot(figures.hours(case), available, color="grey", linewidth=3, label="Available")
    ax.plot(figures.hours(case), used, "k--", label="Used")
    ax.set(xlabel="Hour", ylabel="Wind and PV (MW)", ylim=(0, None))
    figures.legend_beside(figure, ax)
    page.figure(
        "figure_6",
        figure,
        "Wind and PV at their upper end, and how much of them the frequency-constrained schedule (FC-RUC) "
        "uses. The rest is spilt. Compare the paper's Figure 6.",
    )


def show_envelope(page: Page, outcome: Outcome) -> None:
    envelope, f0 = fit_envelope(outcome.case, outcome.cell.settings), outcome.case.nominal_hz
    figure, (ax,) = figures.panels(height=3.2)
    rocof = envelope.records["rocof_hz_per_s"]
    label, size = f"Trips ({envelope.origin.label})", 10 if len(rocof) > 50 else 40
    ax.scatter(rocof, f0 - envelope.records["nadir_hz"], s=size, alpha=0.7, label=label)
    ends = np.r_[0.8 * rocof.min(), 1.05 * rocof.max()]
    ax.plot(ends, envelope.offset_hz + envelope.slope_s * ends, color="black", label="Envelope")
    figures.limit_line(ax, f0 - (outcome.cell.settings.security.nadir_hz or f0), "First relay")
    ax.set(xlabel="Lost power over inertia, as initial RoCoF (Hz/s)", ylabel="Fall to the nadir (Hz)")
    figures.legend_beside(figure, ax)
    page.figure(
        "figure_1",
        figure,
        f"The fall of frequency against the initial RoCoF in {len(rocof)} {envelope.origin.label} trips, "
        "and the envelope, a line that lies above them all. It meets the first relay's setting at "
        f"{allowed_rocof(outcome):.3f} Hz/s, which is the most that the frequency constraint allows. "
        "Compare the paper's Figure 1.",
    )


def show_intervals(page: Page, outcome: Outcome) -> None:
    hours, (figure, (ax,)) = figures.hours(outcome.case), figures.panels(height=3)
    for interval in outcome.scenarios:
        ax.fill_between(
            hours,
            *np.array([interval.low, interval.high])[:, 1:].sum(axis=1),
            alpha=0.25,
            label=f"Scenario {interval.name}",
        )
    ax.set(xlabel="Hour", ylabel="Wind and PV (MW)", ylim=(0, None))
    figures.legend_beside(figure, ax)
    page.figure(
        "figure_2",
        figure,
        "The intervals within which the robust schedules expect wind and PV, summed over the sites. Each "
        f"band is one scenario, drawn from {outcome.summary['origins']['history']['label']} history. "
        "Compare the paper's Figure 2.",
    )
    figure, (ax,) = figures.panels(height=2.8)
    for name in ("upper", "lower"):
        ax.plot(hours, realised(outcome, name).scenario.values[1:].sum(axis=0), label=name.capitalize())
    ax.set(xlabel="Hour", ylabel="Wind and PV (MW)", ylim=(0, None))
    figures.legend_beside(figure, ax)
    page.figure(
        "figure_3",
        figure,
        "The two realisations for which each schedule is redispatched: in each hour, the most and the least "
        "wind and PV of any scenario. Compare the paper's Figure 3.",
    )


def show_operation(page: Page, pair: list[Outcome]) -> None:
    case, lower = pair[0].case, {outcome.cell.label: realised(outcome, "lower") for outcome in pair}
    page.figure(
        "figure_4",
        figures.commitment_maps(case, lower),
        "Which units run, and how hard, with wind and PV at their lower end. RUC is the robust schedule, "
        "and FC-RUC adds the frequency constraint. Compare the paper's Figure 4.",
    )
