"""The gaps that take one part's answer, chosen by its shape."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import Any

from infoexam.answers import Kind, Tolerance, shapes
from infoexam.document.inline import Rich, rich
from infoexam.moodle import spellings
from infoexam.moodle.cloze import ANYTHING, Gap, Option
from infoexam.templates.authoring.part import Part
from infoexam.templates.authoring.printed_answer import symbol

MAX_GAPS = 64
MAX_SLIPS = 64
MAX_WITH_COMMA = 16
ORDER_STATED = "states the order of the list"
WORKING_NOTE = (
    "It has no marks, but can save some after a slip when the quiz is marked again. Type - to leave it out."
)
UNCHECKED = "Moodle does not check working."
_IN_ORDER = "Put them in increasing order"


@dataclass(frozen=True)
class Known:
    """A value, the share of the marks that it earns, and what to say about it."""

    value: Any
    share: float = 1
    feedback: str = ""


@dataclass(frozen=True)
class Field:
    """The gaps for one part, with what is printed round them.

    `labels` stand before the gaps, and with `columns` they form a grid. `change` tells the lecturer how the
    question differs from the paper's.
    """

    gaps: tuple[Gap, ...]
    note: str = ""
    labels: tuple[Rich, ...] = ()
    unit: str = ""
    columns: int = 0
    change: str = ""


def text_field(kind: Kind[Any], answer: Any) -> Field:
    """One plain box, which knows only the key's text, for an answer that has no gaps of its own."""
    known = Option(kind.text(answer) or "Marked by hand after the quiz")
    return Field((Gap("SHORTANSWER", (known,)),), kind.hint())


def working_field(part: Part) -> Field:
    """One box for a checkpoint. It takes anything, or Moodle would call a right answer partly wrong."""
    options = Option(part.kind.text(part.answer)), Option(ANYTHING, feedback=UNCHECKED)
    return Field((Gap("SHORTANSWER", options),), f"{part.kind.hint()} {WORKING_NOTE}".strip())


def field_for(kind: Kind[Any], known: Sequence[Known], tolerance: Tolerance) -> Field | None:
    """The gaps in which Moodle can mark an answer, if there are any. `known` has the right values first."""
    match shape := kind.shape:
        case shapes.Line() | shapes.FreeWork():
            return None
        case shapes.Ticks(names):
            return Field((_ticks_gap(names, known),))
        case shapes.Grid():
            return _grid_field(shape, known, tolerance)
        case shapes.List() if not shape.ordered and len(known[0].value) > spellings.MAX_PERMUTED:
            return _sorted_list_field(kind, shape, known, tolerance)
        case shapes.List():
            return _list_field(kind, shape, known, tolerance)
    return Field((_gap(shape, known, tolerance),), _how_to_type(shape), unit=_unit(shape))


def _grid_field(shape: shapes.Grid, known: Sequence[Known], tolerance: Tolerance) -> Field | None:
    if not _suits_a_gap_each(shape.cell, known, shape.rows * shape.columns <= MAX_GAPS):
        return None
    flattened = [replace(each, value=shapes.entries_of(shape, each.value)) for each in known]
    gaps = _gap_for_each(shape.cell, flattened, tolerance)
    return Field(gaps, _how_to_type(shape.cell, several=True), columns=shape.columns)


def _sorted_list_field(
    kind: Kind[Any], shape: shapes.List, known: Sequence[Known], tolerance: Tolerance
) -> Field:
    """For a list in any order that has too many orders to spell out: the question states one."""
    known = [replace(each, value=spellings.in_increasing_order(each.value)) for each in known]
    field = _list_field(kind, replace(shape, ordered=True), known, tolerance)
    return replace(field, note=f"{field.note} {_order_rule(shape.cell)}", change=ORDER_STATED)


