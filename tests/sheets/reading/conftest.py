import shutil

import pytest

import infoexam
from tests.support.exams import DATA, exam_file, roster_file
from tests.support.sheets import SMALL


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    for name, exam in ("example", DATA / "exam.yaml"), ("small", exam_file(folder, SMALL)):
        infoexam.build(exam, folder / name, roster=roster_file(folder))
    return folder


@pytest.fixture
def example(built, tmp_path):
    return shutil.copytree(built / "example", tmp_path / "example")


@pytest.fixture
def small(built, tmp_path):
    return shutil.copytree(built / "small", tmp_path / "small")
