"""The lecturer's exam file. `reader.py` is the way in."""
