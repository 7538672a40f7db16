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
from infoexam.sheets.reading.paper_codes import papers_by_code
from infoexam.sheets.reading.readings import BLANK, NO_CODE, NO_SHEET
from infoexam.sheets.stored_layouts import parse_layout

_MOST_NAMED = 6


@dataclass(frozen=True)
class MissingPage:
    """A page of a student's sheet that was not read, although another was."""

    student: str
    code: PageCode


@dataclass(frozen=True)
class _Owner:
    """What can be said of whose an unread page is, and the `gap` that it would fill."""

    sentence: str = ""
    student: str = ""
    gap: MissingPage | None = None


def _filling(gap: MissingPage, lead: str) -> _Owner:
    sentence = f"{lead} page {gap.code.page} of {gap.student}'s sheet, whose answers go to review"
    return _Owner(sentence, gap.student, gap)


def sources_text(sources: Sequence[str]) -> str:
    """The sources of some pages as one phrase, which names each file once.

    >>> sources_text(["a.pdf, page 2", "a.pdf, page 4", "b.png"])
    'a.pdf, pages 2, 4; b.png'
    """
    files: dict[str, list[str]] = defaultdict(list)
    for source in sources:
        name, _, number = source.partition(", page ")
        numbers = files[name]
        if number:
            numbers.append(number)
    phrases = []
    for name, numbers in files.items():
        pages = "page" if len(numbers) == 1 else "pages"
        phrases.append(f"{name}, {pages} {', '.join(numbers)}" if numbers else name)
    return "; ".join(phrases)


@dataclass(frozen=True)
class UnreadPages:
    """Works out whose each `unread` page is, from the pages that were `read` and the `gaps` among those."""

    folder: Path
    key: Key
    layouts: Mapping[str, str]
    read: Sequence[Page]
    unread: Sequence[Page]
    gaps: Sequence[MissingPage]

    def notices(self) -> list[Notice]:
        """A notice for each unread or missing page, and one that counts those passed over.

        A gap and the unread page that would fill it are one trouble, and so share a notice.
        """
        notices, explained = [], set()
        for page in self.unread:
            if page.reading.fault not in (BLANK, NO_SHEET):
                owner = self._owner(page)
                sentences = f"{page.source} was not read: {page.reading.fault}", owner.sentence
                notices.append(Notice("unread", owner.student, ". ".join(filter(None, sentences))))
                explained.add(owner.gap)
        for gap in self.gaps:
            if gap not in explained:
                message = f"{gap.student}: {missing_text(gap.code.page)}; its answers go to review"
                notices.append(Notice("missing-page", gap.student, message))
        return notices + self._passed_over()

    def _passed_over(self) -> list[Notice]:
        counts = []
        for fault, what in (BLANK, "blank pages"), (NO_SHEET, "pages of questions or working"):
            if sources := [page.source for page in self.unread if page.reading.fault == fault]:
                counts.append(f"{what} ({len(sources) if len(sources) > 1 else sources[0]})")
        if not counts:
            return []
        text = " and ".join(counts)
        return [Notice(PASSED_OVER, "", f"{text[0].upper()}{text[1:]} were passed over.")]

    def _owner(self, page: Page) -> _Owner:
        if page.reading.code:
            return self._named(page.reading.code, "It is")
        if code := self._guesses.get(page.source):
            return self._named(code, "It is probably")
        return self._by_elimination() if page.reading.fault == NO_CODE else _Owner()

    def _named(self, code: PageCode, lead: str) -> _Owner:
        """The owner of a page whose code is known or guessed. `lead` starts the sentence."""
        if code.exam != self.key.code or code.paper not in self._papers:
            return _Owner()
        paper = self._papers[code.paper]
        gaps = [gap for gap in self.gaps if gap.code == code]
        if len(gaps) == 1:
            return _filling(gaps[0], lead)
        if self.key.sets:
            sentence = f"{lead} page {code.page} of set {paper}"
            if gaps:
                sentence += ", from " + " or ".join(gap.student for gap in gaps[:_MOST_NAMED])
            return _Owner(sentence)
        again = any(each.reading.code == code for each in self.read)
        state = "which was read from another scan" if again else "whose answers are not marked"
        return _Owner(f"{lead} page {code.page} of {paper}'s sheet, {state}", paper)

    def _by_elimination(self) -> _Owner:
        """The owner of a sheet with no code: whoever lacks a page, or else whoever has none."""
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
        """By source, the likeliest code of each sheet whose code cannot be read."""
        sheets = [page for page in self.unread if page.reading.fault == NO_CODE and page.reading.picture]
        if not sheets:
            return {}
        from infoexam.sheets.reading.damaged_codes import likeliest_code

        codes = self._possible_codes()
        any_layout = parse_layout(next(iter(self.layouts.values())))
        guesses = {}
        for page in sheets:
            picture = (self.folder / page.reading.picture).read_bytes()
            guesses[page.source] = likeliest_code(picture, any_layout, codes)
        return guesses

    def _possible_codes(self) -> list[PageCode]:
        """The codes of the sheets that were seen, and those that this build gives every other paper."""
        codes = [page.reading.code for page in self.read if page.reading.code]
        codes += [gap.code for gap in self.gaps]
        seen = {code.paper for code in codes}
        for copy in copies(self.key).values():
            if short_hash(copy.paper.sheet_id) not in seen:
                sheet = sheet_for(copy, problems_of(copy))
                codes += [sheet.code(number) for number in range(1, len(sheet.pages) + 1)]
        return list(dict.fromkeys(codes))

    @cached_property
    def _claimed(self) -> set[PageCode | None]:
        """The codes of the unread pages, where they are known or guessed."""
        return {page.reading.code or self._guesses.get(page.source) for page in self.unread}

    @cached_property
    def _papers(self) -> dict[str, str]:
        return papers_by_code(self.key)

    @cached_property
    def _absent(self) -> list[str]:
        """The students of whom no page was seen. Where papers are sets, no code names a student."""
        if self.key.sets:
            return []
        codes = self._claimed | {page.reading.code for page in self.read}
        seen = {code.paper for code in codes if code}
        return [student for paper, student in self._papers.items() if paper not in seen]


def missing_text(page: int) -> str:
    """The doubt on each answer that a missing page would have held."""
    return f"page {page} of the answer sheet is missing"
