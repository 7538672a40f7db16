import re

import pytest
from playwright.sync_api import expect

import infoexam
from tests.support.choices import QUIZ, RIGHT, letters
from tests.support.exams import pdf_text, perfect
from tests.support.serving import client_for, exam_folder, links_in, running

pytestmark = pytest.mark.browser

PHONE = {"width": 360, "height": 740}
SAVED = "All answers saved"

expect.set_options(timeout=30_000)


@pytest.fixture
def visit(browser):
    """Opens a page at phone width. A script error or a breach of the security policy fails the test."""
    faults, contexts = [], []

    def visit(address, **options):
        contexts.append(browser.new_context(viewport=PHONE, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda said: faults.append(said.text) if "Security Policy" in said.text else None)
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(address)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert not faults


def address(exam, path):
    return str(exam.client.base_url.join(path))


def entropy(page):
    return page.locator('[name="1.entropy"]')


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name).first.click()


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_a_student_goes_from_the_link_to_the_solutions_by_keyboard(serve, tmp_path, visit):
    exam = serve(exam_folder(tmp_path))
    student, lecturer = visit(address(exam, exam.link())), visit(address(exam, exam.home))
    expect(student.get_by_role("heading", name="The exam has not opened")).to_be_visible()
    press(lecturer, "Open the exam")
    student.reload()
    referrers = []
    student.on("request", lambda request: referrers.append(request.headers.get("referer", "")))
    assert fits(student)
    boxes = []
    for name, text in perfect(exam.key, "S001").items():
        boxes += text.split(", ") if student.locator(f'input[name="{name}"]').count() > 1 else [text]
    student.locator("#paper input").first.focus()
    for box in boxes:
        if student.locator(".scroll:focus").count():  # a wide table takes the focus, to be scrolled
            student.keyboard.press("Tab")
        student.keyboard.type(box)
        student.keyboard.press("Tab")
    expect(student.locator("#status")).to_have_text(SAVED)
    expect(entropy(student)).to_have_accessible_description(re.compile("Read as"))
    expect(entropy(student)).to_have_accessible_name(re.compile("ntropy"))
    student.keyboard.press("Tab")
    student.keyboard.press("Enter")
    receipt = student.locator("#receipt strong").inner_text()
    expect(entropy(student)).not_to_be_editable()
    press(lecturer, "Close the exam")
    assert receipt in lecturer.content() and fits(lecturer)
    press(lecturer, "Release marks")
    press(lecturer, "Release solutions")
    student.reload()
    student.get_by_role("link", name="Your marks").click()
    expect(student.locator(".total")).to_have_text("15 / 15")
    student.get_by_role("link", name="Worked solutions").click()
    expect(student.get_by_text("Step 1").first).to_be_visible()
    assert fits(student) and referrers and not any("/s/" in each for each in referrers)


def test_typing_goes_on_while_the_server_is_down_and_is_saved_when_it_is_back(tmp_path, visit):
    folder = exam_folder(tmp_path)
    with running(folder) as server, client_for(server.address) as client:
        client.post(server.home, data={"action": "open"})
        page = visit(server.address + links_in(client.get(f"{server.home}/links.csv").text)["S001"])
    entropy(page).fill("3/2")
    expect(page.locator("#status")).to_contain_text("Not saved yet")
    page.get_by_role("button", name="Submit").click()
    with running(folder, server.port):
        expect(page.locator("#status")).to_have_text(SAVED)
        expect(entropy(visit(page.url))).to_have_value("3/2")


def test_unsaved_text_outlives_a_reload(exam, visit):
    page = visit(address(exam, exam.link()))
    page.route("**/answers", lambda route: route.abort())
    entropy(page).fill("1.25")
    page.reload()
    expect(entropy(page)).to_have_value("1.25")
    page.unroute("**/answers")
    expect(page.locator("#status")).to_have_text(SAVED)


@pytest.mark.parametrize(("choice", "kept"), [("Keep what is above", "2"), ("Use the other", "1")])
def test_two_tabs_ask_before_one_overwrites_the_other(exam, visit, choice, kept):
    first, second = (visit(address(exam, exam.link())) for _ in range(2))
    entropy(first).fill("1")
    expect(first.locator("#status")).to_have_text(SAVED)
    entropy(second).fill("2")
    second.get_by_role("button", name=choice).click()
    expect(second.locator("#status")).to_have_text(SAVED)
    first.get_by_role("button", name="Save", exact=True).click()
    for page in first, second:
        expect(entropy(page)).to_have_value(kept)


def test_the_page_says_what_was_not_saved_when_the_exam_closes(exam, visit):
    page = visit(address(exam, exam.link()))
    exam.press("close")
    entropy(page).fill("1.25")
    expect(page.locator("#status")).to_contain_text("The exam is closed. Not saved: 1.entropy")
    exam.change("S001", action="extra-time")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator("#status")).to_have_text(SAVED)


def test_a_paper_can_be_saved_and_submitted_without_javascript(exam, visit):
    page = visit(address(exam, exam.link()), java_script_enabled=False)
    entropy(page).fill("3/2")
    entropy(page).press("Enter")
    expect(page.get_by_text("Read as 1.5")).to_be_visible()
    page.get_by_role("button", name="Submit").click()
    expect(page.locator("#receipt")).to_contain_text("1 of")


