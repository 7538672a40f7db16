"""The class list. `reader.py` is the way in."""
