"""What one slip in LZW coding leads to, and what follows from a student's own dictionary."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from infoexam.extension import Slip
from infoexam.solvers.lzw import Dictionary, Step, Steps, UnknownCode, codes_of, decode, encode, entries_of

Slipped = tuple[Steps, Slip]
# Listing the slips takes a time that grows with the cube of this.
MAX_TRACED_STEPS = 40


def encoding_slips(text: str, start: Dictionary) -> Iterator[Slipped]:
    """The steps of each encoding in which one thing goes wrong, and all the rest is right."""
    steps = encode(text, start)
    position = 0
    for place, step in enumerate(steps if len(steps) <= MAX_TRACED_STEPS else ()):
        book = start.extended(entries_of(steps[:place]))
        for name, own, moved in _wrong_steps(step, text[position:], book):
            later = encode(text[position + moved :], book.extended(entries_of([own])))
            yield (*steps[:place], own, *later), Slip(name, {"step": place + 1})
        position += len(step.phrase)


def _wrong_steps(step: Step, rest: str, book: Dictionary) -> Iterator[tuple[str, Step, int]]:
    """Each slip's name, the step as it is then written, and by how many letters the student moves on."""
    length, indices = len(step.phrase), book.indices()
    for shorter in range(length - 1, 0, -1):
        yield "short_phrase", Step(indices[rest[:shorter]], rest[:shorter], rest[: shorter + 1]), shorter
    for code in book.entries.keys() - {step.code}:
        yield "index", replace(step, code=code), length
    if step.entry:
        yield "lost_letter", step, length + 1
        yield "not_stored", replace(step, entry=""), length
    for entry in _miscopies(step.entry, book):
        yield "entry", replace(step, entry=entry), length


def decoding_slips(codes: Sequence[int], start: Dictionary) -> Iterator[Slipped]:
    """The steps of each decoding in which one thing goes wrong, and all the rest is right."""
    steps = decode(codes, start)
    for place, step in enumerate(steps if len(steps) <= MAX_TRACED_STEPS else ()):
        where = {"step": place + 1}
        book = start.extended(entries_of(steps[:place]))
        for code in book.entries.keys() - {step.code}:
            yield decode([*codes[:place], code, *codes[place + 1 :]], start), Slip("lookup", where)
        for entry in _miscopies(step.entry, book):
            later = decode(codes[place + 1 :], book.extended([entry]))
            yield (*steps[:place], replace(step, entry=entry), *later), Slip("entry", where)


def _miscopies(entry: str, book: Dictionary) -> Iterator[str]:
    letters = [phrase for phrase in book.entries.values() if len(phrase) == 1]
    for place, right in enumerate(entry):
        yield from (entry[:place] + letter + entry[place + 1 :] for letter in letters if letter != right)


def codes_by_entries(text: str, start: Dictionary, entries: Sequence[str]) -> tuple[int, ...]:
    """The codes that go with a student's own entries: each without its last letter, and then what is left.

    >>> codes_by_entries("ababab", Dictionary({1: "a", 2: "b"}, 3), ["ab", "ba", "ab", "ba"])
    (1, 2, 1, 2, 3)
    """
    indices = start.extended(entries).indices()
    rest = text[sum(len(entry) - 1 for entry in entries) :]
    return tuple(indices[phrase] for phrase in (*(entry[:-1] for entry in entries), rest))


def texts_by_entries(codes: Sequence[int], start: Dictionary, entries: Sequence[str]) -> list[str]:
    """The texts that go with a student's own entries: by looking each code up, or by chaining the entries."""
    book = start.extended(entries).entries
    texts = []
    with suppress(KeyError):
        texts.append("".join(entry[:-1] for entry in entries) + book[codes[-1]])
        texts.append("".join(book[code] for code in codes))
    return texts


def without_overlap(text: str, start: Dictionary) -> Steps:
    """The steps of a student who starts each phrase after the last entry's new letter, as LZ78 does."""
    steps: list[Step] = []
    while text:
        steps.append(encode(text, start.extended(entries_of(steps)))[0])
        text = text[len(steps[-1].phrase) + 1 :]
    return tuple(steps)


def misnumbered(steps: Steps, start: Dictionary, shift: int) -> Steps | None:
    """What the codes decode to if each is taken `shift` entries further on, if they then decode at all."""
    try:
        return decode([code + shift for code in codes_of(steps)], start)
    except UnknownCode:
        return None
