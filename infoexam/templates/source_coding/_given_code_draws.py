"""Draws a code to be tested, the lengths of one, or several to compare, with what the asked parts need."""

from collections.abc import Sequence
from fractions import Fraction

from infoexam.extension import NAMES, Dice, Draw, Pick, Size, named
from infoexam.solvers.code_reading import count_readings
from infoexam.solvers.decodability import SardinasPatterson, kraft_sum, sardinas_patterson
from infoexam.solvers.entropy import entropy
from infoexam.solvers.huffman import huffman
from infoexam.solvers.source_code import Code, average_length, efficiency
from infoexam.templates._sources import Source, draw_source, source_text, usual_names
from infoexam.templates.source_coding._code_design import RADIX
from infoexam.templates.source_coding._given_code_data import (
    BITS,
    CODE,
    CODES,
    FORMS,
    LENGTHS,
    MAX_DIGITS,
    MESSAGE,
    SOURCE,
)

MAX_DRAWN_ROUNDS = 4
LONGEST_DRAWN = {2: 7, 3: 4, 4: 3}
VERDICTS = ("prefix", "decodable", "ambiguous")
CODES_DRAWN = 3
SOURCE_PARTS = {"average_length", "entropy", "efficiency", "redundancy", "best_length", "optimal", "best"}

WORDS = Size("words", "how many codewords there are", (5, 7, 8), 3, 10)
VERDICT = Pick(
    "verdict",
    "whether the code is a prefix code, only uniquely decodable, or neither",
    ("any", "any", "any"),
    ("any", *VERDICTS),
)
FORM = Pick(
    "data",
    "whether the question gives a code, its lengths or three codes",
    ("code", "code", "code"),
    ("code", "lengths", "codes"),
)


def draw_given_code(draw: Draw) -> dict[str, str] | None:
    """Make one try at the givens of `prefix-code`."""
    form, size = _form(draw), _size(draw)
    source = draw.fixed.get(SOURCE)
    if source is None and SOURCE_PARTS & set(draw.parts):
        if not (drawn := draw_source(draw, size) if size > 1 else None):
            return None
        source = tuple(sorted(drawn, reverse=True))
    codes = _fixed_codes(draw) or _drawn_codes(draw, form, size, source)
    if not codes or (source and not _suits(draw, source, codes)):
        return None
    given = {form: _stated(form, codes)}
    if source:
        given["probabilities"] = source_text(source)
    messages = _drawn_messages(draw, codes[0]) if form == CODE.name else {}
    return None if messages is None else given | messages


def _form(draw: Draw) -> str:
    for form in FORMS:
        if form in draw.fixed:
            return form.name
    if draw.is_set(FORM):
        return draw.pick(FORM)
    if {"exists", "code"} & set(draw.parts):
        return LENGTHS.name
    return CODES.name if "best" in draw.parts else CODE.name


def _fixed_codes(draw: Draw) -> Sequence[Code]:
    """The lecturer's codes. Words of zeros stand for lengths."""
    if lengths := draw.fixed.get(LENGTHS):
        return [tuple("0" * length for length in lengths)]
    return [draw.fixed[CODE]] if CODE in draw.fixed else draw.fixed.get(CODES) or ()


def _size(draw: Draw) -> int:
    if codes := _fixed_codes(draw):
        return len(codes[0])
    size = len(draw.fixed.get(SOURCE) or draw.fixed.get(NAMES) or ()) or draw.size(WORDS)
    if not WORDS.low <= size <= WORDS.high:
        problem = f"must list {WORDS.allowed} symbols, not {size}, unless you give the code too"
        raise SOURCE.error(problem) if SOURCE in draw.fixed else NAMES.error(problem)
    return size


def _stated(form: str, codes: Sequence[Code]) -> str:
    if form == LENGTHS.name:
        return ",".join(str(len(word)) for word in codes[0])
    return ";".join(map(",".join, codes))


def _suits(draw: Draw, source: Source, codes: Sequence[Code]) -> bool:
    """Whether drawn codes all have an efficiency, and differ in length."""
    if not draw.fussy or len(source) != len(codes[0]):
        return True
    lengths = [average_length(source, code) for code in codes]
    return (
        len(set(lengths)) == len(codes) and efficiency(entropy(source), min(lengths), draw.fixed[RADIX]) <= 1
    )


def _drawn_codes(draw: Draw, form: str, size: int, source: Source | None) -> list[Code]:
    dice, radix = draw.dice, draw.fixed[RADIX]
    if form == LENGTHS.name:
        return [code] if (code := _code_for_lengths(draw, size)) else []
    count = CODES_DRAWN if form == CODES.name else 1
    codes = [_code_with_verdict(dice, size, radix, _verdict(draw)) for _ in range(count)]
    if source and "optimal" in draw.parts and not {"ambiguous", "suffixes"} & set(draw.parts):
        codes[dice.below(count)] = _full_code(draw, source)
    if "non_singular" in draw.parts and not {"suffixes", "decoded"} & set(draw.parts):
        codes = [_with_a_repeat(dice, code) if code and dice.below(2) else code for code in codes]
    has_best = count == 1 or not draw.fussy or not all(sardinas_patterson(code).ambiguity for code in codes)
    return codes if all(codes) and has_best else []


