import importlib.util

import numpy as np
import pytest
import yaml

from case.samples import load, save
from fcuc.case.governors import GovernorRecord
from fcuc.case.importers import import_case
from fcuc.case.importers.psse.dynamics import on_larger_rating
from fcuc.errors import InputError

RAW = """0, 50.0, 33, 0, 1, 50.0 / made up
An island, on a base of 50 MVA

1,'Añaza',132,3,1,1,1,1.0,0
2,'B',132,2,1,1,1,1.0,0
3,'C',132,1,1,1,1,1.0,0
4,'D',66,2,1,1,1,1.0,0
7,'E',20,1,1,1,1,1.0,0
0 / END OF BUS DATA
3,'1',1,1,1,100,10,15,0,5,0,1,1
3,'2',0,1,1,999,10,0,0,0,0,1,1
4,'1',1,1,1,30,10,0,0,0,0,1,1
0 / END OF LOAD DATA
2,'1',1,2.0,10
0
1,'1',60,0,50,-50,1.0,0,125,0,0.2,0,0,1,1,100,100,20,1,1
2,'1',40,0,50,-50,1.0,0,80,0,0.2,0,0,1,1,100,9999,-9999,1,1
2,'A',0,0,50,-50,1.0,0,60,0,0.2,0,0,1,0,100,50,10,1,1
3,'1',10,0,50,-50,1.0,0,30,0,0.2,0,0,1,1,100,25,0,1,1
4,'W',12,0,5,-5,1.0,0,40,0,0.2,0,0,1,1,100,36,0,1,1,0,1,0,1,0,1,1,1
0 / END OF GENERATOR DATA
1,2,'1',0.01,0.05,0,90,0,0,0,0,0,0,1,1,0,1,1
2,3,'1',0.01,0.10,0,0,0,0,0,0,0,0,1,1,0,1,1
2,3,'2',0.01,0.10,0,0,0,0,0,0,0,0,0,1,0,1,1
0 / END OF BRANCH DATA
1,3,0,'1',1,2,1,0,0,2,'PST',1,1,1
0.0,0.12,200
1.05,0,-3.0,150,0,0,0,0,1.1,0.9,1.1,0.9,33,0,0,0,0
1.0,0
3,4,7,'1',1,1,1,0,0,2,'T3',3,1,1
0.0,0.05,100,0.0,0.07,100,0.0,0.06,100,1.0,0.0
1.0,0,0,70,0,0,0,0,1.1,0.9,1.1,0.9,33,0,0,0,0
1.0,0,0,60,0,0,0,0,1.1,0.9,1.1,0.9,33,0,0,0,0
1.0,0,0,10,0,0,0,0,1.1,0.9,1.1,0.9,33,0,0,0,0
0 / END OF TRANSFORMER DATA
0 / END OF AREA DATA
'Cable',1,5,100,500,0,0,0,'I',0,20,1
1,2,30,5,0,4,132,0.5,1,1.1,0.9,0.01,0,0,0,'1',0
3,2,30,5,0,4,132,0.5,1,1.1,0.9,0.01,0,0,0,'1',0
0 / END OF TWO-TERMINAL DC DATA
Q
"""
DYR = """1 'GENROU' 1 8 0.03 0.4 0.05 6.5 0
    1.8 1.7 0.3 0.55 0.25 0.2 0 0 / the first machine's
1 'TGOV1' 1 0.05 0.5 0.8 0.1 2.1 7 0 /
1 'SEXS' 1 0.1 10 100 0.1 0 4 /
2,'GENSAL','1',5,0.05,0.1,3.0,1,1.1,0.7,0.3,0.2,0.1,0,0/
2 "HYGOV" 1 0.06 0.4 5 0.05 0.2 0.2 1 0 1.2 1.1 0.5 0.1 /
2 GENCLS A 2.0 0 /
2 'IEESGO' 'A' 0.1 0 0.2 0.3 8 0.4 20 0.7 0.5 0.8 0.1 /
3 'GENCLS' 1 5 0 /
3 'URGS3T' 1 0.05 0.4 /
9 'GENCLS' 1 1.5 0 /
"""


