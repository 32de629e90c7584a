"""The off-nominal frequency study: Tables 1 to 3 and Figures 1, 2, 4, 5 and 6."""

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.ticker import MaxNLocator

from analyses.common.formats import FORMATS
from analyses.common.published import published
from analyses.off_nominal.findings import FACTOR, LIMIT, case_findings, paired, year_findings
from analyses.standard.inputs import show_forecast, show_frequency
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.settings import MixtureComponent
from fcuc.study.outcomes import Outcome, Results
from fcuc.uncertainty.frequency.quadrature import equal_bins

SUMMARY = {
    "before": "Pre-contingency (thousand EUR)",
    "PC": "Post-contingency (thousand EUR)",
    "Total": "Total (thousand EUR)",
    "lost_mwh": "Unserved or spilt (MWh)",
    "after_trips_mwh": "Load shed (MWh)",
}


def _row(outcome: Outcome) -> dict[str, object]:
    """The paper's cost terms, in thousands. Real time is all that the scenarios cost beyond the plan."""
    case, costs, plan = outcome.case, outcome.summary["costs"], outcome.plan
    energy = case.step_h * sum(
        on @ (np.interp(mw, *np.array(unit.cost_curve).T) + unit.om_cost_per_mwh * mw)
        for unit, on, mw in zip(case.units, plan.on, plan.power_mw, strict=True)
    )
    before, after = outcome.cost - costs.get("after_trips", 0.0), outcome.row["after_trips_cost"]
    terms = {"SU": costs["startup"], "SD": costs["shutdown"], "DA-E": energy, "DA-R": costs["reserve"]}
    terms |= {"RT": before - sum(terms.values()), "PC": after, "before": before, "Total": before + after}
    own = {
        "lost_mwh": after / (case.value_of_lost_load or 1),
        "frequency.states": outcome.cell.settings.frequency.states,
    }
    return outcome.row | own | {name: value / 1000 for name, value in terms.items()}


def _frame(results: Results, *variations: str) -> pd.DataFrame:
    return pd.DataFrame([_row(outcome) for name in variations for outcome in results.select(variation=name)])


def analyse(results: Results, page: Page) -> None:
    cases, year = _frame(results, "base"), _frame(results, "year", "gauss-year")
    case_findings(page, results, cases)
    year_findings(page, year)
    rows = cases.merge(
        published("off-nominal"), on=[LIMIT, FACTOR, "run"], how="left", suffixes=("", " published")
    )
    rows["at_limit"] *= 100
    keys = {LIMIT: "Limit (Hz)", FACTOR: "Renewable factor", "label": "Model"}
    terms = ["SU", "SD", "DA-E", "DA-R", "RT", "PC", "Total", "PC published", "Total published"]
    page.table(
        "table_1",
        rows[[*keys, *terms]].rename(columns=keys),
        "Expected costs in thousand EUR: start-up, shut-down, day-ahead energy and reserve, real time, and "
        "post-contingency (the unserved and the spilt energy of the next table) over the whole distribution "
        "of frequency. The series and prices here are not the paper's, so only differences compare. SCSUC+FD "
        "models the deviation before a trip, and SCSUC takes frequency as nominal. Compare the paper's "
        "Table 1.",
        dict.fromkeys(terms, ".2f"),
    )
    names = keys | {
        "at_limit": "At the limit (%)",
        "at_limit published": "published (%)",
        "lost_mwh": "Unserved or spilt (MWh)",
        "after_trips_mwh published": "published (MWh)",
        "after_trips_mwh": "Load shed (MWh)",
    }
    page.table(
        "table_2",
        rows[list(names)].rename(columns=names),
        f"How often frequency reaches the limit when the cheapest unit ({rows['cheapest_unit'].iloc[0]}) "
        "trips, and the expected unserved demand. As in the paper, it counts the renewables that are spilt "
        "when frequency is high and the units are at their minimum. Compare the paper's Table 2.",
        FORMATS,
    )
    for outcome in results.select(variation="iterated"):
        rounds = pd.DataFrame(outcome.summary["round_history"])
        names = {
            "rows": "Constraints",
            "continuous": "Continuous variables",
            "binary": "Binary variables",
            "lower": "Lower bound",
            "upper": "Upper bound",
            "seconds": "Seconds so far",
        }
        table = (
            rounds[list(names)]
            .rename(columns=names)
            .rename_axis("Iteration")
            .rename(lambda i: i + 1)
            .reset_index()
        )
        page.table(
            "table_3_times",
            table,
            "The iteration over contingencies, with the size of each model solved. A round here adds every "
            "outage that its commitment needs, where the paper adds one. The paper's has 178,000 to 345,000 "
            "constraints and 576 binary variables. Compare the paper's Table 3.",
            FORMATS,
        )
    _states(results, page)
    _caps(results, page)
    _tighter_gap(results, page)
    measured = results.select("deviation", "measured") or results.select("deviation", "states")
    show_frequency(
        measured[-1],
        page,
        "figure_1",
        "Where frequency stands before a trip, and the states for which the schedule plans. Compare the "
        "paper's Figure 1.",
    )
    _discretisations(page)
    show_forecast(results, page, "figure_4")
    _year(year, page)


def _beside_its_case(results: Results, variation: str) -> list[Outcome]:
    """A variation's solves, after those of the case of Table 1 that it varies. Empty if the size lacks it."""
    varied = results.select(variation=variation)
    cases = {(one.cell.judge.security.steady_state_hz, one.cell.judge.case.renewable_scale) for one in varied}
    base = [
        one for one in results.select() if (one.cell.point.get(LIMIT), one.cell.point.get(FACTOR)) in cases
    ]
    return base + varied


