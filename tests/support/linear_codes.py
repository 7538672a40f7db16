"""Linear codes by brute force."""

from itertools import product


def words(length):
    return ["".join(bits) for bits in product("01", repeat=length)]


def plus(first, second):
    return "".join("0" if a == b else "1" for a, b in zip(first, second, strict=True))


def closure(rows):
    found = {"0" * len(rows[0])}
    for row in rows:
        found |= {plus(row, word) for word in found}
    return found


def syndrome(word, checks):
    return "".join(str(sum(a == b == "1" for a, b in zip(word, row, strict=True)) % 2) for row in checks)


def null_space(rows):
    return {word for word in words(len(rows[0])) if "1" not in syndrome(word, rows)}


def lightest(candidates):
    candidates = list(candidates)
    least = min(word.count("1") for word in candidates)
    return {word for word in candidates if word.count("1") == least}


def random_basis(rng, count, length):
    """Any independent rows, so that zero, repeated and dependent columns all come up."""
    while True:
        rows = tuple("".join(rng.choices("01", k=length)) for _ in range(count))
        if len(closure(rows)) == 2**count:
            return rows
