"""A whole class at once, on a server that may open few files."""

import asyncio
import socket
import sys
from contextlib import ExitStack

import httpx
import pytest

from infoexam.exam.key import read_key
from infoexam.store.submissions import web_submissions
from infoexam.store.web_store import digest
from infoexam.web import connections
from tests.support.serving import client_for, exam_folder, links_in, running, words

pytestmark = pytest.mark.slow

resource = pytest.importorskip("resource")

CLASS = 300
ONE_QUESTION = "seed: a secret\nquestions: [{template: entropy}]\n"


@pytest.fixture(scope="module", autouse=True)
def room_for_the_clients():
    connections.raise_file_limit()


async def sit(address, link, text):
    """Like a browser, it leaves its connection open afterwards."""
    client = httpx.AsyncClient(base_url=address, trust_env=False, verify=False, timeout=120)
    (await client.get(link)).raise_for_status()
    save = {"tab": "a", "turn": 1, "answers": {"1.entropy": {"seen": digest(""), "boxes": [text]}}}
    (await client.post(f"{link}/answers", json=save)).raise_for_status()
    assert (await client.post(link, data={"action": "submit"})).status_code == 303
    return client


async def sit_all(address, links):
    clients = await asyncio.gather(*(sit(address, link, student) for student, link in links.items()))
    for client in clients:
        await client.aclose()


@pytest.mark.parametrize("ulimit", ["-Sn 256", "-n 256"])
def test_a_class_that_connects_at_once_is_served_and_no_answer_is_lost(tmp_path, ulimit):
    folder = exam_folder(tmp_path, ONE_QUESTION, CLASS)
    with running(folder, ulimit=ulimit) as server, client_for(server.address) as client:
        client.post(server.home, data={"action": "open"})
        links = links_in(client.get(f"{server.home}/links.csv").text)
        asyncio.run(sit_all(server.address, links))
        assert f"{CLASS} submitted" in words(client.get(server.home))
        server.process.kill()
        assert server.process.stdout.read() == ""
    kept = web_submissions(folder, read_key(folder)).submissions
    assert {each.student_id: each.answers["1.entropy"].text for each in kept} == {id: id for id in links}


def test_connections_that_fall_silent_give_way(tmp_path):
    starts = [b"", b"GET / HT", b"POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n1"]
    with running(exam_folder(tmp_path), ulimit="-n 256") as server, ExitStack() as stack:
        for number in range(250):
            silent = stack.enter_context(socket.create_connection(("127.0.0.1", server.port)))
            silent.sendall(starts[number % 3])
        assert stack.enter_context(client_for(server.address)).get(server.home).is_success


def test_an_upload_may_have_more_large_files_than_can_be_open(tmp_path):
    files = [("files", (f"{number}.csv", b"id,1.entropy\nS001,1" + b"\n" * 2**20)) for number in range(70)]
    with running(exam_folder(tmp_path), ulimit="-n 64") as server, client_for(server.address) as client:
        assert "answers of 1 student" in words(client.post(f"{server.home}/upload", files=files))


def test_a_system_that_refuses_a_high_limit_gets_a_lower_one(monkeypatch):
    limit = [256, resource.RLIM_INFINITY]

    def set_limit(kind, wanted):
        if wanted[0] > 3000:
            raise ValueError("current limit exceeds maximum limit")
        limit[:] = wanted

    monkeypatch.setattr(resource, "getrlimit", lambda kind: tuple(limit))
    monkeypatch.setattr(resource, "setrlimit", set_limit)
    assert 1500 < connections.raise_file_limit() == limit[0] <= 3000


def test_a_system_without_the_resource_module_is_served(serve, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "resource", None)
    assert serve(exam_folder(tmp_path)).get().is_success
