"""Pérez-Illanes et al. (2016): Tables 2 to 6 and Figures 1 to 8, and a sweep over the budgets."""

import numpy as np
import pandas as pd

from fcuc.audit.frequency import TOLERANCE, simulate_trips
from fcuc.audit.trips import list_trips
from fcuc.report import figures
from fcuc.report.outcomes import Outcome, Results
from fcuc.report.page import Page, published
from fcuc.report.studies.robust_operation import (
    realised,
    show_envelope,
    show_intervals,
    show_operation,
    show_spillage,
)
from fcuc.report.studies.standard import FORMATS


def analyse(results: Results, page: Page) -> None:
    runs = {outcome.cell.run: outcome for outcome in results.select()}
    pair, paper = [runs["ruc"], runs["fc-ruc"]], published("robust")
    summary = pd.DataFrame(
        {
            "run": name,
            "Model": o.cell.label,
            "Cost": o.cost,
            "Units on": o.plan.on.sum(axis=0).mean(),
            "Inertia (GW·s)": (o.case.per_unit("stored_energy_mws") @ o.plan.on).mean() / 1000,
        }
        for name, o in runs.items()
    ).set_index("run")
    trips = pd.concat(
        [
            _trip(page, list(runs.values())[1:], number, *trip)
            for number, trip in enumerate([(6, "G1", "lower"), (11, None, "upper")])
        ]
    )
    _findings(page, summary, trips)
    _adversary(results, page)

    def beside(table: int, rows: pd.DataFrame) -> pd.DataFrame:
        printed = paper[paper["table"] == table].pivot(index="run", columns="measure", values="value")
        return rows.join(printed.add_prefix("published ")).reset_index(drop=True)

    page.table(
        "table_2",
        beside(2, summary),
        "Table 2. Worst-case cost, and means over the hours. The costs here are assumed.",
        {"Units": ".1f", "Inertia": ".1f"},
    )
    costs = pd.DataFrame(
        {
            o.cell.run: {
                "Model": o.cell.label,
                **o.table("realisations").set_index("scenario")["cost"].sort_index(),
                "Requirements missed": o.table("realisations")["violations"].sum(),
            }
            for o in pair
        }
    ).T
    page.table(
        "table_3",
        beside(3, costs.infer_objects()),
        "Table 3. Cost after redispatch for the upper and the lower realisation, and how many hourly "
        "requirements, such as reserve, the redispatch could not meet.",
    )
    show_spillage(page, runs["fc-ruc"])
    for number in (5, 6):
        rows = trips[trips["table"] == number].drop(columns="table").set_index("run")
        page.table(
            f"table_{number}",
            beside(number, rows),
            f"Table {number}. The trip of Figure {number + 2}, with the eight-step load-shedding scheme.",
            FORMATS | {"published": ".2f"},
        )
    show_envelope(page, runs["fc-ruc"])
    show_intervals(page, runs["fc-ruc"])
    show_operation(page, pair)
    page.items.sort(key=lambda item: ("figure" in item, item.get("figure") or item["table"]))


def _trip(
    page: Page, outcomes: list[Outcome], number: int, period: int, outage: str | None, realisation: str
) -> pd.DataFrame:
    times, paths, rows = np.linspace(0, 30, 301), {}, []
    for outcome in outcomes:
        case, settings, dispatch = outcome.case, outcome.cell.judge, realised(outcome, realisation)
        trips = simulate_trips(case, settings, [list_trips(case, settings, dispatch, np.r_[case.nominal_hz])])
        trips = trips[trips["time"] == case.time[period]]
        trip = trips.loc[
            (trips["outage"] == outage).idxmax()
            if outage in set(trips["outage"])
            else trips["lost_mw"].idxmax()
        ]
        name, paths_hz = figures.trip_path(case, settings, dispatch, period, trip["outage"], times)
        paths[f"{outcome.cell.label}\n{name}"] = paths_hz
        names = {
            "outage": "Unit",
            "lost_mw": "Lost (MW)",
            "inertia_mws": "Inertia left (MW·s)",
            "nadir_hz": "Nadir (Hz)",
            "rocof_hz_per_s": "RoCoF (Hz/s)",
            "shed_mw": "Shed (MW)",
        }
        rows.append(
            {"table": 5 + number, "run": outcome.cell.run, "Model": outcome.cell.label}
            | {label: trip[key] for key, label in names.items()}
        )
    caption = (
        f"Figure {7 + number}. {outage or 'The largest unit'} trips in hour "
        f"{period + 1} of the {realisation} realisation."
    )
    page.figure(f"figure_{7 + number}", figures.trip_traces(case, settings, paths, times), caption)
    return pd.DataFrame(rows)


