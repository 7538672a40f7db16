"""Gathers the mistakes in an exam file, so that they are reported together and none is another's echo."""

from collections.abc import Iterator
from contextlib import contextmanager

from infoexam.errors import InputError
from infoexam.files.yaml.strict import Trail, YamlFile

MOST_REPORTED = 100


class Mistakes:
    """The mistakes found so far in one file.

    A trail is the way to a place in the file, such as ``("questions", 2, "marks")``.
    """

    def __init__(self, file: YamlFile) -> None:
        self.file = file
        self._found = {message: line for line, message in file.faults.items()}
        self._doubted: set[Trail] = set()

    def add(self, trail: Trail, message: str) -> None:
        """Note a mistake, unless its line could not be read at all and is reported for that."""
        line = self.file.line(trail)
        if line not in self.file.unread:
            self._found.setdefault(f"{self.file.place(trail)}: {message}", line)

    @contextmanager
    def at(self, *trail: str | int) -> Iterator[None]:
        """Take down a mistake that ends the block, and go on after it."""
        try:
            yield
        except InputError as error:
            self.add(trail, str(error))

    def doubt(self, trail: Trail) -> None:
        """Note that what is at this trail, or what it is worth, is unknown until a mistake is mended."""
        self._doubted.add(trail)

    def spoil(self, trail: Trail, message: str) -> None:
        """Note a mistake after which the totals above it cannot be checked."""
        self.add(trail, message)
        self.doubt(trail)

    def is_sure(self, trail: Trail) -> bool:
        """Whether sums over everything under it can be trusted."""
        return not self.file.unread and not any(each[: len(trail)] == trail for each in self._doubted)

    @property
    def has_any(self) -> bool:
        """Whether the file will be refused."""
        return bool(self._found)

    def report(self) -> None:
        """Raise one `InputError` with all the mistakes in the order of their lines, if there are any."""
        messages = sorted(self._found, key=self._found.__getitem__)
        more = len(messages) - MOST_REPORTED
        if more > 0:
            messages[MOST_REPORTED:] = [f"and {more} more"]
        if messages:
            raise InputError("\n".join(messages))
