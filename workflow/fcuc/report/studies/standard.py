"""The analysis that suits any study: what each run costs, and how secure it is."""

import numpy as np
import pandas as pd
import seaborn as sns

from fcuc.audit.frequency import excesses
from fcuc.evaluate.judging import CAUSES
from fcuc.report import figures
from fcuc.report.cells import BASE
from fcuc.report.outcomes import Outcome, Results, read_own
from fcuc.report.page import Page
from fcuc.report.verdicts import Judgement, code_check
from fcuc.uncertainty.forecast.skill import skill_warnings
from fcuc.uncertainty.frequency.states import frequency_mixture, frequency_recording, frequency_samples

FORMATS = {"(%)": ".2f", "Hz": ".3f", "MW": ".2f", "Seconds": ".1f"}


def analyse(results: Results, page: Page) -> None:
    first = results.outcomes[0].cell
    runs = [o for o in results.select(day=first.day) if o.cell.point == first.point]
    _audit_finding(results, page)
    if not runs:
        page.answer.append("No run found a schedule.")
        return
    _answer(runs, page)
    _overview(runs, page)
    _causes(runs, page)
    shown = {o.cell.label: o.plan for o in (runs if len(runs) <= 3 else [*runs[:2], runs[-1]])}
    page.figure(
        "dispatch",
        figures.dispatch_stacks(runs[0].case, shown),
        f"How the forecast demand of {runs[0].case.name} is supplied in each plan shown, hour by hour.",
    )
    page.figure(
        "commitment",
        figures.commitment_maps(runs[0].case, shown),
        "Each unit's output in the plans shown, as a share of its maximum. It is off in a blank cell.",
    )
    if runs[0].has("frequency"):
        _worst_trips(runs, page)
    show_forecast(results, page)
    show_frequency(
        runs[-1],
        page,
        "frequency_states",
        "The distribution of frequency before a trip, and the starts that the plans are made for.",
    )
    show_sweeps(results, page)
    if len({o.cell.day for o in results.select()}) > 1:
        figure, (ax,) = figures.panels()
        sns.lineplot(
            results.frame().assign(day=lambda t: pd.to_datetime(t["day"])),
            x="day",
            y="cost",
            hue="label",
            marker="o",
            errorbar=None,
            ax=ax,
        )
        ax.set(xlabel="", ylabel=f"Cost {runs[0].case.currency}")
        figures.legend_beside(figure, ax)
        page.figure(
            "days", figure, "The cost of each run's plan, day by day. The other figures show the first day."
        )


def _audit_finding(results: Results, page: Page) -> None:
    rows = results.frame(None)
    passed = int(((rows["violations"] == 0) & rows["cost"].notna()).sum())
    page.check(
        "Every schedule passes the audit against the limits that its run enforces.",
        f"{passed} of {len(rows)} do",
        passed == len(rows),
        "No violation in any scenario or frequency state.",
        "Each run's summary.json and violations.csv say why.",
    )


def _answer(runs: list[Outcome], page: Page) -> None:
    case, cheapest = runs[0].case, min(runs, key=lambda o: o.cost)

    def money(amount: float) -> str:
        return f"{amount:,.0f} {case.currency}".strip()

    secure = [o for o in runs if o.row.get("insecure") == 0 and not o.summary["violations"]]
    when = f"{case.name}, {case.time[0]:%Y-%m-%d}"
    if not excesses(runs[0].trips, runs[0].cell.judge.security) if runs[0].has("frequency") else True:
        page.answer.append(
            f"{when}: the cheapest plan ({cheapest.cell.label}) costs "
            f"{money(cheapest.cost)}. No frequency limit was checked."
        )
    elif not secure:
        page.answer.append(
            f"{when}: no plan keeps frequency within the limits after every trip. "
            f"{' '.join(runs[-1].summary['message'].partition('The audit')[0].split())}"
        )
    else:
        best = min(secure, key=lambda o: o.cost)
        running = best.plan.on.sum(axis=0)
        count = f"{running.min():.0f} to {running.max():.0f}" if np.ptp(running) else f"{running[0]:.0f}"
        text = (
            f"{when}: running {count} of the {len(case.units)} units keeps frequency within the limits "
            f"after any single trip, for {money(best.cost)} ({best.cell.label})."
        )
        if cheapest.row["insecure"]:
            text += (
                f" That is {best.cost / cheapest.cost - 1:.1%} more than the cheapest "
                f"plan ({cheapest.cell.label}), in which "
                f"{cheapest.row['insecure']} of {cheapest.row['trips']} possible trips break a limit."
            )
        page.answer.append(text)
    tried = [o for o in runs if "insecure_share" in o.row]
    if tried:
        parts = [
            f"{o.cell.label}, {o.row['insecure_share']:.2%} of trips insecure at {money(o.row['mean_cost'])}"
            for o in tried
        ]
        page.answer.append(
            f"{'Operated hour by hour on' if 'fast_starts' in tried[0].row else 'Redispatched for'} "
            f"{tried[0].row['draws']:.0f} draws from the planning model, the plans give on average: "
            f"{'; '.join(parts)}."
        )


