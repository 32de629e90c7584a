"""Draws the README's figure: frequency after the day's worst trip, with and without frequency limits.

Run it as `python docs/examples/worst_trip.py docs/worst-trip.png`.
"""

import sys

from matplotlib import pyplot
from matplotlib.axes import Axes

import fcuc

CASE, NADIR_HZ = "gran-canaria-governors", 48.95
LIMITS = {"security.rocof_hz_per_s": 1, "security.nadir_hz": NADIR_HZ, "solver.gap": 0.01}


def draw(axes: Axes, result: fcuc.Result, title: str, colour: str, label_at: tuple[float, float]) -> None:
    worst = result.tables["frequency"].nsmallest(1, "nadir_hz").iloc[0]
    traces = result.plot.trace(worst["time"], outage=worst["outage"]).data
    trace = next(trace for trace in traces if trace.name == worst["outage"])
    axes.plot(trace.x, trace.y, color=colour, linewidth=2.5)
    label = (
        f"{title}: {result.summary['total_cost']:,.0f} EUR for the day\n"
        f"Losing {worst['lost_mw']:.0f} MW takes frequency to {worst['nadir_hz']:.2f} Hz"
    )
    axes.text(*label_at, label, color=colour)


if __name__ == "__main__":
    figure, axes = pyplot.subplots(figsize=(8, 3.3), layout="constrained")
    draw(axes, fcuc.solve_case(CASE, LIMITS), "With frequency limits", "#0168a1", (14, 49.9))
    draw(axes, fcuc.solve_case(CASE), "With no limits", "#b03a00", (14, 44.6))
    axes.axhline(NADIR_HZ, color="#4c5866", linestyle="--", linewidth=1)
    axes.text(14, NADIR_HZ - 0.2, f"Lowest allowed frequency: {NADIR_HZ} Hz", color="#4c5866", va="top")
    axes.set(xlabel="Time after the trip (s)", ylabel="Frequency (Hz)", xlim=(0, 30), ylim=(41.8, 51))
    axes.set_title("The worst unit trip of one day on Gran Canaria", loc="left", weight="bold")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(sys.argv[1], dpi=110, metadata={"Software": None})
