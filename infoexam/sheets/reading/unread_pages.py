"""Accounts for the pages that were not read: one note for each that matters, and a count of the rest."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from infoexam.exam.heading import copies
from infoexam.exam.key import Key
from infoexam.generator.papers import problems_of
from infoexam.grading.submissions.model import PASSED_OVER, Notice
from infoexam.sheets.page_code import PageCode, short_hash
from infoexam.sheets.printing.sheet import sheet_for
from infoexam.sheets.reading.batch import Page
from infoexam.sheets.reading.readings import BLANK, NO_CODE, NO_SHEET
from infoexam.sheets.stored_layouts import parse_layout

_MOST_NAMED = 6


@dataclass(frozen=True)
class Gap:
    """A page of a student's sheet that was not read, although another was."""

    student: str
    code: PageCode


@dataclass(frozen=True)
class _Owner:
    """What can be said of whose an unread page is, and the `gap` that it would fill."""

    sentence: str = ""
    student: str = ""
    gap: Gap | None = None


def _filling(gap: Gap, lead: str) -> _Owner:
    sentence = f"{lead} page {gap.code.page} of {gap.student}'s sheet, whose answers go to review"
    return _Owner(sentence, gap.student, gap)


def papers_by_code(key: Key) -> dict[str, str]:
    """Each paper's id, by what its sheet's code calls it."""
    return {short_hash(paper.sheet_id): paper.id for paper in key.papers.values()}


def listed(sources: Sequence[str]) -> str:
    """
    >>> listed(["a.pdf, page 2", "a.pdf, page 4", "b.png"])
    'a.pdf, pages 2, 4; b.png'
    """
    files: dict[str, list[str]] = defaultdict(list)
    for source in sources:
        name, _, number = source.partition(", page ")
        files[name] += [number] if number else []
    return "; ".join(
        name + f", page{'s' * (len(numbers) > 1)} {', '.join(numbers)}" * bool(numbers)
        for name, numbers in files.items()
    )


@dataclass(frozen=True)
class Stack:
    """The pages that were `read` and those left `unread`, for the exam in `folder`."""

    folder: Path
    key: Key
    layouts: Mapping[str, str]
    read: Sequence[Page]
    unread: Sequence[Page]
    gaps: Sequence[Gap]

    def notices(self) -> list[Notice]:
        """A gap and the unread page that would fill it are one trouble, and so share a note."""
        notices, explained = [], set()
        for page in self.unread:
            if page.reading.fault not in (BLANK, NO_SHEET):
                owner = self._owner(page)
                sentences = f"{page.source} was not read: {page.reading.fault}", owner.sentence
                notices.append(Notice("unread", owner.student, ". ".join(filter(None, sentences))))
                explained.add(owner.gap)
        for gap in self.gaps:
            if gap not in explained:
                message = f"{gap.student}: {missing(gap.code.page)}; its answers go to review"
                notices.append(Notice("missing-page", gap.student, message))
        return notices + self._passed_over()

    def _passed_over(self) -> list[Notice]:
        counts = []
        for fault, what in (BLANK, "blank pages"), (NO_SHEET, "pages of questions or working"):
            if sources := [page.source for page in self.unread if page.reading.fault == fault]:
                counts.append(f"{what} ({len(sources) if len(sources) > 1 else sources[0]})")
        text = " and ".join(counts)
        return [Notice(PASSED_OVER, "", f"{text[0].upper()}{text[1:]} were passed over.")] if counts else []

    def _owner(self, page: Page) -> _Owner:
        if page.reading.code:
            return self._named(page.reading.code, "It is")
        if code := self._guesses.get(page.source):
            return self._named(code, "It is probably")
        return self._by_elimination() if page.reading.fault == NO_CODE else _Owner()

    def _named(self, code: PageCode, lead: str) -> _Owner:
        if code.exam != self.key.code or code.paper not in self._papers:
            return _Owner()
        gaps, paper = [gap for gap in self.gaps if gap.code == code], self._papers[code.paper]
        if len(gaps) == 1:
            return _filling(gaps[0], lead)
        if self.key.sets:
            students = " or ".join(gap.student for gap in gaps[:_MOST_NAMED])
            return _Owner(f"{lead} page {code.page} of set {paper}" + f", from {students}" * bool(gaps))
        again = any(each.reading.code == code for each in self.read)
        state = "which was read from another scan" if again else "whose answers are not marked"
        return _Owner(f"{lead} page {code.page} of {paper}'s sheet, {state}", paper)

    def _by_elimination(self) -> _Owner:
        gaps = [gap for gap in self.gaps if gap.code not in self._claimed]
        if len(gaps) == 1:
            return _filling(gaps[0], "It is probably")
        students = list(dict.fromkeys(gap.student for gap in gaps)) or self._absent
        if not 0 < len(students) <= _MOST_NAMED:
            return _Owner()
        lacking = "whose sheet lacks a page" if gaps else "for whom no sheet was read"
        only = students[0] if len(students) == 1 else ""
        return _Owner(f"It is probably from {' or '.join(students)}, {lacking}", only)

    @cached_property
    def _guesses(self) -> dict[str, PageCode | None]:
        """By source, for each sheet whose code cannot be read."""
        sheets = [page for page in self.unread if page.reading.fault == NO_CODE and page.reading.picture]
        if not sheets:
            return {}
        from infoexam.sheets.reading.damaged_codes import likeliest_code

        known = [page.reading.code for page in self.read if page.reading.code]
        codes = [*known, *(gap.code for gap in self.gaps)]
        seen = {code.paper for code in codes}
        for copy in copies(self.key).values():
            if short_hash(copy.paper.sheet_id) not in seen:
                sheet = sheet_for(copy, problems_of(copy))
                codes += [sheet.code(number) for number in range(1, len(sheet.pages) + 1)]
        layout, codes = parse_layout(next(iter(self.layouts.values()))), list(dict.fromkeys(codes))
        return {
            page.source: likeliest_code((self.folder / page.reading.picture).read_bytes(), layout, codes)
            for page in sheets
        }

    @cached_property
    def _claimed(self) -> set[PageCode | None]:
        return {page.reading.code or self._guesses.get(page.source) for page in self.unread}

    @cached_property
    def _papers(self) -> dict[str, str]:
        return papers_by_code(self.key)

    @cached_property
    def _absent(self) -> list[str]:
        codes = [*(page.reading.code for page in self.read), *self._claimed]
        seen = {code.paper for code in codes if code}
        return [name for paper, name in self._papers.items() if paper not in seen and not self.key.sets]


def missing(page: int) -> str:
    return f"page {page} of the answer sheet is missing"
