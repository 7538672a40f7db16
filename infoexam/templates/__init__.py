"""The problem types: how each is drawn, worded and marked."""
