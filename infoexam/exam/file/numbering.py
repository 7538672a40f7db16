"""Flattens an exam file's sections, choices and sub-questions into numbered questions."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle
from string import ascii_lowercase

from infoexam.answers import Tolerance
from infoexam.exam.file.mistakes import Mistakes
from infoexam.exam.file.schema import ExamEntry, QuestionEntry, ToleranceEntry
from infoexam.exam.model import Question
from infoexam.files.yaml.strict import Trail
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.mark_shares import shared
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.solution_layout import roman
from infoexam.templates.authoring.template import Template

_INHERITED = ("co", "level", "difficulty", "tolerance", "space", "withdrawn")


@dataclass(frozen=True)
class _Node:
    entry: QuestionEntry
    trail: Trail

    def children(self, name: str, *also: str) -> list["_Node"]:
        """The entries under `name`, with what they leave unsaid taken from this one."""
        nodes = []
        for index, child in enumerate(getattr(self.entry, name)):
            unsaid = {s: getattr(self.entry, s) for s in (*_INHERITED, *also) if getattr(child, s) is None}
            nodes.append(_Node(child.model_copy(update=unsaid), (*self.trail, name, index)))
        return nodes

    def stated_marks(self) -> float | None:
        parts = [marks for marks in self.entry.parts.values() if marks]
        return self.entry.marks or (round(sum(parts), 2) if parts else None)


class Numbering:
    """Collects `questions`, and the `trails` that say where each was typed.

    A question with a mistake is kept as far as it can be, so that its other mistakes are found too.
    """

    def __init__(self, exam: ExamEntry, mistakes: Mistakes) -> None:
        self.exam, self.mistakes = exam, mistakes
        self.questions: list[Question] = []
        self.trails: dict[str, Trail] = {}
        self._names: Counter[str] = Counter()
        self._slot = 0

    def add_section(self, section: int, entries: Sequence[QuestionEntry], trail: Trail) -> None:
        for index, entry in enumerate(entries):
            self._slot += 1
            node = _Node(entry, (*trail, "questions", index))
            if entry.either is None:
                self._add_branch(node, "", section, 0)
            else:
                self._add_choice(node, section)

    def _add_choice(self, node: _Node, section: int) -> None:
        self._check_form(node)
        branches, before = node.children("either", "marks"), len(self.questions)
        if len(branches) != 2:
            self._spoils_sums((*node.trail, "either"), f"either must hold two questions, not {len(branches)}")
        for branch, (letter, choice) in enumerate(zip(cycle(ascii_lowercase), branches, strict=False)):
            self._add_branch(choice, letter, section, branch)
        if self.mistakes.is_sure(node.trail):
            worth = [sum(q.marks for q in self.questions[before:] if q.branch == branch) for branch in (0, 1)]
            wanted = node.entry.marks or worth[0]
            if any(abs(each - wanted) > 1e-6 for each in worth):
                both = " and ".join(map(marks_text, worth))
                self._spoils_sums(
                    node.trail, f"the two choices carry {both} marks; give each {marks_text(wanted)}"
                )

    def _add_branch(self, node: _Node, letter: str, section: int, branch: int) -> None:
        for suffix, leaf in self._leaves(node, letter):
            self._add(leaf, f"{self._slot}{suffix}", section, branch)

    def _spoils_sums(self, trail: Trail, message: str) -> None:
        self.mistakes.add(trail, message)
        self.mistakes.doubt(trail)

    def _check_form(self, node: _Node) -> None:
        entry = node.entry
        forms = [name for name in ("template", "pool", "either", "subquestions") if getattr(entry, name)]
        as_typed = node.trail in self.mistakes.file.lines and self.mistakes.is_sure(node.trail)
        if len(forms) > 1 or (not forms and as_typed):
            found = f", not {' and '.join(forms)} together" if forms else ""
            self._spoils_sums(
                node.trail, f"a question needs one of template, pool, either or subquestions{found}"
            )
        elif forms in (["either"], ["subquestions"]):
            for stray in (name for name in ("id", "parts", "options", "given") if getattr(entry, name)):
                self.mistakes.add(
                    (*node.trail, stray), f"{stray} belongs beside a template; move it under {forms[0]}"
                )

    def _leaves(self, node: _Node, letter: str) -> Iterator[tuple[str, _Node]]:
        if node.entry.subquestions is None:
            yield letter, node
            return
        self._check_form(node)
        leaves, total = node.children("subquestions"), node.entry.marks
        stated = [leaf.stated_marks() for leaf in leaves]
        used = sum(filter(None, stated))
        if total and None in stated and total > used:
            rest = shared(total - used, {index: 1 for index, marks in enumerate(stated) if marks is None})
            for index, marks in rest.items():
                leaves[index] = replace(
                    leaves[index], entry=leaves[index].entry.model_copy(update={"marks": marks})
                )
        elif total and (None in stated or abs(total - used) > 1e-6) and self.mistakes.is_sure(node.trail):
            self._spoils_sums(
                (*node.trail, "marks"),
                f"the sub-questions' marks add up to {marks_text(used)}{' or more' * (None in stated)}, "
                f"but the question has {marks_text(total)}; make them agree",
            )
        for index, leaf in enumerate(leaves):
            yield f"{letter}-{roman(index + 1)}" if letter else ascii_lowercase[index], leaf

    def _add(self, node: _Node, number: str, section: int, branch: int) -> None:
        entry, trail = node.entry, node.trail
        self._check_form(node)
        names = tuple(dict.fromkeys(entry.template or entry.pool))
        if not names:
            if entry.either or entry.subquestions:
                self._spoils_sums(
                    trail, "either and subquestions cannot be nested this deep; put a template here"
                )
            return
        known = self._known(node, names)
        if not node.stated_marks() and names[0] not in known:
            self.mistakes.doubt(trail)
        marks = node.stated_marks() or (registry.template(known[0]) if known else Template).marks
        self._check_parts(node, marks)
        identity = entry.id or self._default_id("+".join(sorted(names)))
        if identity in self.trails:
            first = self.mistakes.file.place(self.trails[identity])
            self.mistakes.add(
                (*trail, "id"), f'the id "{identity}" is already used at {first}; choose another'
            )
            identity = repr(trail)
        self.trails[identity] = trail
        self.questions.append(
            Question(
                id=identity,
                number=number,
                section=section,
                slot=self._slot,
                branch=branch,
                templates=tuple(sorted(known)),
                marks=marks,
                co=entry.co or "",
                level=entry.level or "",
                parts=entry.parts,
                difficulty=entry.difficulty or self.exam.difficulty,
                options=entry.options,
                given=entry.given,
                tolerance=_tolerance(self.exam.tolerance, entry.tolerance),
                space=self.exam.space if entry.space is None else entry.space,
                withdrawn=bool(entry.withdrawn),
            )
        )

    def _known(self, node: _Node, names: Sequence[str]) -> list[str]:
        known, trail = [], (*node.trail, "template" if node.entry.template else "pool")
        for name in names:
            with self.mistakes.at(*self.mistakes.file.trail_to(trail, name)):
                registry.template(name)
                known.append(name)
        return known

    def _default_id(self, name: str) -> str:
        self._names[name] += 1
        return name if self._names[name] == 1 else f"{name}-{self._names[name]}"

    def _check_parts(self, node: _Node, marks: float) -> None:
        if not self.mistakes.is_sure((*node.trail, "parts")):
            return
        shares = list(node.entry.parts.values())
        used = sum(filter(None, shares))
        if any(shares) and None in shares:
            self.mistakes.add((*node.trail, "parts"), "give marks to every part, or to none")
            if not node.entry.marks:
                self.mistakes.doubt(node.trail)
        elif any(shares) and abs(used - marks) > 1e-6:
            self.mistakes.add(
                (*node.trail, "parts"),
                f"the parts' marks add up to {marks_text(used)}, but the question has {marks_text(marks)}; "
                "make them agree",
            )


def _tolerance(*entries: ToleranceEntry | None) -> Tolerance:
    """Later entries win. Figures set alone bring as many decimals, as the default does."""
    tolerance = Tolerance()
    for entry in filter(None, entries):
        decimals = entry.decimals if entry.decimals is not None else entry.figures or tolerance.decimals
        tolerance = Tolerance(entry.figures or tolerance.figures, decimals)
    return tolerance
