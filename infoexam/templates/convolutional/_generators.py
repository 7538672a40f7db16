"""An encoder's generators as a lecturer types them: as taps, as polynomials or in octal."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from infoexam.extension import (
    Given,
    InputError,
    Notation,
    Unreadable,
    bit_words,
    normalised,
    quoted,
    read_polynomial,
    split_entries,
)
from infoexam.solvers.convolutional import Encoder, bits_of, encoder_from

MAX_INPUTS = 3
MAX_OUTPUTS = 6
MAX_CONSTRAINT_LENGTH = 9

_FORMS = (
    "taps in bits with the current input on the left (111,101), polynomials (1+D+D^2,1+D^2) or octal numbers"
    " (octal 7,5), with ; between inputs"
)
_OCTAL = re.compile(r"(?i)(?:\bin )?_?octal:?|(?<=[\d)\]])(?:_8|₈)")
# Such as "g1 =" or "G(D) =".
_LABEL = re.compile(r"[gG][\w^(){}]{0,12} ?=")

# An input bit in a parity equation, such as x[n] or u(t-2). Its groups are its letter and its delay.
_DELAYED = re.compile(r"\b([a-fh-z])_?[\[({] ?[nkit] ?(?:[-−] ?(\d))? ?[\])}]")


@dataclass(frozen=True)
class Form:
    """How generators are written. Polynomials have a `letter`, and start at their lowest power or highest."""

    name: str
    letter: str = ""
    ascending: bool = True


def form_of(text: str) -> Form:
    """The form in which generators were typed.

    >>> form_of("octal 7,5").name, form_of("D^2+D+1, D^2+1")
    ('octal', Form(name='polynomials', letter='D', ascending=False))
    """
    if _DELAYED.search(text):
        return Form("equations")
    text = _LABEL.sub("", text)
    if _OCTAL.search(text):
        return Form("octal")
    if letter := re.search("[A-Za-z]", text):
        first_sum = re.search(r"([^,;\n]+?)\+", text)
        ascending = not first_sum or _starts_lowest(text[first_sum.start() :])
        return Form("polynomials", letter[0], ascending)
    return Form("generators")


def _starts_lowest(text: str) -> bool:
    terms = re.split(r"[,;\n]", normalised(text))[0].split("+")
    powers = [re.search(r"[a-z]\D*(\d*)", term) for term in terms[:2]]
    first, *second = (int(power[1][:4] or 1) if power else 0 for power in powers)
    return not second or first <= second[0]


def adders_of(rows: Sequence[Sequence[str]]) -> list[str]:
    """For each output, its taps on all the inputs."""
    return ["".join(taps) for taps in zip(*rows, strict=True)]


def _polynomial_taps(row: str) -> list[str]:
    if "/" in row:
        raise InputError("must have no fractions, since an encoder with feedback is not supported")
    entries = re.sub(r"[\[\]]", "", row).strip()
    if re.fullmatch(r"\([^()]*,[^()]*\)", entries):
        entries = entries[1:-1]
    masks = []
    for entry in entries.split(","):
        if re.search(r"(?<![\d^{(A-Za-z])\d\d", entry) or not re.fullmatch(r"[^=:?]*\w[^=:?]*", entry):
            raise InputError(f"must all be polynomials such as 1+D^2, not {quoted(entry.strip())}")
        try:
            masks.append(read_polynomial(entry, ascending=True))
        except Unreadable:
            raise InputError(f"must be {_FORMS}; not {quoted(entry.strip())}") from None
    return [bits_of(mask, max(1, *map(int.bit_length, masks))) for mask in masks]


def _as_polynomials(equations: str) -> str:
    """Parity equations of one input as polynomials in D.

    >>> _as_polynomials("p0[n] = x[n] + x[n-2], p1[n] = x[n]")
    'D^0+D^2,D^0'
    """
    sums, letters = [], set()
    for equation in filter(str.strip, re.split("[,;\n]", equations)):
        added = re.sub(r"\(?mod ?2\)?", "", equation.rpartition("=")[2]).strip()
        terms = re.split("[+⊕]", added[1:-1] if added[:1] + added[-1:] == "()" else added)
        found = [match for term in terms if (match := _DELAYED.fullmatch(term.strip()))]
        letters |= {match[1] for match in found}
        if len(found) < len(terms) or len(letters) > 1:
            raise InputError(
                f"as equations must add bits of one input, as in x[n]+x[n-2], not {quoted(equation.strip())}"
            )
        sums.append("+".join(f"D^{match[2] or 0}" for match in found))
    return ",".join(sums)


def _octal_taps(row: str) -> list[str]:
    """The numbers of one input are written with as many bits as the largest needs."""
    entries = split_entries(row)
    for entry in entries:
        if not re.fullmatch("[0-7]{1,6}", entry):
            raise InputError(f"in octal must be numbers with the digits 0 to 7, not {quoted(entry)}")
    numbers = [int(entry, 8) for entry in entries]
    return [f"{number:0{max(numbers).bit_length()}b}" for number in numbers]


def _rows(text: str, notation: Notation) -> list[tuple[str, ...]]:
    """The taps of each input."""
    if form_of(text).name == "equations":
        text = _as_polynomials(text)
    form, bare = form_of(text), _OCTAL.sub("", _LABEL.sub("", text))
    rows = [row.strip() for row in re.split("[;\n]", bare) if row.strip()]
    if form.name == "octal":
        rows = [",".join(_octal_taps(row)) for row in rows]
    elif form.name == "polynomials" and set(re.findall(r"[^\W\d_²³⁴⁵⁶⁷⁸¹⁰]+", bare)) == {form.letter}:
        rows = [",".join(_polynomial_taps(row)) for row in rows]
    if re.search(r"[^01\s,;()\[\]{}]", "".join(rows)) or "1" not in "".join(rows):
        raise InputError(f"must be {_FORMS}; not {quoted(text)}")
    read = bit_words(MAX_OUTPUTS, MAX_CONSTRAINT_LENGTH, least=2)
    return [read(row, notation) for row in rows]


def _encoder(text: str, notation: Notation) -> Encoder:
    rows = _rows(text, notation)
    k, n = len(rows), len(rows[0])
    if any(len(row) != n for row in rows):
        raise InputError("must list the same number of outputs for each input")
    if k >= n or k > MAX_INPUTS:
        raise InputError(
            f"must have more outputs than inputs, and at most {MAX_INPUTS} inputs, not {k} for {n}"
        )
    if any(len(row[0]) < 2 for row in rows):
        raise InputError("must each have at least 2 bits, since every input needs a flip-flop")
    for output, adder in enumerate(adders_of(rows), 1):
        if "1" not in adder:
            raise InputError(f"must give every output a tap, but output {output} has none")
    encoder = encoder_from(";".join(map(",".join, rows)))
    if not encoder.common_factor:
        raise InputError("must have independent rows; with these, two messages share a codeword")
    return encoder


GENERATORS = Given(
    "generators", "each adder's taps: 111,101 or 1+D+D^2,1+D^2 or octal 7,5, with ; between inputs", _encoder
)
