"""Tables from any kind of file. `reader.py` is the way in."""
