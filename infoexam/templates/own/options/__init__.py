"""The options of a choice: how wrong ones are made for a template's part, and how all are dealt."""
