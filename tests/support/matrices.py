"""Seeded matrices of exact probabilities."""

from fractions import Fraction


def random_row(rng, count, weights=range(10)):
    drawn = [0]
    while not any(drawn):
        drawn = [rng.choice(weights) for _ in range(count)]
    return tuple(Fraction(weight, sum(drawn)) for weight in drawn)


def random_rows(rng, rows, columns, weights=range(10)):
    return tuple(random_row(rng, columns, weights) for _ in range(rows))


def rows_of(text):
    return tuple(tuple(map(Fraction, row.split(","))) for row in text.split(";"))
