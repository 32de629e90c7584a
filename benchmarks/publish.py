"""Turns the tables in results/benchmark/ into those of docs/speed.md: `publish.py`.

They are tracked in results/reference/speed/. One whose benchmark has not been run stays as it is.
"""

from collections.abc import Callable
from pathlib import Path

import pandas as pd
from secure_days import GOVERNORS

from analyses.reference.manual import with_tables
from analyses.reference.storing import REFERENCES

RESULTS, PAGE = Path("results/benchmark"), Path("docs/speed.md")
Tables = dict[str, pd.DataFrame]


def secure_days(runs: pd.DataFrame) -> Tables:
    by_job = runs.pivot(index=["units", "source"], columns="job").rename_axis(["Units", "Fleet"])
    seconds, gaps = by_job["cpu_s"], 100 * by_job["gap"]
    days = {
        "N-1 (s)": seconds["reserve"],
        "N-1, plain (s)": seconds["plain"],
        "Its gap (%)": gaps["plain"],
        "RoCoF (s)": seconds["rocof"],
        "Nadir (s)": seconds["nadir"],
        "Proven gap (%)": gaps["nadir"],
        "High peak (s)": seconds["peak"],
        "Out of reach (s)": seconds["insecure"],
    }
    by_model = runs[runs["job"].isin(GOVERNORS)].groupby("job", sort=False)
    governors = {
        "Quickest (s)": by_model["cpu_s"].min(),
        "Slowest (s)": by_model["cpu_s"].max(),
        "Narrowest gap (%)": 100 * by_model["gap"].min(),
        "Widest gap (%)": 100 * by_model["gap"].max(),
    }
    return {"secure_days": pd.DataFrame(days), "governors": pd.DataFrame(governors).rename_axis("Governor")}


def rts_gmlc(runs: pd.DataFrame) -> Tables:
    free, secure = (runs[runs["job"] == job].set_index("day") for job in ("no limits", "secure"))
    table = {
        "No limits (s)": free["cpu_s"],
        "First secure schedule (s)": secure["first_schedule_s"].where(secure["status"] != "insecure"),
        "Whole solve (s)": secure["cpu_s"],
        "Proven gap (%)": 100 * secure["gap"],
    }
    return {"rts_gmlc": pd.DataFrame(table).rename_axis("Day")}


def peers(runs: pd.DataFrame) -> Tables:
    runs = runs.set_index("instance").rename_axis("Case")
    table = {
        "Peer": runs["peer_tool"].map({"egret": "Egret", "pypsa": "PyPSA"}),
        "Peer (s)": runs["peer_wall_s"],
        "fcuc (s)": runs["wall_s"],
        "Ratio": runs["speed_ratio"],
        "Peer (MB)": runs["peer_peak_mb"],
        "fcuc (MB)": runs["peak_mb"],
    }
    return {"peers": pd.DataFrame(table)}


def speed_ups(runs: pd.DataFrame) -> Tables:
    with_all = runs[runs["without"].isna()].drop(columns="without")
    pairs = runs.dropna(subset="without").merge(with_all, on=["job", "seed"], suffixes=("_without", ""))
    pairs = pairs.set_index(["without", "job", "seed"]).rename_axis(["Speed-up", "Job", "Island"])
    table = {
        "With it (s)": pairs["cpu_s"],
        "Without (s)": pairs["cpu_s_without"],
        "Gap with it (%)": 100 * pairs["gap"],
        "Gap without (%)": 100 * pairs["gap_without"],
    }
    return {"speed_ups": pd.DataFrame(table)}


def solves(name: str) -> Callable[[pd.DataFrame], Tables]:
    def tables(runs: pd.DataFrame) -> Tables:
        runs = runs.set_index("solve").rename_axis("Solve")
        table = {
            "Gap sought (%)": 100 * runs["target_gap"],
            "Time (s)": runs["wall_s"],
            "Proven gap (%)": 100 * runs["gap"],
            "Memory (MB)": runs["peak_mb"],
        }
        return {name: pd.DataFrame(table)}

    return tables


def main() -> None:
    makers = {one.__name__: one for one in (secure_days, rts_gmlc, peers, speed_ups)}
    makers |= {name: solves(name) for name in ("targets", "scenarios", "threads")}
    (folder := REFERENCES / "speed").mkdir(exist_ok=True)
    for benchmark, make in makers.items():
        if (file := RESULTS / f"{benchmark}.csv").exists():
            for name, table in make(pd.read_csv(file)).items():
                table.round(2).to_csv(folder / f"{name}.csv")
    PAGE.write_text(with_tables(PAGE.read_text(encoding="utf-8"), REFERENCES), encoding="utf-8")


if __name__ == "__main__":
    main()