def _verdict(draw: Draw) -> str:
    verdict = draw.pick(VERDICT)
    if verdict != "any":
        return verdict
    if "ambiguous" in draw.parts:
        return "ambiguous"
    if "decoded" in draw.parts or BITS in draw.fixed:
        return draw.dice.choice(VERDICTS[1:2] if "suffixes" in draw.parts else VERDICTS[:2])
    # Half are not decodable, so that neither answer is the better guess.
    return draw.dice.choice(VERDICTS[1:] if "suffixes" in draw.parts else (*VERDICTS, "ambiguous"))


def _with_a_repeat(dice: Dice, code: Code) -> Code:
    kept, replaced = dice.sample(range(len(code)), 2)
    return tuple(code[kept] if place == replaced else word for place, word in enumerate(code))


def _full_code(draw: Draw, source: Source) -> Code:
    """A Huffman code for this source or, as often, for another that ranks its symbols alike."""
    if draw.dice.below(2):
        return huffman(source, draw.fixed[RADIX]).code
    shares = sorted(draw.dice.shares(100, len(source)))
    ranks = sorted(range(len(source)), key=lambda place: source[place])
    other = [Fraction(shares[ranks.index(place)] ** 2) for place in range(len(source))]
    return huffman([weight / sum(other) for weight in other], draw.fixed[RADIX]).code


def _code_for_lengths(draw: Draw, size: int) -> Code:
    """Words of zeros. Half are too short for a prefix code, unless one is to be built."""
    dice, radix = draw.dice, draw.fixed[RADIX]
    is_possible = (
        not draw.parts or bool({"code", "draw_tree", *SOURCE_PARTS} & set(draw.parts)) or dice.below(2)
    )
    for _ in range(500):
        lengths = sorted(dice.between(1, _longest_word(size, radix)) for _ in range(size))
        total = kraft_sum(lengths, radix)
        if len(set(lengths)) > 1 and ((0.6 < total <= 1) if is_possible else (1 < total < 1.4)):
            return tuple("0" * length for length in lengths)
    return ()


def _drawn_messages(draw: Draw, code: Code) -> dict[str, str] | None:
    """A message to encode and digits to decode, if they are asked. None if the lecturer's do not fit."""
    if BITS in draw.fixed and CODE not in draw.fixed and not count_readings(code, draw.fixed[BITS]):
        return None
    names = named(draw.fixed, usual_names(len(code), draw.notation))
    length, given = draw.by_difficulty(5, 6, 8), {}

    def message() -> list[int]:
        return draw.dice.sample([*range(len(code))] * max(2, length // len(code) + 1), length)

    if "encoded" in draw.parts:
        given[MESSAGE.name] = ",".join(names[place] for place in message())
    if "decoded" in draw.parts:
        given[BITS.name] = "".join(code[place] for place in message())
    return given if len(given.get(BITS.name, "")) <= MAX_DIGITS else None


def _code_with_verdict(dice: Dice, size: int, radix: int, verdict: str) -> Code:
    lengths_wanted = 3 if radix == 2 and size > 3 else 2
    # Each draw has its own limit, so that a class's sums do not crowd just under 1.
    most = dice.between(35, 100) / 100
    # Tried here, so that a verdict that seldom fits keeps its share of the class.
    for _ in range(500):
        code = _candidate(dice, size, radix, verdict, most)
        lengths = [len(word) for word in code]
        if len(set(code)) < size or len(set(lengths)) < lengths_wanted:
            continue
        if max(lengths) != _longest_word(size, radix):
            continue
        test = sardinas_patterson(code)
        short = len(test.rounds) <= MAX_DRAWN_ROUNDS and sum(map(len, test.rounds)) <= size + 1
        if short and _verdict_of(test) == verdict:
            return tuple(sorted(code, key=len))
    return ()


def _longest_word(size: int, radix: int) -> int:
    """With long words there are many sums, so that a slip can be told from a guess."""
    return min(size + 1, LONGEST_DRAWN[radix])


def _drawn_prefix_code(dice: Dice, size: int, radix: int, most: float) -> list[str]:
    """Random words of random lengths, or none if their Kraft sum would be over `most`."""
    longest = _longest_word(size, radix)
    lengths = sorted([longest, *(dice.between(1, longest) for _ in range(size - 1))])
    if sum(radix**-length for length in lengths) > most:
        return []
    code, free = [], [""]
    for length in lengths:
        while len(free[0]) < length:
            free = [stem + str(digit) for stem in free for digit in range(radix)]
        code.append(free.pop(dice.below(len(free))))
    return code


def _candidate(dice: Dice, size: int, radix: int, verdict: str, most: float) -> list[str]:
    """A code that is likely to earn this verdict."""
    code = _drawn_prefix_code(dice, size, radix, most)
    if verdict != "prefix":
        # A prefix code written backwards can still be decoded, from the end.
        code = [word[::-1] for word in code]
    if code and verdict == "ambiguous":
        stray = "".join(str(dice.below(radix)) for _ in range(dice.between(1, 4)))
        code[dice.below(size)] = stray
    return code


def _verdict_of(test: SardinasPatterson) -> str:
    if test.ambiguity:
        return "ambiguous"
    return "decodable" if test.rounds else "prefix"
