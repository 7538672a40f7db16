"""An issued question keeps its parts and marks, whatever its template would choose today."""

from dataclasses import replace

import pytest

from infoexam import InputError
from infoexam.exam.file.reader import read_exam
from infoexam.exam.key import read_key
from infoexam.generator.issuing import issue
from tests.support.exams import DATA, exam_file, key_for, students

CRC = "{template: crc, parts: [remainder, codeword]%s}"
OTHER_WEIGHTS = {"information": 1.3, "entropy": 2.7, "max_entropy": 6}


def exam(*questions, top=""):
    return f"{top}\nseed: s\nquestions:\n" + "".join(f"  - {question}\n" for question in questions)


def marks(key, question):
    """The marks that every paper has for a question."""
    first, *others = (paper.items[question].marks for paper in key.papers.values())
    assert all(list(other.items()) == list(first.items()) for other in others)
    return first


def with_marks(key, question, marks):
    """The key as a release with other usual parts and weights would have issued it."""
    papers = {}
    for name, paper in key.papers.items():
        old = paper.items[question]
        item = old.model_copy(update={"marks": marks, "answers": {part: old.answers[part] for part in marks}})
        papers[name] = paper.model_copy(update={"items": paper.items | {question: item}})
    return key.model_copy(update={"papers": papers})


@pytest.fixture
def issued(tmp_path):
    key = key_for(tmp_path, exam(f"{{template: entropy, marks: 10, parts: {list(OTHER_WEIGHTS)}}}"), 2)
    usual = key.exam.with_questions([key.exam.questions[0].model_copy(update={"parts": {}})])
    return with_marks(key.model_copy(update={"exam": usual}), "entropy", OTHER_WEIGHTS)


def rebuilt(folder, earlier, settings, count=2):
    return key_for(folder, exam(f"{{template: entropy, {settings}}}"), count, earlier)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("marks: 10", OTHER_WEIGHTS),
        ("marks: 100", {"information": 13, "entropy": 27, "max_entropy": 60}),
        ("marks: 3", {"information": 0.5, "entropy": 1, "max_entropy": 1.5}),
        ("marks: 10, parts: [max_entropy, entropy]", {"entropy": 3, "max_entropy": 7}),
        ("parts: {entropy: 4, information: 1}", {"information": 1, "entropy": 4}),
    ],
)
def test_a_change_goes_by_the_issued_weights_and_undoing_it_restores_them(tmp_path, issued, change, expected):
    assert marks(rebuilt(tmp_path, issued, change, count=3), "entropy") == expected, "a late paper too"
    changed = rebuilt(tmp_path, issued, change)
    assert rebuilt(tmp_path, changed, change) == changed
    assert rebuilt(tmp_path, changed, "marks: 10") == issued


def test_naming_the_parts_that_are_asked_changes_nothing(tmp_path, issued):
    named = rebuilt(tmp_path, issued, "marks: 10, parts: [max_entropy, entropy, information]")
    assert named.papers == issued.papers


def test_a_student_who_came_between_two_changes_of_marks_ends_like_the_others(tmp_path, issued):
    late = rebuilt(tmp_path, rebuilt(tmp_path, issued, "marks: 3"), "marks: 3", count=3)
    assert marks(rebuilt(tmp_path, late, "marks: 10", count=3), "entropy") == OTHER_WEIGHTS


def test_a_part_that_an_earlier_format_dropped_can_come_back(tmp_path, issued):
    dropped = rebuilt(tmp_path, issued, "marks: 10, parts: [entropy]")
    for paper in dropped.papers.values():
        paper.items["entropy"] = paper.items["entropy"].model_copy(update={"first_marks": {}})
    restored = marks(rebuilt(tmp_path, dropped, "marks: 10"), "entropy")
    assert (list(restored), sum(restored.values())) == (list(OTHER_WEIGHTS), 10)