def _order_rule(cell: shapes.Cell) -> str:
    match cell:
        case shapes.Terms():
            return f"{_IN_ORDER}, reading each as a binary number with its highest power on the left."
        case shapes.Word(alphabet=shapes.BINARY):
            return f"{_IN_ORDER}, reading each as a binary number."
    return f"{_IN_ORDER}."


def _list_field(kind: Kind[Any], shape: shapes.List, known: Sequence[Known], tolerance: Tolerance) -> Field:
    # A box for each entry would give away a count that the question does not state.
    has_known_places = shape.ordered and shape.count == len(known[0].value) <= MAX_GAPS
    if _suits_a_gap_each(shape.cell, known, has_known_places):
        return _labelled_field(shape, _gap_for_each(shape.cell, known, tolerance))
    options = []
    for each in [*known, *_one_entry_wrong(kind, known[0].value, tolerance)]:
        in_this_order = shape.ordered or each.share < 1
        texts = spellings.list_spellings(shape, each.value, in_this_order)
        options += [Option(text, each.share, each.feedback) for text in texts if text]
    what = "rows" if shape.stacked else "list"
    note = f"Type the {what} with commas between. {_how_to_type(shape.cell, several=True)}"
    return Field((Gap("SHORTANSWER", tuple(options)),), note)


def _suits_a_gap_each(cell: shapes.Cell, known: Sequence[Known], has_known_places: bool) -> bool:
    """Whether each entry can have its own gap. Real numbers must, since only a gap of its own has a margin.

    Moodle marks each gap alone, so with several right answers it would also take a mix of them.
    """
    rights = [each for each in known if each.share >= 1]
    return isinstance(cell, shapes.Real) or (has_known_places and len(rights) == 1)


def _labelled_field(shape: shapes.List, gaps: tuple[Gap, ...]) -> Field:
    how, unit = _how_to_type(shape.cell, several=True), _unit(shape.cell)
    numbers = range(1, len(gaps) + 1)
    if shape.labels:
        return Field(gaps, how, tuple(rich(symbol(label), ":") for label in shape.labels), unit)
    if shape.stacked:
        return Field(gaps, how, tuple(rich(f"Row {number}:") for number in numbers), columns=1)
    return Field(
        gaps, f"One in each box. {how}".strip(), tuple(rich(f"{number}.") for number in numbers), unit
    )


def _one_entry_wrong(kind: Kind[Any], right: Sequence[Any], tolerance: Tolerance) -> Iterator[Known]:
    """The list with None for each entry in turn, and the part marks that a slip there earns."""
    if not 1 < len(right) <= MAX_SLIPS:
        return
    for place, entry in enumerate(right):
        before, after = right[:place], right[place + 1 :]
        slipped = kind.slip((entry,), Random(place))
        score = kind.compare((*before, *slipped, *after), tuple(right), tolerance).score
        if 0 < score < 1:
            yield Known((*before, None, *after), score)


def _gap_for_each(cell: shapes.Cell, known: Sequence[Known], tolerance: Tolerance) -> tuple[Gap, ...]:
    right = known[0].value
    lists = [_shared_by_entry(each, right) for each in known if len(each.value) == len(right)]
    gaps = []
    for place in range(len(right)):
        entries = [replace(each, value=each.value[place]) for each in lists]
        gaps.append(_gap(cell, entries, tolerance))
    return _equally_wide(tuple(gaps))


def _shared_by_entry(known: Known, right: Sequence[Any]) -> Known:
    """A mistake that leaves some entries right has its part marks from those, and no more."""
    leaves_some_right = any(entry == wanted for entry, wanted in zip(known.value, right, strict=True))
    if known.share < 1 and leaves_some_right:
        return replace(known, share=0)
    return known


def _equally_wide(gaps: tuple[Gap, ...]) -> tuple[Gap, ...]:
    """Moodle makes a box as wide as its longest option, which would give away each codeword's length."""
    widths = {max(len(option.text) for option in gap.options) for gap in gaps}
    if gaps[0].type != "SHORTANSWER" or len(widths) == 1:
        return gaps
    padding = Option("_" * max(widths), 0)
    return tuple(replace(gap, options=(*gap.options, padding)) for gap in gaps)


