"""A fault put into a solver on purpose, to see whether `infoexam verify` notices."""

import sys

from infoexam.grading.verification import faults
from infoexam.notation import Notation
from infoexam.templates.authoring import registry


def assert_noticed(monkeypatch, template, given, solver, spoil):
    """`spoil` turns the solver's result into a wrong one, in every module that has imported the solver."""
    make = registry.template(template)
    sound = make(given, Notation())
    assert list(faults(sound)) == []
    key = sound.answers()

    def spoiled(*arguments):
        return spoil(solver(*arguments))

    for name, module in list(sys.modules.items()):
        if name.startswith("infoexam.") and vars(module).get(solver.__name__) is solver:
            monkeypatch.setattr(module, solver.__name__, spoiled)
    problem = make(given, Notation())
    assert problem.answers() != key
    assert any("the second method gives" in fault for fault in faults(problem))
