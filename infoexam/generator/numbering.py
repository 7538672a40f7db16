"""Flattens an exam file's sections, choices and sub-questions into numbered questions."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase

from infoexam.answers import Tolerance
from infoexam.errors import InputError
from infoexam.files.yaml_file import YamlFile
from infoexam.generator.exam import Question
from infoexam.generator.exam_schema import ExamEntry, QuestionEntry, ToleranceEntry
from infoexam.templates import registry
from infoexam.templates.marks import shared
from infoexam.templates.numerals import marks_text
from infoexam.templates.worked import roman

Trail = tuple[str | int, ...]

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
    """Collects `questions`, the `trails` that say where each was typed, and any `mistakes`."""

    def __init__(self, file: YamlFile, exam: ExamEntry) -> None:
        self.file, self.exam = file, exam
        self.questions: list[Question] = []
        self.trails: dict[str, Trail] = {}
        self.mistakes: list[str] = []
        self._names: Counter[str] = Counter()
        self._slot = 0

    def complain(self, trail: Trail, message: str) -> None:
        self.mistakes.append(f"{self.file.place(trail)}: {message}")

    def add_section(self, section: int, entries: Sequence[QuestionEntry], trail: Trail) -> None:
        for index, entry in enumerate(entries):
            self._slot += 1
            node = _Node(entry, (*trail, "questions", index))
            if not self._has_one_form(node):
                continue
            branches = [node] if entry.either is None else node.children("either", "marks")
            if entry.either is not None and len(branches) != 2:
                self.complain((*node.trail, "either"), f"either must hold two questions, not {len(branches)}")
                continue
            before, faults = len(self.questions), len(self.mistakes)
            for branch, choice in enumerate(branches):
                letter = ascii_lowercase[branch] if entry.either else ""
                for suffix, leaf in self._leaves(choice, letter):
                    self._add(leaf, f"{self._slot}{suffix}", section, branch)
            worth = [
                sum(q.marks for q in self.questions[before:] if q.branch == b) for b in range(len(branches))
            ]
            wanted = entry.marks or worth[0]
            if entry.either and faults == len(self.mistakes) and any(abs(w - wanted) > 1e-6 for w in worth):
                both = " and ".join(map(marks_text, worth))
                self.complain(
                    node.trail, f"the two choices carry {both} marks; give each {marks_text(wanted)}"
                )

    def _has_one_form(self, node: _Node) -> bool:
        entry = node.entry
        forms = [name for name in ("template", "pool", "either", "subquestions") if getattr(entry, name)]
        strays = [name for name in ("id", "parts", "options", "given") if getattr(entry, name)]
        if len(forms) != 1:
            found = f", not {' and '.join(forms)} together" if forms else ""
            self.complain(
                node.trail, f"a question needs one of template, pool, either or subquestions{found}"
            )
        elif forms[0] in ("either", "subquestions") and strays:
            self.complain(
                (*node.trail, strays[0]), f"{strays[0]} belongs beside a template; move it under {forms[0]}"
            )
        else:
            return True
        return False

    def _leaves(self, node: _Node, letter: str) -> Iterator[tuple[str, _Node]]:
        if node.entry.subquestions is None:
            yield letter, node
            return
        if not self._has_one_form(node):
            return
        leaves, total = node.children("subquestions"), node.entry.marks
        stated = [leaf.stated_marks() for leaf in leaves]
        used = sum(filter(None, stated))
        if total and None in stated and total > used:
            rest = shared(total - used, {index: 1 for index, marks in enumerate(stated) if marks is None})
            for index, marks in rest.items():
                leaves[index] = replace(
                    leaves[index], entry=leaves[index].entry.model_copy(update={"marks": marks})
                )
        elif total and (None in stated or abs(total - used) > 1e-6):
            self.complain(
                (*node.trail, "marks"),
                f"the sub-questions' marks add up to {marks_text(used)}{' or more' * (None in stated)}, "
                f"but the question has {marks_text(total)}; make them agree",
            )
        for index, leaf in enumerate(leaves):
            yield f"{letter}-{roman(index + 1)}" if letter else ascii_lowercase[index], leaf

    def _add(self, node: _Node, number: str, section: int, branch: int) -> None:
        entry, trail = node.entry, node.trail
        if not self._has_one_form(node):
            return
        names = tuple(dict.fromkeys(entry.template or entry.pool))
        if not names:
            self.complain(trail, "either and subquestions cannot be nested this deep; put a template here")
            return
        try:
            marks = node.stated_marks() or registry.template(names[0]).marks
            for name in names:
                registry.template(name)
        except InputError as error:
            self.complain((*trail, "template" if entry.template else "pool"), str(error))
            return
        self._check_parts(node, marks)
        identity = entry.id or self._default_id("+".join(sorted(names)))
        if identity in self.trails:
            first = self.file.place(self.trails[identity])
            self.complain((*trail, "id"), f'the id "{identity}" is already used at {first}; choose another')
            return
        self.trails[identity] = trail
        self.questions.append(
            Question(
                id=identity,
                number=number,
                section=section,
                slot=self._slot,
                branch=branch,
                templates=tuple(sorted(names)),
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

    def _default_id(self, name: str) -> str:
        self._names[name] += 1
        return name if self._names[name] == 1 else f"{name}-{self._names[name]}"

    def _check_parts(self, node: _Node, marks: float) -> None:
        shares = list(node.entry.parts.values())
        used = sum(filter(None, shares))
        if any(shares) and None in shares:
            self.complain((*node.trail, "parts"), "give marks to every part, or to none")
        elif any(shares) and abs(used - marks) > 1e-6:
            self.complain(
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
