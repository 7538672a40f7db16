"""What every template is built from. Start with `template.py` and `part.py`."""
