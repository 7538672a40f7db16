"""The tree of a source code: the root at the left, and digit 0 on the upper branch."""

from collections.abc import Mapping

from infoexam.document.drawing import THIN, WHITE, Drawing, Point
from infoexam.document.inline import Rich
from infoexam.figures.sketch import Sketch

ROW = 6.5


def code_tree(words: Mapping[str, Rich], notes: Mapping[str, Rich] | None = None) -> Drawing:
    """Draw a code's tree. `words` labels the node that each codeword ends at, and `notes` any inner node."""
    nodes = {word[:length] for word in words for length in range(len(word) + 1)}
    step = max(11.0, min(22.0, 125 / max(map(len, nodes))))
    # The nodes go on last, so that they cover the ends of the branches.
    sketch, circles = Sketch(), Sketch()
    rows = iter(range(len(nodes)))

    def place(node: str) -> Point:
        """Draw all that hangs from a node. A leaf takes the next row; a fork stands amid its children."""
        children = sorted(child for child in nodes if child and child[:-1] == node)
        ends = [place(child) for child in children]
        x = len(node) * step
        y = (ends[0][1] + ends[-1][1]) / 2 if ends else next(rows) * ROW
        for child, end in zip(children, ends, strict=True):
            sketch.line((x, y), (x + 4, end[1]), end)
            sketch.label((x + 6, end[1] - 1.9), child[-1], 8)
        if node in words and not ends:
            sketch.label_right_of((x + 2.2, y), words[node])
        elif node in words:
            sketch.label_left_of((x, y + 2.9), words[node], 8)
        elif notes and node in notes:
            sketch.label_left_of((x - 0.8, y + 2.5), notes[node], 8)
        circles.circle((x, y), 0.9, fill=0 if node in words else WHITE, width=THIN)
        return x, y

    place("")
    sketch.add(*circles.shapes)
    return sketch.drawing()
