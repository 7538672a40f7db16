"""Gathers the mistakes in an exam file, so that they are reported together and none is another's echo."""

from collections.abc import Iterator
from contextlib import contextmanager

from infoexam.errors import InputError
from infoexam.files.yaml.strict import Trail, YamlFile

MOST_REPORTED = 100


class Mistakes:
    def __init__(self, file: YamlFile) -> None:
        self.file = file
        self._found = {message: line for line, message in file.faults.items()}
        self._doubted: set[Trail] = set()

    def add(self, trail: Trail, message: str) -> None:
        if (line := self.file.line(trail)) not in self.file.unread:
            self._found.setdefault(f"{self.file.place(trail)}: {message}", line)

    @contextmanager
    def at(self, *trail: str | int) -> Iterator[None]:
        """Take down a mistake that ends the block, and go on after it."""
        try:
            yield
        except InputError as error:
            self.add(trail, str(error))

    def doubt(self, trail: Trail) -> None:
        """What this holds, or what it is worth, is not known until a mistake is mended."""
        self._doubted.add(trail)

    def is_sure(self, trail: Trail) -> bool:
        """Whether sums over everything under it can be trusted."""
        return not self.file.unread and not any(each[: len(trail)] == trail for each in self._doubted)

    def report(self) -> None:
        messages = sorted(self._found, key=self._found.__getitem__)
        if (more := len(messages) - MOST_REPORTED) > 0:
            messages[MOST_REPORTED:] = [f"and {more} more"]
        if messages:
            raise InputError("\n".join(messages))
