import re
from html import unescape

import pytest

from infoexam.extension import CodeTable, Numbers
from infoexam.notation import STYLES
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.web.answer_preview import preview
from infoexam.web.app import practice_app
from infoexam.web.fields import Field, control_for, fields_of
from tests.support.serving import in_thread, typed_key, words


@pytest.fixture(scope="module")
def client():
    with in_thread(practice_app()) as client:
        yield client


def givens_on(page):
    return {
        name: unescape(text) for name, text in re.findall(r'name="given\.(\w+)" value="([^"]*)"', page.text)
    }


def posted(given):
    return {f"given.{name}": text for name, text in given.items()}


@pytest.mark.slow
@pytest.mark.parametrize(("style", "difficulty"), list(zip(STYLES, ("easy", "hard"), strict=True)))
@pytest.mark.parametrize("name", registry.listings())
def test_every_template_can_be_practised_to_full_marks(client, name, style, difficulty):
    query = {"style": style, "difficulty": difficulty}
    drawn = client.get(f"/practice/{name}", params=query | {"seed": 3})
    assert drawn.is_success and " style=" not in drawn.text
    problem = registry.template(name)(givens_on(drawn), STYLES[style])
    fields = fields_of(Worked(problem, dict.fromkeys(problem.parts, 1)))
    key = {field.name: typed_key(field, problem.parts[field.name].answer) for field in fields}
    assert not any(preview(field, field.text(key[field.name])).doubtful for field in fields)
    checked = client.post(
        f"/practice/{name}", params=query, data=posted(problem.given) | key | {"action": "check"}
    )
    if all(field.kind.by_hand for field in fields):
        assert "Compare your answer" in words(checked)
    else:
        assert re.search(r"You have (\S+) / \1 ", words(checked))
    assert client.get(f"/practice/{name}/own", params=query).is_success


def test_the_first_page_offers_every_template(client):
    offered = re.findall(r'formaction="/practice/([\w-]+)"', client.get("/").text)
    assert sorted(offered) == sorted(registry.listings())


def test_a_problem_survives_a_reload(client):
    first = client.get("/practice/huffman")
    assert givens_on(client.get(first.url)) == givens_on(first) != {}


def test_a_problem_of_ones_own_gets_the_named_mistake(client):
    form = {"given.probabilities": "1/2, 1/4, 1/4", "entropy": "0.4515", "action": "check"}
    assert re.search("base[ -]10", words(client.post("/practice/entropy", data=form)))


def test_unsound_data_comes_back_with_the_reason_and_as_text(client):
    page = client.post("/practice/entropy", data={"given.probabilities": "0.5, 0.4"})
    assert (
        page.status_code == 400
        and "must sum to 1, not 0.9" in page.text
        and "0.5, 0.4</textarea>" in page.text
    )
    assert "<b>" not in client.post("/practice/entropy", data={"given.probabilities": "</textarea><b>"}).text


@pytest.mark.parametrize(
    ("path", "status"),
    [("/practice/nothing", 404), ("/practice/entropy?difficulty=x", 400), ("/practice/entropy?seed=x", 400)],
)
def test_a_mistyped_address_gets_a_page_that_says_so(client, path, status):
    page = client.get(path)
    assert page.status_code == status and "<h1>" in page.text


@pytest.mark.parametrize("kind", [CodeTable(("s1", "s2", "s10")), Numbers(3, labels=("a", "b", "c"))])
@pytest.mark.parametrize(
    "boxes", [["0", "10", "11"], ["", "", "1"], ["1", "", ""], ["s2=1", "", "0, 1"], [""] * 3]
)
def test_a_row_of_boxes_comes_back_as_it_was_typed(kind, boxes):
    field = Field("code", (), kind, control_for(kind), ())
    assert field.boxes(field.text(boxes)) == boxes


@pytest.mark.parametrize(("boxes", "read"), [(["0", "", "1 1"], "s1=0, s3=11"), (["", "10", ""], "s2=10")])
def test_a_codeword_stays_with_its_symbol_when_boxes_are_left_empty(boxes, read):
    kind = CodeTable(("s1", "s2", "s3"))
    field = Field("code", (), kind, control_for(kind), ())
    assert preview(field, field.text(boxes)).words.replace("\u00a0", "") == f"Read as {read}"
