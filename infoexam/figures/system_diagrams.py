"""Block diagrams of communication systems."""

from collections.abc import Sequence
from itertools import pairwise

from infoexam.document.drawing import Drawing, Point
from infoexam.figures.sketch import Sketch

WIDTH, HEIGHT = 24.0, 11.0
LINE = 4.0


def _block(sketch: Sketch, centre: Point, name: str) -> None:
    """A name of two words takes two lines."""
    sketch.box(centre, (WIDTH, HEIGHT))
    words = name.split()
    for line, word in enumerate(words):
        sketch.label((centre[0], centre[1] + (line - (len(words) - 1) / 2) * LINE), word)


def _row(sketch: Sketch, names: Sequence[str], places: Sequence[float], y: float) -> None:
    for name, x in zip(names, places, strict=True):
        _block(sketch, (x, y), name)
    for start, end in pairwise(places):
        edge = WIDTH / 2 if end > start else -WIDTH / 2
        sketch.arrow((start + edge, y), (end - edge, y))


def block_chain(names: Sequence[str], signals: Sequence[str]) -> Drawing:
    """Draw blocks in a line, with the signal that leaves each."""
    sketch, pitch = Sketch(), WIDTH + 20
    places = [place * pitch for place in range(len(names))]
    _row(sketch, names, places, 0)
    sketch.arrow((places[-1] + WIDTH / 2, 0), (places[-1] + pitch - WIDTH / 2, 0))
    for x, signal in zip(places, signals, strict=True):
        sketch.label((x + pitch / 2, -2.4), signal, 8)
    return sketch.drawing()


def coded_link() -> Drawing:
    """Draw a whole link: the transmitter above, the receiver below, and the noisy channel between them."""
    sketch, pitch, lower = Sketch(), WIDTH + 6, 24.0
    places = [place * pitch for place in range(4)]
    _row(sketch, ["Source", "Source encoder", "Channel encoder", "Modulator"], places, 0)
    _row(sketch, ["Demodulator", "Channel decoder", "Source decoder", "User"], places[::-1], lower)
    edge, x = places[-1] + WIDTH / 2, places[-1] + pitch - 4
    _block(sketch, (x, lower / 2), "Noisy channel")
    sketch.arrow((edge, 0), (x, 0), (x, (lower - HEIGHT) / 2))
    sketch.arrow((x, (lower + HEIGHT) / 2), (x, lower), (edge, lower))
    return sketch.drawing()


def repeat_request_link() -> Drawing:
    """Draw automatic repeat request, in which the detector's verdict goes back to the sender's buffer."""
    sketch, pitch, lower = Sketch(), WIDTH + 6, 17.0
    places = [place * pitch for place in range(5)]
    _row(sketch, ["Encoder", "Buffer", "Forward channel", "Error detector", "User"], places, 0)
    _block(sketch, (places[2], lower), "Return channel")
    sketch.arrow((places[3], HEIGHT / 2), (places[3], lower), (places[2] + WIDTH / 2, lower), dashed=True)
    sketch.arrow((places[2] - WIDTH / 2, lower), (places[1], lower), (places[1], HEIGHT / 2), dashed=True)
    sketch.label_right_of((places[3] + 1.5, lower - 4), "ACK or NAK", 8)
    return sketch.drawing()
