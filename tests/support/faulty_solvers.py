"""Puts a fault into a solver, to see whether a template's second method notices the wrong key."""

import inspect
import sys
from contextlib import contextmanager
from pkgutil import resolve_name

import pytest

from infoexam.grading.verification import faults
from infoexam.notation import STYLES
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.givens import Values
from infoexam.templates.authoring.problems import problem_for


def drawn_problems(name):
    """One for each style and difficulty."""
    styles = list(STYLES.values())
    return [problem_for(name, {}, styles[seed % 2], seed, DIFFICULTIES[seed % 3]) for seed in range(6)]


def _modules(package):
    return [module for name, module in sys.modules.copy().items() if name.startswith(package)]


def _forget_results():
    for module in _modules("infoexam.solvers."):
        for member in vars(module).values():
            if hasattr(member, "cache_clear"):
                member.cache_clear()


@contextmanager
def _spoiled(solver, spoil):
    """Passes each result of a function or method, such as `convolutional.Encoder.step`, through `spoil`."""
    owner_name, _, attribute = f"infoexam.solvers.{solver}".rpartition(".")
    owner = resolve_name(owner_name)
    sound = getattr(owner, attribute)
    holders = [owner] if inspect.isclass(owner) else _modules("infoexam.")
    try:
        with pytest.MonkeyPatch.context() as patch:
            _forget_results()
            for holder in holders:
                if vars(holder).get(attribute) is sound:
                    patch.setattr(holder, attribute, lambda *args, **named: spoil(sound(*args, **named)))
            yield
    finally:
        _forget_results()


def wrong_keys_reported(name, solver, spoil):
    """For each problem whose key the fault changes, whether `infoexam verify` would report it."""
    keys = [(problem, problem.answers()) for problem in drawn_problems(name)]
    reported = []
    with _spoiled(solver, spoil):
        for problem, key in keys:
            again = type(problem)(problem.given, problem.notation)
            if again.answers() != key:
                reported.append(any(faults(again)))
    return reported


def solvers_behind_second_method(problem):
    """The solver functions that a second method calls, other than to parse the givens.

    It is run on a problem that was never solved, so it fails if it reads any of the solver's work.
    """
    unsolved = object.__new__(type(problem))
    unsolved.given, unsolved.notation = problem.given, problem.notation
    called = set()
    parsing = False

    def watch(frame, event, argument):
        nonlocal parsing
        if frame.f_code is Values.__init__.__code__ and event in ("call", "return"):
            parsing = event == "call"
        elif not parsing and frame.f_globals.get("__name__", "").startswith("infoexam.solvers."):
            called.add(frame.f_code.co_name)

    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        unsolved.second_method()
    finally:
        sys.setprofile(before)
    return called
