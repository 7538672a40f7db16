"""The table that gives the likeliest error for each syndrome, as a part."""

from infoexam.extension import Mistake, Part, Tolerance, Verdict, Words
from infoexam.solvers.gf2_matrix import Rows, weight
from infoexam.solvers.linear_code import LinearCode

MAX_TABULATED_CHECKS = 5


def decoding_table_part(code: LinearCode, leaders: Rows) -> Part:
    """The part `decoding_table`: a leader for each syndrome but zero, in counting order."""
    zero, *others = sorted(leaders, key=code.syndrome)
    right = tuple(others)
    kind = Words(len(right), code.n, optional_start=(zero,))
    leader_for = {code.syndrome(leader): leader for leader in right}

    def as_in_key(word: str) -> str:
        """The key's leader in place of any other that is as light."""
        leader = leader_for.get(code.syndrome(word), word) if len(word) == code.n else word
        return leader if weight(leader) == weight(word) else word

    def judge(words: Rows) -> Verdict:
        typed = tuple(map(as_in_key, words))
        return kind.compare(typed[1:] if typed[:1] == (zero,) else typed, right, Tolerance())

    return Part(
        "decoding_table",
        kind,
        right,
        4,
        usual=False,
        judge=judge,
        mistakes=lambda: [Mistake("leaders_unsorted", leaders[1:], credit=0.25)],
        guessable=True,
    )
