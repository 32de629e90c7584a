"""The off-nominal frequency study: Tables 1 to 3 and Figures 1, 2, 4, 5 and 6."""

import numpy as np
import pandas as pd
import seaborn as sns

from fcuc.report import figures
from fcuc.report.outcomes import Outcome, Results
from fcuc.report.page import Page, published
from fcuc.report.studies.standard import FORMATS, show_forecast, show_frequency
from fcuc.settings import MixtureComponent
from fcuc.uncertainty.frequency.quadrature import equal_bins

LIMIT, FACTOR = "security.steady_state_hz", "case.renewable_scale"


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
    spilt = after / (case.value_of_lost_load or 1) - outcome.row["after_trips_mwh"]
    own = {"spilt_mwh": max(spilt, 0.0), "frequency.states": outcome.cell.settings.frequency.states}
    return outcome.row | own | {name: value / 1000 for name, value in terms.items()}


def _frame(results: Results, variation: str) -> pd.DataFrame:
    return pd.DataFrame([_row(outcome) for outcome in results.select(variation=variation)])


def _paired(rows: pd.DataFrame, keys: list[str]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """SCSUC+FD and SCSUC, over the cases that both solved."""
    aware, blind = (rows[rows["run"] == run].set_index(keys) for run in ("deviation", "nominal"))
    return aware.align(blind, join="inner", axis=0)


def analyse(results: Results, page: Page) -> None:
    cases, year = _frame(results, "base"), _frame(results, "year")
    _findings(page, _paired(cases, [LIMIT, FACTOR]), _paired(year, ["day"]))
    rows = cases.merge(
        published("off-nominal"), on=[LIMIT, FACTOR, "run"], how="left", suffixes=("", " published")
    )
    rows["at_limit"] *= 100
    keys = {LIMIT: "Limit (Hz)", FACTOR: "Renewable factor", "label": "Model"}
    terms = ["SU", "SD", "DA-E", "DA-R", "RT", "PC", "Total", "PC published", "Total published"]
    page.table(
        "table_1",
        rows[[*keys, *terms]].rename(columns=keys),
        "Table 1. Expected costs in thousand EUR: start-up, shut-down, day-ahead energy "
        "and reserve, real time, and post-contingency "
        "(the unserved and the spilt energy of Table 2) on unseen frequencies. The series and prices here "
        "are not the paper's, so only differences compare.",
        dict.fromkeys(terms, ".2f"),
    )
    names = keys | {
        "at_limit": "At the limit (%)",
        "at_limit published": "published (%)",
        "after_trips_mwh": "Unserved (MWh)",
        "after_trips_mwh published": "published (MWh)",
        "spilt_mwh": "Spilt above 50 Hz (MWh)",
    }
    page.table(
        "table_2",
        rows[list(names)].rename(columns=names),
        "Table 2. How often frequency reaches the limit when the cheapest unit "
        f"({rows['cheapest_unit'].iloc[0]}) trips, and the expected unserved demand. Renewables are spilt "
        "when frequency is high and the units are at their minimum.",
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
            "Table 3. The iteration over contingencies, with the size of each model solved. A round here "
            "adds every outage that its commitment needs, where the paper adds one. The paper's has "
            "178,000 to 345,000 constraints and 576 binary variables.",
            FORMATS,
        )
    _states(results, page)
    measured = results.select("deviation", "measured") or results.select("deviation", "states")
    show_frequency(measured[-1], page, "figure_1", "Figure 1. Frequency is rarely nominal.")
    _discretisations(page)
    show_forecast(results, page, "figure_4", "Figure 4. ")
    _year(year, page)


def _findings(
    page: Page, cases: tuple[pd.DataFrame, pd.DataFrame], year: tuple[pd.DataFrame, pd.DataFrame]
) -> None:
    (aware, blind), (days_aware, days_blind) = cases, year
    gap = max(frame["gap"].max() for frame in (*cases, *year))
    blurred = f"The solver's gap, up to {gap:.2%}, is as large as the differences."
    page.answer.append(
        f"The solves are within {gap:.2%} of optimal, so smaller differences in cost prove nothing."
    )
    rise = 100 * (aware["before"] / blind["before"] - 1)
    clear = rise > 100 * np.maximum(aware["gap"], blind["gap"])
    page.finding(
        "Modelling the deviation raises the pre-contingency cost.",
        "in 3 of the 4 cases of Table 1",
        f"clearly in {clear.sum()} of {len(rise)}: {rise.min():+.2f} to {rise.max():+.2f}%",
        clear.mean() > 0.5,
        "It is higher, by more than the solver's gap, in most cases.",
        "In the other cases it is lower, or the difference is within the solver's gap.",
    )
    cut = 1 - days_aware["after_trips_mwh"].sum() / max(days_blind["after_trips_mwh"].sum(), 1e-9)
    page.finding(
        "It cuts the unserved energy on unseen frequencies.",
        "by 85%",
        f"by {cut:.0%} over {len(days_aware)} days",
        cut > 0,
        "The sum over the days is lower.",
        blurred,
    )
    lower = aware["at_limit"] < blind["at_limit"]
    page.finding(
        "It lowers the chance of reaching the limit.",
        "1.4 to 7.3% against 2.2 to 15%",
        f"in {lower.sum()} of {len(lower)} cases: mean "
        f"{aware['at_limit'].mean():.1%} against {blind['at_limit'].mean():.1%}",
        lower.all(),
        "It is lower in every case, for the cheapest unit's trip.",
        "Not at "
        + ", ".join(f"{hz:g} Hz with factor {factor:g}" for hz, factor in lower.index[~lower])
        + ". The model minimises cost, and one trip's chance of reaching the limit has no price.",
    )
    cheaper = days_aware["Total"] < days_blind["Total"]
    page.finding(
        "It lowers the total cost on most days.",
        "83% of days",
        f"{cheaper.sum()} of {len(cheaper)} days",
        cheaper.mean() > 0.5,
        "It is lower on more than half of the days.",
        blurred,
    )
    seconds = (days_aware["seconds"] + days_blind["seconds"]).mean()
    page.answer.insert(
        0,
        "Planning for a frequency that is already off nominal changes the energy lost after "
        f"trips by {-cut:+.0%} over {len(cheaper)} days, "
        f"and is cheaper overall on {cheaper.sum()} of them. At the mean of these days, 365 would "
        f"cost {0.365 * days_aware['Total'].mean():,.1f} million EUR, "
        f"against {0.365 * days_blind['Total'].mean():,.1f} million when frequency is taken as nominal. "
        f"Solving both models for 365 days would take {365 / 3600 * seconds:.1f} hours of one core.",
    )


def _states(results: Results, page: Page) -> None:
    rows = pd.concat([_frame(results, name) for name in ("states", "measured")])
    rows["variation"] = rows["variation"].map(results.labels)
    rows.loc[(rows["run"] == "nominal").to_numpy(), "frequency.states"] = 1
    names = {
        "variation": "Frequency",
        "label": "Model",
        "frequency.states": "States",
        "before": "Pre-contingency (k)",
        "PC": "Post-contingency (k)",
        "Total": "Total (k)",
        "after_trips_mwh": "Unserved (MWh)",
    }
    page.table(
        "states",
        rows[list(names)].rename(columns=names),
        "How the result changes with the frequency states, at a limit of 0.5 Hz.",
        FORMATS | {"(k)": ".2f"},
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
    page.figure(
        "figure_2", figure, "Figure 2. The paper's two distributions, each as seven equally likely states."
    )


def _year(rows: pd.DataFrame, page: Page) -> None:
    (aware, blind), (figure, axes) = _paired(rows, ["day"]), figures.panels(2, 2, height=2.7)
    curves = {
        "SCSUC+FD: total cost (thousand EUR)": aware["Total"],
        "SCSUC+FD: unserved demand (MWh)": aware["after_trips_mwh"],
        "SCSUC: extra cost (%)": 100 * (blind["Total"] / aware["Total"] - 1),
        "SCSUC: extra unserved demand (MWh)": blind["after_trips_mwh"] - aware["after_trips_mwh"],
    }
    for ax, (title, values) in zip(axes, curves.items(), strict=True):
        ax.bar(np.arange(len(values)) + 1, np.sort(values), linewidth=0)
        ax.set(title=title, xlabel="Days, in rising order")
        ax.xaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
    page.figure("figure_5", figure, f"Figure 5. {len(aware)} days spread over the year.")
    figure, axes = figures.panels(2, height=2.8)
    sns.histplot(
        rows, x="rounds", hue="label", multiple="dodge", discrete=True, shrink=0.8, ax=axes[0], legend=False
    )
    sns.stripplot(rows, x="label", y="seconds", hue="label", jitter=False, ax=axes[1])
    axes[0].set(xlabel="Rounds", ylabel="Days", xticks=sorted(set(rows["rounds"])))
    axes[1].set(xlabel="", ylabel="Seconds for a day", ylim=(0, None))
    page.figure("figure_6", figure, "Figure 6. The effort for each of those days, in the compact form.")
