"""Exact mathematics: givens in, answer and steps out, as frozen data."""
