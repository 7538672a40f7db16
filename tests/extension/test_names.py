"""`infoexam.extension` keeps its names and has enough. import-linter holds the templates to it."""

import inspect
from importlib import import_module
from pkgutil import iter_modules

import pytest

from infoexam import extension, figures, solvers

FIRST_RELEASE = """
BitMatrix Bits CodeTable Count Counts Draw Follow Given Math Mistake Mono Number NumberMatrix
Numbers Part Pick Polynomial Size Template Values Verdict Words YesNo bit_string bit_words distribution number
one_of table whole yes_no
"""


def test_the_names_of_the_first_release_stay():
    assert set(FIRST_RELEASE.split()) <= set(extension.__all__)


@pytest.mark.parametrize("package", [solvers, figures])
def test_a_shipped_solver_or_figure_could_be_copied_into_another_package(package):
    public = [getattr(extension, name) for name in extension.__all__]
    lacking = set()
    for each in iter_modules(package.__path__, f"{package.__name__}."):
        if each.name == extension.Sketch.__module__:
            continue
        for name, member in vars(import_module(each.name)).items():
            home = member.__module__ if inspect.isclass(member) or inspect.isfunction(member) else ""
            is_copied_too = home.startswith((solvers.__name__, figures.__name__))
            if home.startswith("infoexam.") and not is_copied_too and member not in public:
                lacking.add(name)
    assert lacking == set()
