"""The manual's commands and examples work as they are printed."""

import doctest
import re
import shlex
from math import log
from pathlib import Path

import pytest

import infoexam
from infoexam import extension
from infoexam.answers import Circumstances, Tolerance
from infoexam.exam.file.reader import read_exam
from infoexam.extension import Number
from infoexam.templates.authoring import registry
from tests.support.exams import exam_file

ROOT = Path(__file__).parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]
SHIPPED = [listing for listing in registry.listings().values() if listing.family]


def text(page):
    return (ROOT / page).read_text(encoding="utf-8")


def fenced(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text(page), re.MULTILINE | re.DOTALL)


def commands(page):
    lines = "".join(fenced(page, "sh")).replace("\\\n", " ").splitlines()
    return [words for line in lines if (words := shlex.split(line, comments=True))]


@pytest.mark.slow
@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/walkthrough.md",
        *(f"docs/templates/{p.name}" for p in ROOT.glob("docs/templates/*")),
    ],
)
def test_the_commands_run_in_the_order_given(page, run, tmp_path, monkeypatch):
    """`make` and `pip` are run by .ci/run; the demo and the server have tests of their own."""
    monkeypatch.chdir(tmp_path)
    ran = 0
    for program, *arguments in commands(page):
        if program == "cd":
            monkeypatch.chdir(arguments[0])
        elif program == "infoexam" and arguments[0] not in ("demo", "serve"):
            code, _, errors = run(*arguments)
            assert code == 0, (arguments, errors)
            ran += 1
    assert ran


def test_the_python_examples_give_what_they_show():
    result = doctest.testfile(str(ROOT / "docs" / "python-api.md"), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_every_public_name_is_listed():
    page = text("docs/python-api.md")
    assert [name for name in infoexam.__all__ if f"`{name}" not in page] == []
    listed = re.findall(r"`(\w+)`", page.partition("## Names for your own templates")[2])
    assert set(listed) == set(extension.__all__), "correct the last table of docs/python-api.md"


def test_the_new_kind_in_the_manual_is_the_one_that_is_tested():
    (source,) = fenced("docs/adding-a-kind.md", "python")
    assert source in text("tests/extension/test_new_kind.py")


def test_the_part_and_the_figure_in_the_manual_can_be_made():
    names = dict(vars(extension))
    part, with_methods, figure = fenced("docs/adding-a-template.md", "python")
    assert eval(part, names).follow.result([1.5, 2]) == 0.75
    names |= {"quotient": "0" * 10, "remainder": "0101", "trace_division": print, "bits": 2 / 3, "log": log}
    quotient, remainder, nats = (eval(line, names) for line in with_methods.splitlines())
    assert quotient.checkpoint and remainder.methods[0].needs == (quotient.name,)
    assert nats.rounding[0](float) == nats.answer
    exec(figure, names)
    assert names["channel"](None).drawing.width > 30


@pytest.mark.parametrize(
    "page",
    [
        "docs/choices.md",
        "docs/exam-file.md",
        "docs/notation.md",
        "docs/results.md",
        "docs/stories.md",
        "docs/templates/theory.md",
    ],
)
def test_the_exam_files_in_the_manual_are_sound(page, tmp_path):
    """An example may show just a few settings, so it gets a seed and a question if it lacks them."""
    (tmp_path / "wording").mkdir()
    (wording,) = fenced("docs/notation.md", "jinja")
    (tmp_path / "wording" / "entropy.j2").write_text(wording, encoding="utf-8")
    examples = fenced(page, "yaml")
    assert examples
    for source in examples:
        if "seed:" not in source:
            source += "seed: a\n"
        if "questions:" not in source:
            source += "questions: [{template: entropy}]\n"
        assert read_exam(exam_file(tmp_path, source)).exam.max_marks


@pytest.mark.parametrize("page", ["walkthrough", "notation", "marking", "answers", "files"])
def test_a_command_prints_what_the_page_shows(page, run, tmp_path, monkeypatch):
    """A line of three dots stands for lines that the page leaves out."""
    monkeypatch.chdir(tmp_path)
    exam_file(tmp_path, fenced("docs/exam-file.md", "yaml")[0])
    (tmp_path / "class.csv").write_text(fenced("docs/files.md", "csv")[0], encoding="utf-8")
    transcript = "".join(fenced(f"docs/{page}.md", "console")).replace("\\\n", " ")
    examples = transcript.split("$ infoexam ")[1:]
    assert examples
    for example in examples:
        command, shown = example.split("\n", 1)
        code, output, notes = run(*shlex.split(command))
        pattern = "(?:.*\n)+".join(map(re.escape, shown.split("...\n")))
        assert code == 0
        assert re.fullmatch(pattern, notes + output), (command, notes + output)


def test_the_table_of_numbers_gives_the_marks_that_it_states():
    rows = re.findall(r"^\| ([\d.]+) \| (`.*`) \| (\d+)% \|", text("docs/marking.md"), re.MULTILINE)
    assert rows
    number = Number()
    for key, answers, share in rows:
        for answer in re.findall("`(.*?)`", answers):
            typed = number.read(answer, Circumstances()).options[0].value
            assert 100 * number.compare(typed, float(key), Tolerance()).score == int(share), answer


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*.yaml")), ids=lambda path: path.stem)
def test_the_example_exams_build_and_their_keys_are_marked_right(path, tmp_path):
    built = infoexam.build(path, tmp_path, sets=1)
    assert f"max_marks: {built.max_marks:g}\n" in text(path)
    graded = infoexam.grade(tmp_path, tmp_path / "key.csv", feedback=False)
    # Only theory and drawings are left to the lecturer, and a student's choices avoid most of those.
    assert [total >= 0.9 * built.max_marks for total in graded.totals.values()] == [True]


@pytest.mark.parametrize("listing", SHIPPED, ids=lambda listing: listing.id)
def test_a_family_s_page_names_every_given_option_and_part(listing):
    page = f"docs/templates/{listing.family}.md"
    lead, *sections = text(page).split("\n## ")
    own = [each for each in sections if each.startswith(f"`{listing.id}`")]
    assert own, f"add a section headed ## `{listing.id}` to {page}"
    shared = [each for each in sections if not each.startswith("`")]
    template = registry.template(listing.id)
    names = [*(each.name for each in (*template.givens, *template.options)), *template.part_names]
    missing = [name for name in names if f"`{name}`" not in "".join([lead, *shared, *own])]
    assert not missing, f"name these in backticks in {page}"


def test_the_readme_counts_the_templates():
    assert f"**{len(SHIPPED)} problem types**" in text("README.md"), "correct the count in README.md"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", text(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        headings = re.findall("^#+ (.*)", text(path), re.MULTILINE) if anchor else []
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings
        ], anchor


@pytest.mark.slow
def test_the_lesson_on_own_questions_can_be_followed(run, tmp_path, monkeypatch):
    page = "docs/own-questions.md"
    monkeypatch.chdir(tmp_path)
    for source in fenced(page, "yaml"):
        exam_file(tmp_path, source)
        assert run("verify", "exam.yaml", "--count", 30)[0] == 0
    exam_file(tmp_path, fenced(page, "yaml")[2])
    command, shown = fenced(page, "console")[0].removeprefix("$ infoexam ").split("\n", 1)
    assert re.fullmatch("(?:.*\n)+".join(map(re.escape, shown.split("...\n"))), run(*shlex.split(command))[1])
    assert [run(*arguments)[0] for _, *arguments in commands(page)] == [0]
