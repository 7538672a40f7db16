"""Exam generator and autograder for Information Theory and Coding."""

from infoexam.version import __version__

__all__ = ["__version__"]