def _gap(cell: shapes.Cell, known: Sequence[Known], tolerance: Tolerance) -> Gap:
    match cell:
        case shapes.Real():
            return _number_gap(cell, known, tolerance)
        case shapes.Choice():
            return _choice_gap(cell, known)
        case shapes.Whole(names=()):
            return Gap(
                "NUMERICAL", tuple(Option(f"{each.value}:0", each.share, each.feedback) for each in known)
            )
    options = []
    for each in known:
        texts = spellings.spellings(cell, each.value)
        if each.share < 1:
            texts = texts[:1]
        options += [Option(text, each.share, each.feedback) for text in texts if text]
    return Gap("SHORTANSWER", tuple(options))


def _number_gap(cell: shapes.Real, known: Sequence[Known], tolerance: Tolerance) -> Gap:
    def rule(each: Known) -> Tolerance:
        """Only a right value has room for rounding on the way."""
        return tolerance if each.share >= 1 else Tolerance(tolerance.figures, tolerance.decimals)

    options = []
    for each in known:
        texts = spellings.number_spellings(cell, each.value, rule(each))
        options += [Option(text, each.share, each.feedback) for text in texts]
    options += spellings.short_of_digits(cell, known[0].value, tolerance)
    # Last, so that a typical mistake of a power of ten is not taken for a comma.
    earning = [each for each in known if each.share]
    for each in earning[:MAX_WITH_COMMA]:
        options += [
            Option(text, each.share) for text in spellings.comma_spellings(cell, each.value, rule(each))
        ]
    return Gap("NUMERICAL", tuple(options))


def _choice_gap(cell: shapes.Choice, known: Sequence[Known]) -> Gap:
    # Reversed, so that the first to name a value counts.
    by_value = {each.value: each for each in reversed(known)}
    options = []
    for value, name in cell.options.items():
        each = by_value.get(value, Known(value, share=0))
        options.append(Option(name, each.share, each.feedback))
    return Gap("MULTICHOICE", tuple(options))


def _ticks_gap(names: Sequence[str], known: Sequence[Known]) -> Gap:
    """Moodle shares the marks among the right boxes. A wrong one takes them all away, but no more."""
    feedback = {each.value: each.feedback for each in known}
    right = known[0].value
    options = (Option(name, 1 if name in right else -1, feedback.get(name, "")) for name in names)
    return Gap("MULTIRESPONSE_H", tuple(options))


def with_deduction(field: Field, share: float) -> Field:
    """A choice's menu, in which each wrong option takes off this share of the marks."""
    (gap,) = field.gaps
    options = tuple(option if option.share else replace(option, share=-share) for option in gap.options)
    return replace(field, gaps=(replace(gap, options=options),))


def _unit(cell: shapes.Cell) -> str:
    return cell.unit if isinstance(cell, shapes.Real) else ""


def _how_to_type(cell: shapes.Cell, several: bool = False) -> str:
    """Asks for the one form that Moodle is sure to accept."""
    match cell:
        case shapes.Real(ratio=True):
            return "From 0 to 1."
        case shapes.Word(alphabet=shapes.BINARY) if not several:
            return "Bits only, with no spaces."
        case shapes.Word(alphabet=alphabet):
            characters = "Digits only" if alphabet.isdigit() else f"Only the characters {alphabet}"
            return f"{characters}, with no spaces inside a word."
        case shapes.Terms():
            example = spellings.spellings(cell, 0b1000100011)[0]
            return f"Multiply out, and type the powers in order with no spaces, like {example}."
        case shapes.Whole(names=names) if names:
            return f"Use the names {names[0]} to {names[-1]}."
        case shapes.Whole() if several:
            return "Whole numbers only."
    return ""
