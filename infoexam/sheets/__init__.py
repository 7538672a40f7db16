"""Bubble answer sheets. Printing and reading share the geometry in `layout.py`."""
