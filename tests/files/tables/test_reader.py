import datetime
from pathlib import Path

import openpyxl
import pytest

from infoexam.errors import InputError
from infoexam.files.output.spreadsheets import csv_bytes, text_workbook
from infoexam.files.tables.reader import read_table

DATA = Path(__file__).parent / "data"


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "t.csv").write_bytes(data)
        return [row.texts for row in read_table(tmp_path / "t.csv").rows]

    return read


@pytest.mark.parametrize(
    "data", [b'id,x\n7,"1,5"', b"id;x\n\n7;1,5;;", b"id\tx\n7\t1,5", b"sep=:\nid:x\n7:1,5"]
)
def test_any_separator(read, data):
    assert read(data) == [["id", "x"], ["7", "1,5"]]


def test_an_open_quote_does_not_swallow_other_rows(read):
    with pytest.raises(InputError, match="csv:2: a quote"):
        read(b'id,x\n1,"a\n2,b\n')


@pytest.mark.parametrize("name", ["small.xls", "small.ods"])
def test_other_workbooks_keep_lines_and_tell_text_from_numbers(name):
    row = read_table(DATA / name).rows[1]
    assert (row.line, row.cells) == (3, (("0011", False), ("10110", True)))


def test_numbers_and_dates_keep_their_value(tmp_path):
    book = openpyxl.Workbook()
    book.create_sheet("Data").append([7.0, 0.925, 1.01e19, datetime.date(2027, 1, 2)])
    book.save(tmp_path / "t.xlsx")
    assert read_table(tmp_path / "t.xlsx").rows[0].texts == ["7", "0.925", "1.01E+19", "2027-01-02"]


def test_a_far_away_cell_is_refused(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "x"
    book.save(tmp_path / "far.xlsx")
    for path in (tmp_path / "far.xlsx", DATA / "far.ods"):
        with pytest.raises(InputError, match="stray cell"):
            read_table(path)


def test_a_damaged_workbook_is_refused(read):
    with pytest.raises(InputError, match="damaged"):
        read(text_workbook([["id"]])[:900])


@pytest.mark.parametrize("write", [csv_bytes, text_workbook])
def test_what_we_write_is_read_back(read, write):
    rows = [["id", "x", "y"], ["007", "=1+1", "'=2"], ["Łukasz", "-1.59", "<r>a\nb</r>"]]
    assert read(write(rows)) == rows


def test_empty_answer_cells_are_formatted_as_text(tmp_path):
    (tmp_path / "t.xlsx").write_bytes(text_workbook([["id", "1.code"], ["=1", ""]]))
    sheet = openpyxl.load_workbook(tmp_path / "t.xlsx").active
    assert (sheet["B2"].number_format, sheet["A2"].data_type) == ("@", "s")


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("padding", range(0, 900, 150))
def test_separators_inside_quoted_cells_never_count_however_long_the_file(read, separator, padding):
    table = "\n".join(["\t\t0;1,1|"] * 100)
    rows = [["id", "text"], ["a" * (padding + 1), "x"], *([f"S{n}", f"A{table}Z"] for n in range(80))]
    text = "\n".join(f'{first}{separator}"{second}"' for first, second in rows)
    assert read(text.encode()) == rows
