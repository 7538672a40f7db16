"""The words that feedback takes from a template's wording."""

from collections.abc import Iterable

from infoexam.document.plain import plain_text
from infoexam.templates.authoring.method import Trace
from infoexam.templates.authoring.part import Mistake
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording import Overrides, Wording

_PROPER_NAMES = ("Huffman", "Shannon", "Kraft", "Hamming")


class Explanations:
    """Names one problem's parts, and explains its mistakes, in plain text."""

    def __init__(self, problem: Template, overrides: Overrides | None) -> None:
        self._problem = problem
        self._overrides = overrides
        self._wording: Wording | None = None

    def mistake(self, mistake: Mistake) -> str:
        """What the student did wrong."""
        return self._block(f"mistake_{mistake.name}")

    def reason(self, name: str) -> str:
        """The sentence that a judge's verdict names."""
        return self._block(f"reason_{name}")

    def trace(self, trace: Trace) -> str:
        """Which steps of a student's working went wrong."""
        slips = [self._block(f"slip_{slip.name}", **slip.where) for slip in trace.slips]
        if trace.finished:
            ending = "The rest follows correctly." if slips else "The working is sound, but not the result."
        else:
            ending = f"{'Otherwise your' if slips else 'Your'} working is right, as far as it goes."
        return " ".join([*slips, ending])

    def label(self, part: str) -> str:
        """What a part is called in the middle of a sentence."""
        return _in_mid_sentence(self._block(f"label_{part}"))

    def labels(self, parts: Iterable[str]) -> str:
        """Several parts in one phrase, such as "entropy and average length"."""
        return " and ".join(map(self.label, parts))

    def _block(self, name: str, /, **variables: object) -> str:
        if self._wording is None:  # Right answers need no words, so most attempts never load them.
            self._wording = Wording(self._problem, self._problem.parts, self._overrides)
        return plain_text(self._wording.inline(name, **variables))


def _in_mid_sentence(label: str) -> str:
    """Without its capital, unless that belongs to a symbol or a person's name.

    >>> [_in_mid_sentence(label) for label in ("Average length", "H(X)", "CRC bits", "Kraft sum")]
    ['average length', 'H(X)', 'CRC bits', 'Kraft sum']
    """
    starts_with_a_word = label[1:2].islower()
    if starts_with_a_word and not label.startswith(_PROPER_NAMES):
        return label[0].lower() + label[1:]
    return label
