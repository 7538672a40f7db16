"""One model of a document, and the writers that print it.

The model is in `model` (blocks), `inline` (text) and `drawing` (figures); `markup` and `tabular` are short
ways to build it. `output` turns it into a file, through the writers in `typst`, `latex` and `html`.
`terminal` and `plain` show it as text.
"""