def test_the_lecturer_settles_the_queue_and_downloads_the_grades(exam, visit):
    right = perfect(exam.key, "S001")["1.entropy"]
    exam.tab("S001").save({"1.entropy": f"{right} or 9"})
    exam.tab("S002").save({"1.entropy": "<b>two-ish</b>"})
    page = visit(address(exam, exam.home))
    page.get_by_role("link", name="Review").click()
    expect(page.get_by_text("<b>two-ish</b>", exact=True)).to_be_visible()
    assert fits(page)
    page.get_by_label("Or what was meant").first.fill(right)
    press(page, "Save")
    page.get_by_label("Marks, of").fill("0.5")
    press(page, "Save")
    expect(page.get_by_role("status")).to_contain_text("No answer is waiting")
    page.get_by_role("link", name="Results").click()
    press(page, "Write the results")
    with page.expect_download() as download:
        page.get_by_role("link", name="grades.csv").click()
    assert "S002,Student 2,0.5," in download.value.path().read_text(encoding="utf-8")
    page.get_by_role("link", name="Open the report").click()
    expect(page.locator("svg").first).to_be_visible()
    share = exam.key.papers["S001"].items["entropy"].marks["entropy"]
    assert infoexam.grade(exam.folder, feedback=False).totals == {"S001": share, "S002": 0.5, "S003": None}


@pytest.mark.parametrize("scripts", [True, False])
def test_one_save_keeps_the_marks_typed_in_every_card(exam, visit, scripts):
    for student in "S001", "S002", "S003":
        exam.tab(student).save({"1.entropy": "two-ish"})
    page = visit(address(exam, f"{exam.home}/review"), java_script_enabled=scripts)
    for card, marks in enumerate(["1", "99", "2"]):
        page.get_by_label("Marks, of").nth(card).fill(marks)
    press(page, "Save")
    expect(page.get_by_role("alert")).to_contain_text("The other 2 were saved")
    expect(page.get_by_label("Marks, of")).to_have_value("99")
    assert fits(page)
    page.goto(address(exam, f"{exam.home}/student?id=S002"))
    for question, marks in ("1", "3"), ("2", "4"):
        page.locator(f"#q-{question} details.part summary").click()
        page.locator(f"#q-{question} details.part [name=marks]").fill(marks)
    with page.expect_navigation():
        page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Give extra time")).to_be_visible()
    assert infoexam.grade(exam.folder, feedback=False).totals == {"S001": 1, "S002": 7, "S003": 2}


def test_leaving_a_page_asks_first_only_if_marks_would_be_lost(exam, visit):
    exam.tab().save({"1.entropy": "two-ish", "2.entropy": "two-ish"})
    page, asked = visit(address(exam, f"{exam.home}/review")), []
    page.on("dialog", lambda dialog: asked.append(dialog.type))
    page.get_by_label("Marks, of").first.fill("0")
    press(page, "Save")
    page.get_by_role("link", name="Review").click()
    assert not asked
    page.get_by_label("Marks, of").fill("0")
    page.get_by_role("link", name="Class").click()
    expect(page.get_by_role("heading", name="Class")).to_be_visible()
    assert asked == ["beforeunload"]


@pytest.mark.parametrize("scripts", [True, False])
def test_printed_slips_do_not_carry_the_lecturers_link_in_their_margin(exam, visit, tmp_path, scripts):
    page = visit(address(exam, f"{exam.home}/links"), java_script_enabled=scripts)
    page.pdf(path=tmp_path / "slips.pdf", display_header_footer=True)
    printed = pdf_text(tmp_path / "slips.pdf").replace(" ", "")
    assert exam.link() in printed and "/lecturer/" not in printed


def test_practice_marks_at_once_and_reveals_one_step_at_a_time(visit):
    with running() as server:
        page = visit(server.address)
        page.get_by_label("Hard").check()
        page.locator('[formaction="/practice/entropy"]').click()
        expect(page).to_have_url(re.compile("difficulty=hard.*seed="))
        page.get_by_role("link", name="Type in your own").click()
        page.get_by_label("Probabilities").fill("1/2, 1/4, 1/4")
        press(page, "Set this problem")
        page.locator('[name="entropy"]').fill("0.4515")
        press(page, "Check my answers")
        expect(page.locator('[data-field="entropy"] .verdict')).to_contain_text(re.compile("base[ -]10"))
        page.get_by_text("Show step 1").click()
        expect(page.get_by_text("Step 1:")).to_be_visible()
        expect(page.get_by_text("Step 2:")).to_be_hidden()
        page.get_by_text("Show step 2").click()
        expect(page.get_by_text("Step 2:")).to_be_visible()
        assert fits(page)


@pytest.mark.parametrize("with_script", [True, False])
def test_options_are_picked_by_their_words_and_can_be_cleared(serve, tmp_path, visit, with_script):
    exam = serve(exam_folder(tmp_path, QUIZ))
    exam.press("open")
    student = visit(address(exam, exam.link()), java_script_enabled=with_script)
    single, several = (student.locator(f'[data-field="{number}.choice"]') for number in (1, 2))

    def saved():
        if with_script:
            expect(student.locator("#status")).to_have_text(SAVED)
            student.reload()
        else:
            press(student, "Save")
        return ["".join(box.input_value() for box in f.locator(":checked").all()) for f in (single, several)]

    single.get_by_label("1 bit").check()
    for words in "two", "three":
        several.get_by_label(words).check()
    assert fits(student) and student.get_by_text("three").count() == 1
    assert saved() == list(letters(exam.key, "S001", RIGHT).values())[:2]
    single.get_by_label("No answer").check()
    for words in "two", "three":
        several.get_by_label(words).uncheck()
    assert saved() == ["", ""]
