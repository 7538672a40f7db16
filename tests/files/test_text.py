import pytest

from infoexam.errors import InputError
from infoexam.files.text import GuessedEncoding, decode, read_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_is_read_without_a_warning(encoding):
    assert decode("id,name\r\n1,प्रिया\r".encode(encoding), "f") == ("id,name\n1,प्रिया\n", ())


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("José Müller", "cp1252"),
        ("Michał Wałęsa", "cp1250"),
        ("José Müller", "mac_roman"),
        ("Иван Петров", "cp1251"),
        ("やまだ タロウ", "cp932"),
    ],
)
def test_a_code_page_is_guessed_aloud(tmp_path, name, page):
    (tmp_path / "f").write_bytes(f"1,{name}".encode(page))
    with pytest.warns(GuessedEncoding, match=page):
        assert read_text(tmp_path / "f") == f"1,{name}"


def test_one_stray_byte_does_not_spoil_the_rest():
    assert decode("Łukasz Müller, Zo".encode() + b"\xeb", "f").text == "Łukasz Müller, Zoë"


def test_what_is_not_a_text_file_is_refused(tmp_path):
    (tmp_path / "binary").write_bytes(bytes(range(256)))
    for name, cause in [("absent", "no such file"), (".", "folder"), ("binary", "not a text file")]:
        with pytest.raises(InputError, match=cause):
            read_text(tmp_path / name)
    with pytest.raises(InputError, match="limit"):
        read_text(tmp_path / "binary", limit=10)
