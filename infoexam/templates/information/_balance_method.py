"""Traces a student's solution of a Markov source's balance equations."""

from collections.abc import Sequence
from itertools import combinations
from math import fsum

from infoexam.extension import Slip, Trace
from infoexam.solvers.markov import MarkovSource
from infoexam.solvers.rational_matrix import Rows
from infoexam.templates._calculation import EARLIER, Pen, Step

RATIO = Step("ratio")
SUM_OF_RATIOS = Step("sum_of_ratios")
STATIONARY = Step("stationary")

# In units of its last decimal: how far a probability may be out that came from others which were rounded.
SLACK = 0.9
# How often probabilities that are guessed meet any one condition so closely.
CONDITION_CHANCE = 0.02
# Beyond this, there are too many ways to meet all the conditions but one.
MOST_STATES = 6


def stationary_in_steps(source: MarkovSource, pen: Pen) -> list[float]:
    """Put the ratios back into the eliminations, last first, and scale them to sum to 1."""
    ratios = {source.base: 1.0}
    for each in reversed(source.eliminations):
        inflow = fsum(pen(float(p), EARLIER) * ratios[state] for state, p in each.inflow.items())
        ratios[each.state] = pen(inflow / pen(float(each.kept), EARLIER), RATIO, (each.state, source.base))
    total = pen(fsum(ratios.values()), SUM_OF_RATIOS)
    return [pen(ratios[state] / total, STATIONARY, state) for state in range(len(ratios))]


def trace_balance(transitions: Rows, source: MarkovSource, own: Sequence[float]) -> Trace | None:
    """Find the one condition that wrong probabilities fail, whatever order the student solved in.

    For n states, n − 1 conditions fix the ratios, and one more the sum.
    """
    count = len(transitions)
    if len(own) != count or not 2 <= count <= MOST_STATES or min(own) <= 0 or not all(source.stationary):
        return None
    # Round numbers are often in the simple ratios that the equations ask for, so they show nothing.
    if all(round(p, 2) == p for p in own):
        return None
    slack = SLACK * (0.001 if all(round(p, 3) == p for p in own) else 0.0001)
    right = list(map(float, source.stationary))
    if abs(fsum(own) - 1) > count * slack:
        if 0.5 <= fsum(own) <= 2 and _in_proportion(own, right, range(count), slack):
            return _one_slip(Slip("not_scaled", {"total": fsum(own)}), count, conditions=count - 1)
        return None
    # With two states, any two numbers that sum to 1 would be one slip away.
    if count == 2 or _in_proportion(own, right, range(count), slack):
        return None
    unbalanced = [state for state in range(count) if not _is_balanced(transitions, own, state, slack)]
    # The equations sum to nothing, so one cannot fail alone.
    if len(unbalanced) == 2:
        return _one_slip(Slip("balance", {"states": unbalanced}), count, conditions=count - 2)
    for others in combinations(range(count), count - 1):
        if _in_proportion(own, right, others, slack):
            (state,) = set(range(count)) - set(others)
            return _one_slip(Slip("proportion", {"state": state}), count, conditions=count - 2)
    return None


def _one_slip(slip: Slip, states: int, conditions: int) -> Trace:
    """There are about as many ways to meet so many conditions as there are pairs of states."""
    ways = states * (states - 1) / 2
    return Trace([slip], steps=states + 1, chance=ways * CONDITION_CHANCE**conditions)


def _is_balanced(transitions: Rows, own: Sequence[float], state: int, slack: float) -> bool:
    flows = [float(row[state]) - (source == state) for source, row in enumerate(transitions)]
    net = fsum(flow * p for flow, p in zip(flows, own, strict=True))
    return abs(net) <= slack * fsum(map(abs, flows))


def _in_proportion(own: Sequence[float], right: Sequence[float], states: Sequence[int], slack: float) -> bool:
    scale = fsum(own[state] for state in states) / fsum(right[state] for state in states)
    return all(abs(own[state] - scale * right[state]) <= slack for state in states)