def _findings(page: Page, summary: pd.DataFrame, trips: pd.DataFrame) -> None:
    measures = summary.drop(columns="Model")

    def change(run: str, other: str) -> tuple[pd.Series, str]:
        ratio = measures.loc[run] / measures.loc[other] - 1
        return ratio, f"cost {ratio.iloc[0]:+.1%}, units {ratio.iloc[1]:+.1%}, inertia {ratio.iloc[2]:+.1%}"

    ratio, text = change("ruc", "no-renewables")
    page.finding(
        "Renewables lower cost, units online and inertia.",
        "cost −19.6%, units −15%, inertia −13%",
        text,
        (ratio < 0).all(),
        "All three fall.",
        "The interval reserves keep more units on.",
    )
    ratio, text = change("fc-ruc", "ruc")
    page.finding(
        "The frequency constraint raises all three.",
        "cost +12.6%, units +24%, inertia +31%",
        text,
        (ratio > 0).all(),
        "All three rise.",
        "The simulated records have ample headroom, so their envelope hardly binds.",
    )
    page.answer.append(
        f"On a system shaped after northern Chile, the nadir envelope changes the robust schedule by: {text}."
    )
    without, secured = (trips[trips["run"] == run].set_index("table") for run in ("ruc", "fc-ruc"))

    def compared(column: str, spec: str) -> str:
        return " and ".join(
            f"{a:{spec}} → {b:{spec}}" for a, b in zip(without[column], secured[column], strict=True)
        )

    blind = "The envelope sees inertia and the size of the loss, but not the governors' headroom."
    page.finding(
        "It raises the nadir.",
        "48.83 → 49.48 and 49.39 → 49.48 Hz",
        compared("Nadir (Hz)", ".2f") + " Hz",
        (secured["Nadir (Hz)"] > without["Nadir (Hz)"] + TOLERANCE).all(),
        "In both simulated trips.",
        blind,
    )
    page.finding(
        "It lowers RoCoF.",
        "0.26 → 0.17 and 0.26 → 0.18 Hz/s",
        compared("RoCoF (Hz/s)", ".2f") + " Hz/s",
        (secured["RoCoF (Hz/s)"] < without["RoCoF (Hz/s)"] - TOLERANCE).all(),
        "In both simulated trips.",
        "The constraint does not bind in that hour.",
    )
    page.finding(
        "It avoids load shedding.",
        "27 → 0 and 0 → 0 MW",
        compared("Shed (MW)", ".0f") + " MW",
        (secured["Shed (MW)"] == 0).all() and (without["Shed (MW)"] > 0).any(),
        "A relay opens without the constraint, and none with it.",
        blind,
    )


def _adversary(results: Results, page: Page) -> None:
    rows = results.frame("budgets")
    adversaries = [o for o in results.select("adversary", "budgets") if o.has("inside")]
    draws = pd.concat(o.table("inside").assign(stated=o.cost) for o in adversaries)
    over, broken = (
        int((draws["cost"] > draws["stated"] * (1 + 1e-6)).sum()),
        int((draws["violations"] > 0).sum()),
    )
    page.finding(
        "The adversarial schedule is feasible, and within its stated cost, on draws from its set.",
        "",
        f"of {len(draws):,} draws, {broken} infeasible and {over} dearer; the dearest is "
        f"{(draws['cost'] / draws['stated']).max():.2%} of the stated cost",
        over + broken == 0,
        "No draw fails the audit or exceeds the stated cost.",
        "The adversary's search missed a worse case.",
    )
    costs = rows.pivot(index="robust.budget_down", columns="run", values="cost")
    optimism = 1 - costs["ruc"] / costs["adversary"]
    page.answer.append(
        "The printed model lets the operator pick the bad hours. That understates the "
        f"real worst case by up to {optimism.max():.1%}."
    )
    figure, (ax,) = figures.panels(height=3)
    figures.sweep_lines(ax, rows.assign(cost=rows["cost"] / 1000), "robust.budget_down", "cost", "label")
    ax.set(xlabel="Hours at the lower end, for each site (Γ⁻)", ylabel="Worst-case cost (thousand USD)")
    figures.legend_beside(figure, ax)
    page.figure(
        "sweep_budgets",
        figure,
        "Cost against the budget of uncertainty, as printed and against an adversary.",
    )
    table = (
        costs.assign(optimism=100 * optimism)
        .reset_index()
        .set_axis(["Γ⁻", "Adversary", "As printed", "Understated by (%)"], axis=1)
    )
    page.table("table_budgets", table, "How optimistic the printed model is.", FORMATS)
