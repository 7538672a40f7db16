"""The data of a Markov source, as they are typed, checked and drawn."""

import re
from fractions import Fraction
from itertools import chain
from math import fsum

from infoexam.extension import (
    NAMES,
    Dice,
    Draw,
    Given,
    InputError,
    Notation,
    Size,
    distribution,
    name_list,
    quoted,
    whole,
)
from infoexam.solvers.markov import closed_classes, markov_source
from infoexam.solvers.markov_messages import Symbols, entropy_per_symbol, messages
from infoexam.solvers.rational_matrix import Rows
from infoexam.templates._quantities import SIGNALLING, draw_symbol_rate
from infoexam.templates._sources import symbol_count
from infoexam.templates.information._probability_matrices import MAX_SIDE, matrix_text, stochastic
from infoexam.templates.information._spread_draws import draw_varied_row

NO_BRANCH = "-"
# In bits. Drawn values of G1, G2 and H differ by more than this, so that none passes for another.
LEAST_STEP = 0.04


def _symbols(text: str, notation: Notation) -> Symbols:
    """Read a square matrix of names, in which an entry may be left empty."""
    lines = [line for line in re.split(r"[;\n]", text) if line.strip()]
    rows = tuple(tuple(map(str.strip, line.split(",") if "," in line else line.split())) for line in lines)
    if not 1 <= len(rows) <= MAX_SIDE or any(len(row) != len(rows) for row in rows):
        raise InputError(
            f"must have a row and a column for each state, such as A,C;C,B, with {NO_BRANCH} where there is "
            "no transition"
        )
    for name in set(chain(*rows)) - {""}:
        name_list(f"{name},", notation)
    return rows


TRANSITIONS = Given("transitions", "a row for each present state, such as 0.9,0.1;0.4,0.6", stochastic)
SYMBOLS = Given("symbols", "the one that is sent on each branch, such as A,C;C,B", _symbols, optional=True)
LENGTH = Given(
    "length", "how many states in a row to find the joint entropy of", whole(2, 10**6), optional=True
)
SYMBOL_RATE = Given("symbol_rate", "symbols a second from the source", SIGNALLING.parse, optional=True)
START = Given("start", "the probability of each state at first, such as 1,0", distribution(), optional=True)
STEPS = Given("steps", "how many steps to run from the start, if not 1", whole(1, 6), optional=True)
STATES = Size("states", "how many states the source has", (2, 3, 3), 2, 4)
BRANCHES = Size("branches", "how many transitions leave each state", (2, 2, 3), 2, 4)


def check_symbols(symbols: Symbols, transitions: Rows) -> None:
    """Refuse symbols that do not label each branch, or that do not tell the branches of a state apart."""
    count = len(transitions)
    if len(symbols) != count:
        raise SYMBOLS.error(f"must have {count} rows and columns, as transitions has, not {len(symbols)}")
    # A dash may be a symbol, as in Morse code, unless it also marks where there is no transition.
    blanks = {name for name, p in zip(chain(*symbols), chain(*transitions), strict=True) if not p}
    missing = {"", *(blanks & {NO_BRANCH})}
    for number, (names, row) in enumerate(zip(symbols, transitions, strict=True), 1):
        sent = [name for name, p in zip(names, row, strict=True) if p]
        if missing.intersection(sent):
            raise SYMBOLS.error(
                f"must name one for each transition that can occur, but row {number} lacks one"
            )
        if repeated := [name for name in sent if sent.count(name) > 1]:
            raise SYMBOLS.error(
                f"must differ on the branches that leave a state, or the states' entropies would not give "
                f"the source's; row {number} has {quoted(repeated[0])} twice"
            )


