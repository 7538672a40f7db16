from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from infoexam.files.tables.reader import read_table

DATA = Path(__file__).parent / "data"


def one_cell(folder, value, number_format):
    with xlsxwriter.Workbook(folder / "t.xlsx") as book:
        book.add_worksheet("Notes")
        book.add_worksheet("Class").write(2, 27, value, book.add_format({"num_format": number_format}))
    (row,) = read_table(folder / "t.xlsx").rows
    assert row.line == 3
    return row.cell(27).text


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (123, "00000", "00123"),
        (1234567, "00000", "1234567"),
        (0, "0000", "0000"),
        (7, '"1RV22EC"000', "1RV22EC007"),
        (7, r"\S000;\-0", "S007"),
        (12345678, r"000\-00\-0000", "012-34-5678"),
        (211007, r"00\.0\.000", "21.1.007"),
        (42, "[Blue]0000_ ", "0042"),
        ("0042", "00", "0042"),
        ("123", '"EC"@', "EC123"),
        (123, r"[<=99999]00000;00000\-0000", "00123"),
        (1234567, r"[<=99999]00000;00000\-0000", "00123-4567"),
    ],
)
def test_a_code_is_read_as_the_cell_shows_it(tmp_path, value, number_format, shown):
    assert one_cell(tmp_path, value, number_format) == shown


@pytest.mark.parametrize(
    ("value", "number_format", "typed"),
    [(1.8464, "0.00", "1.8464"), (20231234, "#,##0", "20231234"), (0.965, "0%", "0.965"), (2.5, "00", "2.5")],
)
def test_a_format_that_rounds_or_groups_hides_nothing_that_was_typed(tmp_path, value, number_format, typed):
    assert one_cell(tmp_path, value, number_format) == typed


@pytest.mark.parametrize("name", ["shown.xls", "shown.ods"])
def test_other_workbooks_show_their_codes_and_errors_too(name):
    """LibreOffice saved both from one xlsx file."""
    assert read_table(DATA / name).rows[1].texts == ["00123", "EC007", "20231234", "1.8464", "#DIV/0!", "42"]


def test_an_error_or_a_formula_with_no_value_is_not_an_empty_cell(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["a", "#N/A", "=1+x"])
    book.active.append(["#REF!"])
    book.save(tmp_path / "t.xlsx")
    assert [row.texts for row in read_table(tmp_path / "t.xlsx").rows] == [
        ["a", "#N/A", "#FORMULA?"],
        ["#REF!"],
    ]
