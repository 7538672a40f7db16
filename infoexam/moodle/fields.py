"""The gaps that take one part's answer, chosen by its kind."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import Any

from infoexam.answers import (
    BitMatrix,
    Bits,
    CodeTable,
    Count,
    Counts,
    Kind,
    Number,
    NumberMatrix,
    Numbers,
    Polynomial,
    Polynomials,
    Tolerance,
    Words,
    YesNo,
)
from infoexam.document.inline import Rich, rich
from infoexam.moodle import spellings
from infoexam.moodle.cloze import Gap, Option
from infoexam.templates.authoring.printed_answer import symbol

MAX_GAPS = 64
MAX_SLIPS = 64
MAX_WITH_COMMA = 16
ORDER_STATED = "states the order of the list"


@dataclass(frozen=True)
class Known:
    """A value, the share of the marks that it earns, and what to say about it."""

    value: Any
    share: float = 1
    feedback: str = ""


@dataclass(frozen=True)
class Field:
    """`labels` stand before the gaps. With `columns` they form a grid. `change` is for the lecturer."""

    gaps: tuple[Gap, ...]
    note: str = ""
    labels: tuple[Rich, ...] = ()
    unit: str = ""
    columns: int = 0
    change: str = ""


def text_field(kind: Kind[Any], answer: Any) -> Field:
    """For a kind that has no gaps of its own: one box, which knows the key's text if there is any."""
    return Field(
        (Gap("SHORTANSWER", (Option(kind.text(answer) or "Marked by hand after the quiz"),)),), kind.hint()
    )


def field_for(kind: Kind[Any], known: Sequence[Known], tolerance: Tolerance) -> Field | None:
    """`known` has the right values first. There is none for a kind from another package."""
    if isinstance(kind, Number | Count | YesNo | Bits | Polynomial):
        unit = kind.unit if isinstance(kind, Number) else ""
        return Field((_gap(kind, known, tolerance),), _how(kind), unit=unit)
    if (entry := _entry_kind(kind)) is None:
        return None
    if isinstance(kind, NumberMatrix):
        known = [replace(each, value=[x for row in each.value for x in row]) for each in known]
    if getattr(kind, "ordered", True) or len(known[0].value) <= spellings.MAX_PERMUTED:
        return _list_field(kind, entry, known, tolerance, getattr(kind, "ordered", True))
    known = [replace(each, value=spellings.in_increasing_order(each.value)) for each in known]
    field = _list_field(kind, entry, known, tolerance, True)
    order = "Put them in increasing order, reading each as a binary number"
    order += " with its highest power on the left." if isinstance(entry, Polynomial) else "."
    return replace(field, note=f"{field.note} {order}", change=ORDER_STATED)


def _list_field(
    kind: Kind[Any], entry: Kind[Any], known: Sequence[Known], tolerance: Tolerance, ordered: bool
) -> Field:
    one_right = ordered and sum(each.share >= 1 for each in known) == 1
    if isinstance(entry, Number) or (one_right and _stated_count(kind) == len(known[0].value) <= MAX_GAPS):
        return _gap_for_each(kind, entry, known, tolerance)
    known = [*known, *_one_entry_wrong(kind, known[0].value, tolerance)]
    options = [
        Option(text, each.share, each.feedback)
        for each in known
        for text in spellings.list_spellings(kind, entry, each.value, ordered or each.share < 1)
        if text
    ]
    note = f"Type the {'rows' if isinstance(kind, BitMatrix) else 'list'} with commas between."
    return Field((Gap("SHORTANSWER", tuple(options)),), f"{note} {_how(entry, True)}")


def _one_entry_wrong(kind: Kind[Any], right: Sequence[Any], tolerance: Tolerance) -> Iterator[Known]:
    """The list with None for each entry in turn, and the part marks that a slip there earns."""
    for place in range(len(right)) if 1 < len(right) <= MAX_SLIPS else ():
        before, after = right[:place], right[place + 1 :]
        slipped = kind.slip((right[place],), Random(place))
        if 0 < (score := kind.compare((*before, *slipped, *after), tuple(right), tolerance).score) < 1:
            yield Known((*before, None, *after), score)


def _entry_kind(kind: Kind[Any]) -> Kind[Any] | None:
    match kind:
        case Numbers() | Polynomials():
            return kind.entry
        case NumberMatrix():
            return kind.flat.entry
        case Counts():
            return kind if kind.names else Count()
        case BitMatrix():
            return Bits(group=kind.group)
        case Words() | CodeTable():
            return Bits()
    return None


