"""Lempel-Ziv-Welch coding of a text, or decoding of its codes, with the dictionary as it grows."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from infoexam.extension import (
    CellLike,
    Counts,
    Draw,
    Follow,
    Judge,
    Kind,
    Method,
    Mistake,
    Mono,
    Part,
    Table,
    Template,
    Tolerance,
    Values,
    cell,
    single_slips,
    table,
    with_visible_spaces,
)
from infoexam.solvers.lzw import Steps, UnknownCode, codes_of, decode, encode, entries_of, text_of
from infoexam.templates.source_coding import _lzw_givens as lzw
from infoexam.templates.source_coding import _lzw_method as method
from infoexam.templates.source_coding._letter_text import (
    MAX_TEXT,
    TEXT,
    USUAL_PHRASE,
    phrases_kind,
    room_for,
    string_kind,
)
from infoexam.templates.source_coding._text_second_method import lzw_by_search, lzw_phrases_by_position


class Lzw(Template):
    """Gives a text and asks for its codes, or gives the codes and asks for the text."""

    id = "lzw"
    title = "Lempel-Ziv-Welch coding"
    position = 82
    givens = (TEXT, lzw.CODES, lzw.ALPHABET, lzw.NAMES, lzw.FIRST_INDEX, lzw.NEXT_INDEX)
    options = (lzw.LETTERS, lzw.SIZE)
    part_names = ("dictionary", "codes", "phrases", "text")

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return TEXT in given or lzw.CODES in given

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if lzw.CODES in draw.fixed:
            return {}
        text = draw.fixed.typed.get("text") or lzw.draw_text(draw)
        if text is None:
            return None
        if "text" not in draw.parts:
            return {"text": text}
        encoding = cls({**draw.fixed.typed, "text": text}, draw.notation)
        return {"text": text, "codes": ",".join(map(str, encoding.codes))}

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return given.get("codes") or given["text"]

    def solve(self, given: Values) -> None:
        self.start = lzw.starting_dictionary(given)
        self.alphabet = "".join(lzw.first_letters(given).values())
        self.is_ascii = given.get(lzw.ALPHABET) == lzw.ASCII
        self.decoding = lzw.CODES in given
        text = with_visible_spaces(given.get(TEXT) or "")
        self.steps = self._decoded(given[lzw.CODES]) if self.decoding else encode(text, self.start)
        self.text, self.codes, self.entries = (
            text_of(self.steps),
            codes_of(self.steps),
            entries_of(self.steps),
        )
        if len(self.text) > MAX_TEXT:
            raise lzw.CODES.error(f"decode to {len(self.text)} letters, over the limit of {MAX_TEXT}")
        if self.decoding and text not in ("", self.text):
            raise lzw.CODES.error(
                "do not decode to the text; give the text to encode, or the codes to decode"
            )

    def _decoded(self, codes: Sequence[int]) -> Steps:
        try:
            return decode(codes, self.start)
        except UnknownCode as error:
            advice = "; if the indices start at 0, add first_index=0" if error.code == 0 else ""
            raise lzw.CODES.error(
                f"cannot be decoded: code {error.place} is {error.code}, and the dictionary then has no such "
                f"entry{advice}"
            ) from None

    def make_parts(self) -> Iterator[Part]:
        count = len(self.codes)
        most = count if self.decoding else room_for(count, lzw.usual_codes(len(self.text)))
        longest = room_for(max(len(step.entry or step.phrase) for step in self.steps), USUAL_PHRASE)
        if self.entries:
            stored = () if self.is_ascii else self.start.entries.values()
            yield Part(
                "dictionary",
                phrases_kind(self.alphabet, count - 1 if self.decoding else None, most - 1, longest, stored),
                self.entries,
                weight=1.5,
                mistakes=self._dictionary_mistakes,
                methods=(self._one_slip(entries_of),),
                guessable=True,
            )
        if not self.decoding:
            yield Part(
                "codes",
                Counts(max_count=most, maximum=self.start.next_index + most),
                self.codes,
                weight=3.5,
                follow=self._from_entries(lambda own: method.codes_by_entries(self.text, self.start, own)),
                mistakes=self._code_mistakes,
                methods=(self._one_slip(codes_of),),
                guessable=True,
            )
        yield Part(
            "phrases",
            phrases_kind(self.alphabet, count if self.decoding else None, most, longest),
            _phrases_of(self.steps),
            weight=2,
            usual=False,
            follow=None if self.decoding else Follow(("codes",), self._phrases_for),
            methods=(self._one_slip(_phrases_of),),
            guessable=True,
        )
        if self.decoding:
            kind = string_kind(self.alphabet, room_for(len(self.text), 2 * count))
            yield Part(
                "text",
                kind,
                self.text,
                weight=3.5,
                follow=self._from_entries(lambda own: self._own_text(kind, own)),
                mistakes=self._text_mistakes,
                methods=(self._one_slip(text_of),),
            )

    def _from_entries(self, compute: Callable[[Sequence[str]], Any]) -> Follow | None:
        return Follow(("dictionary",), compute) if self.entries else None

    def _phrases_for(self, codes: Sequence[int]) -> tuple[str, ...]:
        return _phrases_of(decode(codes, self.start))

    def _own_text(self, kind: Kind[str], entries: Sequence[str]) -> Judge | None:
        texts = method.texts_by_entries(self.codes, self.start, entries)
        if not texts:
            return None
        return lambda typed: max((kind.compare(typed, t, Tolerance()) for t in texts), key=lambda v: v.score)

    @cached_property
    def _slips(self) -> list[method.Slipped]:
        if self.decoding:
            return list(method.decoding_slips(self.codes, self.start))
        return list(method.encoding_slips(self.text, self.start))

    def _one_slip(self, answer_of: Callable[[Steps], Hashable]) -> Method:
        # A guesser has about three likely choices at each step.
        among = 3 ** len(self.steps)
        return single_slips(lambda: ((answer_of(steps), slip) for steps, slip in self._slips), among)

    def _dictionary_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("no_overlap", entries_of(method.without_overlap(self.text, self.start)), credit=0.25)
        yield Mistake("no_next_letter", _phrases_of(self.steps[:-1]), credit=0.25)

    def _code_mistakes(self) -> Iterator[Mistake]:
        shift = -1 if min(self.start.entries) else 1
        yield Mistake("misnumbered", tuple(code + shift for code in self.codes), credit=0.5)
        yield Mistake("no_overlap", codes_of(method.without_overlap(self.text, self.start)), credit=0.25)
        yield Mistake("letter_by_letter", tuple(map(self.start.indices().get, self.text)), attempt=False)
        yield Mistake("dropped_ending", self.codes[:-1])

    def _text_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("entries_joined", "".join(self.entries), credit=0.25)
        for shift in -1, 1:
            if steps := method.misnumbered(self.steps, self.start, shift):
                yield Mistake("misnumbered", text_of(steps), credit=0.5)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        letters = {index: with_visible_spaces(each) for index, each in lzw.first_letters(given).items()}
        first_new = lzw.first_new_index(given)
        if lzw.CODES in given:
            return lzw_phrases_by_position(given[lzw.CODES], letters, first_new)
        return lzw_by_search(with_visible_spaces(given[TEXT]), letters, first_new)

    def effort(self) -> int:
        return len(self.text) + 3 * len(self.steps)

    def encoding_table(self) -> Table:
        """Show each phrase, the letter that ends it, the code that is sent and the entry that is made."""
        rows: list[list[CellLike]] = []
        for place, step in enumerate(self.steps):
            after = Mono(step.entry[-1]) if step.entry else "–"
            rows.append(
                [place + 1, Mono(step.phrase), after, cell(step.code, shaded=True), *self._new(place)]
            )
        return table(["Step", "Longest match", "Next letter", "Code", "New entry", "Its index"], rows)

    def decoding_table(self) -> Table:
        """Show each code, its phrase, and the entry that this phrase completes."""
        rows: list[list[CellLike]] = []
        for place, step in enumerate(self.steps):
            rows.append([place + 1, step.code, cell(Mono(step.phrase), shaded=True), *self._new(place - 1)])
        return table(["Step", "Code", "Phrase", "New entry", "Its index"], rows)

    def _new(self, place: int) -> list[CellLike]:
        if not 0 <= place < len(self.entries):
            return ["–", "–"]
        return [Mono(self.entries[place]), self.start.next_index + place]

    def early_codes(self) -> list[int]:
        """The places, from 0, of the codes that reach the decoder before their entries are complete."""
        return [at for at, code in enumerate(self.codes) if at and code == self.start.next_index + at - 1]


def _phrases_of(steps: Steps) -> tuple[str, ...]:
    return tuple(step.phrase for step in steps)
