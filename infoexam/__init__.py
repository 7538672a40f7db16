"""Exam generator and autograder for Information Theory and Coding."""

__version__ = "1.0.0"
