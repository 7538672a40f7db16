"""The table of an encoder's shifts, with a row for each."""

from infoexam.extension import CellLike, Math, Mono, Table, cell, table
from infoexam.figures.encoder_labels import EncoderLabels, taps_of
from infoexam.solvers.convolutional import Encoder, Path, dealt

MAX_WRITTEN_TAPS = 15


def shift_table(names: EncoderLabels, message: str, path: Path) -> Table:
    """The bits in the registers at each shift, and the sum at each adder. The tail is shaded."""
    encoder = names.encoder
    adders = [taps_of(encoder, adder) for adder in range(encoder.n)]
    writes_sums = sum(map(len, adders)) <= MAX_WRITTEN_TAPS
    rows = []
    for time, branch in enumerate(path):
        windows = _windows_at(encoder, message, time)
        row: list[CellLike] = [time, *(Mono(" ".join(window)) for window in windows)]
        for taps, bit in zip(adders, branch.output, strict=True):
            formula = rf"\mathbf{{{bit}}}"
            if writes_sums and len(taps) > 1:
                terms = r" \oplus ".join(windows[register][delay] for register, delay in taps)
                formula = f"{terms} = {formula}"
            row.append(Math(formula))
        in_tail = time >= len(message) // encoder.k
        rows.append([cell(each, shaded=in_tail) for each in row])
    return table(_shift_headings(names), rows)


def _shift_headings(names: EncoderLabels) -> list[CellLike]:
    headings: list[CellLike] = [Math("i")]
    for register, size in enumerate(names.encoder.registers):
        delays = [names.tap(register, delay) for delay in range(size + 1)]
        if size >= 4:
            delays = [delays[0], r"\cdots", delays[-1]]
        headings.append(Math(r"\,".join(delays)))
    return headings + [Math(f"{names.output(adder)}_{{i}}") for adder in range(names.encoder.n)]


def _windows_at(encoder: Encoder, message: str, time: int) -> list[str]:
    """For each input, its current bit and those in its register, the newest first."""
    windows = []
    for own, size in zip(dealt(message, encoder.k), encoder.registers, strict=True):
        padded = "0" * size + own + "0" * encoder.memory
        windows.append(padded[time : time + size + 1][::-1])
    return windows
