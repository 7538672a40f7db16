"""The example package in examples/plugin, found through its entry point."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.support.exams import exam_file, pdf_text, read_rows

pytestmark = pytest.mark.slow

PLUGIN = Path(__file__).parents[2] / "examples" / "plugin"


def test_another_package_adds_a_template_to_every_command(tmp_path):
    project = tomllib.loads((PLUGIN / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    ((group, points),) = project["entry-points"].items()
    # What an installer writes for the package, without a download of its build backend.
    record = tmp_path / "parity_bit-1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text(
        "Metadata-Version: 2.1\nName: parity-bit\nVersion: 1.0\n", encoding="utf-8"
    )
    lines = [f"[{group}]", *(f"{name} = {target}" for name, target in points.items())]
    (record / "entry_points.txt").write_text("\n".join(lines), encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(PLUGIN)])}

    def run(command):
        arguments = [sys.executable, "-m", "infoexam", *command.split()]
        return subprocess.run(
            arguments, cwd=tmp_path, env=environment, capture_output=True, check=True
        ).stdout

    assert b"parity-bits" in run("list")
    assert json.loads(run("solve parity-bits words=101,111,100 --json"))["answers"] == {"parity": "011"}
    assert b"No failure" in run("verify parity-bits --count 20")
    exam_file(tmp_path, "seed: s\nquestions: [{template: parity-bits}]")
    run("build exam.yaml --sets 2 -o out --jobs 2")
    run("grade out out/key.csv --jobs 1")
    assert "even parity bit" in pdf_text(tmp_path / "out/papers/B.pdf")
    assert "The parity bit of the first word" in pdf_text(tmp_path / "out/solutions/B.pdf")
    assert [row["total"] for row in read_rows(tmp_path / "out/results/grades.csv")] == ["5", "5"]
