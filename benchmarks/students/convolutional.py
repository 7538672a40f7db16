"""Students who work the problems of this family."""

from benchmarks.students.student import Student

STUDENTS: dict[str, Student] = {}
