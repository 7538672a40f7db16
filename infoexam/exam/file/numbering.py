"""Flattens an exam file's sections, choices and sub-questions into numbered questions.

Each entry in a list of questions takes the next number, its slot. The two branches of an ``either`` are
3a and 3b. So are two ``subquestions``, unless they are inside a branch: then they are 3a-i and 3a-ii.
With ``numbering: separate`` each branch takes a number of its own, as in "3a, 3b OR 4a, 4b".
"""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from string import ascii_lowercase

from infoexam.answers import Tolerance
from infoexam.exam.file.mistakes import Mistakes
from infoexam.exam.file.own_entries import (
    OwnReader,
    check_group,
    default_marks,
    fixed_above,
    givens_of,
    own_parts,
    shared_names,
)
from infoexam.exam.file.question_nodes import HANDED_DOWN, Node
from infoexam.exam.file.schema import ExamEntry, QuestionEntry, ToleranceEntry
from infoexam.exam.model import Question, total_marks
from infoexam.files.yaml.strict import Trail
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.mark_shares import share_marks
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.solution_layout import roman
from infoexam.templates.authoring.template import Template
from infoexam.templates.own.definition import OWN

_MOST_CHOICES = 12
_LEVELS = 2  # under a number: a letter, then a Roman numeral


