import re

from infoexam.files.output.safe_names import file_name


def test_plain_ids_stay():
    assert [file_name(plain) for plain in ("EC001", "00123", "7")] == ["EC001", "00123", "7"]


def test_other_ids_get_safe_distinct_stems():
    ids = ["2021/EC/07", "2021\\EC\\07", file_name("2021/EC/07"), "CON", "..", "x" * 300, "x" * 301, "प्रिया"]
    stems = {file_name(other).lower() for other in ids}
    assert len(stems) == len(ids)
    assert all(re.fullmatch(r"\w[a-z0-9-]{4,59}", stem) for stem in stems)
