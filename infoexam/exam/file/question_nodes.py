"""A question's entry in its place in the file: what it takes from above, and what sort it is."""

from collections.abc import Sequence
from dataclasses import dataclass

from infoexam.exam.file.mistakes import Mistakes
from infoexam.exam.file.own_entries import (
    OF_A_PART,
    STORY,
    Placed,
    own_parts,
    shares_data,
)
from infoexam.exam.file.schema import QuestionEntry
from infoexam.files.yaml.strict import Trail

INHERITED = ("co", "level", "difficulty", "tolerance", "space", "withdrawn", "checkpoints", "negative")
HANDED_DOWN = (*INHERITED, "asked_as")
_FORMS = ("template", "pool", "either", "subquestions")
_ONLY_BESIDE_A_TEMPLATE = ("id", "parts", "options", "symbols", "show_data", *OF_A_PART)
_ONLY_ABOVE_SUBQUESTIONS = ("given", "share", *STORY)


@dataclass(frozen=True)
class Node:
    """A question's entry, and where it was typed. `groups` are those above it that share data."""

    entry: QuestionEntry
    trail: Trail
    groups: tuple[Placed, ...] = ()

    @property
    def placed(self) -> Placed:
        return Placed(self.entry, self.trail)

    def children(self, name: str, inherited: Sequence[str] = HANDED_DOWN) -> list["Node"]:
        """The entries under `name`, with what they leave unsaid taken from this one."""
        nodes = []
        shares = name == "subquestions" and shares_data(self.entry)
        groups = (*self.groups, self.placed) if shares else self.groups
        for index, child in enumerate(getattr(self.entry, name)):
            unsaid = [setting for setting in inherited if getattr(child, setting) is None]
            settings = {setting: getattr(self.entry, setting) for setting in unsaid}
            nodes.append(Node(child.model_copy(update=settings), (*self.trail, name, index), groups))
        return nodes

    def stated_marks(self) -> float | None:
        """Its own marks, or else the sum of its parts' marks; None if neither is typed."""
        if self.entry.marks:
            return self.entry.marks
        if self.entry.subquestions:
            under = [each.stated_marks() for each in self.children("subquestions")]
            return round(sum(filter(None, under)), 2) if all(under) else None
        shares = [marks for marks in self.entry.part_marks.values() if marks]
        return round(sum(shares), 2) if shares else None

    def with_marks(self, marks: float) -> "Node":
        return Node(self.entry.model_copy(update={"marks": marks}), self.trail, self.groups)

    def check_form(self, mistakes: Mistakes) -> None:
        """Check that an entry is just one sort of question, and has only the settings of that sort."""
        forms = [name for name in _FORMS if getattr(self.entry, name)]
        if own_parts(self.entry) and (not forms or own_parts(self.entry).keys() & self.entry.parts):
            forms.append("its own answer")
        # An entry may also be empty because a mistake in it was set aside, and that is reported already.
        is_as_typed = self.trail in mistakes.file.lines and mistakes.is_sure(self.trail)
        needs = "a question needs one of template, pool, either, subquestions or its own answer"
        if len(forms) > 1:
            mistakes.spoil(self.trail, f"{needs}, not {' and '.join(forms)} together")
        elif not forms and is_as_typed:
            mistakes.spoil(self.trail, needs)
        elif forms in (["either"], ["subquestions"]):
            above_a_choice = _ONLY_ABOVE_SUBQUESTIONS if forms == ["either"] else ()
            for name in (*_ONLY_BESIDE_A_TEMPLATE, *above_a_choice):
                if getattr(self.entry, name):
                    mistakes.add(
                        (*self.trail, name), f"{name} belongs beside a template; move it under {forms[0]}"
                    )
