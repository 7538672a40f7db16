"""A small class, and its answers as they are read from files."""

from infoexam.files.roster.reader import Student
from infoexam.grading.submissions.collect import merge, read_submissions
from infoexam.grading.submissions.model import Expected

COLUMNS = ["1.entropy", "2.code"]
CLASS = Expected(
    [
        Student("S101", "Student Alpha", "a@x.edu", ("alpha1",), {"ID": "881"}),
        Student("S102", "Student Beta", "b@x.edu", ("beta2",), {"ID": "882"}),
        Student("881", "Student Gamma Delta"),
    ],
    COLUMNS,
)


def read_files(folder, files, expected=CLASS):
    """Each top-level name is one source."""
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    sources = dict.fromkeys(name.split("/")[0] for name in files)
    return merge(read_submissions(folder / source, expected) for source in sources)


def texts(collected):
    return {s.student_id: {column: a.text for column, a in s.answers.items()} for s in collected.submissions}


def doubts(collected):
    return " ".join(
        answer.doubt for each in collected.submissions for answer in each.answers.values()
    ).strip()


def kinds(collected):
    return [notice.kind for notice in collected.notices]
