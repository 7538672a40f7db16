import re
import signal
import sys

import pytest

from infoexam.web import limits
from infoexam.web.routes import lecturer, links, practice, results, review, student, uploads
from tests.support.exams import perfect
from tests.support.serving import client_for, exam_folder, running

pytestmark = pytest.mark.slow

LECTURER_ROUTES = [
    route for pages in (lecturer, links, uploads, review, results) for route in pages.router.routes
]


def requests_to(routes, secret):
    for route in routes:
        for method in route.methods:
            yield method, route.path.format(secret=secret, name="grades.csv")


def everything_for(exam, who):
    secret = exam.link(who).split("/")[-1]
    paths = [path for method, path in requests_to(student.router.routes, secret) if method == "GET"]
    replies = [exam.client.get(path) for path in ("/", *paths)]
    return "".join(reply.text for reply in (*replies, exam.tab(who).save({"1.entropy": "0"})))


@pytest.mark.parametrize(
    "actions", [(), ("close",), ("close", "release-marks"), ("close", "release-solutions", "open")]
)
def test_no_page_gives_a_student_the_key_or_anything_of_another_student(exam, actions):
    exam.tab("S002").save({"1.entropy": "1.23456"})
    exam.tab().save({"2.entropy": "0"})
    if actions:
        exam.press(*actions)
    seen = everything_for(exam, "S001")
    entropy = exam.key.papers["S001"].items["entropy"].answers["entropy"]
    for secret in f"{entropy:.4f}"[:5], "Step 1", "S002", "1.23456", exam.link("S002"), exam.home:
        assert secret not in seen
    exam.press("close", "release-solutions")
    assert f"{entropy:.4f}"[:5] in everything_for(exam, "S001"), "the search can find an answer"


def test_nothing_is_released_while_the_exam_is_open(exam):
    assert exam.press("release-solutions").status_code == 409
    assert exam.client.get(f"{exam.link()}/solutions").status_code == 403


def test_a_link_opens_only_its_own_kind_of_page(exam):
    own, lecturers = exam.link().split("/")[-1], exam.home.split("/")[-1]
    tries = [*requests_to(LECTURER_ROUTES, own), *requests_to(LECTURER_ROUTES, "é")]
    tries += [*requests_to(student.router.routes, lecturers), *requests_to(student.router.routes, "S001")]
    assert {exam.client.request(*each, data={"action": "close"}).status_code for each in tries} == {404}


def test_a_server_with_an_exam_has_no_practice_and_serves_no_file_of_the_folder(exam):
    paths = [route.path.format(name="huffman") for route in practice.router.routes if route.path != "/"]
    paths += ["/key.json", "/static/key.json", "/static/..%2Fapp.py", f"{exam.link()}/key.json", "/docs"]
    assert {exam.client.request(m, path).status_code for path in paths for m in ("GET", "POST")} <= {404, 405}


def test_links_are_long_and_unrelated_and_can_be_replaced(exam):
    before = [exam.link(each.id) for each in exam.key.students]
    assert len(set(before)) == 3 and all(re.fullmatch(r"/s/\w{26}", link) for link in before)
    exam.tab().save({"1.entropy": "1.5"})
    exam.change("S001", action="new-link")
    assert exam.client.get(before[0]).status_code == 404
    assert 'value="1.5"' in exam.client.get(exam.link()).text
    assert exam.press("new-link").url.path != exam.home
    assert exam.get().status_code == 404


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://example.invalid"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_a_post_from_another_site_changes_nothing(exam, headers):
    tries = [*requests_to(LECTURER_ROUTES, exam.home.split("/")[-1])]
    tries += requests_to(student.router.routes, exam.link().split("/")[-1])
    posts = [
        exam.client.post(path, data={"action": "close"}, headers=headers) for m, path in tries if m == "POST"
    ]
    assert {reply.status_code for reply in posts} == {403}
    assert "The exam is open" in exam.get().text


def test_a_post_from_the_servers_own_page_is_taken_over_plain_http(exam):
    headers = {"Origin": str(exam.client.base_url).rstrip("/")}
    assert "The exam is closed" in exam.client.post(exam.home, data={"action": "close"}, headers=headers).text


def test_pages_are_not_cached_and_load_nothing_from_elsewhere(exam):
    for path in exam.link(), exam.home, f"{exam.home}/links.csv", "/s/unknown":
        reply = exam.client.get(path)
        assert reply.headers["Cache-Control"] == "no-store"
        assert reply.headers["Referrer-Policy"] == "strict-origin"
        policy = reply.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "unsafe" not in policy
        assert not re.search(r'(src|href|action)="(\w+:)?//', reply.text)


@pytest.mark.parametrize("streamed", [False, True])
def test_a_request_past_the_size_limit_is_refused(exam, streamed):
    body = b"1.entropy=" + b"1" * limits.MAX_BODY_BYTES
    for path, kind in (exam.link(), "x-www-form-urlencoded"), (f"{exam.link()}/answers", "json"):
        content = iter([body]) if streamed else body
        reply = exam.client.post(path, content=content, headers={"Content-Type": f"application/{kind}"})
        assert reply.status_code == 413 and "2 MB" in reply.text


@pytest.mark.parametrize(
    "body",
    [b"", b"[]", b"\xff", b'{"tab":"a","turn":1,"answers":{"1.entropy":{"seen":"","boxes":["\\ud800"]}}}'],
)
def test_a_malformed_save_is_no_fault_of_the_server(exam, body):
    reply = exam.client.post(
        f"{exam.link()}/answers", content=body, headers={"Content-Type": "application/json"}
    )
    assert reply.status_code in (200, 400)


def test_one_busy_link_or_address_is_slowed_and_classmates_are_not(serve, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "PER_LINK", limits.Rate(4, 0))
    monkeypatch.setattr(limits, "PER_ADDRESS", limits.Rate(3, 0))
    exam = serve(exam_folder(tmp_path))
    busy, classmate = exam.link("S001"), exam.link("S002")
    assert [exam.client.get(busy).status_code for _ in range(5)] == [200] * 4 + [429]
    assert [exam.client.get(f"/s/{n}").status_code for n in range(4)] == [404] * 3 + [429]
    assert exam.client.get(classmate).status_code == 200


def test_a_class_behind_one_address_stays_under_the_limits():
    now = 0.0
    by_address, by_link = (
        limits.RateLimiter(rate, lambda: now) for rate in (limits.PER_ADDRESS, limits.PER_LINK)
    )
    assert all(by_address.admits("campus") for _ in range(1000 * 4)), "a thousand first visits at once"
    for _ in range(3600):
        now += 1
        assert all(by_address.admits("campus") for _ in range(300 // 5)), "300 practising, a page each in 5 s"
        assert by_link.admits("student") and by_link.admits("student")


@pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl-C as a signal")
def test_the_server_logs_no_link_and_stops_cleanly(tmp_path, serve):
    exam = serve(exam_folder(tmp_path))
    with running(exam.folder) as server, client_for(server.address) as client:
        assert client.post(server.home, data={"action": "open"}).is_success
        assert client.post(exam.link(), data=perfect(exam.key, "S001")).is_success
        server.process.send_signal(signal.SIGINT)
        assert (server.process.stdout.read(), server.process.wait()) == ("", 0)
