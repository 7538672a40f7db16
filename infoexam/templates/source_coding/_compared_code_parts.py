"""The parts for several given codes: each test and measure as a list, and which code is best."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from infoexam.extension import Follow, Mistake, Number, Numbers, Part, Route, Write, drawing_part
from infoexam.solvers.source_code import efficiency
from infoexam.templates.source_coding._code_use_parts import MEASURE_SCALE, best_length_part, has_efficiency
from infoexam.templates.source_coding._given_code import GivenCode
from infoexam.templates.source_coding._given_code_answers import CodeNumber, YesNoForEach

# A list of answers is harder to guess than one, so it may carry more.
YES_NO_WEIGHT = 6


def compared_parts(problem: GivenCode) -> Iterator[Part]:
    """Make the parts of a problem with several codes from those that each has by itself."""
    for name in "kraft_sum", "non_singular", "prefix_free", "uniquely_decodable":
        yield _for_each(problem, name)
    if problem.has_tree:
        yield drawing_part("draw_tree", weight=12)
    if not problem.probabilities:
        return
    yield _for_each(problem, "average_length")
    yield problem.entropy_part(weight=1.5 * MEASURE_SCALE)
    if all(map(has_efficiency, problem.each)):
        follow = Follow(("entropy", "average_length"), partial(_efficiencies, problem.radix))
        yield _for_each(problem, "efficiency", follow)
    yield best_length_part(problem)
    yield _for_each(problem, "optimal")
    decodable = [not one.test.ambiguity for one in problem.each]
    if any(decodable):
        yield _best_part([one.length for one in problem.each], decodable)


def _for_each(problem: GivenCode, name: str, follow: Follow | None = None) -> Part:
    parts = [one.parts[name] for one in problem.each]
    first, answers = parts[0], tuple(part.answer for part in parts)
    if not isinstance(first.kind, Number):
        return Part(name, YesNoForEach(len(parts)), answers, YES_NO_WEIGHT, first.usual)
    labels = tuple(f"Code {number}" for number in range(1, len(parts) + 1))
    routes = zip(*(part.rounding for part in parts), strict=True)
    return Part(
        name,
        Numbers(len(parts), first.kind.unit, labels, first.kind.ratio),
        answers,
        first.weight,
        usual=name != "efficiency",
        follow=follow,
        mistakes=partial(_made_throughout, parts),
        rounding=tuple(partial(_rounded, each) for each in routes),
        guessable=True,
    )


def _rounded(routes: Sequence[Route], write: Write) -> list[float]:
    return [value for route in routes if isinstance(value := route(write), float | int)]


def _made_throughout(parts: Sequence[Part]) -> Iterator[Mistake]:
    """Each typical mistake, made for every code."""
    for alike in zip(*(part.mistakes() for part in parts), strict=False):
        if len({mistake.name for mistake in alike}) == 1:
            yield Mistake(alike[0].name, tuple(mistake.value for mistake in alike), credit=alike[0].credit)


def _efficiencies(radix: int, entropy: float, lengths: Sequence[float]) -> tuple[float, ...]:
    return tuple(efficiency(entropy, length, radix) for length in lengths)


def shortest_codes(lengths: Sequence[float | Fraction], allowed: Sequence[bool]) -> list[int]:
    """The numbers, from 1, of the shortest among the `allowed` codes.

    >>> shortest_codes([2, 3, 3], [False, True, True])
    [2, 3]
    """
    pairs = enumerate(zip(lengths, allowed, strict=True), 1)
    rivals = {number: length for number, (length, is_allowed) in pairs if is_allowed}
    return [number for number, length in rivals.items() if length == min(rivals.values())]


def _best_part(lengths: Sequence[Fraction], decodable: Sequence[bool]) -> Part:
    best, *as_good = shortest_codes(lengths, decodable)
    shortest = shortest_codes(lengths, [True] * len(lengths))[0]
    return Part(
        "best",
        CodeNumber(maximum=len(lengths)),
        best,
        weight=4,
        alternatives=tuple(as_good),
        follow=Follow(("average_length", "uniquely_decodable"), lambda *own: shortest_codes(*own)[0]),
        mistakes=lambda: [] if decodable[shortest - 1] else [Mistake("short_but_ambiguous", shortest)],
        routine=True,
    )
