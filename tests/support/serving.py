"""Exam folders without their PDFs, clients that act as a student's page, and real servers on loopback."""

import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from html import unescape
from itertools import count

import httpx

from infoexam.exam.key import KEY_FILE, key_bytes, read_key
from infoexam.store.web_store import digest
from infoexam.web.addresses import listen
from infoexam.web.server import server_for
from tests.support.exams import SHORT, key_for


def exam_folder(parent, text=SHORT, count=3):
    """Building again over the folder keeps what was issued, as `build` does."""
    folder = parent / "exam"
    folder.mkdir(exist_ok=True)
    earlier = read_key(folder) if (folder / KEY_FILE).exists() else None
    (folder / KEY_FILE).write_bytes(key_bytes(key_for(parent, text, count, earlier)))
    return folder


def words(response):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def links_in(csv_text):
    return dict(re.findall(r"^([^,]+),.*?(/s/\w+)", csv_text, re.MULTILINE))


def typed_key(field, answer):
    """The key as a student would put it into this field."""
    if field.control.style == "boxes":
        return [str(entry) for entry in field.kind.json(answer)]
    text = field.kind.text(answer)
    return [re.sub("; " if ";" in text else ", ", "\r\n", text) if "own line" in field.control.hint else text]


class Tab:
    """Saves as the paper's script does."""

    names = count()

    def __init__(self, client, link):
        self.client, self.link = client, link
        self.name, self.turn, self.seen = f"tab-{next(self.names)}", 0, {}

    def save(self, texts, hear_reply=True):
        self.turn += 1
        answers = {
            name: {
                "seen": self.seen.get(name, digest("")),
                "boxes": [text] if isinstance(text, str) else text,
            }
            for name, text in texts.items()
        }
        body = {"tab": self.name, "turn": self.turn, "answers": answers}
        response = self.client.post(f"{self.link}/answers", json=body)
        for name, reply in response.json()["answers"].items() if response.is_success and hear_reply else ():
            if not reply["refused"]:
                self.seen[name] = reply["seen"]
        return response

    def press(self, action, **fields):
        return self.client.post(self.link, data={"action": action, **fields})


def client_for(address):
    return httpx.Client(base_url=address, follow_redirects=True, trust_env=False, timeout=120)


@contextmanager
def in_thread(app):
    """A client of the application, which is served on a free port meanwhile."""
    server, listener = server_for(app), listen("127.0.0.1", 0)
    address = f"http://127.0.0.1:{listener.getsockname()[1]}"
    thread = threading.Thread(target=server.run, args=([listener],))
    thread.start()
    try:
        with client_for(address) as client:
            yield client
    finally:
        server.should_exit = True
        thread.join()


@dataclass
class Running:
    process: subprocess.Popen
    address: str
    port: int
    home: str


@contextmanager
def running(folder=None, port=0, ulimit=""):
    command = [sys.executable, "-m", "infoexam", "serve", *filter(None, [folder]), "--port", str(port)]
    if ulimit:
        command = ["sh", "-c", f'ulimit {ulimit} && exec "$@"', "sh", *command]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            said = ""
            while "Ctrl-C" not in said:
                line = process.stdout.readline()
                assert line, said
                said += line
            found = re.search(r"(http://127\.0\.0\.1:(\d+))(/\S*)", said)
            yield Running(process, found[1], int(found[2]), found[3])
        finally:
            process.kill()