def draw_markov(draw: Draw) -> dict[str, str] | None:
    """Draw the transitions unless they are fixed, and whatever else the asked parts need."""
    drawn = {} if TRANSITIONS in draw.fixed else _draw_source(draw)
    if drawn is None:
        return None
    if "joint_entropy" in draw.parts:
        drawn["length"] = str(draw.dice.between(4, 12))
    if "information_rate" in draw.parts:
        drawn["symbol_rate"] = draw_symbol_rate(draw.dice)
    if START not in draw.fixed and ("distribution" in draw.parts or STEPS in draw.fixed):
        count = len(draw.fixed.get(TRANSITIONS) or stochastic(drawn["transitions"], draw.notation))
        first = draw.dice.below(count)
        drawn |= {"start": ",".join(str(int(state == first)) for state in range(count)), "steps": "2"}
    return drawn


def _draw_source(draw: Draw) -> dict[str, str] | None:
    if symbols := draw.fixed.get(SYMBOLS):
        rows = _draw_on_branches(draw.dice, symbols)
        return {"transitions": matrix_text(rows)} if _is_worth_asking(rows) or not draw.fussy else None
    states, branches = symbol_count(draw, STATES), draw.size(BRANCHES)
    if not draw.is_set(STATES) and NAMES not in draw.fixed:
        states = max(states, branches)
    rows = _draw_transitions(draw.dice, states, min(branches, states))
    if not _is_worth_asking(rows):
        return None
    if {"g1", "g2", "g3"}.isdisjoint(draw.parts):
        return {"transitions": matrix_text(rows)}
    letters = "WXYZ" if set("ABCD") & set(draw.fixed.get(NAMES) or ()) else "ABCD"
    symbols = _draw_symbols(draw.dice, rows, letters[: max(3, min(branches, states))])
    if draw.fussy and not _shows_memory(rows, symbols):
        return None
    return {"transitions": matrix_text(rows), "symbols": ";".join(map(",".join, symbols))}


def _draw_on_branches(dice: Dice, symbols: Symbols) -> Rows:
    """Probabilities for just the branches that have a symbol."""
    rows = []
    for number, names in enumerate(symbols, 1):
        present = [name not in ("", NO_BRANCH) for name in names]
        if not any(present):
            raise SYMBOLS.error(f"must have a branch out of each state, but row {number} has none")
        shares = iter(draw_varied_row(dice, sum(present), parts=20, least=1))
        rows.append(tuple(next(shares) if each else Fraction(0) for each in present))
    return tuple(rows)


def _draw_symbols(dice: Dice, rows: Rows, letters: str) -> Symbols:
    """A different letter for each branch that leaves a state."""
    symbols = []
    for row in rows:
        unused = iter(dice.shuffled(letters))
        symbols.append(tuple(next(unused) if p else NO_BRANCH for p in row))
    return tuple(symbols)


def _shows_memory(rows: Rows, symbols: Symbols) -> bool:
    source = markov_source(rows)
    one, two = (messages(rows, source.stationary, symbols, length) for length in (1, 2))
    g1, g2 = entropy_per_symbol(one), entropy_per_symbol(two)
    return len(one) >= 3 and min(g1 - g2, g2 - source.entropy) > LEAST_STEP


def _draw_transitions(dice: Dice, states: int, branches: int) -> Rows:
    """From each state, `branches` transitions to states chosen at random."""
    parts, least = (50, 3) if states == 2 else (20, 1)
    rows = []
    for _ in range(states):
        possible = draw_varied_row(dice, branches, parts, least)
        impossible = (Fraction(0),) * (states - branches)
        rows.append(tuple(dice.shuffled(possible + impossible)))
    return tuple(rows)


def _is_worth_asking(rows: Rows) -> bool:
    count = len(rows)
    every_state_recurs = closed_classes(rows) == [tuple(range(count))]
    # Rows with the same entries would share their entropy, and an even row's needs no working.
    entries = [tuple(sorted(filter(None, row))) for row in rows]
    if not every_state_recurs or len(set(entries)) < count or any(row[0] == row[-1] for row in entries):
        return False
    source = markov_source(rows)
    # Where the states are alike, a plain mean would pass for the weighted one.
    telling = abs(source.entropy - fsum(source.state_entropies) / count) > 0.012
    return (
        telling
        and source.period == 1
        and len(set(source.stationary)) == count
        and min(source.stationary) >= 0.1
    )
