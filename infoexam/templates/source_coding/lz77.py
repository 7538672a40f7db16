"""LZ77 coding of a text with a sliding window, or decoding of its triples."""

from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

from infoexam.extension import (
    CellLike,
    Draw,
    Follow,
    Method,
    Mistake,
    Mono,
    Part,
    Rich,
    Slip,
    Table,
    Template,
    Values,
    cell,
    rich,
    single_slips,
    table,
    with_visible_spaces,
)
from infoexam.solvers.lz77 import BadOffset, Triple, Triples, Window, decode, encode
from infoexam.templates.source_coding import _lz77_givens as lz77
from infoexam.templates.source_coding import _lz77_method as method
from infoexam.templates.source_coding._letter_text import (
    LETTER_NAMES,
    TEXT,
    alphabet_of,
    room_for,
    string_kind,
)
from infoexam.templates.source_coding._text_second_method import lz77_by_finding, lz77_text_by_repeating
from infoexam.templates.source_coding._tuples import NumberColumn, SymbolColumn, tuple_text

OFFSET, LENGTH, SYMBOL = range(3)
SHOWN_LETTERS = 18
SHOWN_END = 6


class Lz77(Template):
    """Gives a text and a window and asks for the triples, or gives the triples and asks for the text."""

    id = "lz77"
    title = "LZ77 coding"
    marks = 6
    position = 84
    givens = (TEXT, lz77.SEARCH, lz77.LOOKAHEAD, lz77.PRELOADED, lz77.TRIPLES, LETTER_NAMES)
    options = (lz77.LETTERS, lz77.SIZE)
    part_names = ("offsets", "lengths", "symbols", "text")

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return lz77.TRIPLES in given or all(each in given for each in (TEXT, lz77.SEARCH, lz77.LOOKAHEAD))

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if lz77.TRIPLES in draw.fixed:
            return {}
        window = lz77.draw_window(draw)
        text = draw.fixed.get(TEXT) or lz77.draw_text(draw, window)
        if text is None:
            return None
        if "text" in draw.parts:
            return {
                "triples": ",".join(tuple_text(*each) for each in encode(with_visible_spaces(text), window))
            }
        return {"text": text, "search_size": str(window.search), "lookahead_size": str(window.lookahead)}

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        """With its letters exchanged, a text has the same offsets and lengths."""
        text = given.get("text", "")
        return given.get("triples") or tuple(map(text.index, text))

    def solve(self, given: Values) -> None:
        self.decoding = lz77.TRIPLES in given
        self.start = given[lz77.PRELOADED]
        self.text = with_visible_spaces(given.get(TEXT) or "")
        if self.decoding:
            self._decode(given)
        else:
            if self.start >= len(self.text):
                raise lz77.PRELOADED.error(f"must be less than the text's {len(self.text)} letters")
            self.window = Window(given[lz77.SEARCH], given[lz77.LOOKAHEAD])
            self.triples = encode(self.text, self.window, self.start)
        self.alphabet = alphabet_of(given.get(TEXT) or self.text)

    def _decode(self, given: Values) -> None:
        if self.start:
            raise lz77.PRELOADED.error("is only for encoding; send the first letters as triples like (0,0,a)")
        self.triples = lz77.checked_triples(given[lz77.TRIPLES])
        text = decode(self.triples)
        if self.text not in ("", text):
            raise lz77.TRIPLES.error("do not decode to the text; give only one of the two")
        self.text = text

    def make_parts(self) -> Iterator[Part]:
        return self._decoding_parts() if self.decoding else self._encoding_parts()

    def _encoding_parts(self) -> Iterator[Part]:
        text, window, start = self.text, self.window, self.start
        most = room_for(len(self.triples), lz77.usual_triples(len(text) - start))
        offsets, lengths = (
            NumberColumn(max_count=most, maximum=min(largest, len(text)), numbers=2, place=place)
            for place, largest in ((OFFSET, window.search), (LENGTH, window.lookahead))
        )
        symbols = SymbolColumn(tuple(self.alphabet), max_count=most, numbers=2)
        from_offsets = Follow(("offsets",), partial(method.lengths_by_offsets, text, window, start))
        from_lengths = Follow(("lengths",), partial(method.symbols_by_lengths, text, start))
        for place, name, kind, weight, follow in (
            (OFFSET, "offsets", offsets, 3, None),
            (LENGTH, "lengths", lengths, 2, from_offsets),
            (SYMBOL, "symbols", symbols, 1, from_lengths),
        ):
            yield Part(
                name,
                kind,
                _column(self.triples, place),
                weight,
                follow=follow,
                mistakes=partial(self._mistakes, place),
                methods=(self._one_slip(place),),
                guessable=True,
            )

    def _decoding_parts(self) -> Iterator[Part]:
        # The triples tell the text's length.
        kind = string_kind(self.alphabet, len(self.text))
        slips = single_slips(partial(method.decoding_slips, self.triples), among=2 ** len(self.text))
        yield Part("text", kind, self.text, mistakes=self._text_mistakes, methods=(slips,))

    @cached_property
    def _slips(self) -> list[tuple[Triples, Slip]]:
        return list(method.encoding_slips(self.text, self.window, self.start))

    def _one_slip(self, place: int) -> Method:
        # A guesser has about three likely choices at each step.
        among = 3 ** len(self.triples)
        return single_slips(lambda: ((_column(own, place), slip) for own, slip in self._slips), among)

    def _mistakes(self, place: int) -> Iterator[Mistake]:
        text, (search, lookahead), start = self.text, (self.window.search, self.window.lookahead), self.start
        for name, triples, credit in (
            ("farthest", encode(text, self.window, start, farthest=True), 0.75),
            ("whole_past", encode(text, Window(len(text), lookahead), start), 0.5),
            ("whole_lookahead", encode(text, Window(search, lookahead + 1), start), 0.5),
        ):
            yield Mistake(name, _column(triples, place), credit=credit)
        if place == OFFSET:
            from_zero = tuple(max(0, triple.offset - 1) for triple in self.triples)
            yield Mistake("offset_from_zero", from_zero, credit=0.5)
        if place == LENGTH:
            yield Mistake("symbol_counted", tuple(triple.length + 1 for triple in self.triples), credit=0.5)

    def _text_mistakes(self) -> Iterator[Mistake]:
        cut_short = (triple._replace(length=min(triple.length, triple.offset)) for triple in self.triples)
        with suppress(BadOffset):
            yield Mistake("copy_cut_short", decode(cut_short), credit=0.5)
        yield Mistake("symbols_only", "".join(triple.symbol for triple in self.triples), attempt=False)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        if lz77.TRIPLES in given:
            return {"text": lz77_text_by_repeating(given[lz77.TRIPLES])}
        sizes = given[lz77.SEARCH], given[lz77.LOOKAHEAD], given[lz77.PRELOADED]
        return lz77_by_finding(with_visible_spaces(given[TEXT]), *sizes)

    def effort(self) -> int:
        return len(self.text) + 4 * len(self.triples)

    @property
    def sent(self) -> str:
        """The triples as they are printed."""
        return " ".join(tuple_text(*triple) for triple in self.triples)

    def placed(self) -> list[tuple[Triple, int]]:
        """Each triple, with the position in the text at which it starts."""
        return list(zip(self.triples, method.positions(self.triples, self.start), strict=False))

    def window_table(self) -> Table:
        """Show both buffers at each step. The match is in brackets in each."""
        rows: list[list[CellLike]] = []
        for step, (triple, at) in enumerate(self.placed(), 1):
            behind = max(0, at - self.window.search)
            ahead = min(len(self.text), at + self.window.lookahead)
            search = self._bracketed(behind, at, at - triple.offset, triple.length)
            lookahead = self._bracketed(at, ahead, at, triple.length)
            rows.append([step, search, lookahead, cell(Mono(tuple_text(*triple)), shaded=True)])
        is_wide = min(self.window.search + self.window.lookahead, 2 * len(self.text)) > 2 * SHOWN_LETTERS
        widths = (0.08, 0.4, 0.34, 0.18) if is_wide else ()
        return table(["Step", "Search buffer", "Look-ahead", "Triple"], rows, align="crlc", widths=widths)

    def _bracketed(self, start: int, end: int, match: int, length: int) -> Rich:
        """A stretch of the text, with brackets round what it holds of a match."""
        before, inside = self.text[start:match], self.text[match : min(end, match + length)]
        after = self.text[match + len(inside) : end]
        return rich(
            _shortened(before), *(("[", _shortened(inside), "]") if inside else ()), _shortened(after)
        )

    def copying_table(self) -> Table:
        """Show what each triple copies, and the text so far."""
        rows: list[list[CellLike]] = []
        for step, (triple, at) in enumerate(self.placed(), 1):
            copied, so_far = self.text[at : at + triple.length], self.text[: at + triple.length + 1]
            shown = (
                Mono(so_far)
                if len(so_far) <= 2 * SHOWN_LETTERS
                else rich("…", Mono(so_far[-2 * SHOWN_LETTERS :]))
            )
            rows.append([step, Mono(tuple_text(*triple)), Mono(copied) if copied else "–", shown])
        is_wide = any(triple.length > SHOWN_LETTERS // 2 for triple in self.triples)
        widths = (0.08, 0.17, 0.25, 0.5) if is_wide else ()
        return table(["Step", "Triple", "Copied", "Text so far"], rows, align="ccll", widths=widths)


def _shortened(letters: str) -> Rich:
    """A long stretch by its two ends."""
    if len(letters) <= SHOWN_LETTERS:
        return rich(Mono(letters))
    return rich(Mono(letters[:SHOWN_END]), " … ", Mono(letters[-SHOWN_END:]))


def _column(triples: Triples, place: int) -> tuple[int | str, ...]:
    return tuple(triple[place] for triple in triples)
