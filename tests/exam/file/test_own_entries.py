"""Mistakes in own questions, files from strangers, and `verify` on an exam file."""

import shutil

import pytest
from PIL import Image

import infoexam
from infoexam.document.model import Image as Picture
from infoexam.errors import InputError
from infoexam.exam.file.reader import read_exam
from infoexam.exam.key import read_key
from tests.support.exams import DATA, exam_file, pdf_text
from tests.support.inspection import page_faults
from tests.support.own import own_key, with_questions, worked_on

SOUND = """
- text: Send {{ n }} bits.
  draw:
    n: 2..9
  let:
    words: 2^n
  require:
    - n > 1
    - n < 12
  parts:
    bits_sent:
      ask: How many?
      answer: log2(words)
      mistakes:
        - answer: words
          says: Those are the words.
"""


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("{{ n }}", "{{ m }}", 3, 'nothing is called "m"'),
        ("{{ n }}", "{{ n", 3, "not closed"),
        ("bits.", "bits for $5.", 3, "never closed"),
        ("bits.", r"$\input{secret}$", 3, "not supported"),
        ("2..9", "1..1000000000", 5, "1,000,000,000 values"),
        ("2..9", "0.1..0.9", 5, "needs its step"),
        ("2..9", "2-9", 5, "write it as 1..5"),
        ("2..9", "9..2", 5, "runs backwards"),
        ("2..9", "[a, b]", 7, "drawn from words"),
        ("2..9", "", 5, "has no values"),
        ("2^n", "9^9^9", 7, "too large"),
        ("2^n", "2^words", 7, 'nothing is called "words"'),
        ("words: 2^n", "n: 2", 7, "used twice"),
        ("words: 2^n", "two words: 2", 7, "as in two_words"),
        ("n < 12", "n < 1", 10, 'no draw meets "n < 1"'),
        ("n < 12", "n + 1", 10, "not a condition"),
        ("log2(words)", "log2(word)", 14, 'did you mean "words"?'),
        ("log2(words)", "1 / (n - n)", 14, "divides by zero when n = "),
        ("log2(words)", "n / 100\n      whole: true", 14, "needs a whole number"),
        ("answer: log2", "anser: log2", 14, 'did you mean "answer"?'),
        ("      ask: How many?\n", "      marks: many\n", 13, "should be a number"),
        ("answer: words", "answer: (words", 16, "not closed"),
        ("says:", "say:", 17, 'did you mean "says"?'),
        ("- text", "- template: entropy\n  text", 3, "not template and its own answer together"),
        ("  draw:", "  given: {n: 3}\n  draw:", 4, "belongs beside a template"),
        ("  draw:", "  picture: ../logo.png\n  draw:", 4, "outside the exam file's folder"),
        ("  draw:", "  picture: exam.yaml\n  draw:", 4, "not a picture"),
    ],
)
def test_a_mistake_is_told_once_with_its_line(old, new, line, message, tmp_path):
    with pytest.raises(InputError) as refusal:
        read_exam(exam_file(tmp_path, with_questions(SOUND.replace(old, new))))
    (told,) = str(refusal.value).splitlines()
    assert told.startswith(f"exam.yaml:{line}: ") and message in told


@pytest.mark.parametrize(
    ("questions", "line", "message"),
    [
        (
            "- share: [probabilites]\n  subquestions: [{template: entropy}, {template: huffman}]",
            3,
            "did you mean",
        ),
        ("- share: [probabilities]\n  subquestions: [{template: entropy}, {template: crc}]", 3, "only one"),
        ("- template: entropy\n  draw: {p: 0.3}\n  given:\n    probabilities: '{{ p }}, 0.1'", 6, "sum to 1"),
        ("- template: entropy\n  text: '{{ probability }}'", 4, 'did you mean "probabilities"?'),
        ("- template: entropy\n  answer: 3", 4, "a question of your own"),
        (
            "- draw: {p: 1..x}\n  subquestions:\n  - {text: a, answer: p}\n  - {text: b, answer: p}",
            3,
            "range",
        ),
        ("- text: a\n  draw: {n: 1..9}\n  require: [n < 3, n > 5]\n  answer: n", 5, "together"),
        ("- text: a\n  answer: 1/0", 4, "divides by zero"),
        ("- answer: 1", 3, "needs its text"),
    ],
)
def test_a_mistake_in_a_story_or_a_group_has_its_line(questions, line, message, tmp_path):
    with pytest.raises(InputError) as refusal:
        read_exam(exam_file(tmp_path, with_questions(questions)))
    (told,) = str(refusal.value).splitlines()
    assert told.startswith(f"exam.yaml:{line}: ") and message in told


