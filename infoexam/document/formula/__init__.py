"""Formulas: the subset of LaTeX maths that every writer prints."""
