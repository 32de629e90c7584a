"""The figures that several studies share."""

from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import stats

from fcuc.audit.trips import list_trips
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, Scenario
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import trace
from fcuc.settings import MixtureComponent, Settings

LIMIT: dict[str, Any] = {"color": "black", "linestyle": (0, (6, 3)), "linewidth": 1.0}
RENEWABLE_COLOURS = {"wind": "#8fd3b6", "pv": "#f6d860", "other": "#b5d5ea"}


def set_style() -> None:
    matplotlib.use("agg")
    # Names from users' files are text, never mathematics.
    sns.set_theme(
        style="whitegrid",
        palette="colorblind",
        font_scale=0.9,
        rc={"text.parse_math": False, "axes.formatter.useoffset": False},
    )


def panels(columns: int = 1, rows: int = 1, height: float = 3.4, **options: Any) -> tuple[Figure, list[Axes]]:
    figure, axes = pyplot.subplots(
        rows, columns, figsize=(9.5, height * rows), layout="constrained", squeeze=False, **options
    )
    return figure, list(axes.flat)


def legend_beside(figure: Figure, axes: Axes) -> None:
    handles, labels = axes.get_legend_handles_labels()
    for other in figure.axes:
        if legend := other.get_legend():
            legend.remove()
    figure.legend(handles, labels, loc="outside right upper", frameon=False)


def sweep_lines(ax: Axes, table: pd.DataFrame, x: str, y: str, by: str) -> None:
    sns.lineplot(table, x=x, y=y, hue=by, style=by, markers=True, errorbar=None, ax=ax)


def hours(case: Case) -> Array:
    """Each period's end, in hours from the start."""
    return (np.arange(len(case.time)) + 1) * case.step_h


def limit_line(axes: Axes, value: float | None, label: str = "Limit") -> None:
    if value is not None:
        axes.axhline(value, label=label, **LIMIT)


def _groups(case: Case, dispatch: Dispatch) -> pd.DataFrame:
    """Output by kind, or by unit where a small fleet has no kinds."""
    names = [unit.kind or (unit.name if len(case.units) <= 10 else "units") for unit in case.units]
    names += [plant.kind for plant in case.renewables] + ["storage"] * len(case.storage)
    names += ["imports"] * len(case.interconnectors) + [device.kind for device in case.custom_devices]
    return pd.DataFrame(np.maximum(dispatch.output_mw, 0)).groupby(np.array(names), sort=False).sum()


def dispatch_stacks(case: Case, plans: Mapping[str, Dispatch]) -> Figure:
    figure, axes = panels(len(plans), sharey=True)
    edges = np.r_[0, hours(case)]
    for ax, (label, plan) in zip(axes, plans.items(), strict=True):
        groups = _groups(case, plan)
        plain = sns.color_palette(
            ["#c98f6b", "#7d8896", "#3d6f9e", "#4a3f55", "#cc78bc", "#a65628", "#56b4e9"], len(groups)
        )
        colours = [
            RENEWABLE_COLOURS.get(name, colour) for name, colour in zip(groups.index, plain, strict=True)
        ]
        ax.stackplot(
            edges,
            np.c_[groups, groups.iloc[:, -1]],
            labels=groups.index,
            colors=colours,
            step="post",
            linewidth=0,
        )
        ax.stairs(plan.scenario.values[0], edges, baseline=None, color="black", label="demand")
        ax.set(title=label, xlabel="Hour", xlim=(0, edges[-1]))
    axes[0].set_ylabel("Output (MW)")
    legend_beside(figure, axes[0])
    return figure


