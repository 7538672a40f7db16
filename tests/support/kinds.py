"""How to draw values of each kind of answer. A line here puts a new kind through the contract tests."""

from infoexam.answers.kinds.bit_matrix import BitMatrix
from infoexam.answers.kinds.bits import Bits
from infoexam.answers.kinds.code_table import CodeTable
from infoexam.answers.kinds.count import Count
from infoexam.answers.kinds.counts import Counts
from infoexam.answers.kinds.decimals import Decimals
from infoexam.answers.kinds.formula import Formula, Letter
from infoexam.answers.kinds.letters import Letters, LetterWords, Symbols
from infoexam.answers.kinds.number import Number
from infoexam.answers.kinds.number_lists import NumberMatrix, Numbers
from infoexam.answers.kinds.options import OneOption, SeveralOptions
from infoexam.answers.kinds.polynomial import Polynomial, Polynomials
from infoexam.answers.kinds.words import Words
from infoexam.answers.kinds.yes_no import YesNo, YesNos


def word(rng, length):
    return f"{rng.getrandbits(length):0{length}b}"


def several(count, draw):
    return lambda rng: tuple(draw(rng) for _ in range(count))


IN_P = Formula((Letter("p", 0, 0.5),))

DRAWS = [
    (IN_P, lambda rng: IN_P.of(f"1 - {rng.randint(2, 9)}p(1 - p)^{rng.randint(2, 30)} + log2(1/p)")),
    (Number("bits/s"), lambda rng: 10 ** rng.uniform(-3, 8)),
    (Number(ratio=True), lambda rng: rng.random()),
    (Number(significant=True), lambda rng: 10 ** rng.uniform(-12, 0)),
    (Number("dB", signed=True), lambda rng: rng.uniform(-20, 20)),
    (Count(), lambda rng: rng.randrange(100)),
    (Bits(7, ascending=True), lambda rng: word(rng, 7)),
    (Bits(group=2), lambda rng: word(rng, 18)),
    (Polynomial("p", False), lambda rng: rng.randrange(256)),
    (Polynomials(ordered=False), several(3, lambda rng: rng.randrange(2, 64))),
    (Numbers(4, "bits"), several(4, lambda rng: rng.uniform(0, 5))),
    (Numbers(2, ratio=True), several(2, lambda rng: rng.random())),
    (NumberMatrix(2, 3), several(2, several(3, lambda rng: rng.random()))),
    (Counts(8, names=("S0", "S1", "S2", "S3")), several(8, lambda rng: rng.randrange(4))),
    (Counts(field=0b1011), several(7, lambda rng: rng.randrange(8))),
    (Words(8, 2), several(8, lambda rng: word(rng, 2))),
    (Words(7, 3), several(7, lambda rng: word(rng, 3))),
    (Words(optional_start=("0", "1")), several(6, lambda rng: word(rng, rng.randint(2, 4)))),
    (BitMatrix(), several(3, lambda rng: word(rng, 6))),
    (BitMatrix(4, 7, free_bits=3), lambda rng: tuple(f"{8 >> i:04b}{word(rng, 3)}" for i in range(4))),
    (CodeTable(("s1", "s2", "s3", "s4", "s5")), several(5, lambda rng: word(rng, rng.randint(1, 4)))),
    (Letters("abc#"), lambda rng: "".join(rng.choices("abc#", k=9))),
    (LetterWords("xyz "), several(6, lambda rng: "".join(rng.choices("xyz_", k=rng.randint(2, 3))))),
    (Symbols(("dot", "dash", "s1"), 7), several(7, lambda rng: rng.choice(("dot", "dash", "s1")))),
    (Decimals(6), lambda rng: rng.uniform(0.1, 1)),
    (YesNo(), lambda rng: rng.random() < 0.5),
    (YesNos(4), several(4, lambda rng: rng.random() < 0.5)),
    (OneOption(4), lambda rng: rng.choice("ABCD")),
    (SeveralOptions(6), lambda rng: "".join(sorted(rng.sample("ABCDEF", rng.randint(1, 4))))),
]
