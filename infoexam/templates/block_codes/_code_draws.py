"""Draws linear codes of a wanted size and distance, and the words that are sent over them."""

from dataclasses import dataclass

from infoexam.solvers.gf2_matrix import Rows, add, word_with
from infoexam.solvers.hamming import sure_check_bits
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import Draw, Pick, Size
from infoexam.templates.block_codes._matrix_code import CHECKS, GENERATOR, given_code, identity_bar


@dataclass(frozen=True)
class CodeSizes:
    """The options `n` and `k`. Where a lecturer sets one, the other follows it."""

    n: Size
    k: Size

    @classmethod
    def of(cls, *sizes: tuple[int, int], most_n: int = 15, most_k: int = 11) -> "CodeSizes":
        """From (n, k) for easy, medium and hard."""
        easy, medium, hard = sizes
        return cls(
            Size("n", "the length of a codeword", (easy[0], medium[0], hard[0]), 5, most_n),
            Size("k", "the length of a message", (easy[1], medium[1], hard[1]), 2, most_k),
        )

    def drawn(self, draw: Draw, min_distance: int, n: int = 0, k: int = 0) -> tuple[int, int]:
        """`n` and `k` are those that a fixed word has settled."""
        usual = draw.by_difficulty(*self.n.defaults) - draw.by_difficulty(*self.k.defaults)

        def checks(size: int) -> int:
            return max(usual, sure_check_bits(size, min_distance))

        n = n or (draw.size(self.n) if draw.is_set(self.n) else 0)
        k = k or (draw.size(self.k) if draw.is_set(self.k) or not n else 0)
        k = k or max((size for size in range(2, n) if size + checks(size) <= n), default=2 if n > 4 else 1)
        return n or k + checks(k), k


def matrix_option(easy: str, medium: str, hard: str) -> Pick:
    choices = ("generator", "parity-check", "non-systematic")
    return Pick("matrix", "which matrix the question gives", (easy, medium, hard), choices)


def draw_parity(dice: Dice, k: int, checks: int, min_distance: int) -> Rows | None:
    """A matrix P in which no row is a sum of fewer than `min_distance` - 1 other rows of Hᵀ."""
    sums: list[set[int]] = [{0} for _ in range(min_distance - 1)]  # of up to 0, 1, 2, ... rows

    def admit(row: int) -> None:
        for count in range(len(sums) - 1, 0, -1):
            sums[count] |= {row ^ other for other in sums[count - 1]}

    for place in range(checks):
        admit(1 << place)
    rows = []
    for _ in range(k):
        if len(sums[-1]) == 1 << checks:
            return None
        while (row := dice.below(1 << checks)) in sums[-1]:
            pass
        admit(row)
        rows.append(f"{row:0{checks}b}")
    return tuple(rows)


def draw_code(draw: Draw, n: int, k: int, min_distance: int) -> LinearCode | None:
    parity = draw_parity(draw.dice, k, n - k, min_distance) if n > k else None
    if parity is None:
        return None
    code = LinearCode.from_parity(parity, draw.notation.message_first)
    # A check bit that is always 0 is no use, and the G of a self-dual code is its H as well.
    idle = any(row.count("1") == 1 for row in code.checks)
    self_dual = n == 2 * k and all(
        (int(a, 2) & int(b, 2)).bit_count() % 2 == 0 for a in code.checks for b in code.checks
    )
    return None if draw.fussy and (idle or self_dual) else code


def scrambled(dice: Dice, rows: Rows, additions: int, row_swap: bool = False) -> Rows | None:
    """Another basis of a systematic matrix, which takes about this many row additions to reduce again."""
    count = len(rows)
    pairs = dice.shuffled((pivot, row) for pivot in range(count) for row in range(count) if pivot != row)
    # Each row is changed once before any is changed twice, so that none can just be copied.
    firsts = list({row: (pivot, row) for pivot, row in pairs}.values())
    chosen = [*firsts, *(pair for pair in pairs if pair not in firsts)][:additions]
    work = list(rows)
    for pivot, row in sorted(chosen, reverse=True):
        work[row] = add(work[row], work[pivot])
    if row_swap:
        first, second = dice.sample(range(count), 2)
        work[first], work[second] = work[second], work[first]
    if count > 1 and (identity_bar(work, True) or identity_bar(work, False)):
        return None
    return tuple(work)


def presented(draw: Draw, code: LinearCode | None, form: str) -> tuple[LinearCode, dict[str, str]] | None:
    """A systematic code as the question gives it, with the given that says so."""
    if code is None:
        return None
    if form == "parity-check":
        given = {CHECKS.name: ",".join(code.checks)}
        return LinearCode.from_checks(code.checks, code.message_first), given
    rows = scrambled(draw.dice, code.generator, code.k) if form == "non-systematic" else code.generator
    if rows is None:
        return None
    return LinearCode.from_generator(rows, code.message_first), {GENERATOR.name: ",".join(rows)}


def fixed_code(draw: Draw) -> tuple[LinearCode, dict[str, str]] | None:
    code = given_code(draw.fixed, draw.notation)
    return (code, {}) if code else None


def draw_message(dice: Dice, k: int) -> str:
    """With two or more ones, so that its codeword is not just a row of G."""
    while (message := dice.bits(k)).count("1") < min(2, k):
        pass
    return message


def draw_received(draw: Draw, code: LinearCode, errors: int, anywhere: bool = False) -> str | None:
    """A codeword with errors that the code can correct, if it can correct any."""
    message = f"{draw.dice.between(1, 2**code.k - 1):0{code.k}b}"
    # With no error among the message bits, the message could be read without decoding.
    first = draw.dice.choice(code.places if draw.fussy and not anywhere else range(code.n))
    others = draw.dice.sample([place for place in range(code.n) if place != first], errors - 1)
    error = word_with([first, *others], code.n)
    received = add(code.encode(message), error)
    # With fewer ones among its message bits, the syndrome would take no real adding.
    worked = sum(received[place] == "1" for place in code.places) >= min(2, code.k - 1)
    correctable = code.likeliest_errors(code.syndrome(error), 2) == (error,)
    return received if (worked and correctable) or not draw.fussy else None


def size_up_to(draw: Draw, option: Size, spread: int) -> int:
    """Unless the lecturer sets it, one of `spread` values up to the default, so that papers can differ."""
    return draw.size(option) - (0 if draw.is_set(option) else draw.dice.below(spread))
