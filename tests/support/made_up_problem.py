"""A problem made of whatever parts a test hands it, so that each marking rule can be seen alone."""

from infoexam.grading.mark_attempt import Rules, mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.notation import Notation
from infoexam.templates.authoring.template import Template


class MadeUpProblem(Template):
    id = "made-up"

    def __init__(self, *parts, given=None):
        self.given = given or {}
        self.notation = Notation()
        self._parts = parts

    def make_parts(self):
        return self._parts

    def mark(self, *, share=1.0, follow=True, **typed):
        """The outcomes, by part. `share` is what follow-through earns after a slip."""
        answers = {name: Answer(text) if isinstance(text, str) else text for name, text in typed.items()}
        return mark_attempt(self, answers, Rules(follow_through=share), follow=follow)

    def last(self, **typed):
        """The outcome of the part that is named last."""
        return self.mark(**typed)[list(typed)[-1]]

    # It is only ever marked.
    draw = solve = second_method = effort = None
