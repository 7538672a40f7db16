"""A given code: Kraft's sum, whether it can be decoded, how short it is, and messages in it."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from math import isclose
from typing import Any

from infoexam.extension import NAMES, Draw, Part, drawing_part, named, split_entries
from infoexam.templates._sources import usual_names
from infoexam.templates.source_coding._code_design import RADIX
from infoexam.templates.source_coding._code_use_parts import decoded_part, encoded_part, measured_parts
from infoexam.templates.source_coding._compared_code_parts import compared_parts
from infoexam.templates.source_coding._decodability_parts import decodability_parts, kraft_part, length_parts
from infoexam.templates.source_coding._given_code import GivenCode
from infoexam.templates.source_coding._given_code_data import (
    BITS,
    CODE,
    CODES,
    LENGTHS,
    MESSAGE,
    SOURCE,
    message_places,
)
from infoexam.templates.source_coding._given_code_draws import FORM, VERDICT, WORDS, draw_given_code
from infoexam.templates.source_coding._given_code_second_method import (
    ambiguity_afresh,
    decoded_afresh,
    design_afresh,
    measures_afresh,
    verdicts_afresh,
)


class PrefixCode(GivenCode):
    """Gives a code, its lengths or several codes, and asks how sound and how short they are."""

    id = "prefix-code"
    title = "Prefix codes and unique decodability"
    marks = 5
    position = 10
    givens = (CODE, RADIX, CODES, LENGTHS, SOURCE, MESSAGE, BITS, NAMES)
    options = (WORDS, VERDICT, FORM)
    part_names = (
        "kraft_sum",
        "exists",
        "code",
        "non_singular",
        "prefix_free",
        "suffixes",
        "uniquely_decodable",
        "ambiguous",
        "draw_tree",
        "average_length",
        "entropy",
        "efficiency",
        "redundancy",
        "best_length",
        "optimal",
        "best",
        "encoded",
        "decoded",
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_given_code(draw)

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        others = sorted(
            (name, text) for name, text in given.items() if name not in ("code", "radix", "names")
        )
        return tuple(sorted(split_entries(given.get("code", "")))), given.get("radix", "2"), *others

    def make_parts(self) -> Iterator[Part]:
        if self.form == CODES.name:
            yield from compared_parts(self)
            return
        yield kraft_part(self)
        yield from length_parts(self) if self.form == LENGTHS.name else decodability_parts(self)
        if self.has_tree:
            yield drawing_part("draw_tree", weight=8)
        if self.probabilities:
            yield from measured_parts(self)
        if self.message:
            yield encoded_part(self)
        if self.bits:
            yield decoded_part(self)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        if lengths := given.get(LENGTHS):
            design = design_afresh(lengths, given[RADIX])
            return design | self._measures_afresh(lengths, is_decodable=design["exists"])
        if codes := given.get(CODES):
            return self._comparison_afresh(codes)
        code = given[CODE]
        names = named(given, usual_names(len(code), self.notation))
        answers = self._tests_afresh(code) | ambiguity_afresh(code)
        if MESSAGE in given:
            answers["encoded"] = "".join(code[place] for place in message_places(given[MESSAGE], names))
        if BITS in given:
            answers["decoded"] = tuple(names[place] for place in decoded_afresh(code, given[BITS]))
        return answers

    def _tests_afresh(self, code: Sequence[str]) -> dict[str, Any]:
        verdicts = verdicts_afresh(code, self.parsed_givens()[RADIX])
        return verdicts | self._measures_afresh(list(map(len, code)), verdicts["uniquely_decodable"])

    def _measures_afresh(self, lengths: Sequence[int], is_decodable: bool) -> dict[str, Any]:
        given = self.parsed_givens()
        if SOURCE not in given:
            return {}
        measures = measures_afresh(given[SOURCE], lengths, given[RADIX], self.entropy_by_product())
        is_shortest = isclose(measures["average_length"], measures["best_length"], rel_tol=1e-14)
        return measures | {"optimal": is_decodable and is_shortest}

    def _comparison_afresh(self, codes: Sequence[Sequence[str]]) -> dict[str, Any]:
        each = list(map(self._tests_afresh, codes))
        answers: dict[str, Any] = {name: tuple(one[name] for one in each) for name in each[0]}
        if "entropy" in answers:
            ranks = [(not one["uniquely_decodable"], one["average_length"]) for one in each]
            answers |= {name: each[0][name] for name in ("entropy", "best_length")}
            answers["best"] = ranks.index(min(ranks)) + 1
        return answers

    def effort(self) -> int:
        tests = (sum(map(len, one.code)) + len(one.code) * (2 + len(one.test.rounds)) for one in self.each)
        return sum(tests) + 4 * len(self.probabilities) + len(self.message) + len(self.bits)
