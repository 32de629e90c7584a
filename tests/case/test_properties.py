import csv
import io
import tempfile
from contextlib import suppress
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from case.samples import FULL, load, rows_of, save
from fcuc.case import schema
from fcuc.case.check import case_problems
from fcuc.case.readers.cells import FileFormat
from fcuc.case.readers.tables import Column, read_table
from fcuc.errors import InputError
from fcuc.files import read_json, read_yaml, write_table

pytestmark = pytest.mark.filterwarnings("ignore::fcuc.errors.InputWarning")
QUICK = settings(
    derandomize=True, database=None, deadline=None, max_examples=30, suppress_health_check=list(HealthCheck)
)
ODD = ["", "0", "-1", "1e9", "x", "1,250", "5%", "North", "Peaker", "Wind", "2021-04-13 00:00Z", "1/2/21"]


def column_of(folder, text, column):
    return read_table(save(folder, {"t.csv": text}) / "t.csv", [column], FileFormat()).rows[column.name]


@QUICK
@given(
    st.lists(st.decimals(-(10**7), 10**7, places=3), min_size=1, max_size=4),
    st.sampled_from([",.", ".,", " ,", "'."]),
)
def test_a_number_is_read_right_or_the_doubt_is_named(tmp_path, numbers, marks):
    cells = [f"{number.normalize():,f}".translate(str.maketrans(",.", marks)) for number in numbers]
    try:
        found = column_of(tmp_path, "x;y\n" + "\n".join(cells), Column("x", low=-1e9))
    except InputError as error:
        assert "file_format.decimal" in str(error)
    else:
        assert list(found) == [float(number) for number in numbers]


@QUICK
@given(
    st.datetimes(pd.Timestamp("2000").to_pydatetime(), pd.Timestamp("2060").to_pydatetime()),
    st.sampled_from(
        ["%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M %p", "%d.%m.%y %H:%M", "%d %b %Y %H:%M", "%Y/%m/%d %H:%M"]
    ),
)
def test_a_stamp_is_read_right_or_the_doubt_is_named(tmp_path, stamp, form):
    try:
        found = column_of(tmp_path, f"time\n{stamp:{form}}", Column("time", "time"))
    except InputError as error:
        assert "file_format.day_first" in str(error)
    else:
        assert list(found) == [pd.Timestamp(stamp).floor("min")]


@QUICK
@given(st.lists(st.text("=+-@'\",;#aé1", min_size=1, max_size=5), min_size=1, max_size=5))
def test_names_stay_text_and_come_back(tmp_path, names):
    write_table(tmp_path / "t.csv", pd.DataFrame({"unit": names, "=x": -1.5}))
    header, *rows = rows_of((tmp_path / "t.csv").read_text())
    assert not any(cell.startswith(tuple("=+-@")) for cell in header + [row[0] for row in rows])
    table = read_table(tmp_path / "t.csv", [Column("unit", "text"), Column("=x", low=-9)], FileFormat())
    assert table.rows.to_numpy().tolist() == [[name, -1.5] for name in names]


@QUICK
@given(st.sampled_from([b"", b"time,demand_mw\n", b"\xff\xfe", b"a: ", b'{"a":']), st.binary(max_size=40))
def test_any_bytes_give_a_result_or_an_input_error(tmp_path, start, rest):
    (tmp_path / "f").write_bytes(start + rest)
    for read in (read_yaml, read_json, lambda path: read_table(path, schema.DEMAND, FileFormat())):
        with suppress(InputError):
            read(tmp_path / "f")


@settings(QUICK, max_examples=8)
@given(st.randoms(use_true_random=False))
def test_check_and_load_agree_on_a_spoilt_case(draw):
    files = dict(FULL)
    for name in draw.sample(list(FULL)[1:], 3):
        rows, text = rows_of(files[name]), io.StringIO()
        row = draw.choice(rows)
        row[draw.randrange(len(row))] = draw.choice(ODD)
        csv.writer(text).writerows(rows)
        files[name] = text.getvalue()
    with tempfile.TemporaryDirectory() as folder:
        errors, _ = case_problems(save(Path(folder), files))
        try:
            load(folder)
        except InputError as error:
            assert errors[0] == str(error)
        else:
            assert not errors
