"""A small, made-up case with every table, and ways to save and compare cases."""

import csv
import dataclasses
import datetime
import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

from fcuc.case.load import load_case
from fcuc.settings import Settings
from fcuc.settings_layers import merge

SMALL = {
    "case.yaml": "format: 1\n",
    "units.csv": "unit,p_min_mw,p_max_mw,energy_cost_per_mwh\nA,10,100,20\n",
    "demand.csv": "time,demand_mw\n2021-04-13 00:00,50\n2021-04-13 01:00,60\n",
}
FULL = {
    "case.yaml": "format: 1\nname: Isle\nnominal_hz: 60\nload_damping_pu: 1.5\nvalue_of_lost_load: 3000\n",
    "units.csv": """\
unit,p_min_mw,p_max_mw,energy_cost_per_mwh,no_load_cost_per_h,startup_cost,ramp_mw_per_h,must_run,\
initial_on_h,initial_mw,inertia_s,rating_mva,droop_pu,governor_s,bus
Jinámar,400,1250.5,20.25,100,2500,300,1,5,500,4.5,1400,0.05,8,North
Peaker,10,100,,,,,0,-3,0,2,,,,South
Condenser,0,0,,15,,,,,,3,50,,,East
""",
    "demand.csv": "time,demand_mw,reserve_mw\n"
    "2021-04-13 00:00,1100.5,30\n2021-04-13 01:00,950,\n2021-04-13 02:00,1200,40\n",
    "cost_curves.csv": "unit,power_mw,cost_per_h\nPeaker,0,0\nPeaker,50,2000.5\nPeaker,100,5000\n",
    "startup_costs.csv": "unit,off_h,cost\nPeaker,1,50.5\nPeaker,8,1200\n",
    "renewables.csv": "unit,kind,capacity_mw,bus,inertia_s,droop_pu\nWind,wind,80.5,East,6,0.04\n",
    "availability.csv": "time,unit,available_mw,must_take_mw\n"
    "2021-04-13 00:00,Wind,10.5,1\n2021-04-13 01:00,Wind,20,\n2021-04-13 02:00,Wind,30,\n",
    "storage.csv": "unit,power_mw,energy_mwh,efficiency,bus\nBattery,20,40,0.9,South\n",
    "buses.csv": "bus,demand_share\nNorth,0.25\nSouth,0.75\nEast,\n",
    "lines.csv": "from_bus,to_bus,x_pu,capacity_mw\n"
    "North,South,0.1,1000\nNorth,South,0.1,\nSouth,East,0.2,90\n",
    "load_shedding.csv": "frequency_hz,demand_fraction,delay_s\n59,0.1,0.2\n58.5,0.15,\n",
}


