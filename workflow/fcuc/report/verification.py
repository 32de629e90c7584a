"""Plots the traces of fcuc and ANDES, with their difference."""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib import pyplot
from matplotlib.axes import Axes

from fcuc.report.figures import limit_line, panels, set_style

SHOWN = 3
"""So many trips get a panel of their own."""


def save_figure(path: Path, summary: dict[str, Any], trips: pd.DataFrame, traces: pd.DataFrame) -> None:
    """The worst trips, each above its difference. The last of them gives way to the one that differs most."""
    set_style()
    shown = trips[:SHOWN]
    widest = trips.loc[[trips["difference_hz"].fillna(-1).idxmax()]]
    if widest.index[0] not in shown.index:
        shown = pd.concat([shown[:-1], widest])
    figure, axes = panels(len(shown), 2, height=3.0, sharex=True, sharey="row", height_ratios=[3, 2])
    for column, (_, trip) in enumerate(shown.iterrows()):
        own = traces[traces["trip"] == trip["trip"]]
        _frequencies(axes[column], trip, own, summary["settings"]["security"])
        _differences(axes[len(shown) + column], own, 1000 * summary["tolerance_hz"])
    axes[0].set_ylabel("Frequency (Hz)")
    axes[len(shown)].set_ylabel("ANDES less fcuc (mHz)")
    entries = {
        label: line for ax in axes for line, label in zip(*ax.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=len(entries), frameon=False)
    figure.suptitle(f"{summary['case']}: {len(shown)} of the {len(trips)} trips replayed")
    figure.savefig(path, dpi=130)
    pyplot.close(figure)


def _frequencies(ax: Axes, trip: pd.Series, traces: pd.DataFrame, security: dict[str, Any]) -> None:
    ax.plot("time_s", "fcuc_hz", data=traces, label="fcuc", color="C0", linewidth=3)
    if "fcuc_at_valve_hz" in traces:
        label = "fcuc, limits at the valves"
        ax.plot("time_s", "fcuc_at_valve_hz", data=traces, label=label, color="C2", linewidth=3)
    ax.plot("time_s", "andes_hz", data=traces, label="ANDES", color="C1", linewidth=1.5, linestyle="--")
    limit_line(ax, security["nadir_hz" if trip["lost_mw"] > 0 else "zenith_hz"])
    ax.set_title(
        f"{trip['trip']}. {trip['outage']}, {trip['lost_mw']:,.1f} MW\n"
        f"{trip['time']:%Y-%m-%d %H:%M}: {trip['verdict']}"
    )


def _differences(ax: Axes, traces: pd.DataFrame, tolerance_mhz: float) -> None:
    ax.axhspan(-tolerance_mhz, tolerance_mhz, color="black", alpha=0.1, linewidth=0, label="Tolerance")
    ax.plot(traces["time_s"], 1000 * traces["difference_hz"], color="C0")
    if "fcuc_at_valve_hz" in traces:
        ax.plot(traces["time_s"], 1000 * (traces["andes_hz"] - traces["fcuc_at_valve_hz"]), color="C2")
    ax.use_sticky_edges = False
    ax.set_xlabel("Time after the trip (s)")
