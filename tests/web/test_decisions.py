"""Several marks typed on one page."""

from html.parser import HTMLParser
from urllib.parse import urlencode

import pytest

from infoexam.errors import MachineError
from infoexam.web.routes import review
from tests.support.exams import read_rows
from tests.support.serving import words

pytestmark = pytest.mark.slow


class Page(HTMLParser):
    """Posts every input of a page, as a browser does."""

    def __init__(self, exam, response):
        super().__init__()
        self.client, self.response, self.inputs = exam.client, response, []
        self.feed(response.text)

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        if tag == "form" and found.get("id") == "decisions":
            self.action = found["action"]
        elif tag == "input" and "name" in found:
            self.inputs.append([found["name"], found["value"]])

    def values(self, name):
        return [value for each, value in self.inputs if each == name]

    def type(self, card, **texts):
        for name, text in texts.items():
            [each for each in self.inputs if each[0] == name][card][1] = text
        return self

    def press(self, action=None):
        body = urlencode([*map(tuple, self.inputs), *[("action", action)] * bool(action)])
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        return self.client.post(self.action, content=body, headers=headers)


@pytest.fixture
def queue(exam):
    for student in "S001", "S002", "S003":
        exam.tab(student).save({"1.entropy": "two-ish"})
    return Page(exam, exam.get("/review"))


def decided(exam, *columns):
    return [
        tuple(row[name] for name in columns or ("id", "marks"))
        for row in read_rows(exam.folder / "overrides.csv")
    ]


def test_one_save_keeps_every_card_that_was_filled_in(exam, queue):
    after = queue.type(0, marks="1", comment="Nearly").type(2, answer="2").press()
    assert "Saved. 1 answer to decide" in words(after)
    assert decided(exam, "id", "marks", "answer", "comment") == [
        ("S001", "1", "", "Nearly"),
        ("S003", "", "2", ""),
    ]


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"marks": "99", "comment": "Mine"}, "from 0 to"),
        ({"comment": "Mine"}, "only with marks"),
        ({"marks": "1", "comment": "x" * 2001}, "shorten"),
    ],
)
def test_a_faulty_card_keeps_its_text_and_the_others_are_saved(exam, queue, typed, said):
    after = queue.type(0, marks="1").type(1, **typed).type(2, marks="2").press()
    assert after.status_code == 400 and said in words(after) and "The other 2 were saved" in words(after)
    assert "Saved." not in words(after) and decided(exam) == [("S001", "1"), ("S003", "2")]
    again = Page(exam, after)
    assert {name: again.values(name)[0] for name in typed} == typed
    assert again.press().status_code == 400, "it is still not taken for saved"
    assert "No answer is waiting" in words(again.type(0, marks="0", comment="").press())


def test_an_old_page_does_not_undo_what_was_decided_since(exam, queue):
    script = Page(exam, exam.get("/student", id="S002"))
    exam.change("S002", question="1", part="entropy", marks="2")
    queue.type(0, marks="1").press()
    script.type(-1, marks="3").press()
    assert decided(exam) == [("S002", "2"), ("S001", "1"), ("S002", "3")]


def test_an_untouched_decision_of_several_lines_stays_as_it_is(exam, queue):
    exam.change("S001", question="2", part="code", answer="0\r\n10\r\n11", comment="One\r\nTwo")
    Page(exam, exam.get("/student", id="S001")).type(0, marks="1").press()
    assert decided(exam, "answer", "comment") == [("0\n10\n11", "One\nTwo"), ("", "")]


def test_turning_the_page_saves_and_skips_no_card(exam, queue, monkeypatch):
    monkeypatch.setattr(review, "PER_PAGE", 2)
    later = Page(exam, Page(exam, exam.get("/review")).type(0, marks="1").press("later"))
    assert later.values("id") == ["S003"]
    assert Page(exam, later.type(0, marks="2").press("earlier")).values("id") == ["S002"]
    assert decided(exam) == [("S001", "1"), ("S003", "2")]


@pytest.mark.parametrize("action", [None, "extra-time", "new-link"])
def test_every_button_of_a_script_saves_its_marks(exam, queue, action):
    script = Page(exam, exam.get("/student", id="S001"))
    assert "Saved." in words(script.type(0, marks="1").type(-1, marks="7").press(action))
    assert decided(exam, "question", "marks") == [("1", "1"), ("2", "7")]
    Page(exam, exam.get("/student", id="S001")).type(0, marks="").press()
    assert decided(exam, "question", "marks") == [("2", "7")]


def test_marks_stay_on_the_page_while_their_file_cannot_be_written(exam, queue, monkeypatch):
    def refuse(*_):
        raise MachineError("overrides.csv is open in another program")

    with monkeypatch.context() as patch:
        patch.setattr("infoexam.web.marking_service.save_overrides", refuse)
        after = queue.type(0, marks="1").type(1, marks="2").press()
    assert "open in another program" in words(after)
    Page(exam, after).press()
    assert decided(exam) == [("S001", "1"), ("S002", "2")]


def test_marks_are_handed_back_when_no_page_can_be_shown(exam, queue):
    (exam.folder / "overrides.csv").write_text("id,question,part,marks\nS002,1,,99\n", encoding="utf-8")
    said = words(queue.type(0, marks="1", comment="A long remark").press())
    assert "overrides.csv:2" in said and 'marks "1", comment "A long remark"' in said


def test_saving_nothing_does_not_say_saved(exam, queue):
    single = exam.client.post(f"{exam.home}/review", data={"id": "S001", "question": "1", "part": "entropy"})
    for reply in queue.press(), single:
        assert reply.status_code == 400 and "Give marks" in reply.text and "Saved" not in reply.text
