import math
import random
import re

import numpy as np
import pandas as pd
import pytest

from case.samples import FULL, SMALL, edited, load, save
from fcuc.case.devices import Line, SheddingStep
from fcuc.case.topology import islanding_lines, main_grid
from fcuc.errors import InputError, InputWarning

pytestmark = pytest.mark.filterwarnings("error::fcuc.errors.InputWarning")


def test_every_table_is_read(tmp_path):
    case = load(save(tmp_path, FULL))
    steam, peaker, condenser = case.units
    assert (case.name, case.nominal_hz, case.value_of_lost_load, case.step_h) == ("Isle", 60, 3000, 1)
    assert steam.cost_curve == ((400, 8200), (1250.5, 100 + 20.25 * 1250.5))
    assert (steam.stored_energy_mws, steam.ramp_down_mw_per_h, steam.must_run) == (6300, 300, True)
    assert peaker.cost_curve == ((10, pytest.approx(400.1)), (50, 2000.5), (100, 5000))
    assert (peaker.startup_costs, peaker.stored_energy_mws) == (((1, 50.5), (8, 1200)), 200)
    assert (condenser.cost_curve, condenser.stored_energy_mws) == (((0, 15),), 150)
    assert case.reserve_mw.tolist() == [30, 0, 40]
    assert (case.available_mw.tolist(), case.must_take_mw.tolist()) == ([[10.5, 20, 30]], [[1, 0, 0]])
    assert (case.storage[0].initial_mwh, case.storage[0].final_mwh) == (20, 20)
    assert case.demand_share[:, 0].tolist() == [0.25, 0.75, 0]
    assert case.device_bus.tolist() == [0, 1, 2, 2, 1]
    assert case.shedding_steps == (SheddingStep(59, 0.1, 0.2), SheddingStep(58.5, 0.15))
    assert case.hashes.keys() == FULL.keys()


def test_a_blank_limit_is_no_limit(tmp_path):
    case = load(save(tmp_path, FULL))
    peaker = case.units[1]
    assert peaker.ramp_up_mw_per_h == peaker.startup_limit_mw == peaker.droop_pu == math.inf
    assert case.lines[1] == Line("North-South #2", "North", "South", 0.1, math.inf)


@pytest.mark.parametrize("minutes", [5, 10, 15, 30, 60])
def test_the_step_comes_from_the_stamps(tmp_path, minutes):
    stamps = pd.date_range("2021-01-01", periods=4, freq=f"{minutes}min")
    demand = "time,demand_mw\n" + "".join(f"{stamp},{stamp.minute + 20}\n" for stamp in stamps[::-1])
    case = load(save(tmp_path, SMALL | {"demand.csv": demand}))
    assert case.step_h == minutes / 60
    assert case.demand_mw.tolist() == list(stamps.minute + 20)


def test_one_unit_and_one_period(tmp_path):
    case = load(save(tmp_path, edited(SMALL, "demand.csv", "2021-04-13 01:00,60\n", "")))
    assert (case.step_h, case.series.tolist(), case.buses, case.lines) == (1, [[50]], ("",), ())
    assert case.units[0].initial_on_h is None


