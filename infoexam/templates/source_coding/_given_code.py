"""A code that the question gives, by its words or only their lengths, or several codes to compare."""

from fractions import Fraction
from functools import cached_property
from typing import Self

from infoexam.extension import (
    NAMES,
    CellLike,
    Figure,
    Math,
    Mono,
    Rich,
    Table,
    Values,
    cell,
    label_width,
    named,
    rich,
    table,
)
from infoexam.figures.code_tree import code_tree
from infoexam.solvers.code_reading import count_readings, read_words
from infoexam.solvers.decodability import code_with_lengths, kraft_sum, prefix_pairs, sardinas_patterson
from infoexam.solvers.huffman import Huffman, huffman
from infoexam.solvers.source_code import Code
from infoexam.templates._sources import sideways_tables, usual_names
from infoexam.templates.source_coding._code_design import RADIX, CodeDesign
from infoexam.templates.source_coding._encoding import encoding
from infoexam.templates.source_coding._given_code_data import (
    BITS,
    CODE,
    CODES,
    FORMS,
    LENGTHS,
    MESSAGE,
    SOURCE,
    message_places,
)

MAX_TREE_DEPTH = 12
TABLE_CHARACTERS = 66
# In millimetres, of a digit in a table.
CHARACTER_WIDTH = 2


class GivenCode(CodeDesign):
    """The base of `prefix-code`: its data, tested and ready for the wording.

    `form` is the name of the given that states the code. With "codes", `each` has a problem for each.
    With "lengths", `code` is one that has them, and `exists` says whether it can be a prefix code.
    """

    message: tuple[int, ...] = ()
    bits = ""

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return any(form in given for form in FORMS)

    def solve(self, given: Values) -> None:
        form, *others = [each for each in FORMS if each in given] or [CODE]
        if others:
            raise others[0].error(f"and {form.name} both state the code; remove one of them")
        self.form, self.radix = form.name, given[RADIX]
        codes = self._stated_codes(given)
        digit = int(max("".join(sum(codes, ()))))
        if digit >= self.radix:
            raise form.error(f"has the digit {digit}, which needs a radix of at least {digit + 1}; set radix")
        self.code = codes[0]
        self.probabilities = given.get(SOURCE) or ()
        if self.probabilities and len(self.probabilities) != len(self.code):
            count = len(self.probabilities)
            raise SOURCE.error(f"must list {len(self.code)} symbols, one for each word, not {count}")
        self.kraft = kraft_sum(map(len, self.code), self.radix)
        self.exists = self.kraft <= 1
        self.clashes = prefix_pairs(self.code)
        self.test = sardinas_patterson(self.code)
        self._take_messages(given)

    def _stated_codes(self, given: Values) -> tuple[Code, ...]:
        if lengths := given.get(LENGTHS):
            return (code_with_lengths(lengths, self.radix) or tuple("0" * length for length in lengths),)
        return given.get(CODES) or (given[CODE],)

    def _take_messages(self, given: Values) -> None:
        for each in MESSAGE, BITS:
            if each in given and self.form != CODE.name:
                raise each.error(f"needs the words of one code; give code in place of {self.form}")
        if MESSAGE in given:
            self.message = message_places(given[MESSAGE], self.names)
        self.bits = given.get(BITS) or ""
        self.reading = read_words(self.code, self.bits)
        if self.bits and not self.reading:
            raise BITS.error("cannot be split into words of this code; check the two against each other")

    @cached_property
    def names(self) -> tuple[str, ...]:
        return named(self.parsed_givens(), usual_names(len(self.code), self.notation), NAMES)

    @cached_property
    def each(self) -> tuple[Self, ...]:
        """The problem for each of several codes by itself, or else just this one."""
        shared = {name: text for name, text in self.given.items() if name != CODES.name}
        codes = self.parsed_givens().get(CODES) or ()
        return tuple(type(self)(shared | {"code": ",".join(code)}, self.notation) for code in codes) or (
            self,
        )

    @property
    def encoded(self) -> str:
        """The message in code digits."""
        return encoding(self.message, self.code)

    @property
    def has_other_readings(self) -> bool:
        """Whether the digits to decode can be split in more than one way."""
        return count_readings(self.code, self.bits) > 1

    @cached_property
    def best_code(self) -> Huffman:
        """A Huffman code for the source, than which no uniquely decodable code is shorter."""
        return huffman(self.probabilities, self.radix)

    @property
    def length(self) -> Fraction:
        return self.length_of(self.code)

    @property
    def best_length(self) -> Fraction:
        return self.length_of(self.best_code.code)

    @property
    def is_optimal(self) -> bool:
        return not self.test.ambiguity and self.length == self.best_length

    def code_tables(self) -> list[Table]:
        """Show the symbols above their words or lengths, in several tables if one would be too wide."""
        rows: dict[str, list[CellLike]] = {"Symbol": list(map(self.name, range(len(self.code))))}
        if self.probabilities:
            rows["Probability"] = [Math(self.exact(p)) for p in self.probabilities]
        for number, one in enumerate(self.each, 1):
            head = {"code": "Codeword", "lengths": "Length", "codes": f"Code {number}"}[self.form]
            rows[head] = [len(word) if self.form == "lengths" else Mono(word) for word in one.code]
        widths = [len(word) for one in self.each for word in one.code if self.form != "lengths"]
        widths += [len(self.numeral(p)) for p in self.probabilities]
        if self.is_named:
            widths += [int(label_width(rich(name)) / CHARACTER_WIDTH) + 1 for name in self.names]
        across = TABLE_CHARACTERS // (max([3, *widths]) + 2)
        return sideways_tables(list(rows), list(zip(*rows.values(), strict=True)), across)

    @property
    def has_tree(self) -> bool:
        """Whether there are words to draw, in a tree that is not too deep to be read."""
        words = [word for one in self.each for word in one.code]
        return max(map(len, words)) <= MAX_TREE_DEPTH and (self.exists or self.form != "lengths")

    def tree(self) -> list[Figure]:
        """Draw the code's tree, if it has one."""
        if not self.has_tree:
            return []
        labels: dict[str, Rich] = {}
        for place, word in enumerate(self.code):
            labels[word] = rich(labels[word], ", ", self.name(place)) if word in labels else self.name(place)
        return [Figure(code_tree(labels), description="Code tree")]

    def suffix_table(self) -> Table:
        """Show the rounds of the Sardinas-Patterson test, shading a suffix that is a codeword."""
        rows: list[list[CellLike]] = []
        for number, found in enumerate(self.test.rounds, 1):
            for dangling in found:
                name = Math(f"D_{{{number}}}") if dangling is found[0] else ""
                suffix = cell(Mono(dangling.suffix), shaded=dangling.suffix in self.code)
                rows.append([name, Mono(dangling.longer), Mono(dangling.shorter), suffix])
        return table(["Set", "Word or suffix", "starts with", "and leaves"], rows)

    def reading_table(self) -> Table:
        """Show each word that is read from the digits, with any that fit but lead nowhere."""
        has_dead_ends = any(word.dead_ends for word in self.reading)
        rows: list[list[CellLike]] = []
        for word in self.reading:
            dead_ends = [Mono(", ".join(self.code[place] for place in word.dead_ends))] * has_dead_ends
            rows.append([word.start + 1, *dead_ends, Mono(self.code[word.symbol]), self.name(word.symbol)])
        return table(["From digit", *["Fits, but fails later"] * has_dead_ends, "Word", "Symbol"], rows)

    def spelled(self, symbols: tuple[int, ...]) -> Mono:
        """The words of some symbols, with spaces between them."""
        return Mono(" ".join(self.code[place] for place in symbols))
