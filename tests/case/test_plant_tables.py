"""The tables of an island's plant and rules: what they mean, and what is said of wrong ones."""

import re

import pytest

from case.samples import assert_same, edited, load, save, workbook
from fcuc.case.check import case_problems
from fcuc.case.plants import Transition
from fcuc.case.rules import Rule
from fcuc.case.write import write_case

pytestmark = pytest.mark.filterwarnings("error::fcuc.errors.InputWarning")

ISLAND = {
    "case.yaml": "format: 1",
    "demand.csv": "time,demand_mw\n2021-04-03 06:00,90\n2021-04-03 07:00,120\n2021-04-03 08:00,150\n",
    "units.csv": """unit,plant,p_min_mw,p_max_mw,energy_cost_per_mwh,initial_on_h,must_run,trip_share
1x1,CC,30,100,60,4,,
2x1,CC,70,200,55,,,50%
Steam A,,20,70,80,,,
Steam B,,20,70,85,,,
""",
    "transitions.csv": "from,to,cost\n,1x1,\n1x1,2x1,900\n2x1,1x1,0\n1x1,off,40\n",
    "rules.csv": """rule,unit,quantity,min,max,from,to
steam,Steam A,on,1,,22:00,07:30
steam,Steam B,,,,,
gas,1x1,,,,,
gas,2x1,power_mw,,180,,
""",
}


def refusal(folder, files):
    return case_problems(save(folder, files))[0][0]


@pytest.mark.parametrize(
    "table",
    [
        "time,unit,available_mw\n2021-04-03 07:00,CC,120\n2021-04-03 08:00,cc,0\n2021-04-03 07:00,1x1,90\n",
        "time,CC,1x1\n2021-04-03 06:00,200,100\n2021-04-03 07:00,120,90\n2021-04-03 08:00,0,100\n",
    ],
)
def test_a_plants_availability_limits_each_of_its_configurations(table, tmp_path):
    case = load(save(tmp_path, ISLAND | {"availability.csv": table}))
    assert [case.maximum_mw(one).tolist() for one in case.units[:2]] == [[100, 90, 0], [200, 120, 0]]
    too_much = ISLAND | {"availability.csv": table.replace("120", "210")}
    assert "210 is above the plant's largest configuration" in refusal(tmp_path, too_much)


def test_configurations_and_their_moves_are_read(tmp_path):
    case = load(save(tmp_path, ISLAND))
    assert case.transitions[0] == Transition("", "1x1") and case.units[1].trip_share == 0.5
    assert case.plants[0].moves == {(None, 0): None, (0, 1): 900, (1, 0): 0, (0, None): 40}
    assert case.units[1].initial_on_h < 0 and case.units[2].initial_on_h is None


@pytest.mark.parametrize("begins", ["22:00", "22", "22:00:00", "10 PM", "10:00 p.m."])
def test_a_rules_columns_may_stand_in_any_of_its_rows(tmp_path, begins):
    assert load(save(tmp_path, edited(ISLAND, "rules.csv", "22:00", begins))).rules == (
        Rule("steam", ("Steam A", "Steam B"), "on", least=1, from_min=1320, to_min=450),
        Rule("gas", ("1x1", "2x1"), "power_mw", most=180),
    )


def test_opposite_rules_may_hold_at_different_hours(tmp_path):
    more = "quiet,Steam A,on,,0,08:00,22:00\nquiet,Steam B,,,,,\n"
    assert len(load(save(tmp_path, ISLAND | {"rules.csv": ISLAND["rules.csv"] + more})).rules) == 3


def test_a_written_case_and_a_workbook_read_alike(tmp_path):
    case = load(save(tmp_path / "island", ISLAND))
    write_case(case, tmp_path / "copy")
    workbook(ISLAND).save(tmp_path / "island.xlsx")
    assert_same(load(tmp_path / "copy"), case)
    assert_same(load(tmp_path / "island.xlsx"), case)


