"""A marked class from a roster's text, and its CSV files as rows."""

import csv
from io import StringIO

from infoexam.exam.file.reader import read_exam
from infoexam.files.roster.reader import read_roster
from infoexam.generator.issuing import issue
from infoexam.grading.script import Override
from tests.support.exams import SHORT, exam_file, marked_class


def table(data):
    return list(csv.reader(StringIO(data.decode("utf-8-sig"))))


def with_roster(folder, text, exam=SHORT):
    """The first student has 7.5, the second 0, and any other is absent."""
    (folder / "list.csv").write_text(text, encoding="utf-8")
    roster = read_roster(folder / "list.csv")
    key, _ = issue(read_exam(exam_file(folder, exam)), roster.students, gradebook=roster.gradebook)
    return marked_class(
        key, {}, [Override(s.id, "2", "", m) for s, m in zip(key.students, (7.5, 0), strict=False)]
    )