class Numbering:
    """Numbers an exam's `questions` section by section, and keeps the `chains` to where each was typed.

    A question with a mistake is kept as far as it can be, so that its other mistakes are found too.
    """

    def __init__(self, exam: ExamEntry, mistakes: Mistakes, folder: Path) -> None:
        self.exam, self.mistakes = exam, mistakes
        self.chains: dict[str, list[Trail]] = {}
        """By question id, the trail to each group whose data it shares, and then its own."""
        self._own = OwnReader(folder, mistakes)
        self._first_of_group: dict[Trail, str] = {}
        self.questions: list[Question] = []
        self._default_ids: Counter[str] = Counter()
        self._slot = 0
        self._number = 0

    def add_section(self, section: int, entries: Sequence[QuestionEntry], trail: Trail) -> None:
        """Add the questions of the section that has this index, and was typed at `trail`."""
        for index, entry in enumerate(entries):
            self._slot += 1
            self._number += 1
            node = Node(entry, (*trail, "questions", index))
            if entry.either is None:
                self._add_branch(node, (), section, branch=0)
            else:
                self._add_choice(node, section)

    def _add_choice(self, node: Node, section: int) -> None:
        node.check_form(self.mistakes)
        choices = node.children("either", (*HANDED_DOWN, "marks"))
        if not 2 <= len(choices) <= _MOST_CHOICES:
            self.mistakes.spoil(
                (*node.trail, "either"),
                f"either must hold 2 to {_MOST_CHOICES} questions, not {len(choices)}",
            )
        first = len(self.questions)
        for branch, choice in enumerate(choices[:_MOST_CHOICES]):
            if self.exam.numbering == "separate":
                self._number += branch > 0
                self._add_branch(choice, (), section, branch)
            else:
                self._add_branch(choice, (branch,), section, branch)
        if self.mistakes.is_sure(node.trail):
            self._check_equal_choices(node, self.questions[first:], len(choices))

    def _check_equal_choices(self, node: Node, questions: Sequence[Question], count: int) -> None:
        worth = [total_marks(each for each in questions if each.branch == branch) for branch in range(count)]
        wanted = node.entry.marks or worth[0]
        if any(_differ(marks, wanted) for marks in worth):
            carried = " and ".join(map(marks_text, worth))
            self.mistakes.spoil(
                node.trail, f"the choices carry {carried} marks; give each {marks_text(wanted)}"
            )

    def _add_branch(self, node: Node, places: tuple[int, ...], section: int, branch: int) -> None:
        """Add a question, or its sub-questions. `places` are its letter and its numeral so far, from 0."""
        if node.entry.subquestions is None or len(places) == _LEVELS:
            self._add_question(node, _printed(self._number, places), section, branch)
            return
        node.check_form(self.mistakes)
        first = len(self.questions)
        for index, subquestion in enumerate(self._subquestions(node)):
            self._add_branch(subquestion, (*places, index), section, branch)
        if self.mistakes.is_sure(node.trail):
            members = [givens_of(each.templates) for each in self.questions[first:]]
            check_group(node.placed, members, self.mistakes)

    def _subquestions(self, node: Node) -> list[Node]:
        """The sub-questions. Those without marks share equally what the others leave of the question's."""
        subquestions, total = node.children("subquestions"), node.entry.marks
        if not total:
            return subquestions
        stated = [each.stated_marks() for each in subquestions]
        unstated = [index for index, marks in enumerate(stated) if marks is None]
        used = sum(filter(None, stated))
        if unstated and total > used:
            for index, marks in share_marks(total - used, dict.fromkeys(unstated, 1)).items():
                subquestions[index] = subquestions[index].with_marks(marks)
        elif (unstated or _differ(total, used)) and self.mistakes.is_sure(node.trail):
            or_more = " or more" if unstated else ""
            self.mistakes.spoil(
                (*node.trail, "marks"),
                f"the sub-questions' marks add up to {marks_text(used)}{or_more}, "
                f"but the question has {marks_text(total)}; make them agree",
            )
        return subquestions

    def _add_question(self, node: Node, number: str, section: int, branch: int) -> None:
        entry, trail = node.entry, node.trail
        node.check_form(self.mistakes)
        names = tuple(dict.fromkeys(entry.template or entry.pool))
        if not names and own_parts(entry) and not (entry.either or entry.subquestions):
            names = (OWN,)
        if not names:
            if entry.either or entry.subquestions:
                self.mistakes.spoil(
                    trail, "either and subquestions cannot be nested this deep; put a template here"
                )
            return
        known = self._known_templates(node, names) if entry.template or entry.pool else [OWN]
        if not node.stated_marks() and names[0] not in known:
            self.mistakes.doubt(trail)
        marks = node.stated_marks() or (default_marks(entry) if known == [OWN] else _default_marks(known))
        self._check_parts(node, marks)
        question_id = self._unique_id(entry.id or self._default_id(names), trail)
        self.chains[question_id] = [*(group.trail for group in node.groups), trail]
        firsts = [self._first_of_group.setdefault(group.trail, question_id) for group in node.groups]
        self.questions.append(
            Question(
                id=question_id,
                number=number,
                section=section,
                slot=self._slot,
                branch=branch,
                templates=tuple(sorted(known)),
                marks=marks,
                co=entry.co or "",
                level=entry.level or "",
                parts=entry.part_marks,
                difficulty=entry.difficulty or self.exam.difficulty,
                options=entry.options,
                given=fixed_above(node.groups, known) | entry.given,
                tolerance=_tolerance(self.exam.tolerance, entry.tolerance),
                space=self.exam.space if entry.space is None else entry.space,
                withdrawn=bool(entry.withdrawn),
                negative=self._negative(entry, section),
                own=self._own.own(node.placed, node.groups),
                as_choice=entry.asked_as == "choice",
                group=next(iter(firsts), ""),
                share={
                    name: first
                    for group, first in zip(node.groups, firsts, strict=True)
                    for name in shared_names(group.entry)
                },
                checkpoints=self.exam.checkpoints if entry.checkpoints is None else entry.checkpoints,
            )
        )

    def _negative(self, entry: QuestionEntry, section: int) -> float:
        """The question's own setting, or else its section's, or else the exam's."""
        of_section = self.exam.sections[section].negative if self.exam.sections else None
        return next(share for share in (entry.negative, of_section, self.exam.negative) if share is not None)

    def _known_templates(self, node: Node, names: Sequence[str]) -> list[str]:
        """The names that are templates. Each of the others is noted as a mistake."""
        setting = "template" if node.entry.template else "pool"
        known = []
        for name in names:
            with self.mistakes.at(*self.mistakes.file.trail_to((*node.trail, setting), name)):
                registry.template(name)
                known.append(name)
        return known

    def _default_id(self, templates: Sequence[str]) -> str:
        """``huffman`` for the first such question, ``huffman-2`` for the next; ``crc+entropy`` for a pool."""
        name = "+".join(sorted(templates))
        self._default_ids[name] += 1
        count = self._default_ids[name]
        return name if count == 1 else f"{name}-{count}"

    def _unique_id(self, wanted: str, trail: Trail) -> str:
        """The id that is wanted. If it is taken, that is a mistake, and a stand-in lets the checks go on."""
        if wanted not in self.chains:
            return wanted
        first = self.mistakes.file.place(self.chains[wanted][-1])
        fault = f'the id "{wanted}" is already used at {first}; choose another'
        if first == self.mistakes.file.place(trail):
            fault = f'the question "{wanted}" is in the exam twice; give one another id, or take it out'
        self.mistakes.add((*trail, "id"), fault)
        return repr(trail)

    def _check_parts(self, node: Node, marks: float) -> None:
        """Check that any marks typed for the parts add up to the question's."""
        if not self.mistakes.is_sure((*node.trail, "parts")):
            return
        shares = list(node.entry.part_marks.values())
        used = sum(filter(None, shares))
        if any(shares) and None in shares:
            # The trial draw reports it, since only that can tell a part from a checkpoint.
            if not node.entry.marks:
                self.mistakes.doubt(node.trail)
        elif any(shares) and _differ(used, marks):
            self.mistakes.add(
                (*node.trail, "parts"),
                f"the parts' marks add up to {marks_text(used)}, but the question has {marks_text(marks)}; "
                "make them agree",
            )


def _printed(number: int, places: Sequence[int]) -> str:
    """3, 3a or 3a-ii."""
    letters = [ascii_lowercase[place] for place in places[:1]]
    numerals = [f"-{roman(place + 1)}" for place in places[1:]]
    return "".join([str(number), *letters, *numerals])


def _differ(marks: float, other: float) -> bool:
    return abs(marks - other) > 1e-6


def _default_marks(templates: Sequence[str]) -> float:
    return registry.template(templates[0]).marks if templates else Template.marks


def _tolerance(*entries: ToleranceEntry | None) -> Tolerance:
    """Later entries win. Figures set alone bring as many decimals, as the default does."""
    tolerance = Tolerance()
    for entry in filter(None, entries):
        decimals = entry.decimals
        if decimals is None:
            decimals = entry.figures or tolerance.decimals
        tolerance = Tolerance(entry.figures or tolerance.figures, decimals)
    return tolerance
