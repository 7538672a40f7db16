"""Exam generator and autograder for Information Theory and Coding.

The names in `__all__` are the whole public API; see docs/python-api.md. Each is imported when first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from infoexam.errors import InputError, MachineError
from infoexam.version import __version__

if TYPE_CHECKING:
    from infoexam.api.exams import build, handout
    from infoexam.api.grading import Graded, grade, simulate
    from infoexam.api.moodle import export_moodle
    from infoexam.api.problems import PartResult, Solution, check, list_templates, solve
    from infoexam.api.scanning import Scanned, scan
    from infoexam.generator.build import Built
    from infoexam.moodle.bank import Bank

__all__ = [
    "Bank",
    "Built",
    "Graded",
    "InputError",
    "MachineError",
    "PartResult",
    "Scanned",
    "Solution",
    "__version__",
    "build",
    "check",
    "export_moodle",
    "grade",
    "handout",
    "list_templates",
    "scan",
    "simulate",
    "solve",
]

_MODULES = ("problems", "exams", "grading", "scanning", "moodle")


def __getattr__(name: str) -> Any:
    for module in _MODULES if name in __all__ else ():
        if value := getattr(import_module(f"infoexam.api.{module}"), name, None):
            return value
    raise AttributeError(f"module 'infoexam' has no attribute {name!r}")
