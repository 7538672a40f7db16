import socket

import pytest

from infoexam.web import addresses


def test_a_busy_port_and_a_wrong_folder_each_get_their_fix(tmp_path, run):
    with addresses.listen("127.0.0.1", 0) as taken:
        code, _, error = run("serve", "--port", taken.getsockname()[1])
    assert code == 2 and "choose another --port" in error
    code, _, error = run("serve", tmp_path, "--port", 0)
    assert code == 2 and "has no key.json" in error and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("known", "host"), [(["127.0.1.1", "192.0.2.7"], "192.0.2.7"), (["127.0.1.1"], "desk")]
)
def test_listening_everywhere_prints_an_address_that_others_can_use(monkeypatch, known, host):
    monkeypatch.setattr(socket, "gethostname", lambda: "desk")
    monkeypatch.setattr(socket, "gethostbyname_ex", lambda name: (name, [], known))
    assert addresses.base_address("0.0.0.0", 8000) == f"http://{host}:8000"
