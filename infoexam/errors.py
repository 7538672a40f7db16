"""The two failures that are not bugs, and the phrases that messages about them share."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager


class InputError(ValueError):
    """A user's mistake. The message gives the place, the cause and the fix; the command exits with 2."""


class MachineError(RuntimeError):
    """A full disk, a locked file or a typesetter that failed. The command exits with 1."""


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a place, such as ``exam.yaml:14``, before any mistake found inside the block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def suggestion(name: str, known: Iterable[str], otherwise: str = "") -> str:
    """The end of a message about an unknown name: the nearest known one, or `otherwise`, or them all.

    >>> suggestion("hufman", ["huffman", "viterbi"])
    'did you mean "huffman"?'
    >>> suggestion("zip", ["huffman", "viterbi"])
    'choose from huffman, viterbi'
    """
    from difflib import get_close_matches

    names = list(known)
    if close := get_close_matches(name[:80].lower(), names, n=1):
        return f'did you mean "{close[0]}"?'
    if otherwise:
        return otherwise
    return f"choose from {', '.join(names)}" if names else "there are none to choose from"


def some(items: Sequence[str], most: int, joint: str = ", ") -> str:
    """A list for a message, cut short if it is long.

    >>> some(["S1", "S2", "S3"], 2)
    'S1, S2 and 1 more'
    """
    more = len(items) - most
    return joint.join(items[:most]) + (f" and {more} more" if more > 0 else "")


def plural(noun: str, count: float) -> str:
    """The noun as it stands after this count.

    >>> plural("paper", 1), plural("paper", 0)
    ('paper', 'papers')
    """
    return noun if count == 1 else f"{noun}s"


def counted(count: int, one: str, many: str = "") -> str:
    """A count with its noun. `many` is for a plural that is not made with an s.

    >>> counted(1, "bit"), counted(3, "bit"), counted(2, "entry", "entries")
    ('1 bit', '3 bits', '2 entries')
    """
    noun = many if many and count != 1 else plural(one, count)
    return f"{count} {noun}"
