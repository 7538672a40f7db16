import os

import pytest

from infoexam.errors import InputError
from infoexam.exam.file.nearby_files import file_below


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "secret.txt").write_text("outside")
    (tmp_path / "exam" / "figures").mkdir(parents=True)
    (tmp_path / "exam" / "figures" / "tree.png").write_text("inside")
    return tmp_path / "exam"


def refusal(folder, name):
    with pytest.raises(InputError) as refused:
        file_below(folder, name)
    return str(refused.value).replace(name[:120], "NAME")


@pytest.mark.parametrize("name", ["figures/tree.png", r"figures\tree.png", r".\figures/../figures/tree.png"])
def test_a_file_below_is_found_with_either_separator(folder, name):
    assert file_below(folder, name).read_text() == "inside"


@pytest.mark.parametrize(
    "name", ["../secret.txt", r"figures\..\..\secret.txt", "../exam/figures/tree.png", "C:x", r"\\pc\share\x"]
)
def test_a_name_that_leads_outside_is_refused(folder, name):
    assert "outside the exam file's folder; copy" in refusal(folder, name)


@pytest.mark.skipif(os.name == "nt", reason="needs symbolic links and pipes")
def test_a_refusal_does_not_tell_whether_a_file_outside_exists(folder):
    (folder / "up").symlink_to(folder.parent)
    (folder / "dangling").symlink_to(folder.parent / "nothing")
    names = ["up/secret.txt", "up/nothing", "dangling", "../nothing", str(folder.parent / "secret.txt")]
    assert {refusal(folder, name) for name in names} == {refusal(folder, "../secret.txt")}


@pytest.mark.skipif(os.name == "nt", reason="needs symbolic links and pipes")
def test_a_link_inside_is_followed_but_a_pipe_or_a_loop_is_not(folder):
    (folder / "link.png").symlink_to(folder / "figures" / "tree.png")
    (folder / "loop").symlink_to(folder / "loop")
    os.mkfifo(folder / "pipe")
    assert file_below(folder, "link.png").read_text() == "inside"
    assert "not an ordinary file" in refusal(folder, "pipe")
    assert "there is no file" in refusal(folder, "loop")


@pytest.mark.parametrize(
    ("name", "cause"),
    [("figures", "is a folder"), ("tree.png", "no file"), ("a\0b", "no file"), ("x" * 5000, "no file")],
    ids=["folder", "missing", "null", "long"],
)
def test_anything_but_a_file_is_refused(folder, name, cause):
    assert cause in refusal(folder, name)
