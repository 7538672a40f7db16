"""Polynomials over GF(2). A polynomial is an int whose bit i is the coefficient of x^i; adding is ``^``."""


def degree(a: int) -> int:
    """The highest power, or -1 for the zero polynomial."""
    return a.bit_length() - 1


def powers(a: int) -> list[int]:
    """The powers of x that a polynomial has, from the lowest up.

    >>> powers(0b1011)
    [0, 1, 3]
    """
    return [power for power in range(a.bit_length()) if a >> power & 1]


def multiply(a: int, b: int) -> int:
    """The product, in which equal terms cancel in pairs.

    >>> bin(multiply(0b11, 0b11))
    '0b101'
    """
    product = 0
    for power in powers(a):
        product ^= b << power
    return product


def divide(a: int, b: int) -> tuple[int, int]:
    """The quotient and the remainder.

    >>> divide(0b1010000, 0b1011)
    (9, 3)
    """
    if not b:
        raise ZeroDivisionError("division by the zero polynomial")
    quotient = 0
    while (shift := a.bit_length() - b.bit_length()) >= 0:
        quotient |= 1 << shift
        a ^= b << shift
    return quotient, a


def gcd(a: int, b: int) -> int:
    """The greatest common divisor, by Euclid's algorithm."""
    while b:
        a, b = b, divide(a, b)[1]
    return a


def reciprocal(a: int, length: int) -> int:
    """The first `length` coefficients in reverse order: x^(length - 1) a(1/x)."""
    return int(f"{a:0{length}b}"[::-1], 2)


def remainder(a: int, b: int) -> int:
    """What is left of `a` after division by `b`."""
    return divide(a, b)[1]


def period(a: int, most: int) -> int | None:
    """The least n, up to `most`, for which the polynomial divides x^n + 1.

    >>> period(0b1011, 100), period(0b110, 100)
    (7, None)
    """
    power = 1
    for n in range(1, most + 1):
        if (power := remainder(power << 1, a)) == 1:
            return n
    return None
