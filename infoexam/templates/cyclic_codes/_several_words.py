"""Several received words: how a lecturer lists them, and parts that list an answer for each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from statistics import mean
from typing import Any, TypeVar

from infoexam.extension import (
    Bits,
    Draw,
    Follow,
    InputError,
    Method,
    Mistake,
    Notation,
    Parser,
    Part,
    Size,
    Slip,
    Trace,
    YesNo,
    YesNos,
    split_entries,
)
from infoexam.templates.cyclic_codes._word_answers import EachWord

T = TypeVar("T")

MAX_WORDS = 8
# Commas between shorter runs than this only space out the bits of one word.
LEAST_RUN = 5
WORDS = Size("words", "how many words are received", (1, 1, 1), 1, 4)


def several(parse: Parser[T]) -> Parser[tuple[T, ...]]:
    """A parser of one word or more.

    >>> [several(lambda text, _: text)(text, Notation()) for text in ("1,0,1", "1;0", "10110,10011")]
    [('1,0,1',), ('1', '0'), ('10110', '10011')]
    """

    def parse_each(text: str, notation: Notation) -> tuple[T, ...]:
        breaks = ";"
        if re.search("[A-Za-z]", text):
            breaks = "[,;\n]"
        elif ";" not in text and all(
            len("".join(split_entries(run))) >= LEAST_RUN for run in text.split(",")
        ):
            breaks = ","
        pieces = [piece.strip() for piece in re.split(breaks, text) if piece.strip()] or [text]
        if len(pieces) > MAX_WORDS:
            raise InputError(f"may be up to {MAX_WORDS} words, not {len(pieces)}")
        return tuple(parse(piece, notation) for piece in pieces)

    return parse_each


def rejoined(words: tuple[Any, ...], length: int) -> tuple[Any, ...]:
    """One word, if these runs of bits are only the groups of a word of this length."""
    if all(isinstance(word, str) for word in words) and len("".join(words)) == length:
        return ("".join(words),)
    return words


def draw_damage(draw: Draw) -> list[bool]:
    """For each word that is to be drawn, whether it has errors. Some have none if that is the question."""
    count = draw.size(WORDS) if draw.is_set(WORDS) else 1
    if count == 1:
        return ["is_codeword" not in draw.parts or draw.dice.below(2) == 0]
    damaged = draw.dice.between((count + 1) // 2, count - 1)
    return list(draw.dice.shuffled([place < damaged for place in range(count)]))


def is_codeword_part(syndrome: str) -> Part:
    """Whether a word's syndrome is zero."""
    follow = Follow(("syndrome",), lambda own: "1" not in own)
    return Part("is_codeword", YesNo(), "1" not in syndrome, 1, usual=False, follow=follow)


def listed_parts(each: Sequence[Sequence[Part]]) -> Iterator[Part]:
    """Turn the parts for each word into parts for them all. One that some word lacks is left out."""
    by_name = [{part.name: part for part in parts} for parts in each]
    for name in by_name[0]:
        if all(name in parts for parts in by_name):
            yield _as_list([parts[name] for parts in by_name])


def listed_answers(each: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """The same for the answers of a second method. Those for a single word stay as they are."""
    if len(each) == 1:
        return each[0]
    return {name: tuple(own[name] for own in each) for name in each[0] if all(name in own for own in each)}


def _as_list(parts: Sequence[Part]) -> Part:
    first = parts[0]
    kinds = tuple(part.kind for part in parts if isinstance(part.kind, Bits))
    working = max((method.needs for method in first.methods), default=())
    return replace(
        first,
        kind=EachWord.of(kinds) if kinds else YesNos(len(parts)),
        answer=tuple(part.answer for part in parts),
        usual=True,
        follow=Follow(first.follow.needs, partial(_followed, parts)) if first.follow else None,
        mistakes=partial(_in_every_word, parts),
        methods=(Method(partial(_traced, parts), working),) if working else (),
    )


def _followed(parts: Sequence[Part], *lists: Sequence[str]) -> tuple[Any, ...]:
    """Where nothing follows from a student's own value for a word, the key holds for that word."""
    results = (part.follow and part.follow.result(own) for part, *own in zip(parts, *lists, strict=True))
    return tuple(part.answer if own is None else own for part, own in zip(parts, results, strict=True))


def _in_every_word(parts: Sequence[Part]) -> Iterator[Mistake]:
    """Each mistake, made in all the words. Where one has no effect on a word, that word is right."""
    made = [{mistake.name: mistake for mistake in part.mistakes()} for part in parts]
    for name, mistake in {name: each for own in made for name, each in own.items()}.items():
        values = (
            own[name].value if name in own else part.answer for part, own in zip(parts, made, strict=True)
        )
        yield replace(mistake, value=tuple(values))


@dataclass(frozen=True)
class _ListTrace(Trace):
    """The words share the marks, so each earns its own `credits`."""

    credits: Sequence[float] = ()

    @property
    def credit(self) -> float:
        return round(mean(self.credits), 2)


def _traced(parts: Sequence[Part], typed: Sequence[str] | None, quotients: Sequence[str]) -> Trace | None:
    """Each word's division is traced from its own quotient."""
    slips: list[Slip] = []
    credits, finished = [], True
    blank: Sequence[str | None] = [None] * len(parts)
    rows = zip(parts, typed or blank, quotients, strict=True)
    for number, (part, answer, quotient) in enumerate(rows, 1):
        if answer == part.answer:
            credits.append(1.0)
            continue
        trace = next(method for method in part.methods if method.needs).result(answer, [quotient])
        credits.append(trace.credit if trace else 0)
        if not trace or not trace.credit:
            slips.append(Slip("whole_word", {"number": number}))
        elif trace.slips:
            slips += [Slip("in_word", {"number": number}), *trace.slips]
        finished = finished and bool(trace and trace.credit and trace.finished)
    is_explained = any(0 < credit < 1 for credit in credits)
    return _ListTrace(slips, len(parts), finished, credits=credits) if is_explained else None