WRONG = [
    ("transitions.csv", "1x1,2x1,900\n", "", "units.csv, row 3, column unit: '2x1' cannot be reached"),
    ("transitions.csv", "1x1,2x1", "1x1,3x1", "transitions.csv, row 3, column to: '3x1' is not in the case"),
    ("transitions.csv", "1x1,2x1", "1x1,Steam A", "row 3, column to: 'Steam A' has no plant"),
    ("transitions.csv", "1x1,2x1", "1x1,1x1", "row 3, column to: '1x1' is in column from too"),
    ("transitions.csv", "1x1,off", "off,1x1", "row 5, column to: an earlier row has the same move"),
    ("transitions.csv", "1x1,off", ",", "row 5, column to: the row leads from off to off"),
    ("units.csv", "55,,,", "55,2,,", "row 3, column initial_on_h: an earlier configuration .* is on too"),
    ("units.csv", "60,4,", "60,-4,", "row 3, column initial_on_h: no value, though another"),
    ("units.csv", "60,4,", "60,4,1", "row 2, column must_run: the plant could then never"),
    ("units.csv", "2x1,CC", "2x1,cc", "row 3, column plant: 'cc' differs .* only in letter case"),
    ("rules.csv", "Steam B,,", "Steam C,,", "rules.csv, row 3, column unit: 'Steam C' is not in the case"),
    ("rules.csv", "Steam B,,,", "Steam B,,2,", "row 3, column min: this differs from an earlier row"),
    ("rules.csv", "A,on", "A,running", "row 2, column quantity: 'running' is not understood"),
    ("rules.csv", "steam,Steam B", "Steam.,Steam B", "row 3, column rule: 'Steam.' differs .* punctuation"),
    ("rules.csv", "A,on", "A,", "row 2, column quantity: no value"),
    ("rules.csv", "on,1,", "on,,", "row 2, column min: the rule has no limit"),
    ("rules.csv", "on,1,", "on,2,1", "row 2, column min: 2 is above max"),
    ("rules.csv", "on,1,", "on,1.5,", "row 2, column min: 1.5 is not a whole number"),
    ("rules.csv", "on,1,", "starts,1,", "row 2, column min: this would force a start"),
    ("rules.csv", "07:30", "7.30", "row 2, column to: '7.30' is not understood"),
    ("rules.csv", "07:30", "25:00", "row 2, column to: '25:00' is not understood"),
    ("rules.csv", "07:30", "10 pm", "row 2, column to: the rule ends as it begins"),
    ("rules.csv", "on,1,", "on,3,", "row 2, column rule: 'steam' cannot be kept by any set"),
    ("rules.csv", "power_mw,,180", "on,2,", "row 4, column rule: 'gas' cannot be kept by any set"),
    (
        "rules.csv",
        "180,,\n",
        "180,,\nquiet,Steam A,power_mw,,15,07:00,\nquiet,Steam B,,,,,\n",
        r"row 6, column rule: 'quiet' contradicts 'steam' \(row 2\) at 07:00",
    ),
]


@pytest.mark.parametrize(("name", "old", "new", "message"), WRONG)
def test_a_wrong_table_is_refused_by_file_row_and_column(tmp_path, name, old, new, message):
    assert re.search(message, refusal(tmp_path, edited(ISLAND, name, old, new)))


HYDRO = {
    "case.yaml": ISLAND["case.yaml"],
    "demand.csv": ISLAND["demand.csv"],
    "units.csv": """unit,store,p_min_mw,p_max_mw,energy_cost_per_mwh,inertia_s,initial_on_h,initial_mw
Diesel,,0,200,90,2,,
Pelton,lake,5,40,,6,,
Pump,Lake,-20,-12,,1,3,-15
""",
    "storage.csv": "unit,power_mw,energy_mwh,efficiency\nLake,,300,0.7\n",
    "availability.csv": "time,unit,available_mw\n2021-04-03 07:00,Pump,14\n",
    "protection.csv": "unit,below_hz\nPump,49.4\n",
}


def test_a_reservoir_and_its_machines_are_read_and_written(tmp_path):
    write_case(load(save(tmp_path / "hydro", HYDRO)), tmp_path / "copy")
    case = load(tmp_path / "copy")
    assert_same(load(tmp_path / "hydro"), case)
    assert case.machines == {"Lake": [1, 2]} and case.storage[0].capacity_mw == 0
    assert case.units[2].stored_energy_mws == 20 and case.minimum_mw(case.units[2]).tolist() == [
        -20,
        -14,
        -20,
    ]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("units.csv", "Pump,Lake", "Pump,", "units.csv, row 4, column store: no value, though .* a pump"),
        ("units.csv", "Pump,Lake", "Pump,Loch", "row 4, column store: 'Loch' is not in the case"),
        ("units.csv", "-20,-12", "-20,30", "row 4, column p_min_mw: -20 is negative, .* two rows"),
        ("units.csv", "-20,-12", "-12,-20", "row 4, column p_min_mw: -12 is above p_max_mw"),
        ("units.csv", "-12,,", "-12,5,", "row 4, column energy_cost_per_mwh: a pump's energy is paid for"),
        ("storage.csv", "0.7\n", "0.7\nBattery,,5,\n", "storage.csv, row 3, column power_mw: no value"),
    ],
)
def test_a_wrong_machine_is_refused(tmp_path, name, old, new, message):
    assert re.search(message, refusal(tmp_path, edited(HYDRO, name, old, new)))


def test_a_reservoirs_own_power_is_ignored_with_a_warning(tmp_path):
    errors, (warning,) = case_problems(save(tmp_path, edited(HYDRO, "storage.csv", "Lake,,", "Lake,40,")))
    assert not errors and "column 'power_mw' is ignored, since the store's machines" in warning


def test_frequency_limits_without_a_zenith_get_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="'Pump' raises frequency"):
        load(save(tmp_path, HYDRO), **{"security.rocof_hz_per_s": 1})


def test_a_plant_that_could_never_stop_gets_a_warning(tmp_path):
    errors, (warning,) = case_problems(save(tmp_path, edited(ISLAND, "transitions.csv", "2x1,1x1,0\n", "")))
    assert not errors and "'2x1', from which no moves of transitions.csv lead to off" in warning
