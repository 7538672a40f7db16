import pytest

from infoexam.generator.typesetting_record import RECORD_FILE, Record, Sheet, read_record


def stored(folder, data):
    path = folder / RECORD_FILE
    path.parent.mkdir()
    path.write_bytes(data)
    return read_record(folder)


def test_a_record_keeps_its_stored_form(tmp_path):
    data = b'{"stamps": {"a.pdf": "x"}, "batches": [["A"]], "sheets": {"a.pdf": ["h", 2]}}'
    record = stored(tmp_path, data)
    assert record == Record({"a.pdf": "x"}, [["A"]], {"a.pdf": Sheet("h", 2)})
    assert record.to_bytes() == data


@pytest.mark.parametrize(
    "data", [b"", b"[]", b"{}", b'{"stamps": {"a": "x"}, "batches": [], "sheets": {"a": 1}}']
)
def test_a_damaged_record_is_empty(tmp_path, data):
    assert stored(tmp_path, data) == Record()


def test_a_late_paper_gets_a_batch_of_its_own():
    record = Record(batches=[["A", "C"]])
    record.batch(["A", "B", "C"])
    assert record.batches == [["A", "C"], ["B"]]


def test_batches_start_again_when_one_names_a_paper_that_is_gone():
    record = Record(batches=[["A", "C"], ["B"]])
    record.batch(["A", "B", "D"])
    assert record.batches == [["A", "B", "D"]]


def test_a_paper_whose_layout_is_lost_loses_its_stamp():
    record = Record({"a.pdf": "x", "b.pdf": "y"}, [], {"a.pdf": Sheet("lost", 1), "b.pdf": Sheet("kept", 1)})
    record.forget_lost_sheets({"kept"})
    assert record == Record({"b.pdf": "y"}, [], {"b.pdf": Sheet("kept", 1)})
