"""Students who work the problems on convolutional codes, one shift of the register at a time."""

from collections.abc import Sequence

from benchmarks.students.convolutional_decoding import SHORTCUTS, sequential, viterbi
from benchmarks.students.shift_register import ShiftRegister, cut
from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation


def encode(given: Given, notation: Notation, hand: Hand) -> Script:
    """In the time domain. The taps and each message bit are copied, and the register is written down."""
    code = ShiftRegister(given)
    code.taps = [[hand.bits(taps) for taps in row] for row in code.taps]
    state, outputs = code.cleared, []
    for bits in [hand.bits(bits) for bits in cut(given["message"], code.k)] + code.tail:
        output, state = code.shift(state, bits)
        outputs.append("".join(hand.bits(bit) for bit in output))
        state = hand.bits(state)
    streams = ["".join(stream) for stream in zip(*outputs, strict=True)]
    return {"streams": ", ".join(streams), "codeword": " ".join(map(hand.bits, outputs))}


def message_as_every_stream(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    code = ShiftRegister(given)
    stream = (given["message"] + "".join(code.tail))[:: code.k]
    return {"streams": ", ".join([stream] * code.n), "codeword": "".join(bit * code.n for bit in stream)}


def diagrams(given: Given, notation: Notation, hand: Hand) -> Script:
    code = ShiftRegister(given)
    code.taps = [[hand.bits(taps) for taps in row] for row in code.taps]
    table = code.table(hand, next_states_too=True)
    state, word = code.cleared, ""
    for bits in cut(given["message"], code.k) + code.tail:
        output, state = table[state, hand.bits(bits)]
        word += hand.bits(output)
        state = hand.bits(state)
    return {
        "next_states": ", ".join(f"S{int(state[::-1], 2)}" for _, state in table.values()),
        "outputs": ", ".join(output for output, _ in table.values()),
        "codeword": word,
    }


def free_distance(given: Given, notation: Notation, hand: Hand) -> Script:
    """The lightest way to each state in turn, until one comes back."""
    code = ShiftRegister(given)
    table, settled = code.table(hand), set()
    waiting = []
    for bits in code.inputs[1:]:
        output, state = table[code.cleared, bits]
        waiting.append((output.count("1"), output, state))
    while True:
        waiting.sort(key=lambda way: (way[0], len(way[1])))
        weight, word, state = waiting.pop(hand.step(0, lambda *_: 1) if len(waiting) > 1 else 0)
        if state == code.cleared:
            break
        if state not in settled:
            settled.add(state)
            for output, following in (table[state, bits] for bits in code.inputs):
                waiting.append((hand.count(weight + output.count("1")), word + output, following))
    return _detour_script(hand.bits(word), weight) | {"corrects": str(hand.count((weight - 1) // 2))}


def _detour_script(word: str, weight: int) -> Script:
    return {"detour": word, "free_distance": str(weight), "corrects": str((weight - 1) // 2)}


def single_one(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """The generators interleaved."""
    code = ShiftRegister(given)
    word = code.encode(code.inputs[1][::-1])
    return _detour_script(word, word.count("1"))


def single_one_as_the_detour(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    return {"detour": single_one(given, notation, seen)["detour"]}


STUDENTS = {
    "conv-encode": Student(encode, {"the message as every stream": message_as_every_stream}),
    "conv-diagrams": Student(diagrams),
    "free-distance": Student(
        free_distance, {"a single 1": single_one, "a single 1 for the detour": single_one_as_the_detour}
    ),
    "viterbi": Student(viterbi, SHORTCUTS),
    "sequential-decoding": Student(sequential, SHORTCUTS),
}
