"""The places in an exam file that hold free text."""

from infoexam.files.yaml.outline import ITEM, Names
from infoexam.files.yaml.quoting import Prose

_PRINTED = Prose()
# After these, "#120" is more likely a value that was set aside.
_FACT = Prose("comment")
# Papers are drawn from these, or a second build compares them, so a file that was read once reads the same.
_SECRET = Prose("comment", exact=True)
_TAG = Prose("comment", exact=True, short=True)
_GIVEN = Prose("doubt", exact=True)

_IN_THE_EXAM: dict[Names, Prose] = {
    ("title",): _PRINTED,
    ("institution",): _PRINTED,
    ("course",): Prose(holds="mapping"),
    ("course", "name"): _PRINTED,
    ("course", "code"): _PRINTED,
    ("date",): _FACT,
    ("duration",): _FACT,
    ("logo",): _FACT,
    ("seed",): _SECRET,
    ("instructions",): Prose(holds="list"),
    ("instructions", ITEM): _PRINTED,
    **{("sections", ITEM, name): _PRINTED for name in ("title", "name", "instructions")},
}
_IN_A_QUESTION: dict[Names, Prose] = {
    **{(ITEM, name): _TAG for name in ("id", "co", "level")},
    **{
        (ITEM, name): _PRINTED
        for name in ("title", "text", "ask", "label", "explain", "says", "model", "unit")
    },
    **{(ITEM, name): Prose(holds="list") for name in ("right", "wrong", "bits")},
    **{(name, ITEM): _PRINTED for name in ("right", "wrong", "bits")},
    (ITEM, "picture"): _FACT,
    ("given", "question"): _GIVEN,
    ("given", "answer"): _GIVEN,
    ("given", "scheme"): Prose("doubt", exact=True, holds="mapping"),
    ("scheme", ITEM): _GIVEN,
}


def prose_at(names: Names) -> Prose | None:
    """How to read the free text at this place in an exam file; None where there is none."""
    if len(names) == 2 and names[0] == "details" and names[1] != ITEM:
        return _PRINTED
    if names[-3:-2] in (("parts",), ("let",)) and names[-2] != ITEM:  # under a name of the lecturer's own
        names = (ITEM, names[-1])
    return _IN_THE_EXAM.get(names) or _IN_A_QUESTION.get(names[-2:])
