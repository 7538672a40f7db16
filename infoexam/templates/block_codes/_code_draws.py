"""Draws linear codes of a wanted size and distance, and the words that are sent over them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations

from infoexam.extension import Dice, Draw, InputError, Pick, Size
from infoexam.solvers.gf2_matrix import Rows, add, columns_at, dual, flipped, word_with
from infoexam.solvers.hamming import sure_check_bits
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.block_codes._circuits import Circuits
from infoexam.templates.block_codes._code_givens import (
    CHECKS,
    EQUATIONS,
    GENERATOR,
    MAX_WORDS,
    PARITY,
    WORDS,
    given_code,
)
from infoexam.templates.block_codes._code_parts import DRAWINGS
from infoexam.templates.block_codes._equations import numbered, typed_equations
from infoexam.templates.block_codes._matrix_judges import overwritten
from infoexam.templates.block_codes._matrix_methods import slipped_column
from infoexam.templates.block_codes._matrix_template import identity_bar

# The usual codes have many check bits so as to defeat guessing. A short word has no room for those.
CHECKS_BESIDE_A_SET_SIZE = 4
# For each difficulty, where a student must draw a circuit or list the dual, or is given every codeword.
SHORT_MESSAGES = (3, 4, 5)
MATRIX = "matrix"


@dataclass(frozen=True)
class CodeSizes:
    """The options `n` and `k` for drawing a code. Where a lecturer sets one, the other follows it."""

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

    def is_set(self, draw: Draw) -> bool:
        """Whether the lecturer set either size, or asks for what needs a short code."""
        return draw.is_set(self.n) or draw.is_set(self.k) or _must_be_short(draw)

    def drawn(self, draw: Draw, min_distance: int, n: int = 0, k: int = 0) -> tuple[int, int]:
        """Choose an (n, k) with room for this distance. Pass `n` or `k` if a fixed word has settled it."""
        usual_checks = draw.by_difficulty(*self.n.defaults) - draw.by_difficulty(*self.k.defaults)
        if n or k or self.is_set(draw):
            usual_checks = min(usual_checks, CHECKS_BESIDE_A_SET_SIZE)

        def length_for(size: int) -> int:
            return size + max(usual_checks, sure_check_bits(size, min_distance))

        if not n and draw.is_set(self.n):
            n = draw.size(self.n)
        if not k and (draw.is_set(self.k) or not n):
            k = draw.size(self.k)
            if _must_be_short(draw) and not draw.is_set(self.k):
                k = draw.by_difficulty(*SHORT_MESSAGES)
            while not draw.is_set(self.k) and length_for(k) > self.n.high:
                k -= 1
        if not k:
            fitting = [size for size in range(2, n) if length_for(size) <= n]
            k = max(fitting, default=2 if n > 4 else 1)
        return n or length_for(k), k


def _must_be_short(draw: Draw) -> bool:
    return not {"dual", "linear", "weight_distribution", *DRAWINGS}.isdisjoint(
        draw.parts
    ) or "words" in draw.options.get(MATRIX, ())


def matrix_option(easy: str, medium: str, hard: str) -> Pick:
    """The option `matrix`, with its default for each difficulty."""
    choices = (
        "generator",
        "parity-check",
        "non-systematic",
        "parity",
        "equations",
        "syndrome-equations",
        "words",
    )
    return Pick(MATRIX, "how the question gives the code", (easy, medium, hard), choices)


def draw_parity(dice: Dice, k: int, checks: int, min_distance: int) -> Rows | None:
    """Draw the P of a code with at least this distance, or None on running out of rows.

    No row may be a sum of fewer than `min_distance` - 1 other rows of Hᵀ.
    """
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
        row = dice.below(1 << checks)
        while row in sums[-1]:
            row = dice.below(1 << checks)
        admit(row)
        rows.append(f"{row:0{checks}b}")
    return tuple(rows)


def draw_code(draw: Draw, n: int, k: int, min_distance: int) -> LinearCode | None:
    """Draw a systematic (n, k) code with at least this distance, or None if the try is unfit."""
    if n <= k:
        return None
    parity = draw_parity(draw.dice, k, n - k, min_distance)
    if parity is None:
        return None
    code = LinearCode.from_parity(parity, draw.notation.message_first)
    # A check bit that is always 0 is no use, and the G of a self-dual code is its H as well.
    has_idle_check = any(row.count("1") == 1 for row in code.checks)
    is_self_dual = n == 2 * k and all(map(code.contains, code.checks))
    if draw.fussy and (has_idle_check or is_self_dual):
        return None
    return code


def scrambled(draw: Draw, code: LinearCode, additions: int, row_swap: bool = False) -> Rows | None:
    """Another G of a systematic code, which takes about this many row additions to reduce again."""
    dice, count = draw.dice, code.k
    pairs = dice.shuffled(permutations(range(count), 2))  # a pivot, and the row that it is added to
    # Each row is changed once before any is changed twice, so that none can just be copied.
    firsts = list({row: (pivot, row) for pivot, row in pairs}.values())
    others = [pair for pair in pairs if pair not in firsts]
    chosen = (firsts + others)[:additions]
    work = list(code.generator)
    for pivot, row in sorted(chosen, reverse=True):
        work[row] = add(work[row], work[pivot])
    if row_swap:
        first, second = dice.sample(range(count), 2)
        work[first], work[second] = work[second], work[first]
    if count > 1 and (identity_bar(work, left=True) or identity_bar(work, left=False)):
        return None
    rows = tuple(work)
    if draw.fussy and additions >= count > 2 and _pays_to_overwrite(rows, code):
        return None
    return rows


def _pays_to_overwrite(rows: Rows, code: LinearCode) -> bool:
    """Whether an identity written over this G would give a right row of G or H, or pass for a slip."""
    guess = overwritten(rows, code.message_first)
    has_a_right_row = any(map(code.contains, guess)) or set(dual(guess, code.places)) & set(code.checks)
    return bool(has_a_right_row) or slipped_column(guess, rows) is not None


@dataclass(frozen=True)
class PosedCode:
    """A code as a question poses it. `given` is the drawn matrix as typed, and empty for a lecturer's own."""

    code: LinearCode
    given: dict[str, str]