def _caps(results: Results, page: Page) -> None:
    if not (outcomes := _beside_its_case(results, "capped")):
        return
    rows = pd.DataFrame(
        _row(one) | {"cap": 100 * (one.cell.settings.case.redispatch_max_share or np.nan)} for one in outcomes
    )
    names = {"cap": "Cap (% of maximum output)", "label": "Model"} | SUMMARY
    page.table(
        "caps",
        rows[list(names)].rename(columns=names),
        "Costs in thousand EUR with and without caps on each unit's reserve, the paper's (8) and (9). The "
        "paper prints no values, so the cap is assumed.",
        FORMATS | {"(thousand EUR)": ".2f"},
    )


def _tighter_gap(results: Results, page: Page) -> None:
    if not (outcomes := _beside_its_case(results, "tight")):
        return
    rows = pd.DataFrame(map(_row, outcomes))
    rows[["gap", "at_limit"]] *= 100
    names = {"label": "Model", "gap": "Gap (%)"} | SUMMARY | {"at_limit": "At the limit (%)"}
    page.table(
        "tighter_gap",
        rows[list(names)].rename(columns=names),
        "The first case of the paper's Table 1, in thousand EUR, and the same case solved to a tighter gap. "
        "The verdicts rest on the first two lines. The other two were added after seeing them.",
        {"Gap": ".3f", "(thousand EUR)": ".2f"} | FORMATS,
    )


def _states(results: Results, page: Page) -> None:
    rows = pd.concat([_frame(results, name) for name in ("states", "measured")])
    rows["variation"] = rows["variation"].map(results.labels)
    rows.loc[(rows["run"] == "nominal").to_numpy(), "frequency.states"] = 1
    names = {"variation": "Frequency", "label": "Model", "frequency.states": "States"} | SUMMARY
    page.table(
        "states",
        rows[list(names)].rename(columns=names),
        "How the costs, in thousand EUR, change with the number and the source of the frequency states, for "
        "one day at a limit of 0.5 Hz.",
        FORMATS | {"(thousand EUR)": ".2f"},
    )


def _discretisations(page: Page) -> None:
    figure, axes = figures.panels(2, height=3)
    for ax, title, means in zip(axes, ("Bimodal", "Unimodal"), ([49.975, 50.025], [50.0]), strict=True):
        ones = np.ones(len(means))
        mixture = [MixtureComponent(mean_hz=mean, std_hz=0.025) for mean in means]
        figures.draw_frequency(
            ax, None, mixture, *equal_bins(ones / len(means), np.array(means), 0.025 * ones, 7)
        )
        ax.set_title(title)
        ax.locator_params(axis="x", nbins=5)
    figures.legend_beside(figure, axes[0])
    page.figure(
        "figure_2",
        figure,
        "The paper's two distributions of frequency before a trip, each as seven equally likely states. "
        "The bimodal one's two parts lie so close that they merge into one flat top. Compare the paper's "
        "Figure 2.",
    )


def _year(rows: pd.DataFrame, page: Page) -> None:
    names = {"day": "Day", "label": "Model"} | SUMMARY
    page.table(
        "days",
        rows.sort_values("day", kind="stable")[list(names)].rename(columns=names),
        "Each day's costs in thousand EUR, with both models' schedules tried on the whole distribution of "
        "frequency. SCSUC's own objective is lower than its total here, since it takes frequency as nominal.",
        FORMATS | {"(thousand EUR)": ".2f"},
    )
    (aware, blind), (figure, axes) = paired(rows, ["day"]), figures.panels(2, 2, height=2.7)
    curves = {
        "SCSUC+FD: total cost (thousand EUR)": aware["Total"],
        "SCSUC+FD: unserved or spilt (MWh)": aware["lost_mwh"],
        "SCSUC: extra cost (%)": 100 * (blind["Total"] / aware["Total"] - 1),
        "SCSUC: extra unserved or spilt (MWh)": blind["lost_mwh"] - aware["lost_mwh"],
    }
    for ax, (title, values) in zip(axes, curves.items(), strict=True):
        ax.bar(np.arange(len(values)) + 1, np.sort(values), width=1, linewidth=0)
        ax.set_title(title)
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    figure.supxlabel("Days, in each panel's own rising order", fontsize="medium")
    page.figure(
        "figure_5",
        figure,
        f"Cost and lost energy on {len(aware)} days spread over the year. The top row is the model of the "
        "frequency deviation (SCSUC+FD), and the bottom row what taking frequency as nominal (SCSUC) adds "
        "to it. Compare the paper's Figure 5.",
    )
    figure, axes = figures.panels(2, height=2.8)
    sns.histplot(
        rows, x="rounds", hue="label", multiple="dodge", discrete=True, shrink=0.8, ax=axes[0], legend=False
    )
    axes[0].set(xlabel="Rounds", ylabel="Days", xticks=sorted(set(rows["rounds"])))
    axes[0].yaxis.set_major_locator(MaxNLocator(integer=True))
    sns.ecdfplot(rows, x="seconds", hue="label", stat="percent", ax=axes[1])
    sns.move_legend(axes[1], "upper left", bbox_to_anchor=(1, 1), title=None, frameon=False)
    axes[1].set(xlabel="Seconds for a day", ylabel="Days solved (%)", xlim=(0, None), ylim=(0, 103))
    page.figure(
        "figure_6_times",
        figure,
        "The rounds and the time that each model takes to schedule one of the year's days. Compare the "
        "paper's Figure 6.",
    )
