"""YAML in which every value stays text and knows its line.

`strict` parses valid YAML. `lenient` reads what a person typed: it has `quoting` put quotes round the free
text that `outline` finds, and then calls `strict`.
"""