EQUIPPED = FULL | {
    "units.csv": """\
unit,p_min_mw,p_max_mw,energy_cost_per_mwh,quadratic_cost_per_mw2h,inertia_s,rating_mva,droop_on_rating_pu,\
governor_s,response_max_mw,energy_budget_mwh,reservoir_mwh,final_mwh,bus
Steam,400,1200,20.25,0.002,4.5,1500,0.05,8,60,,,,North
Peaker,10,100,,,2,,,,,,,,South
Hydro,0,50,5,,3,60,,,,100,300,80,East
Diesel,5,20,90,,1.5,,,,,,,,East
""",
    "governors.csv": "unit,model,R,RT,TR,TW,T1\nHydro,HYGOV,0.06,0.4,5,1,\nPeaker,TGOV1,0.05,,,,0.5\n",
    "renewables.csv": "unit,capacity_mw,bus,droop_pu,delay_s,rise_s,energy_cost_per_mwh,trip_share\n"
    "Wind,80.5,East,0.04,0.1,0.3,-12.5,0.25\n",
    "storage.csv": "unit,power_mw,energy_mwh,min_mwh,charge_mw,charge_efficiency,discharge_efficiency,bus\n"
    "Battery,20,40,10,15,0.9,0.8,South\n",
    "interconnectors.csv": "unit,import_mw,export_mw,energy_cost_per_mwh,bus\nTie,100,150,45.5,North\n",
    "devices.csv": "unit,kind,bus,size_mw,price\nElectrolyser,flexible_load,South,12.5,-3\n",
    "groups.csv": "group,unit,trips,min_units_on\nEast station,Hydro,,1\nEast station,Diesel,,\n"
    "Southern,Peaker,0,1\nSouthern,Battery,,\n",
    "lines.csv": "from_bus,to_bus,x_pu,phase_shift_deg\n"
    "North,South,0.1,-2.5\nSouth,East,0.2,\nEast,North,-0.05,\n",
    "links.csv": "link,from_bus,to_bus,capacity_mw,reverse_mw\nDC1,North,East,40.5,\nDC2,North,South,30,0\n",
    "buses.csv": "bus,demand_share\nNorth,0.5\nSouth,0.75\nEast,-0.25\n",
    "fast_response.csv": "unit,power_mw,frequency_hz,delay_s,rise_s,bus\nSmelter,25,59.6,0.2,0.5,North\n",
    "load_shedding.csv": "frequency_hz,demand_fraction,rocof_hz_per_s\n59,0.1,\n59.5,0.05,1.5\n",
    "availability.csv": FULL["availability.csv"] + "2021-04-13 01:00,Peaker,0,\n2021-04-13 02:00,Tie,60,\n",
    "costs.csv": "time,unit,energy_cost_per_mwh,cost_factor\n2021-04-13 00:00,Tie,-5.5,\n"
    "2021-04-13 01:00,Diesel,120,\n2021-04-13 02:00,Steam,,1.1\n",
    "inflow.csv": "time,unit,inflow_mw\n2021-04-13 00:00,Hydro,12.5\n2021-04-13 01:00,Battery,2\n",
}
"""`FULL` with every further kind of equipment."""
WIDE = EQUIPPED | {
    "availability.csv": "time,Wind,Wind must_take_mw,peaker (MW),Tie\n"
    "2021-04-13 00:00,10.5,1,,\n2021-04-13 01:00,20,,0,\n2021-04-13 02:00,30,,,60\n",
    "costs.csv": "Time,Tie,Diesel,Steam cost_factor\n"
    "2021-04-13 00:00,-5.5,,\n2021-04-13 01:00,,120,\n2021-04-13 02:00,,,1.1\n",
    "inflow.csv": "time,Hydro,Battery\n2021-04-13 00:00,12.5,\n2021-04-13 01:00,,2\n",
}


def save(folder, files, encoding="utf-8"):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode(encoding))
    return folder


def edited(files, name, old, new):
    assert old in files[name]
    return files | {name: files[name].replace(old, new)}


def load(source, **settings):
    return load_case(source, Settings.model_validate(merge(settings)))


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def workbook(files):
    """Real number and date cells, as a spreadsheet makes of what is typed."""

    def typed(text):
        for kind in (float, datetime.datetime.fromisoformat):
            try:
                return kind(text)
            except ValueError:
                pass
        return text or None

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in files.items():
        sheet = book.create_sheet(name.split(".")[0])
        for row in rows_of(text.replace(": ", ",")):
            sheet.append([typed(cell) for cell in row])
    return book


def assert_same(found, wanted, where="case"):
    if dataclasses.is_dataclass(wanted):
        for key in vars(wanted).keys() - {"path", "hashes", "file_format"}:
            assert_same(getattr(found, key), getattr(wanted, key), f"{where}.{key}")
    elif isinstance(wanted, tuple):
        assert len(found) == len(wanted), where
        for i, pair in enumerate(zip(found, wanted, strict=True)):
            assert_same(*pair, f"{where}[{i}]")
    elif isinstance(wanted, dict):
        assert found.keys() == wanted.keys(), where
        for key, value in wanted.items():
            assert_same(found[key], value, f"{where}[{key}]")
    elif isinstance(wanted, pd.DatetimeIndex):
        assert list(map(str, found)) == list(map(str, wanted)), where
    elif isinstance(wanted, np.ndarray):
        np.testing.assert_allclose(found, wanted, rtol=1e-12, strict=True, err_msg=where)
    elif isinstance(wanted, float):
        assert found == pytest.approx(wanted, rel=1e-12, abs=1e-9), where
    else:
        assert found == wanted, where
