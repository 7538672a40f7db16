"""Short ways to solve and mark in a test."""

from infoexam.api.problems import check, solve


def answers(template, style="msb-first", **given):
    return solve(template, given, style=style).answers


def marked(template, given, style="msb-first", **typed):
    """The result for each typed part."""
    results = check(template, given, typed, style=style)
    return {name: results[name] for name in typed}


def score(template, given, style="msb-first", **typed):
    """The score of the last typed part."""
    return list(marked(template, given, style, **typed).values())[-1].score
