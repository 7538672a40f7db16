"""A simulated class saves and submits at once, on loopback. The server is then killed, and its store checked.

``python -m benchmarks.server_load [STUDENTS]``
"""

import asyncio
import csv
import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from urllib.parse import urlencode

from benchmarks.running import EXAM
from infoexam.exam.file.reader import read_exam
from infoexam.exam.key import KEY_FILE, Key, key_bytes
from infoexam.files.roster.reader import Student
from infoexam.generator.answer_files import key_texts
from infoexam.generator.issuing import issue
from infoexam.store.submissions import web_submissions
from infoexam.store.web_store import digest

HOST = "127.0.0.1"
MAX_STUDENTS = 1_000
TIME_LIMIT = 600


@dataclass
class Tally:
    seconds: dict[str, list[float]] = field(default_factory=dict)
    acknowledged: dict[tuple[str, str], str] = field(default_factory=dict)
    errors: int = 0


class Connection:
    """One browser's kept-alive connection, bare so that the clients leave the processor to the server."""

    def __init__(self, streams: tuple[asyncio.StreamReader, asyncio.StreamWriter], tally: Tally) -> None:
        (self.reader, self.writer), self.tally = streams, tally
        self.server = self.writer.get_extra_info("peername")

    async def ask(self, what: str, path: str, body: str = "", kind: str = "x-www-form-urlencoded") -> str:
        started, data = time.perf_counter(), body.encode()
        if self.writer.is_closing():
            self.reader, self.writer = await asyncio.open_connection(*self.server)
        head = f"{'POST' if body else 'GET'} {path} HTTP/1.1\r\nHost: {HOST}\r\n"
        head += f"Content-Type: application/{kind}\r\nContent-Length: {len(data)}\r\n\r\n"
        self.writer.write(head.encode() + data)
        status, *headers = (await self.reader.readuntil(b"\r\n\r\n")).decode().lower().splitlines()
        length = next(int(line.split(":")[1]) for line in headers if line.startswith("content-length"))
        reply = await self.reader.readexactly(length)
        if "connection: close" in headers:
            self.writer.close()
        self.tally.seconds.setdefault(what, []).append(time.perf_counter() - started)
        if int(status.split()[1]) >= 400:
            raise ConnectionError(status)
        return reply.decode("utf-8-sig")


@contextmanager
def server(folder: Path) -> Iterator[tuple[int, str]]:
    """The port and the lecturer's path. At the end the server is killed outright."""
    command = [sys.executable, "-m", "infoexam", "serve", str(folder), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            found = next(
                filter(None, (re.search(r":(\d+)(/lecturer/\w+)", line) for line in process.stdout or ()))
            )
            yield int(found[1]), found[2]
        finally:
            process.kill()


async def sit(port: int, student: str, link: str, texts: dict[str, str], tally: Tally) -> None:
    """Opens the paper, saves each answer with no pause, and submits."""
    connection = Connection(await asyncio.open_connection(HOST, port), tally)
    try:
        page = await connection.ask("open the paper", link)
        known: dict[str, object] = {name: {"seen": digest("")} for name in texts}
        for turn, (name, text) in enumerate(texts.items()):
            boxes = text.split(", ") if page.count(f'<input name="{name}"') > 1 else [text]
            save = {
                "tab": student,
                "turn": turn,
                "answers": known | {name: {"seen": digest(""), "boxes": boxes}},
            }
            reply = json.loads(await connection.ask("save", f"{link}/answers", json.dumps(save), "json"))
            known[name] = {"seen": reply["answers"][name]["seen"]}
            tally.errors += bool(reply["answers"][name]["refused"])
            tally.acknowledged[student, name] = "\n".join(boxes)
        await connection.ask("submit", link, urlencode({"action": "submit"}))
    except (OSError, asyncio.IncompleteReadError):
        tally.errors += 1
    finally:
        connection.writer.close()


async def ask_once(port: int, path: str, body: str = "") -> str:
    connection = Connection(await asyncio.open_connection(HOST, port), Tally())
    try:
        return await connection.ask("", path, body)
    finally:
        connection.writer.close()


async def load(port: int, home: str, key: Key) -> tuple[float, Tally, float]:
    """How long a save takes one student alone; then what all the others meet at once, and for how long."""
    await ask_once(port, home, "action=open")
    rows = csv.DictReader((await ask_once(port, f"{home}/links.csv")).splitlines())
    first, *others = (
        (row["id"], row["link"][row["link"].index("/s/") :], key_texts(key, key.papers[row["id"]]))
        for row in rows
    )
    alone, together = Tally(), Tally()
    await sit(port, *first, alone)
    started = time.perf_counter()
    await asyncio.wait_for(asyncio.gather(*(sit(port, *each, together) for each in others)), TIME_LIMIT)
    return median(alone.seconds["save"]), together, time.perf_counter() - started


def main(count: int = 300) -> None:
    count = max(1, min(count, MAX_STUDENTS))
    key = issue(read_exam(EXAM), [Student(f"S{number:04}") for number in range(count + 1)])[0]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / KEY_FILE).write_bytes(key_bytes(key))
        with server(folder) as (port, home):
            alone, together, seconds = asyncio.run(load(port, home, key))
        with server(folder) as (port, home):
            submitted = asyncio.run(ask_once(port, home)).count(">Submitted<") - 1
            kept = {each.student_id: each.answers for each in web_submissions(folder, key).submissions}
    lost = sum(
        name not in kept.get(student, {}) or kept[student][name].text != text
        for (student, name), text in together.acknowledged.items()
    )
    requests = sum(map(len, together.seconds.values()))
    print(f"{count} students at once: {requests} requests in {seconds:.1f} s")
    for what, waits in together.seconds.items():
        print(f"  {what}: median wait {median(waits):.2f} s, longest {max(waits):.2f} s")
    turn = median(together.seconds["save"]) / count
    print(f"  a save's wait for each student in the queue, against a save alone: {turn / alone:.1f}")
    print(f"  errors: {together.errors}")
    print("After a kill and a restart:")
    print(f"  {submitted} submitted; {lost} of {len(together.acknowledged)} acknowledged answers lost")
    if together.errors or lost or submitted != count:
        raise SystemExit(1)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:2]))
