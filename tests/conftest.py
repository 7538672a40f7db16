import os
import shutil

import pytest
from hypothesis import settings

from infoexam.cli.main import main

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")

NEEDS = {
    "tex": (("pdflatex",), ("lualatex",)),
    "browser": (("chromium", "chromium-browser", "google-chrome"),),
}


def pytest_runtest_setup(item):
    for marker, programs in NEEDS.items():
        for names in programs if item.get_closest_marker(marker) else ():
            if not any(map(shutil.which, names)):
                stop = pytest.fail if os.environ.get("CI") else pytest.skip
                stop(f"needs {names[0]}, which is not installed")


@pytest.fixture
def run(capsys):
    """Runs the command line, and gives its exit code, output and errors."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return stop.value.code or 0, *capsys.readouterr()

    return run


@pytest.fixture
def open_umask():
    before = os.umask(0)
    yield
    os.umask(before)