def test_a_power_flow_with_its_dynamics(tmp_path):
    save(tmp_path, {"a.raw": RAW.replace("\n", "\r\n"), "a.dyr": DYR})
    notes = import_case("psse", tmp_path / "a.raw", tmp_path / "out", dyr=str(tmp_path / "a.dyr"))
    assert not [note for note in notes if note.startswith(("Correct", "Check"))]
    case = load(tmp_path / "out")
    assert (case.nominal_hz, case.demand_mw.tolist()) == (50, [152])
    assert [(unit.name, unit.p_min_mw, unit.p_max_mw, unit.stored_energy_mws) for unit in case.units] == [
        ("G1_1", 20, 100, 6.5 * 125),
        ("G2_1", 0, 80, 3 * 80),
        ("G2_A", 10, 50, 2 * 60),
        ("G3_1", 0, 25, 5 * 30),
    ]
    steam, hydro, reheat, unknown = (unit.governor for unit in case.units)
    assert steam == GovernorRecord(
        "TGOV1", {"R": 0.05, "T1": 0.5, "VMAX": 0.8, "VMIN": 0.1, "T2": 2.1, "T3": 7, "DT": 0}
    )
    assert [hydro.parameters[key] for key in ("R", "RT", "TR", "TW", "QNL")] == [0.06, 0.4, 5, 1.2, 0.1]
    assert [reheat.parameters[key] for key in ("K", "K1", "K3", "K5", "T5")] == [20, 0.3, 0.35, 0.35, 8]
    assert (unknown, case.renewables[0].capacity_mw, case.available_mw.tolist()) == (None, 36, [[12]])
    assert {line.name: (line.x_pu, line.capacity_mw, line.phase_shift_deg) for line in case.lines} == {
        "1-2": (0.1, 90, 0),
        "2-3": (0.2, np.inf, 0),
        "1-3": (0.063, 150, -3),
        "3-8": (0.04, 70, 0),
        "4-8": (0.06, 60, 0),
    }
    listed = yaml.safe_load((tmp_path / "out/psse_records.yaml").read_text())
    for change, names in [
        ("two-terminal DC", ["Cable"]),
        ("SEXS", ["G1_1"]),
        ("URGS3T", ["G3_1"]),
        ("IEESGO", ["G2_A"]),
        ("damping", ["G2_1"]),
        ("no machine of the case", ["9 1"]),
        ("Missing: a governor", ["G3_1"]),
        ("out of service, branches", ["2-3 #2", "7-8"]),
    ]:
        assert [found for text, found in listed.items() if change in text] == [names]
        assert sum(change in note for note in notes) == 1


@pytest.mark.parametrize(
    ("raw", "dyr", "message"),
    [
        (RAW.replace(" 33,", " 35,", 1), DYR, "line 1: it states version 35"),
        ("hello", DYR, "line 1: it states no version"),
        (RAW[:500], DYR, "ends before its transformers"),
        (RAW, DYR + "3 'GAST' 1 0.05", "does not end with a slash"),
        (RAW.replace("3,'1',1,1,1,100", "5,'1',1,1,1,100"), DYR, r"a\.raw: ANDES cannot read it"),
    ],
    ids=range(5),
)
def test_bad_files_write_nothing(tmp_path, raw, dyr, message):
    save(tmp_path, {"a.raw": raw, "a.dyr": dyr})
    with pytest.raises(InputError, match=message):
        import_case("psse", tmp_path / "a.raw", tmp_path / "out", dyr=tmp_path / "a.dyr")
    assert not (tmp_path / "out").exists()


def test_an_area_equivalent_keeps_its_governor_in_mw():
    restated = on_larger_rating({"model": "TGOV1", "R": 0.01, "VMAX": 8, "VMIN": 2, "DT": 1, "T1": 0.5}, 10)
    assert restated == {"model": "TGOV1", "R": 0.1, "VMAX": 0.8, "VMIN": 0.2, "DT": 0.1, "T1": 0.5}


def test_without_andes(tmp_path, monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="pip install andes"):
        import_case("psse", save(tmp_path, {"a.raw": RAW}) / "a.raw", tmp_path / "out")
