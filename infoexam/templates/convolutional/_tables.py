"""The tables of a solution that have a row for each step: an encoder's shifts, and a decoder's metrics."""

from infoexam.extension import CellLike, Math, Mono, Table, cell, table
from infoexam.figures.encoder_labels import EncoderLabels, taps_of
from infoexam.solvers.convolutional import Encoder, Path, blocks, dealt
from infoexam.solvers.viterbi import Arrival, Decoding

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


def metric_table(work: Decoding, names: EncoderLabels, writes_sums: bool) -> Table:
    """The metric of each path into each node. The survivor's nodes are shaded."""
    states = range(work.encoder.states)
    rows = []
    steps = zip(blocks(work.received, work.encoder.n), work.columns, work.survivor, strict=True)
    for step, (word, column, taken) in enumerate(steps, 1):
        row: list[CellLike] = [Math(f"t_{{{step}}}"), Mono(word)]
        for state in states:
            row.append(cell(_totals(column.get(state, ()), writes_sums), shaded=state == taken.end))
        rows.append(row)
    headings = [names.name(state) for state in states]
    return table(["", Math(names.notation.received_letter), *headings], rows)


def _totals(arrivals: tuple[Arrival, ...], writes_sums: bool) -> CellLike:
    if not arrivals:
        return ""
    kept = rf"\mathbf{{{arrivals[0].total}}}"
    if not writes_sums:
        dropped = ", ".join(str(each.total) for each in arrivals[1:])
        return Math(rf"{kept}\;({dropped})" if dropped else kept)
    ordered = sorted(arrivals, key=lambda each: each.branch.start)
    sums = ", ".join(f"{each.total - each.distance}{{+}}{each.distance}" for each in ordered)
    return Math(rf"\min({sums}) = {kept}" if len(arrivals) > 1 else f"{sums} = {kept}")
