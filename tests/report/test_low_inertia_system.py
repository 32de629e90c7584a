"""The low-inertia paper's system, from made-up tables in its source's layout."""

import pandas as pd
import pytest

from analyses.systems import SYSTEMS, real_rts96
from fcuc import load_case


def gams(rows, index=None):
    """Left-aligned columns under their names, after a comment."""
    table = pd.DataFrame(rows, index)
    lines = [
        ["", *table.columns],
        *([label, *cells] for label, cells in zip(table.index, table.to_numpy(), strict=True)),
    ]
    return "* A comment\n" + "".join(
        "".join(f"{cell:<12}" for cell in line).rstrip() + "\n" for line in lines
    )


@pytest.fixture
def source(tmp_path, monkeypatch):
    units, farms = ["i1", "i2", "i3", "i4"], ["w1", "w2"]

    def for_units(*values, index=units):
        return gams({"tr1": values, "tr2": [2 * value for value in values]}, index)

    tables = {
        "gmap": gams(
            {"s107": [1, 0, 0, 0], "s108": [0, 1, 0, 0], "s201": [0, 0, 1, 0], "s301": [0, 0, 0, 1]}, units
        ),
        "block_max": gams({"b1": [60, 20, 300, 5], "b2": [40, 30, 100, 5]}, units),
        "c_G": for_units(10, 20, 30, 40, 5, 9, 1, 1, index=[f"{i}   .  b{b}" for i in units for b in (1, 2)]),
        "start_up_sw": for_units(
            7, 70, 8, 80, 9, 90, 1, 1, index=[f"{i} . j{j}" for i in units for j in (1, 2)]
        ),
        **{f"aux{number}": for_units(number, 2 * number, 100, 1) for number in range(5, 10)},
        "line_map": gams(
            {"s107": [1, 0, 0], "s108": [-1, 1, 0], "s201": [0, -1, 1], "s301": [0, 0, -1]},
            ["l1", "l2", "l3"],
        ),
        "aux11": gams({"column1": [1000, 500, 1]}, ["l1", "l2", "l3"]),
        "aux12": gams({"column1": [175, 400, 1]}, ["l1", "l2", "l3"]),
        "load24": gams(
            {"s107": 10, "s108": 20, "s201": 70, "s301": 999},
            [f"d{d}.  t{t}" for d in range(7) for t in range(24)],
        ),
        "w_map": gams({"s107": ["", ""], "s201": [1, ""], "s301": ["", 1]}, farms),
        "w_capacities": gams({"column1": [300, 600]}, farms),
        "w_det0": gams({"w1": 0.1, "w2": 1}, [f"t{t}" for t in range(24)]),
        "w_det1": gams({"w1": 0.5, "w2": 1}, [f"t{t}" for t in range(24)]),
    }
    for name, text in tables.items():
        (tmp_path / f"{name}.inc").write_text(text)
    monkeypatch.setattr(real_rts96, "retrieve", lambda _: list(tmp_path.glob("*.inc")))
    return tmp_path


def test_a_low_minimum_is_that_of_the_smallest_unit_and_changes_nothing_else(source):
    names = "real-rts96-1", "real-rts96-1-low-minimum"
    for name in names:
        SYSTEMS[name](source / name)
    summed, low = (pd.read_csv(source / name / "units.csv") for name in names)
    assert summed.compare(low).columns.unique(0).tolist() == ["p_min_mw"]
    assert low["p_min_mw"].tolist() == [9, 100]


@pytest.mark.parametrize("data_set", [1, 2])
def test_the_units_at_a_bus_of_the_first_two_areas_make_one_plant(source, data_set):
    """The first plant costs 60 × 10 + 40 × 20 + 20 × 30 + 30 × 40 = 3,200 an hour at its 150 MW."""
    SYSTEMS[f"real-rts96-{data_set}"](source / "case")
    plants = pd.read_csv(source / "case/units.csv", index_col="unit")
    assert plants[["kind", "bus", "p_max_mw"]].to_numpy().tolist() == [
        ["ocgt", 107, 150],
        ["nuclear", 201, 400],
    ]
    first = plants.loc[
        "G1", ["energy_cost_per_mwh", "startup_cost", "p_min_mw", "min_up_h", "ramp_up_mw_per_h"]
    ]
    assert (first / data_set).tolist() == pytest.approx([3200 / 150, 15, 27, 16, 15], abs=1e-3)
    assert pd.read_csv(source / "case/lines.csv")["x_pu"].tolist() == [0.1, 0.2]
    case = load_case(source / "case")
    assert set(case.demand_mw) == {100} and case.available_mw[:, ::24].tolist() == [[150, 30, 150, 30, 150]]
