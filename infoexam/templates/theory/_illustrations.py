"""The figures of the model answers, by the names that the wording uses."""

from collections.abc import Callable

from infoexam.extension import Drawing, Figure, Math, Notation
from infoexam.figures import convolutional_encoder, cyclic_circuits, system_diagrams
from infoexam.figures.block_encoder import block_encoder
from infoexam.figures.channel_diagram import channel_diagram
from infoexam.figures.cyclic_decoder import decoder_diagram
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.figures.encoder_tree import encoder_tree
from infoexam.figures.entropy_curve import entropy_curve
from infoexam.figures.state_diagram import state_diagram
from infoexam.figures.trellis import trellis_section, viterbi_trellis
from infoexam.solvers.convolutional import encoder_from
from infoexam.solvers.viterbi import viterbi

_HALF, _THIRD = encoder_from("111,101"), encoder_from("110,101,111")
_KEPT, _FLIPPED = Math("1 - p"), Math("p")


def _block_encoder(notation: Notation) -> Drawing:
    rows = []
    for identity, parity in ("100", "110"), ("010", "011"), ("001", "101"):
        rows.append(identity + parity if notation.message_first else parity + identity)
    message = [f"{notation.message_letter}_{{{place}}}" for place in range(1, 4)]
    codeword = [f"{notation.codeword_letter}_{{{place}}}" for place in range(1, 7)]
    return block_encoder(rows, message, codeword)


_DRAWINGS: dict[str, Callable[[Notation], Drawing | list[Drawing]]] = {
    "entropy curve": lambda _: entropy_curve(),
    "binary symmetric channel": lambda _: channel_diagram([[_KEPT, _FLIPPED], [_FLIPPED, _KEPT]]),
    "binary erasure channel": lambda _: channel_diagram(
        [[_KEPT, _FLIPPED, None], [None, _FLIPPED, _KEPT]], ["0", "1"], ["0", Math("e"), "1"]
    ),
    "source encoder": lambda _: system_diagrams.block_chain(
        ["Discrete source", "Source encoder"], ["symbols", "codewords"]
    ),
    "coded link": lambda _: system_diagrams.coded_link(),
    "repeat request": lambda _: system_diagrams.repeat_request_link(),
    "block encoder": _block_encoder,
    "cyclic encoder": lambda _: cyclic_circuits.encoder_circuit(),
    "syndrome calculator": lambda _: cyclic_circuits.syndrome_circuit(),
    "cyclic decoder": lambda _: decoder_diagram(),
    "rate 1/2 encoder": lambda notation: convolutional_encoder.encoder_circuit(_HALF, notation),
    "rate 1/3 encoder": lambda notation: convolutional_encoder.encoder_circuit(_THIRD, notation),
    "state diagram": lambda notation: state_diagram(EncoderLabels(_HALF, notation)),
    "code tree": lambda notation: encoder_tree(EncoderLabels(_HALF, notation)),
    "trellis": lambda notation: trellis_section(EncoderLabels(_HALF, notation)),
    "viterbi": lambda notation: viterbi_trellis(EncoderLabels(_HALF, notation), viterbi(_HALF, "1110011011")),
}


def illustration(name: str, notation: Notation) -> list[Figure]:
    """Draw the figure that a model answer names. A long one comes in several strips."""
    drawn = _DRAWINGS[name](notation)
    strips = drawn if isinstance(drawn, list) else [drawn]
    return [Figure(strip, description=name) for strip in strips]
