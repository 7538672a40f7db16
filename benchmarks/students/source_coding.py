"""Students who work the problems on source coding."""

from benchmarks.students import code_building, given_codes, sequence_coding, text_coding

STUDENTS = given_codes.STUDENTS | code_building.STUDENTS | sequence_coding.STUDENTS | text_coding.STUDENTS
