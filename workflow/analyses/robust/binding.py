"""When the frequency constraint binds: Figure 5 of Pérez-Illanes et al. (2016)."""

import numpy as np
import pandas as pd
import seaborn as sns

from analyses.robust.operation import MAIN_UNITS, PUBLISHED_RISE, allowed_rocof, realised
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.report.verdicts import Effect, judge_sign
from fcuc.solve.redispatch import Redispatch
from fcuc.study.outcomes import Outcome
from fcuc.study.steps import states_in
from fcuc.study.units import with_units_changed

SUNNY_HOURS = range(9, 17)
"""From 9:00 to 17:00, which the paper calls the hours of high wind and PV."""
LARGE_COAL = MAIN_UNITS[:4]
SURCHARGE_PER_MWH = 18
"""It takes those four from the cheapest of the coal units to the dearest."""
STATES = {"Off": "#ffffff", "Below the limit": "#d5dbe1", "At the limit": "#0173b2"}


def show_binding(page: Page, outcome: Outcome) -> None:
    as_assumed = realised(outcome, "lower")
    reordered = _with_large_coal_dearer(outcome, as_assumed)
    _draw(page, outcome, {"With the assumed costs": as_assumed, "With G1 to G4 the dearest coal": reordered})
    by_night, by_day = _hours_at_limit(outcome, as_assumed)
    page.finding(
        "The constraint binds in the early morning and at night, when wind and PV are low.",
        "it does; the hours are only drawn",
        _in_words(by_night, by_day),
        judge_sign(Effect.exactly(by_night.mean() - by_day.mean())).needs_gap(outcome.gap, PUBLISHED_RISE),
        "It binds in a greater share of those hours than of the others, with wind and PV at their lower end, "
        "as in the paper's Figure 5.",
        "The paper prints no costs. G1 to G4 are assumed to be the cheapest units, so they run as hard as "
        "the constraint allows. With them as the dearest coal, and the same commitment, it binds "
        f"{_in_words(*_hours_at_limit(outcome, reordered))}.",
        evidence="figure_5",
    )


def _with_large_coal_dearer(outcome: Outcome, dispatch: Dispatch) -> Dispatch:
    """Tests whether the assumed merit order is why the constraint binds by day. It decides no verdict."""
    case = with_units_changed(
        outcome.case, {name: {"om_cost_per_mwh": SURCHARGE_PER_MWH} for name in LARGE_COAL}
    )
    redispatch = Redispatch(case, outcome.cell.settings, states_in(None, case), outcome.plan, outcome.bands)
    return redispatch.run([dispatch.scenario])[0]


def _is_at_limit(outcome: Outcome, dispatch: Dispatch) -> Array:
    """[unit, hour]. Reserve is left out: it is free, so the solver may fill any room with it."""
    stored_mws = outcome.case.per_unit("stored_energy_mws")[:, None]
    left_mws = (stored_mws * dispatch.on).sum(axis=0) - stored_mws
    allowed_mw = 2 * allowed_rocof(outcome) / outcome.case.nominal_hz * left_mws
    return (dispatch.on > 0) & (dispatch.power_mw > allowed_mw - 0.01)


def _hours_at_limit(outcome: Outcome, dispatch: Dispatch) -> tuple[Array, Array]:
    """Whether some unit is at its limit, in each hour of the night and in each sunny one."""
    binds = np.asarray(_is_at_limit(outcome, dispatch).any(axis=0))
    is_sunny = np.isin(outcome.case.time.hour, SUNNY_HOURS)
    return binds[~is_sunny], binds[is_sunny]


def _in_words(by_night: Array, by_day: Array) -> str:
    return (
        f"in {by_night.sum()} of the {len(by_night)} hours before 9:00 and after 17:00, and in "
        f"{by_day.sum()} of the {len(by_day)} between"
    )


def _draw(page: Page, outcome: Outcome, dispatches: dict[str, Dispatch]) -> None:
    figure, axes = figures.panels(1, len(dispatches), height=2.2, sharex=True)
    for ax, (title, dispatch) in zip(axes, dispatches.items(), strict=True):
        states = (dispatch.on > 0).astype(int) + _is_at_limit(outcome, dispatch)
        table = pd.DataFrame(states[: len(MAIN_UNITS)], MAIN_UNITS, range(1, states.shape[1] + 1))
        sns.heatmap(table, cmap=list(STATES.values()), vmin=0, vmax=2, cbar=False, linewidths=1, ax=ax)
        ax.set_title(title)
        ax.tick_params(axis="y", rotation=0)
    axes[-1].set_xlabel("Hour ending")
    for label, colour in STATES.items():
        axes[0].fill([], [], facecolor=colour, edgecolor="grey", label=label)
    figures.legend_beside(figure, axes[0])
    page.figure(
        "figure_5",
        figure,
        "The hours in which the frequency constraint limits each main unit's output, with wind and PV at "
        "their lower end. The verdict rests on the upper panel. The lower one redispatches the same "
        f"commitment with G1 to G4 dearer by {SURCHARGE_PER_MWH} USD/MWh. Compare the paper's Figure 5.",
    )
