"""Students who work the problems on information and channels."""

from benchmarks.students import channels, sources

STUDENTS = sources.STUDENTS | channels.STUDENTS
