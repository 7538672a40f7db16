"""What every list shares: labels on its entries, and part marks for them."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from random import Random
from typing import TypeVar

from infoexam.answers.kind import RIGHT, WRONG, Unreadable, Verdict
from infoexam.errors import counted

T = TypeVar("T", bound=Hashable)

MAX_ENTRIES = 1024
MAX_NAMED_ENTRIES = 4
_SLACK = 1e-9


def limited(entries: list[T]) -> list[T]:
    """The entries, if there are some and not too many to mark."""
    if not entries:
        raise Unreadable("No entries could be found in this answer.")
    if len(entries) > MAX_ENTRIES:
        raise Unreadable(f"A list may have up to {MAX_ENTRIES} entries.")
    return entries


def mark_entries(
    typed: Sequence[T],
    right: Sequence[T],
    compare: Callable[[T, T], Verdict],
    *,
    ordered: bool = True,
    graded: bool = False,
    chance: float = 0.0,
    telling: int | None = None,
    noun: tuple[str, str] = ("entry", "entries"),
) -> Verdict:
    """Part marks for a list, in which each wrong, dropped or extra entry costs once.

    Args:
        compare: Marks one entry.
        graded: Whether an entry that differs from the key may still earn marks.
        chance: The share of entries that guessing gets right. Only what lies above it earns marks.
        telling: How many entries are evidence of work, if not all are.
        noun: What the feedback calls one entry, and several.
    """
    if tuple(typed) == tuple(right):
        return RIGHT
    verdicts = [compare(a, b) for a, b in zip(typed, right, strict=False)]
    is_full_length = len(typed) == len(right)
    if ordered and is_full_length and all(verdict.score == 1 for verdict in verdicts):
        return RIGHT
    lost, off = _losses(typed, right, compare if graded else lambda a, b: WRONG, ordered)
    if not off:
        return RIGHT
    share = 1 - lost / (telling or len(right) or 1)
    score = max(0.0, (share - chance) / (1 - chance)) if chance < 1 else 0.0
    is_mostly_right = off <= 2 and 2 * off < len(right)
    # One or two entries have no majority to be right, so there the entry itself must be near.
    is_lone_slip = off == 1 and is_full_length and all(each.near or each.score == 1 for each in verdicts)
    if is_full_length:
        reason = _which(verdicts if ordered else [], off, len(right), noun)
    else:
        reason = f"This has {counted(len(typed), *noun)}, where {len(right)} should be."
    return Verdict(score, reason, near=is_mostly_right or is_lone_slip)


def _losses(
    typed: Sequence[T], right: Sequence[T], compare: Callable[[T, T], Verdict], ordered: bool
) -> tuple[float, int]:
    """How many entries' worth of marks are lost, and how many entries lose any."""
    if not ordered:
        shared = (Counter(typed) & Counter(right)).total()
        off = max(len(typed), len(right)) - shared
        return off, off
    if len(typed) > 2 * len(right) + 2:  # far too long to be worth lining up
        extra = len(typed) - len(right)
        return extra, extra
    return _alignment(typed, right, compare)


def _alignment(
    typed: Sequence[T], right: Sequence[T], compare: Callable[[T, T], Verdict]
) -> tuple[float, int]:
    """The least losses over all ways to line the lists up: their edit distance."""

    def loss_of(entry: T, wanted: T) -> float:
        return 0.0 if entry == wanted else 1 - compare(entry, wanted).score

    # Comparing is costly, so it is not done on a way that has already lost more than the lists as they stand.
    as_they_stand = sum(map(loss_of, typed, right)) + abs(len(typed) - len(right))
    row = [(float(j), j) for j in range(len(right) + 1)]
    for i, entry in enumerate(typed, 1):
        above, row = row, [(float(i), i)]
        for j, wanted in enumerate(right):
            lost, off = above[j]
            still_to_drop = abs((len(typed) - i) - (len(right) - j - 1))
            loss = loss_of(entry, wanted) if lost + still_to_drop <= as_they_stand + _SLACK else 1.0
            paired = lost + loss, off + (1 if loss > 0 else 0)
            lost, off = min(above[j + 1], row[j])
            dropped_or_extra = lost + 1, off + 1
            row.append(min(paired, dropped_or_extra))
    return row[-1]


def _which(verdicts: list[Verdict], off: int, total: int, noun: tuple[str, str]) -> str:
    """Names the wrong entries if they are few, with the reason if they share one."""
    wrong = [place for place, verdict in enumerate(verdicts, 1) if verdict.score < 1]
    if len(wrong) != off or off > MAX_NAMED_ENTRIES:
        return f"{off} of the {counted(total, *noun)} {'is' if off == 1 else 'are'} wrong or out of place."
    if off == 1:
        return f"{noun[0].capitalize()} {wrong[0]} is not right. {verdicts[wrong[0] - 1].reason}".strip()
    sentence = f"{noun[1].capitalize()} {', '.join(map(str, wrong[:-1]))} and {wrong[-1]} are not right."
    reasons = {verdicts[place - 1].reason for place in wrong}
    return f"{sentence} {reasons.pop()}".strip() if len(reasons) == 1 else sentence


def stands_for_all(typed: Sequence[T], right: Sequence[T], compare: Callable[[T, T], Verdict]) -> str:
    """A reason to review one value that would be right for every entry, though it does not say so."""
    if len(typed) == 1 < len(right) and all(compare(typed[0], entry).score == 1 for entry in right):
        return "This one value is right for every entry, if it was meant for them all."
    return ""


def slip_one(entries: Sequence[T], slip: Callable[[T, Random], T], rng: Random) -> tuple[T, ...]:
    """The list with a slip in one entry."""
    place = rng.randrange(len(entries))
    return (*entries[:place], slip(entries[place], rng), *entries[place + 1 :])


def how_many(count: int | None, one: str, many: str = "") -> str:
    """The start of a hint, which names the count only if the question does."""
    return counted(count, one, many) if count else f"The {many or one + 's'}"