def _overview(runs: list[Outcome], page: Page) -> None:
    rows, currency = pd.DataFrame([o.row for o in runs]), runs[0].case.currency
    names = {
        "label": "Run",
        "cost": "Planned cost",
        "rocof_hz_per_s": "Worst RoCoF (Hz/s)",
        "nadir_hz": "Lowest nadir (Hz)",
        "insecure": "Insecure trips",
        "trips": "Trips",
    }
    page.table(
        "plans",
        rows.filter(names).rename(columns=names),
        "Each plan, with every trip of its forecast dispatch simulated.",
        FORMATS,
    )
    if "mean_cost" in rows:
        rows["share"] = 100 * rows.get("insecure_share", np.nan)
        names = {
            "label": "Run",
            "draws": "Draws",
            "mean_cost": "Mean cost",
            "cost_low": "95% interval from",
            "cost_high": "to",
            "unserved_mwh": "Unserved (MWh)",
            "fast_starts": "Fast starts",
            "share": "Insecure trips (%)",
            "share_high": "95% interval up to (%)",
        }
        rows["share_high"] = 100 * rows.get("insecure_high", np.nan)
        how = (
            "is operated hour by hour on"
            if "fast_starts" in rows
            else "keeps its commitment, and is redispatched for"
        )
        caption = f"Each plan {how} further draws from the planning model. Cost includes unserved energy."
        page.table("out_of_sample", rows.filter(names).rename(columns=names), caption, FORMATS)
    elif "trips" in rows:
        rows = rows.assign(share=100 * rows["insecure"] / rows["trips"], mean_cost=rows["cost"])
    if "share" in rows and rows["share"].notna().any():
        figure, (ax,) = figures.panels()
        figures.cost_against(
            ax, rows.rename(columns={"label": "Method"}), "share", "Insecure trips (%)", currency
        )
        figures.legend_beside(figure, ax)
        bars = (
            " on draws from the planning model. Bars are 95% confidence intervals"
            if "cost_low" in rows
            else ""
        )
        page.figure(
            "cost_against_security",
            figure,
            f"Each plan's cost against its share of insecure trips{bars}. Lower left is better.",
        )


def _causes(runs: list[Outcome], page: Page) -> None:
    """Of the hourly trial's insecure trips; and whether a stated risk was kept."""
    tried = [o for o in runs if o.has("insecure_trips") and "insecure_share" in o.row]
    if not tried:
        return
    rows = [
        {"Run": o.cell.label, "Trips": int(o.table("draws")["trips"].sum())}
        | o.table("insecure_trips")["cause"]
        .value_counts()
        .reindex(CAUSES, fill_value=0)
        .rename(str.capitalize)
        .to_dict()
        for o in tried
    ]
    page.table("causes", pd.DataFrame(rows), "Why trips were insecure in those draws, as numbers of trips.")
    limited = [o for o in tried if o.cell.settings == o.cell.judge and o.cell.judge.frequency.risk]
    if limited and limited[0].cell.judge.security.has_limits:
        risks = [o.cell.judge.frequency.risk or 0.0 for o in limited]
        above = [(o, risk) for o, risk in zip(limited, risks, strict=True) if o.row["insecure_share"] > risk]
        may_be_chance = above and all(o.row["insecure_low"] <= risk for o, risk in above)
        page.finding(
            "Each plan that enforces all the limits keeps its insecure trips within the stated risk.",
            "",
            "; ".join(
                f"{o.cell.label}, {o.row['insecure_share']:.2%} against {risk:.2%}"
                for o, risk in zip(limited, risks, strict=True)
            ),
            Judgement("undecided", "The excess lies within the sampling error.")
            if may_be_chance
            else code_check(not above),
            "The share of insecure trips over all draws is at most frequency.risk.",
            "The table of causes says why.",
        )


def _worst_trips(runs: list[Outcome], page: Page) -> None:
    times, paths = np.linspace(0, runs[0].cell.judge.simulation.duration_s, 301), {}
    for outcome in (o for o in runs if o.trips["nadir_hz"].notna().any()):
        worst = outcome.trips.loc[outcome.trips["nadir_hz"].idxmin()]
        name, path = figures.trip_path(
            outcome.case,
            outcome.cell.judge,
            outcome.plan,
            worst["period"],
            worst["outage"],
            times,
            worst["start_hz"],
        )
        paths[f"{outcome.cell.label}\n{name} at {worst['time']:%H:%M}"] = path
    if paths:
        page.figure(
            "trips",
            figures.trip_traces(runs[0].case, runs[0].cell.judge, paths, times),
            "Simulated frequency after the trip with the lowest nadir in each plan, against the limits.",
        )


