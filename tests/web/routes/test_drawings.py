from infoexam.web.app import practice_app
from tests.support.serving import exam_folder, in_thread, words

EXAM = """
seed: s
numbering: separate
questions:
  - either:
      - {template: huffman, parts: {code: 3, draw_tree: 2}}
      - {template: conv-diagrams, parts: {draw_encoder: 5}}
"""


def test_a_drawing_is_made_on_paper_and_marked_beside_its_model(serve, tmp_path):
    exam = serve(exam_folder(tmp_path, EXAM))
    exam.press("open")
    link = exam.link()
    paper = exam.client.get(link)
    assert "Draw it on paper, and hand it in" in words(paper)
    assert "Answer one full question: 1 or 2." in words(paper)
    assert "Rubric" not in paper.text
    assert "<svg" not in paper.text

    exam.tab().save({"1.code": list(exam.key.papers["S001"].items["huffman"].answers["code"])})
    exam.tab("S002").save({"2.draw_encoder": "Drawn on paper"})
    exam.press("close", "release-marks")
    shown = exam.get("/review").text.split("<details>")[0]  # without opening the solution
    assert "<svg" in shown
    assert "Rubric" in shown
    assert words(exam.get("/results")).count(" incomplete S") == 2
    assert "3 / 5 (incomplete)" in words(exam.get("/student", id="S001"))
    marks = exam.client.get(f"{link}/marks")
    assert "3 / 5 (incomplete)" in words(marks)
    assert "Rubric" not in marks.text  # the solutions are not out

    exam.change("S001", question="1", part="draw_tree", marks="2")
    exam.change("S002", question="2", part="draw_encoder", marks="4")
    exam.press("release-solutions")
    assert "incomplete" not in words(exam.get("/results"))
    marks = words(exam.client.get(f"{link}/marks"))
    assert "Rubric" in marks
    assert "incomplete" not in marks


def test_a_practice_page_offers_its_drawings_with_their_rubrics():
    with in_thread(practice_app()) as client:
        page = words(client.get("/practice/huffman"))
        assert "Drawings to try" in page
        assert "Rubric: Code tree" in page
        assert "Drawings to try" not in words(client.get("/practice/short-note"))
