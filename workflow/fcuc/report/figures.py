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

from fcuc.audit.frequency import among_outages
from fcuc.audit.trips import list_trips
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, Scenario
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import trace
from fcuc.settings import MixtureComponent, Settings

LIMIT: dict[str, Any] = {"color": "black", "linestyle": (0, (6, 3)), "linewidth": 1.0}
SAME_LINE_SHARE = 0.01
"""Lines that lie within this share of a figure's range cannot be told apart by eye."""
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


def legend_beside(figure: Figure, axes: Axes, title: str | None = None) -> None:
    handles, labels = axes.get_legend_handles_labels()
    for other in figure.axes:
        if legend := other.get_legend():
            legend.remove()
    figure.legend(handles, labels, loc="outside right upper", frameon=False, title=title)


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
            bbox={"facecolor": "white", "linewidth": 0, "pad": 1} if unequal else None,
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
    rows = among_outages(case, settings.security, table[table["time"] == case.time[period]])
    rows = rows[rows["outage"] == outage] if (rows["outage"] == outage).any() else rows
    paths = trace(Fleet.of(case), trips[rows.index.to_numpy()], times_s)
    worst = rows.iloc[paths.min(axis=1).argmin()]
    return f"{worst['outage']}, {worst['lost_mw']:.0f} MW", paths[paths.min(axis=1).argmin()]


def lines(ax: Axes, x: Array, named: Mapping[str, Array], span: float | None = None, **style: Any) -> None:
    """None hides another. Lines that agree throughout are drawn once, under all their names, and each line
    is thinner than the one beneath it. `span` is the range that the reader sees, if not the lines' own."""
    nearby = SAME_LINE_SHARE * (span or np.ptp(np.ma.masked_invalid(list(named.values())).compressed()))
    groups: dict[str, list[str]] = {}
    for name, values in named.items():
        alike = (first for first in groups if np.allclose(named[first], values, 0, nearby, equal_nan=True))
        groups.setdefault(next(alike, name), []).append(name)
    widths = np.linspace(1.4, min(1.9 * len(groups) - 0.5, 6.5), len(groups))[::-1]
    for (first, names), width in zip(groups.items(), widths, strict=True):
        colour = f"C{list(named).index(first)}"  # the same in every figure, whichever lines agree in it
        ax.plot(x, named[first], color=colour, linewidth=width, label="\n= ".join(names), **style)


def trip_traces(case: Case, settings: Settings, paths: Mapping[str, Array], times_s: Array) -> Figure:
    """A fall that goes far beyond the limit gets a second panel, so that it does not flatten the others."""
    security, f0 = settings.security, case.nominal_hz
    room = f0 - (security.nadir_hz or security.steady_state_hz or f0 - 1)
    shallow = [path for path in paths.values() if path.min() >= f0 - 3 * room]
    is_deep = len(shallow) < len(paths)
    figure, axes = panels(1 + is_deep, height=max(3.4, 0.42 * len(paths) + 1.2))
    for ax in axes:
        lines(ax, times_s, paths, span=1.5 * room if is_deep else None)
        limit_line(ax, security.nadir_hz, "Nadir limit")
        if security.steady_state_hz:
            ax.axhline(security.steady_state_hz, color="grey", linestyle=":", label="Steady-state limit")
        if security.rocof_hz_per_s:
            for i, start in enumerate(sorted({path[0] for path in paths.values()})):
                slope = [0, room / security.rocof_hz_per_s], [start, start - room]
                ax.plot(*slope, color="black", linewidth=0.8, label=None if i else "RoCoF limit")
        ax.set(xlabel="Seconds after the trip", ylabel="Frequency (Hz)", xlim=(0, times_s[-1]))
    if is_deep:
        highest = max(path.max() for path in paths.values())
        axes[0].set_title("The whole fall")
        axes[1].set(title="Near the limits", ylabel="", ylim=(f0 - 1.4 * room, highest + 0.1 * room))
        if last_nadir_s := max((times_s[path.argmin()] for path in shallow), default=0):
            axes[1].set_xlim(0, min(5 * last_nadir_s, times_s[-1]))
    legend_beside(figure, axes[0])
    return figure


def bars_by_plan(table: pd.DataFrame, measures: Mapping[str, str], hue: str | None = None) -> Figure:
    """A row for each `Method`, and a panel for each measure, which maps a column to its values' format."""
    figure, axes = panels(len(measures), height=1.0 + (0.22 if hue else 0.45) * len(table), sharey=True)
    for ax, (column, spec) in zip(axes, measures.items(), strict=True):
        sns.barplot(table, y="Method", x=column, hue=hue, errorbar=None, orient="h", ax=ax)
        for bars in ax.containers:
            ax.bar_label(bars, fmt=f"{{:{spec}}}", padding=3, fontsize="small")  # type: ignore[arg-type]
        ax.set(ylabel="", xlim=(0, 1.35 * table[column].max() or 1))
        ax.grid(False)
    if hue:
        legend_beside(figure, axes[0])
    return figure


def thousands_of(currency: str) -> str:
    return f"thousand {currency}" if currency else "thousands"