def _stated_count(kind: Kind[Any]) -> int | None:
    """How many entries the question itself says there are. Boxes must not give away any other number."""
    match kind:
        case CodeTable():
            return len(kind.symbols)
        case BitMatrix():
            return kind.rows
    return getattr(kind, "count", None)


def _gap_for_each(kind: Kind[Any], entry: Kind[Any], known: Sequence[Known], tolerance: Tolerance) -> Field:
    right = known[0].value
    alike = [each for each in known if len(each.value) == len(right)]
    # A mistake that leaves some entries right has its part marks from those.
    shares = [
        each.share * (each.share >= 1 or all(a != b for a, b in zip(each.value, right, strict=True)))
        for each in alike
    ]
    gaps = tuple(
        _gap(
            entry,
            [
                Known(each.value[place], share, each.feedback)
                for each, share in zip(alike, shares, strict=True)
            ],
            tolerance,
        )
        for place in range(len(right))
    )
    gaps = _equally_wide(gaps)
    match kind:
        case CodeTable():
            return Field(gaps, _how(entry, True), tuple(rich(symbol(name), ":") for name in kind.symbols))
        case BitMatrix():
            labels = tuple(rich(f"Row {number}:") for number in range(1, len(gaps) + 1))
            return Field(gaps, _how(entry, True), labels, columns=1)
        case NumberMatrix():
            return Field(gaps, columns=kind.columns)
        case Numbers() if kind.labels:
            return Field(gaps, _how(entry), tuple(rich(symbol(name), ":") for name in kind.labels), kind.unit)
    labels = tuple(rich(f"{number}.") for number in range(1, len(gaps) + 1))
    unit = kind.unit if isinstance(kind, Numbers) else ""
    return Field(gaps, f"One in each box. {_how(entry, True)}".strip(), labels, unit)


def _equally_wide(gaps: tuple[Gap, ...]) -> tuple[Gap, ...]:
    """Moodle makes a box as wide as its longest option, which would give away each codeword's length."""
    widths = {max(len(option.text) for option in gap.options) for gap in gaps}
    if gaps[0].type != "SHORTANSWER" or len(widths) == 1:
        return gaps
    return tuple(replace(gap, options=(*gap.options, Option("_" * max(widths), 0))) for gap in gaps)


def _gap(kind: Kind[Any], known: Sequence[Known], tolerance: Tolerance) -> Gap:
    if isinstance(kind, Number):
        options = [
            Option(text, each.share, each.feedback)
            for each in known
            for text in spellings.number_spellings(kind, each.value, tolerance)
        ]
        # Last, so that a typical mistake of a power of ten is not taken for a comma.
        with_comma = [
            Option(text, each.share)
            for each in [each for each in known if each.share][:MAX_WITH_COMMA]
            for text in spellings.comma_spellings(kind, each.value, tolerance)
        ]
        short = spellings.short_of_digits(kind, known[0].value, tolerance)
        return Gap("NUMERICAL", (*options, *short, *with_comma))
    if isinstance(kind, YesNo):
        choices = (next((k for k in known if k.value == value), Known(value, 0)) for value in (True, False))
        return Gap("MULTICHOICE", tuple(Option(kind.text(k.value), k.share, k.feedback) for k in choices))
    options = [
        Option(f"{text}:0" if isinstance(kind, Count) else text, each.share, each.feedback)
        for each in known
        for text in spellings.spellings(kind, each.value)[: None if each.share >= 1 else 1]
        if text
    ]
    return Gap("NUMERICAL" if isinstance(kind, Count) else "SHORTANSWER", tuple(options))


def _how(kind: Kind[Any], several: bool = False) -> str:
    """The one form that Moodle is sure to accept."""
    match kind:
        case Number(ratio=True):
            return "From 0 to 1."
        case Bits():
            return "Digits only, with no spaces inside a word." if several else "Bits only, with no spaces."
        case Polynomial():
            example = spellings.spellings(kind, 0b1000100011)[0]
            return f"Multiply out, and type the powers in order with no spaces, like {example}."
        case Counts():
            return f"Use the names {kind.names[0]} to {kind.names[-1]}."
        case Count() if several:
            return "Whole numbers only."
    return ""
