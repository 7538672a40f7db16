import os
import shutil
from contextlib import ExitStack, closing

import pytest

from infoexam.web.app import exam_app
from infoexam.web.live_exam import LiveExam
from tests.support.serving import Tab, exam_folder, in_thread, links_in


class Served:
    """An exam's application, as its users reach it."""

    def __init__(self, live_exam, client):
        self.folder, self.key = live_exam.folder, live_exam.edition().key
        self.client = client
        self.home = f"/lecturer/{live_exam.store.sitting().secret}"

    def link(self, student="S001"):
        return links_in(self.client.get(f"{self.home}/links.csv").text)[student]

    def tab(self, student="S001"):
        return Tab(self.client, self.link(student))

    def press(self, *actions):
        for action in actions:
            response = self.client.post(self.home, data={"action": action})
        return response

    def get(self, page="", **query):
        return self.client.get(f"{self.home}{page}", params=query)

    def change(self, student, **fields):
        return self.client.post(
            f"{self.home}/student", params={"id": student}, data={"id": student, **fields}
        )


@pytest.fixture
def serve():
    with ExitStack() as stack:

        def serve(folder):
            live_exam = LiveExam(folder)
            stack.enter_context(closing(live_exam.store))
            return Served(live_exam, stack.enter_context(in_thread(exam_app(live_exam))))

        yield serve


@pytest.fixture
def exam(serve, tmp_path):
    """Three students, entropy and Huffman, and open."""
    served = serve(exam_folder(tmp_path))
    served.press("open")
    return served


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    arguments = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=arguments)
