"""A transfer function by Cramer's rule, so that `infoexam verify` can check the solver's substitutions."""

from math import prod

from infoexam.templates.convolutional._second_method import Convolution


def by_determinants(code: Convolution, letters: tuple[str, ...]) -> str:
    """The transfer function as it would be typed.

    With the gains of all the branches in A, det(I - A) over the same without the zero state is 1 - T.
    """
    from sympy import ZZ, Symbol
    from sympy.polys.matrices import DomainMatrix

    ring = ZZ[tuple(map(Symbol, letters))]
    rows = [[ring(int(start == end)) for end in range(code.states)] for start in range(code.states)]
    for row in code.transitions()[1:]:
        counts = row.output.count("1"), row.input.count("1"), 1
        rows[row.start][row.end] -= prod(map(pow, ring.gens, counts))
    matrix = DomainMatrix(rows, (code.states, code.states), ring)
    whole, inner = matrix.det(), matrix[1:, 1:].det()
    return f"({inner - whole})/({inner})".replace("**", "^").replace(" ", "")
