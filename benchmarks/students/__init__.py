"""Simulated students who work each template as it is done on paper. They use none of infoexam's solvers.

Each family's module has `STUDENTS`, a `Student` for each template's id.
"""

from importlib import import_module

from benchmarks.students.student import Student

FAMILIES = ("information", "source_coding", "block_codes", "cyclic_codes", "convolutional")


def students() -> dict[str, Student]:
    """A student for every template that is marked automatically."""
    modules = [import_module(f"benchmarks.students.{family}") for family in FAMILIES]
    return {name: student for module in modules for name, student in module.STUDENTS.items()}
