"""Formulas as a lecturer or a student types them: read by our own grammar, and never run as code."""