def commitment_maps(case: Case, plans: Mapping[str, Dispatch]) -> Figure:
    used = np.flatnonzero(sum(plan.on.sum(axis=1) for plan in plans.values()))[:60]
    figure, axes = panels(len(plans), height=1.2 + 0.2 * len(used), sharey=True)
    for ax, (label, plan) in zip(axes, plans.items(), strict=True):
        loading = 100 * plan.power_mw / np.maximum(case.per_unit("p_max_mw"), 1e-9)[:, None]
        table = pd.DataFrame(
            np.where(plan.on, loading, np.nan)[used],
            [case.units[g].name for g in used],
            [f"{h:g}" for h in hours(case)],
        )
        sns.heatmap(
            table,
            vmin=0,
            vmax=100,
            cmap="crest",
            ax=ax,
            cbar=False,
            yticklabels=True,
            xticklabels=max(len(case.time) // 6, 1),
            linewidths=0.3,
        )
        ax.set(title=label, xlabel="Hour ending")
        ax.grid(False)
    figure.colorbar(axes[0].collections[0], ax=axes, label="Loading (%)")
    return figure


def by_kind(case: Case, values: Array) -> dict[str, Array]:
    """[..., series, period] summed into demand and each kind of renewable."""
    kinds = np.array(["demand", *(plant.kind for plant in case.renewables)])
    return {
        "PV" if kind == "pv" else kind.capitalize(): values[..., kinds == kind, :].sum(axis=-2)
        for kind in dict.fromkeys(kinds)
    }


def forecast_fan(case: Case, paths: Array, scenarios: Sequence[Scenario]) -> Figure:
    fans = by_kind(case, paths)
    figure, axes = panels(len(fans))
    for ax, (name, fan) in zip(axes, fans.items(), strict=True):
        for share, alpha in ((90, 0.15), (50, 0.3)):
            ax.fill_between(
                hours(case),
                *np.percentile(fan, [50 - share / 2, 50 + share / 2], axis=0),
                color="C0",
                alpha=alpha,
                linewidth=0,
                label=f"{share}% of paths",
            )
        for i, scenario in enumerate(scenarios):
            ax.plot(
                hours(case),
                by_kind(case, scenario.values)[name],
                color="C3",
                linewidth=0.5 + 3 * scenario.probability,
                label=None if i else "Kept scenarios",
            )
        ax.plot(hours(case), by_kind(case, case.series)[name], color="black", label="Forecast")
        ax.set(title=f"{name} (MW)", xlabel="Hour")
    legend_beside(figure, axes[0])
    return figure


def draw_frequency(
    ax: Axes, samples: Array | None, mixture: Sequence[MixtureComponent] | None, hz: Array, probability: Array
) -> None:
    ends = [hz.min(), hz.max(), *([] if samples is None else np.quantile(samples, [0.002, 0.998]))]
    low, high = min(ends), max(ends)
    grid = np.linspace(low - 0.15 * (high - low) - 0.01, high + 0.15 * (high - low) + 0.01, 300)
    if samples is not None:
        sns.histplot(
            samples,
            bins=60,
            binrange=(grid[0], grid[-1]),
            stat="density",
            color="C0",
            alpha=0.35,
            linewidth=0,
            ax=ax,
            label="Samples",
        )
    if mixture:
        density = sum(part.weight * stats.norm.pdf(grid, part.mean_hz, part.std_hz) for part in mixture)
        ax.plot(grid, density / sum(part.weight for part in mixture), color="C0", label="Normal mixture")
    top = ax.get_ylim()[1]
    unequal = np.ptp(probability) > 1e-6
    label = "States and their probability" if unequal else "Equally likely states"
    if len(hz) == 1:
        label = "Planned start"
    heights = 0.75 * top * probability / probability.max()
    ax.vlines(hz, 0, heights, color="C3", linewidth=2.5, label=label)
    for x, y, weight in zip(hz, heights, probability, strict=True):
        ax.annotate(
            f"{weight:.2g}" if unequal else "",
            (x, y),
            xytext=(0, 3),
            textcoords="offset points",
            ha="center",
            fontsize=8,
        )
    ax.set(xlabel="Frequency before the trip (Hz)", ylabel="Density (1/Hz)", ylim=(0, top))


def trip_path(
    case: Case,
    settings: Settings,
    dispatch: Dispatch,
    period: int,
    outage: str | None,
    times_s: Array,
    start_hz: float | None = None,
) -> tuple[str, Array]:
    """The frequency after one trip; with no outage named, or one that is off, after the period's worst."""
    table, trips = list_trips(case, settings, dispatch, np.r_[start_hz or case.nominal_hz])
    rows = table[table["time"] == case.time[period]]
    rows = rows[rows["outage"] == outage] if (rows["outage"] == outage).any() else rows
    paths = trace(Fleet.of(case), trips[rows.index.to_numpy()], times_s)
    worst = rows.iloc[paths.min(axis=1).argmin()]
    return f"{worst['outage']}, {worst['lost_mw']:.0f} MW", paths[paths.min(axis=1).argmin()]


def trip_traces(case: Case, settings: Settings, paths: Mapping[str, Array], times_s: Array) -> Figure:
    figure, (ax,) = panels()
    for (label, path), style in zip(paths.items(), ["-", "--", "-.", ":"] * len(paths), strict=False):
        ax.plot(times_s, path, style, label=label)
    security, f0 = settings.security, case.nominal_hz
    limit_line(ax, security.nadir_hz, "Nadir limit")
    if security.steady_state_hz:
        ax.axhline(security.steady_state_hz, color="grey", linestyle=":", label="Steady-state limit")
    room = f0 - (security.nadir_hz or security.steady_state_hz or f0 - 1)
    if security.rocof_hz_per_s:
        start = max(path[0] for path in paths.values())
        ax.plot(
            [0, room / security.rocof_hz_per_s],
            [start, start - room],
            color="black",
            linewidth=0.8,
            label="RoCoF limit",
        )
    lowest = min(min(path.min() for path in paths.values()), f0 - room)
    ax.set(
        xlabel="Seconds after the trip",
        ylabel="Frequency (Hz)",
        xlim=(0, times_s[-1]),
        ylim=(max(lowest - 0.1 * room, f0 - 3 * room), None),
    )
    legend_beside(figure, ax)
    return figure


def cost_against(
    ax: Axes, table: pd.DataFrame, x: str, xlabel: str, currency: str, style: str | None = None
) -> None:
    """`table` has mean_cost, and cost_low and cost_high if there is an interval."""
    if "cost_low" in table:
        ax.vlines(table[x], table["cost_low"] / 1000, table["cost_high"] / 1000, color="grey", linewidth=1)
    sns.scatterplot(
        table.assign(cost=table["mean_cost"] / 1000),
        x=x,
        y="cost",
        hue="Method",
        palette=[*sns.color_palette(n_colors=table["Method"].nunique() - 1), "black"],
        style=style or "Method",
        s=80,
        alpha=0.85,
        ax=ax,
        zorder=3,
    )
    ax.set(xlabel=xlabel, ylabel=f"Cost (thousand {currency})".replace(" )", ")"))