def test_text_needs_no_quotes(tmp_path):
    questions = "- text: {{ n }} bits: how many words?\n  draw: {n: 3}\n  answer: 2^n\n  unit: %"
    (worked,) = worked_on(own_key(tmp_path, questions))
    assert "".join(piece.text for piece in worked.statement[0].content) == "3 bits: how many words?"


def test_the_folder_keeps_the_picture_and_marks_without_the_exam_file(tmp_path):
    source = tmp_path / "source"
    source.mkdir()
    Image.new("RGB", (300, 100), "navy").save(source / "chain.png")
    path = exam_file(
        source, with_questions("- {text: '{{ n }}', picture: chain.png, draw: {n: 2..9}, answer: 2^n}")
    )
    infoexam.build(path, tmp_path / "out", sets=1, jobs=1)
    shutil.rmtree(source)
    (worked,) = worked_on(read_key(tmp_path / "out"), "A")
    assert isinstance(worked.statement[-1], Picture)
    assert list(infoexam.grade(tmp_path / "out", tmp_path / "out" / "key.csv").totals.values()) == [2]


HOSTILE = r'#read("/etc/passwd") \input{x} <script>alert(1)</script> {% for x in y %} =cmd|x @a ## b'


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_a_strangers_text_stays_text(engine, tmp_path):
    part = f"{{ask: '{HOSTILE}', label: '{HOSTILE}', explain: '{HOSTILE} {{{{ word }}}}', answer: 1}}"
    questions = (
        f"- title: '{HOSTILE}'\n  text: '{HOSTILE}'\n  draw: {{word: ['{HOSTILE}']}}\n  parts:\n    a: {part}"
    )
    infoexam.build(exam_file(tmp_path, with_questions(questions)), tmp_path / "out", sets=1, engine=engine)
    (solution,) = (tmp_path / "out" / "solutions").glob("*.pdf")
    printed = pdf_text(solution).replace(" ", "")
    assert printed.count(r"\input{x}<script>alert(1)</script>") >= 6 and "root:" not in printed
    assert page_faults(solution.read_bytes()) == []


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_the_example_with_every_form_builds_and_its_key_is_right(engine, tmp_path):
    built = infoexam.build(DATA / "own-questions.yaml", tmp_path, sets=2, engine=engine)
    graded = infoexam.grade(tmp_path, tmp_path / "key.csv", feedback=False)
    drawings = 2 + 2 + 3
    assert list(graded.totals.values()) == [built.max_marks - drawings] * 2
    for pdf in *tmp_path.glob("papers/*.pdf"), *tmp_path.glob("solutions/*.pdf"):
        assert page_faults(pdf.read_bytes()) == []


def test_verify_reports_faults_and_few_variants(run, tmp_path):
    questions = """
    - {id: rare, text: Go., draw: {n: 1..40}, answer: 1 / (n - 17)}
    - {id: told, text: "{{ log2(n) }}", draw: {n: 0..9}, answer: n}
    - {id: many, text: Go., draw: {n: 1..100000}, answer: n}
    """
    code, output, _ = run("verify", exam_file(tmp_path, with_questions(questions)), "--count", 300)
    assert code == 1
    assert 'exam.yaml:3: in "1 / (n - 17)", it divides by zero when n = 17' in output
    assert 'exam.yaml:4: in "log2(n)", it takes the logarithm of zero when n = 0' in output
    assert "Question 1 (rare) has only 39 variants" in output and "(many) has" not in output


def test_verify_passes_a_sound_exam(run, tmp_path):
    code, output, _ = run("verify", exam_file(tmp_path, with_questions(SOUND)), "--students", 8)
    assert code == 0 and "No failure" in output and "only" not in output