def fixed_code(draw: Draw) -> PosedCode | None:
    """The lecturer's own code, if they gave one."""
    code = given_code(draw.fixed, draw.notation)
    return PosedCode(code, {}) if code else None


def posed_as(draw: Draw, code: LinearCode | None, form: str) -> PosedCode | None:
    """Pose a drawn systematic code in the way that `form`, a choice of `matrix_option`, names."""
    if code is None:
        return None
    if form == "parity-check":
        given = {CHECKS.name: ",".join(code.checks)}
        return PosedCode(LinearCode.from_checks(code.checks, code.message_first), given)
    if form not in ("generator", "non-systematic"):
        return PosedCode(code, _stated_otherwise(draw, code, form))
    rows = scrambled(draw, code, code.k) if form == "non-systematic" else code.generator
    if rows is None:
        return None
    return PosedCode(LinearCode.from_generator(rows, code.message_first), {GENERATOR.name: ",".join(rows)})


def _stated_otherwise(draw: Draw, code: LinearCode, form: str) -> dict[str, str]:
    """The given for a systematic code that is posed with neither G nor H."""
    if form == "parity":
        return {PARITY.name: ",".join(columns_at(code.generator, code.check_places))}
    if form == "words":
        if 2**code.k > MAX_WORDS:
            raise InputError(
                f"a code with k = {code.k} has too many words to list; lower k, or give a matrix"
            )
        return {WORDS.name: ",".join(draw.dice.shuffled(code.codewords))}
    named = Circuits.of(code, draw.notation)
    if form == "equations":
        checks = numbered("p", len(code.checks))
        word = (*named.message, *checks) if code.message_first else (*checks, *named.message)
        sums = typed_equations(checks, named.encoding_rows, named.message)
    else:
        word, sums = named.received, typed_equations(named.syndrome, code.checks, named.received)
    return {EQUATIONS.name: f"{sums}, word = {' '.join(map(str, word))}"}


def perhaps_not_linear(dice: Dice, codewords: Sequence[str]) -> str:
    """A linear code's words as they would be typed, but half of the time with one bit of one changed."""
    words = dice.shuffled(codewords)
    # The zero word stays, or a glance would settle it.
    place = next(place for place, word in enumerate(words) if "1" in word)
    changed = flipped(words[place], dice.below(len(words[place])))
    if dice.below(2) and changed not in words:
        words[place] = changed
    return ",".join(dice.shuffled(words))


def draw_message(dice: Dice, k: int) -> str:
    """Draw a message that is not mostly zeros, and whose codeword is not just a row of G."""
    while True:
        message = dice.bits(k)
        if message.count("1") >= max(min(2, k), k / 3):
            return message


def draw_received(draw: Draw, code: LinearCode, errors: int, anywhere: bool = False) -> str | None:
    """Draw a codeword with errors that the code can correct, if it can correct any."""
    # Only one message of two bits has two ones, so there a single one must do.
    message = draw_message(draw.dice, code.k) if code.k != 2 else draw.dice.choice(("01", "10", "11"))
    # With no error among the message bits, the message could be read without decoding.
    first = draw.dice.choice(code.places if draw.fussy and not anywhere else range(code.n))
    others = draw.dice.sample([place for place in range(code.n) if place != first], errors - 1)
    error = word_with([first, *others], code.n)
    received = add(code.encode(message), error)
    if not draw.fussy:
        return received
    message_bits = [received[place] for place in code.places]
    # With fewer ones among its message bits, the syndrome would take no real adding.
    takes_work = message_bits.count("1") >= min(2, code.k - 1)
    is_correctable = code.likeliest_errors(code.syndrome(error), 2) == (error,)
    return received if takes_work and is_correctable else None


def size_up_to(draw: Draw, option: Size, spread: int) -> int:
    """The lecturer's value for an option, or else one of `spread` values up to its default, for variety."""
    size = draw.size(option)
    return size if draw.is_set(option) else size - draw.dice.below(spread)
