"""A marked script, with the words that its pages need."""

from dataclasses import dataclass

from infoexam.document.inline import Rich
from infoexam.document.model import Blocks
from infoexam.exam.key import Key, worked_of
from infoexam.generator.rubrics_pdf import marking_guide
from infoexam.grading.feedback import is_in_doubt, reason_for
from infoexam.grading.mark_class import mark_class
from infoexam.grading.script import Marked, Override, PartMark, QuestionMark, Script
from infoexam.grading.submissions.model import Collected
from infoexam.templates.authoring.printed_answer import right_inline
from infoexam.templates.authoring.solution_layout import Worked


@dataclass(frozen=True)
class PartView:
    """One marked part, ready to show.

    `right` is empty for a part that is marked by hand. `reason` is fit for the student to read. `guide` is
    the model figure and the rubric of a drawing.
    """

    mark: PartMark
    label: Rich
    right: Rich
    reason: str
    guide: Blocks = ()

    @property
    def is_in_doubt(self) -> bool:
        return is_in_doubt(self.mark)


@dataclass(frozen=True)
class QuestionView:
    """One marked question, ready to show with its worked solution."""

    mark: QuestionMark
    worked: Worked
    parts: dict[str, PartView]


def script_of(marked: Marked, student_id: str) -> Script | None:
    """The script of the student with this id, if the class has one."""
    for script in marked.scripts:
        if script.student.id == student_id:
            return script
    return None


def question_view(key: Key, script: Script, mark: QuestionMark) -> QuestionView:
    """Adds to a question's marks the labels, right answers and reasons that a page shows."""
    worked = worked_of(key.exam, key.papers[script.paper].items[mark.question.id])
    parts = {}
    for each in mark.parts:
        part = worked.problem.parts[each.name]
        right = right_inline(part) if each.right else ()
        guide = marking_guide(worked, each.name) if part.kind.is_drawing else ()
        parts[each.name] = PartView(each, worked.caption(each.name), right, reason_for(each), guide)
    return QuestionView(mark, worked, parts)


def question_views(key: Key, script: Script) -> list[QuestionView]:
    """A `question_view` for each question of the script."""
    return [question_view(key, script, mark) for mark in script.questions]


def blank_script(key: Key, absent: Script) -> Script:
    """An absent student's script with every part blank, so that the lecturer can give marks on it."""
    alone = key.model_copy(update={"students": (absent.student,)})
    nothing = Override(absent.student.id, "", "", None)
    return mark_class(alone, Collected(), [nothing]).scripts[0]
