import pytest

from case.samples import FULL, SMALL, edited, save, workbook
from fcuc.case.check import case_problems

FAULTS = [
    ("case.yaml", "name:", "title:", "unknown key 'title'"),
    ("units.csv", "0.05", "5", "row 2, column droop_pu"),
    ("units.csv", "20.25", "cheap", "row 2, column energy_cost_per_mwh"),
    ("units.csv", "Condenser,0", "Condenser,7", "row 4, column p_min_mw"),
    ("units.csv", "East", "West", "column bus: 'West'"),
    ("demand.csv", "950", "", "row 3, column demand_mw"),
    ("demand.csv", "1200", "much", "row 4, column demand_mw"),
    ("cost_curves.csv", "2000.5", "dear", "row 3, column cost_per_h"),
    ("availability.csv", "Wind,20", "Wind,99", "row 3, column available_mw"),
    ("storage.csv", "energy_mwh,efficiency", "size,efficiency", "column energy_mwh: it is missing"),
    ("lines.csv", "South,East,0.2,90\n", "", "'East' is an island"),
]


def test_a_sound_case_has_no_problems(tmp_path):
    assert case_problems(save(tmp_path, FULL)) == ([], [])


def test_each_fault_is_listed_once_and_nothing_else(tmp_path):
    files = FULL
    for name, old, new, _ in FAULTS:
        files = edited(files, name, old, new)
    workbook(files).save(tmp_path / "case.xlsx")
    for source in (save(tmp_path / "folder", files), tmp_path / "case.xlsx"):
        errors, warnings = case_problems(source)
        assert [sum(fault[3] in error for error in errors) for fault in FAULTS] == [1] * len(FAULTS)
        assert len(errors) == len(FAULTS)
        assert len(warnings) == 1
        assert "'size' is ignored" in warnings[0]


def test_repeats_are_capped(tmp_path):
    units = SMALL["units.csv"] + "".join(f"G{i},9,1,5\n" for i in range(50))
    errors, _ = case_problems(save(tmp_path, SMALL | {"units.csv": units}))
    assert len(errors) == 6
    assert errors[-1].endswith("column p_min_mw: the same in 45 more, from row 8.")


def test_every_day_folder_is_checked(tmp_path):
    days = {f"days/2021-01-0{i}/demand.csv": f"time,demand_mw\n2021-01-0{i},x\n" for i in (1, 2)}
    errors, _ = case_problems(save(tmp_path, {"case.yaml": "format: 1", "units.csv": "", **days}))
    assert [error.removeprefix(f"{tmp_path}/").split(",")[0] for error in errors] == ["units.csv", *days]


def test_no_case_at_all(tmp_path):
    assert "no such case" in case_problems(tmp_path / "absent")[0][0]
    assert len(case_problems(tmp_path)[0]) == 3


def test_a_gap_in_demand_hides_no_fault_of_availability(tmp_path):
    files = edited(edited(FULL, "demand.csv", "01:00", "soon"), "availability.csv", "Wind,20", "Wind,99")
    assert len(case_problems(save(tmp_path, files))[0]) == 2


DIESELS = "unit,p_min_mw,p_max_mw,energy_cost_per_mwh,inertia_s\nA,1,2,{},{}\nB,1,3,{},{}\nC,1,40,{},{}\n"


@pytest.mark.parametrize(
    ("changed", "doubt"),
    [
        ({"units.csv": DIESELS.format(180, 1.5, 190, 2.5, 170, 6)}, None),
        ({"units.csv": DIESELS.replace("40", "4").format(180, 5, 190, 7, 170, 10)}, "not H × rating"),
        ({"units.csv": DIESELS.format(0.18, 2, 0.19, 2, 0.17, 2)}, "not per kWh"),
        ({"storage.csv": "unit,power_mw,energy_mwh\nBattery,8000,8000\n"}, "peak demand of 60 MW"),
        (
            {
                "renewables.csv": "unit,capacity_mw\nWind,4\n",
                "availability.csv": "time,unit,available_mw\n"
                "2021-04-13 00:00,Wind,0.4\n2021-04-13 01:00,Wind,0.9\n",
            },
            "not a share of capacity",
        ),
    ],
)
def test_wrong_units_are_doubted_on_a_small_grid_too(tmp_path, changed, doubt):
    errors, warnings = case_problems(save(tmp_path, SMALL | changed))
    assert errors == []
    assert [doubt in warning for warning in warnings] == [True] * bool(doubt)