@pytest.mark.slow
@pytest.mark.parametrize("folder", ["format-1", "format-2"])
@pytest.mark.parametrize("style", ["msb-first", "lsb-first"])
def test_every_stored_template_keeps_its_parts_and_gives_them_to_a_late_paper(tmp_path, folder, style):
    stored = read_key(DATA / folder / style)
    source = read_exam(exam_file(tmp_path, exam("{template: entropy}")))
    questions = [question.model_copy(update={"checkpoints": True}) for question in stored.exam.questions]
    places = {question.id: "exam.yaml" for question in questions}
    source = replace(
        source, exam=stored.exam.changed(questions=questions, near_is_enough=False), places=places
    )
    stored = stored.model_copy(
        update={"seed_digest": key_for(tmp_path, exam("{template: entropy}")).seed_digest}
    )
    ((name, paper),) = stored.papers.items()
    key, _ = issue(source, sets=["Z"], earlier=stored)
    (late,) = (each for each in key.papers.values() if each.id != name)
    assert key.exam == stored.exam
    for question, item in paper.items.items():
        assert key.papers[name].items[question].model_dump(exclude={"answers"}) == item.model_dump(
            exclude={"answers"}
        )
        assert late.items[question].marks == item.marks, question


def test_an_exam_from_before_checkpoints_gains_none_in_a_new_question_or_a_pool(tmp_path):
    pool = "{pool: [crc, entropy]}"
    old = key_for(tmp_path, exam(pool, top="checkpoints: false"), 1)
    old = old.model_copy(update={"exam": old.exam.changed(near_is_enough=True)})
    key, notices = issue(read_exam(exam_file(tmp_path, exam(pool, CRC % ""))), students(9), earlier=old)
    assert {paper.items["crc+entropy"].template for paper in key.papers.values()} == {"crc", "entropy"}
    assert (key.optional_columns, notices, key.exam.near_is_enough) == (set(), [], True)
    with pytest.raises(InputError, match=r'exam.yaml:\d: the issued papers do not ask "quotient"'):
        key_for(tmp_path, exam(pool, "{template: crc, parts: [quotient, remainder, codeword]}"), 9, key)


def test_checkpoints_are_left_off_for_the_exam_a_question_or_its_subquestions(tmp_path):
    plain, on, off = CRC % "", CRC % ", checkpoints: true", CRC % ", checkpoints: false"
    choices = f"[subquestions: [{plain}, {on}], subquestions: [{off}, {plain}]]"
    group = f"{{checkpoints: false, either: {choices}}}"
    assert key_for(tmp_path, exam(plain, off, group), 1).optional_columns == {"1.quotient", "3a-ii.quotient"}
    named = "{template: crc, parts: [quotient, remainder]}"
    key = key_for(tmp_path, exam(plain, on, named, top="checkpoints: false"), 1)
    assert key.optional_columns == {"2.quotient", "3.quotient"}


def test_an_issued_checkpoint_can_be_dropped_and_brought_back(tmp_path):
    first = key_for(tmp_path, exam(CRC % ""))
    without = key_for(tmp_path, exam(CRC % "", top="checkpoints: false"), earlier=first)
    assert marks(without, "crc") | {"quotient": 0} == marks(first, "crc")
    assert "1.quotient" in set(without.issued_columns) - set(without.columns)
    assert issue(read_exam(exam_file(tmp_path, exam(CRC % ""))), students(3), earlier=without) == (first, [])


def test_switching_checkpoints_on_after_issuing_adds_none_and_says_so(tmp_path):
    first = key_for(tmp_path, exam(CRC % "", "{template: short-note}", top="checkpoints: false"))
    source = read_exam(exam_file(tmp_path, exam(CRC % "", "{template: short-note}")))
    key, (notice,) = issue(source, students(4), earlier=first)
    assert key.columns == first.columns and "Question 1 was issued without checkpoints" in notice


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ("remainder: 6\n      quotient: 2", 'exam.yaml:6: "quotient" is a checkpoint'),
        ("remainder: 6\n      quotient:", 'exam.yaml:6: "quotient" is a checkpoint'),
        ("remainder: 6\n      quotient: 0", 'exam.yaml:6: "quotient" is a checkpoint'),
        ("- quotient", 'exam.yaml:4: "quotient" only shows the working for "remainder"'),
    ],
)
def test_a_checkpoint_that_is_misused_in_parts_is_named_with_its_line(tmp_path, parts, message):
    with pytest.raises(InputError) as caught:
        read_exam(exam_file(tmp_path, exam(f"template: crc\n    parts:\n      {parts}")))
    assert message in str(caught.value) and "every part" not in str(caught.value)
