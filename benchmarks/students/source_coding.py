"""Students who work the problems on source coding."""

from benchmarks.students import code_building, sequence_coding

STUDENTS = code_building.STUDENTS | sequence_coding.STUDENTS