def show_forecast(results: Results, page: Page, name: str = "forecast", prefix: str = "") -> None:
    uncertain = [o for o in results.select() if (o.cell.input("forecast") / "paths.csv").exists()]
    if not uncertain:
        return
    outcome = next((o for o in uncertain if o.cell.settings.model.uncertainty == "stochastic"), uncertain[0])
    kept = outcome.scenarios if outcome.cell.settings.model.uncertainty == "stochastic" else []
    history = outcome.summary["origins"].get("history", {"label": "given"})["label"]
    caption = f"{prefix}{len(outcome.paths)} forecast paths from {history} history" + (
        f", and the {len(kept)} scenarios kept. A thicker line is likelier." if kept else "."
    )
    page.figure(name, figures.forecast_fan(outcome.case, outcome.paths, kept), caption)
    skill = read_own(results.folder / "inputs/forecast/skill.csv")
    show_skill(page, skill, f"held-out days of {history} history")


def show_skill(page: Page, skill: pd.DataFrame, days: str) -> None:
    names = {
        "series": "Series",
        "days": "Days",
        "nominal_coverage": "Coverage sought",
        "coverage": "Coverage",
        "crps_mw": "CRPS (MW)",
        "persistence_crps_mw": "Persistence (MW)",
        "skill": "Skill",
    }
    caption = f"The forecast on {days}. Skill above 0 beats persistence."
    page.table(
        "forecast_skill",
        skill.filter(names).rename(columns=names),
        " ".join([caption, *skill_warnings(skill)]),
        FORMATS | {"Coverage": ".2f", "Skill": ".2f"},
    )


def show_frequency(outcome: Outcome, page: Page, name: str, caption: str) -> None:
    case, settings, file = outcome.case, outcome.cell.settings, outcome.cell.input("frequency") / "states.csv"
    if not file.exists():
        return
    states, recording, mixture = (
        read_own(file),
        frequency_recording(case, settings),
        frequency_mixture(case, settings),
    )
    samples = recording.hz if recording else frequency_samples(case, settings, 20_000, 2) if mixture else None
    figure, (ax,) = figures.panels(height=3)
    figures.draw_frequency(
        ax, samples, mixture, states["frequency_hz"].to_numpy(), states["probability"].to_numpy()
    )
    figures.legend_beside(figure, ax)
    page.figure(
        name,
        figure,
        caption
        + (" The samples are measured." if recording else " The samples are synthetic." if mixture else ""),
    )


def show_sweeps(results: Results, page: Page, variations: list[str] | None = None) -> None:
    swept = {o.cell.variation: list(o.cell.point) for o in results.outcomes if o.cell.point}
    for variation in swept if variations is None else variations:
        (key, *others), rows = swept[variation], results.frame(variation)
        rows["Run"] = rows[["label", *others]].astype(str).agg(", ".join, axis=1)
        rows[key] = rows[key] if rows[key].dtype.kind in "if" else rows[key].astype(str)
        measures = {"cost": f"Cost {results.outcomes[0].summary['currency']}"} | (
            {"insecure": "Insecure trips"} if "insecure" in rows else {}
        )
        figure, axes = figures.panels(len(measures))
        for ax, (measure, label) in zip(axes, measures.items(), strict=True):
            figures.sweep_lines(ax, rows, key, measure, "Run")
            ax.set_ylabel(label)
        figures.legend_beside(figure, axes[0])
        page.figure(f"sweep_{variation}", figure, results.labels.get(variation, f"A sweep over {key}") + ".")


def list_solves(results: Results, page: Page) -> None:
    rows = results.frame(None)
    rows["variation"] = [
        ", ".join(
            [o.cell.variation] * (o.cell.variation != BASE)
            + [f"{key.rpartition('.')[2]}={value}" for key, value in o.cell.point.items()]
        )
        or BASE
        for o in results.outcomes
    ]
    rows["gap"] = 100 * rows["gap"].astype(float)
    names = {
        "label": "Run",
        "variation": "Variation",
        "day": "Day",
        "status": "Status",
        "cost": "Cost",
        "bound": "Lower bound",
        "gap": "Gap (%)",
        "violations": "Audit violations",
        "rounds": "Rounds",
        "seconds": "Seconds",
    }
    table = rows.filter(names).rename(columns=names)
    page.table(
        "solve_times",
        table.drop(columns=["Day"] * (set(table["Day"]) == {"day"})),
        "Every solve. Its audit covers the limits that the run enforces.",
        FORMATS,
    )