def test_a_day_folder_replaces_the_series(tmp_path):
    day = {
        "demand.csv": "time,demand_mw\n2021-06-01 00:00,700\n",
        "availability.csv": "time,unit,available_mw\n2021-06-01 00:00,wind,5\n",
        "bus_demand.csv": "time,bus,demand_share\n2021-06-01 00:00,East,3\n2021-06-01 00:00,North,1\n",
    }
    save(tmp_path, FULL | {f"days/2021-06-01/{name}": text for name, text in day.items()})
    with pytest.warns(InputWarning, match="bus_demand.csv replaces it"):
        case = load(tmp_path, case={"day": "2021-06-01"})
    assert (case.series.tolist(), case.demand_share.tolist()) == ([[700], [5]], [[0.25], [0], [0.75]])
    assert "days/2021-06-01/demand.csv" in case.hashes
    with pytest.raises(InputError, match="Choose from 2021-04-13, 2021-06-01"):
        load(tmp_path, case={"day": "2021-06-02"})


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("units.csv", "Peaker,10", "Peaker,200", "units.csv, row 3, column p_min_mw: 200 is above p_max_mw"),
        ("units.csv", "20.25", "", "row 2, column energy_cost_per_mwh: no value"),
        ("units.csv", "20.25", "cheap", "row 2, column energy_cost_per_mwh: 'cheap' is not a number"),
        ("units.csv", "0.05", "5", "row 2, column droop_pu: '5' is above 1. Write 5% as 0.05"),
        ("units.csv", "4.5", "6300", "column inertia_s: '6300' is above 100. Give the inertia constant"),
        ("units.csv", "3,50", "3,", "row 4, column rating_mva: no value"),
        ("units.csv", "North", "Nort", "column bus: 'Nort' is not in the case. Did you mean 'North'?"),
        ("units.csv", "Condenser", "Peaker", "row 4, column unit: 'Peaker' repeats"),
        ("units.csv", "South", '"South', "units.csv, row 3: a quote is never closed"),
        ("units.csv", "p_max_mw", "p_max_kw", "header, column p_max_mw: it is missing"),
        ("units.csv", "Condenser", "TOTAL", "row 4: this is a row of totals"),
        ("demand.csv", "2021-04-13 00:00", "44299", "Format the column as date and time"),
        ("demand.csv", "01:00", "00:00", "row 3, column time: '2021-04-13 00:00:00' appears twice"),
        ("demand.csv", "02:00", "05:00", "row 4, column time: '2021-04-13 05:00:00' is not 60 minutes"),
        ("demand.csv", "1100.5", "1100,5", "row 2, column 4: more cells than headings"),
        ("cost_curves.csv", "100,5000", "90,5000", "row 4, column power_mw: the curve ends at 90"),
        ("startup_costs.csv", "1200", "12", "row 3, column cost: 12 is less than"),
        ("availability.csv", "Wind,20", "Wind,99", "row 3, column available_mw: 99 is above capacity_mw"),
        ("availability.csv", "2021-04-13 01:00,Wind,20,\n", "", "'Wind' has no row for 2021-04-13 01:00"),
        ("storage.csv", "Battery", "Wind", "storage.csv, row 2, column unit: 'Wind' names a device"),
        ("storage.csv", "0.9", "90", "Write a round trip of 90% as 0.9"),
        ("lines.csv", "South,East,0.2,90\n", "", "buses.csv, row 4, column bus: 'East' is an island"),
        ("load_shedding.csv", "59,", "59000,", "59000 is not just below 60 Hz"),
        ("case.yaml", "nominal_hz: 60", "nominal_hz: 60000", "nominal_hz is 60000"),
        ("case.yaml", "nominal_hz", "nominal", "Did you mean 'nominal_hz'?"),
    ],
)
def test_bad_input_is_located(tmp_path, name, old, new, message):
    with pytest.raises(InputError, match=re.escape(message)) as caught:
        load(save(tmp_path, edited(FULL, name, old, new)))
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize("name", ["case.yaml", "units.csv", "demand.csv", "availability.csv", "buses.csv"])
def test_a_missing_file_is_named(tmp_path, name):
    with pytest.raises(InputError, match=f"{name}: the file is missing"):
        load(save(tmp_path, {key: text for key, text in FULL.items() if key != name}))


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (edited(FULL, "units.csv", "ramp_mw_per_h", "ramp_mw_h"), "'ramp_mw_h' is ignored. Did you mean"),
        (edited(FULL, "units.csv", "2500,300", "2500,5"), "Check that it is in MW per hour"),
        (edited(FULL, "units.csv", "0.05", "1"), "not in percent"),
        (edited(FULL, "units.csv", "1400", "1400000"), "Check that it is in MVA"),
        (edited(SMALL, "demand.csv", ",60", ",60000"), "Check that both are in MW"),
        (SMALL | {"line.csv": ""}, "line.csv: the file is ignored. Did you mean 'lines.csv'"),
        (SMALL | {"storage.xlsx": ""}, "storage.xlsx: the file is ignored"),
    ],
)
def test_doubtful_input_gets_a_warning(tmp_path, files, message):
    with pytest.warns(InputWarning, match=message):
        load(save(tmp_path, files))


def test_islanding_lines_agree_with_removing_each():
    draw = random.Random(0)
    for size in range(2, 30):
        ends = [(str(bus), str(draw.randrange(bus))) for bus in range(1, size)]
        ends += [tuple(map(str, draw.sample(range(size), 2))) for _ in range(size // 3)]
        buses = [str(bus) for bus in range(size)]
        splits = [len(main_grid(buses, ends[:i] + ends[i + 1 :])) < size for i in range(len(ends))]
        assert islanding_lines([Line("", *pair, 1.0) for pair in ends]) == list(np.flatnonzero(splits))
    assert islanding_lines([]) == []
