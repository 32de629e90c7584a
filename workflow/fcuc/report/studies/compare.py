"""Every method under every kind of uncertainty, judged on the same unseen days by the same simulator."""

import numpy as np
import pandas as pd
import seaborn as sns
from scipy import stats

from fcuc.report import figures
from fcuc.report.outcomes import Outcome, Results
from fcuc.report.page import Page
from fcuc.report.studies.standard import FORMATS

KINDS = {"none": "Deterministic", "stochastic": "Stochastic", "robust": "Robust"}


def analyse(results: Results, page: Page) -> None:
    for variation in ("base", "second-system"):
        if outcomes := results.select(variation=variation):
            _system(page, outcomes, "" if variation == "base" else "_second_system")
    _battery(results, page)


def _kind(outcome: Outcome) -> str:
    return KINDS[outcome.cell.settings.model.uncertainty]


def _saving(dearer: pd.Series, cheaper: pd.Series) -> tuple[float, float]:
    """The mean difference over the draws that both have, and the half-width of its 95% interval."""
    difference = (dearer - cheaper).dropna()
    return difference.mean(), stats.t.ppf(0.975, len(difference) - 1) * difference.sem()


def _costs(outcome: Outcome, table: str = "draws") -> pd.Series:
    return outcome.table(table).set_index("draw")["cost"]


def _system(page: Page, outcomes: list[Outcome], suffix: str) -> None:
    case = outcomes[0].case
    rows = pd.DataFrame([outcome.row | {"Scheduling": _kind(outcome)} for outcome in outcomes]).rename(
        columns={"label": "Method"}
    )
    rows["share"] = 100 * rows["insecure_share"]
    _dominance(page, outcomes)
    usual = rows[rows["Scheduling"] == "Stochastic"].set_index("run")
    ours, plain = usual.loc["simulation"], usual.loc["none"]
    page.answer.append(
        f"{case.name}, scheduled stochastically: on {ours['draws']:.0f} unseen days, cuts from "
        f"simulation leave {ours['share']:.2f}% of trips insecure, "
        f"against {plain['share']:.0f}% with no limit. They change the mean cost, unserved "
        "energy included, by "
        f"{ours['mean_cost'] / plain['mean_cost'] - 1:+.1%}."
    )
    figure, axes = figures.panels(2, height=4.4, sharey=True)
    points = rows.drop(columns=["cost_low", "cost_high"])
    for ax, column, label in zip(
        axes,
        ("share", "shed_per_trip_mw"),
        ("Insecure trips (%)", "Load shed by relays (MW per trip)"),
        strict=True,
    ):
        figures.cost_against(ax, points, column, label, case.currency, "Scheduling")
        ax.set_xscale("symlog", linthresh=1 if column == "share" else 0.1)
        ax.set_xlim(-0.1 if column == "share" else -0.01, 2 * rows[column].max() + 0.1)
        ax.xaxis.set_major_formatter("{x:g}")
    figures.legend_beside(figure, axes[0])
    page.figure(
        f"comparison{suffix}",
        figure,
        f"{case.name}: mean cost against security on unseen days. Lower left is better. Where methods "
        "agree, the later one hides the earlier.",
    )
    names = {
        "Method": "Method",
        "Scheduling": "Scheduling",
        "mean_cost": "Mean cost",
        "cost_low": "95% interval from",
        "cost_high": "to",
        "unserved_mwh": "Unserved (MWh)",
        "share": "Insecure trips (%)",
        "shed_per_trip_mw": "Shed per trip (MW)",
    }
    page.table(
        f"comparison{suffix}",
        rows[list(names)].rename(columns=names),
        "The same, as numbers. Cost includes unserved energy.",
        FORMATS,
    )
    figure, (ax,) = figures.panels(height=3.2)
    sns.barplot(rows, y="Method", x="seconds", hue="Scheduling", errorbar=None, ax=ax)
    ax.set(xlabel="Seconds to solve and audit", ylabel="")
    figures.legend_beside(figure, ax)
    page.figure(f"solve_times{suffix}", figure, "What each method takes.")
    _information(page, outcomes, suffix)


def _dominance(page: Page, outcomes: list[Outcome]) -> None:
    better = []
    for ours in (outcome for outcome in outcomes if outcome.cell.run == "simulation"):
        for other in (
            outcome for outcome in outcomes if _kind(outcome) == _kind(ours) and outcome is not ours
        ):
            unproven = ours.cost - ours.summary["round_history"][-1]["lower"]
            saving, doubt = _saving(_costs(ours), _costs(other))
            if saving > doubt + unproven and other.row["insecure_share"] <= ours.row["insecure_share"]:
                better.append(
                    f"{other.cell.label} ({_kind(other).lower()}, "
                    f"{saving / ours.row['mean_cost']:.1%} cheaper)"
                )
    page.finding(
        f"{outcomes[0].case.name}: no other method is both cheaper and at least as secure as simulation.",
        "",
        "; ".join(better) or "none is",
        not better,
        "Under the same uncertainty. Cheaper means by more than the gap "
        "that its solve left, and the paired 95% interval.",
        "Simulation commits just enough for the scenarios that it sees. A stricter rule's "
        "spare units can pay off on days that it did not see.",
    )


def _information(page: Page, outcomes: list[Outcome], suffix: str) -> None:
    rows = []
    for plain in (
        outcome for outcome in outcomes if _kind(outcome) == "Deterministic" and outcome.has("foresight")
    ):
        (hedged,) = [o for o in outcomes if o.cell.run == plain.cell.run and _kind(o) == "Stochastic"]
        solution, information = (
            _saving(_costs(plain), _costs(hedged)),
            _saving(_costs(hedged), _costs(plain, "foresight")),
        )
        rows.append(
            [
                plain.cell.label,
                *solution,
                100 * (plain.row["insecure_share"] - hedged.row["insecure_share"]),
                *information,
            ]
        )
    columns = [
        "Method",
        "Value of the stochastic solution",
        "± (95%)",
        "Fewer insecure trips (%)",
        "Value of perfect information",
        "± (95%), few draws",
    ]
    caption = (
        "What hedging saves over the deterministic plan, and what knowing the day would save over "
        "hedging. Insecure trips carry no price, so a value can be negative."
    )
    page.table(
        f"information{suffix}", pd.DataFrame(rows, columns=columns), caption, {"trips": ".2f", "": ",.0f"}
    )


def _battery(results: Results, page: Page) -> None:
    rows = results.frame("battery")
    if rows.empty:
        return
    target = results.select("none", "insecure")[0].cost
    secure = rows[rows["violations"] == 0].set_index("case.storage_scale")["cost"].dropna().cummin()
    if secure.iloc[-1] <= target:
        size = np.interp(-target, -secure, secure.index)
        page.answer.append(
            f"A one-hour battery of about {size:.0f} MW makes the windy day secure at the "
            "running cost of today's insecure schedule."
        )
    else:
        page.answer.append(
            f"Even a one-hour battery of {secure.index[-1]:g} MW leaves the secure windy day "
            f"{secure.iloc[-1] / target - 1:.1%} dearer than today's insecure schedule."
        )
    figure, (ax,) = figures.panels(height=3)
    figures.sweep_lines(ax, rows.assign(cost=rows["cost"] / 1000), "case.storage_scale", "cost", "label")
    figures.limit_line(ax, target / 1000, "Insecure, no battery")
    ax.set(xlabel="Battery (MW, for one hour)", ylabel="Cost (thousand EUR)")
    figures.legend_beside(figure, ax)
    page.figure(
        "battery",
        figure,
        "The running cost of the windy day against the size of a battery. Its capital cost is not counted.",
    )
