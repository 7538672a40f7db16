"""Random convolutional encoders, and encoding by a method that shares nothing with the package."""

from itertools import product

import numpy as np

from infoexam.notation import Notation
from infoexam.solvers.convolutional import Encoder
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.wording import Wording


def random_bits(rng, length):
    return "".join(rng.choice("01") for _ in range(length))


def random_encoder(rng, shapes=((2, 2), (2, 3), (3, 1), (3, 2), (3, 1, 1), (3, 2, 1), (3, 1, 2))):
    """A shape is the outputs, then the flip-flops of each input. It may be catastrophic."""
    n, *registers = rng.choice(shapes)
    while True:
        rows = tuple(tuple(random_bits(rng, size + 1) for _ in range(n)) for size in registers)
        used = all("1" in "".join(taps) for taps in zip(*rows, strict=True))
        if used and all(any(t[-1] == "1" for t in row) for row in rows) and Encoder(rows).common_factor:
            return Encoder(rows)


def all_words(length):
    return ["".join(bits) for bits in product("01", repeat=length)]


def convolved(generators, message, tail=True):
    rows = [row.split(",") for row in generators.split(";")]
    steps = len(message) // len(rows) + tail * (max(len(row[0]) for row in rows) - 1)
    sums = np.zeros((steps, len(rows[0])), int)
    for i, row in enumerate(rows):
        for j, taps in enumerate(row):
            stream = np.convolve([*map(int, message[i :: len(rows)])], [*map(int, taps)])[:steps]
            sums[: len(stream), j] += stream
    return "".join(map(str, sums.ravel() % 2))


def paper_text(template, given, *parts):
    """The markup of a question's data, with whatever is not given drawn."""
    problem = problem_for(template, given, Notation(), seed=1)
    return Wording(problem, part_marks(problem, 10, parts)).source("question")


def differences(first, second):
    return sum(a != b for a, b in zip(first, second, strict=True))
