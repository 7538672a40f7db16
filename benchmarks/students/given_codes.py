"""Students who test a code that they are given, measure it, and send messages in it."""

from collections.abc import Sequence

from benchmarks.students.code_building import entropy, mean_length, source_of
from benchmarks.students.student import Given, Hand, Script, Student, flip_one
from infoexam.notation import Notation


def dangling_suffixes(shorter: set[str], longer: set[str]) -> set[str]:
    return {
        word[len(start) :] for start in shorter for word in longer if word.startswith(start) and word != start
    }


def is_decodable(code: set[str]) -> bool:
    met: set[str] = set()
    found = dangling_suffixes(code, code)
    while found - met:
        met |= found
        found = dangling_suffixes(code, found) | dangling_suffixes(found, code)
    return not met & code


def verdict(truth: bool, hand: Hand) -> str:
    return "yes" if hand.step(truth, lambda truth, _: not truth) else "no"


def tested(code: Sequence[str], hand: Hand) -> Script:
    terms = [hand.note(2.0 ** -hand.count(len(word))) for word in code]
    terms = hand.step(terms, lambda terms, rng: rng.sample(terms, len(terms) - 1))
    return {
        "kraft_sum": hand.typed(hand.sum(terms)),
        "prefix_free": verdict(not dangling_suffixes(set(code), set(code)), hand),
        "uniquely_decodable": verdict(is_decodable(set(code)), hand),
    }


def split(code: Sequence[str], digits: str) -> list[str] | None:
    """Try each word in turn, and go back on reaching a dead end."""
    for word in code if digits else ():
        if digits.startswith(word) and (rest := split(code, digits[len(word) :])) is not None:
            return [word, *rest]
    return None if digits else []


def messages(given: Given, code: Sequence[str], hand: Hand) -> Script:
    """A student may copy a wrong word, or misread a digit. One who is then stuck looks again."""
    script = {}
    if "message" in given:
        places = [int(name[1:]) - 1 for name in given["message"].split(",")]
        words = [
            hand.step(code[place], lambda word, rng: rng.choice([*code, flip_one(word, rng)]))
            for place in places
        ]
        script["encoded"] = " ".join(words)
    if "bits" in given:
        script["decoded"] = " ".join(
            split(code, hand.bits(given["bits"])) or split(code, given["bits"]) or ()
        )
    return script


def one_code(given: Given, hand: Hand) -> Script:
    code = given["code"].split(",")
    script = tested(code, hand) | messages(given, code, hand)
    if "probabilities" in given:
        source = source_of(given)
        length, bits = mean_length(source, code, hand), entropy(source, hand)
        script["average_length"], script["entropy"] = hand.typed(length), hand.typed(bits)
        script["efficiency"] = hand.typed(hand.value(bits / length))
    return script


def several_codes(given: Given, hand: Hand) -> Script:
    codes, source = [row.split(",") for row in given["codes"].split(";")], source_of(given)
    each = [tested(code, hand) for code in codes]
    lengths = [mean_length(source, code, hand) for code in codes]
    best = min(range(len(codes)), key=lambda row: (each[row]["uniquely_decodable"] == "no", lengths[row]))
    return {part: ", ".join(one[part] for one in each) for part in each[0]} | {
        "average_length": hand.typed(*lengths),
        "entropy": hand.typed(entropy(source, hand)),
        "best": f"code {best + 1}",
    }


def prefix_code(given: Given, notation: Notation, hand: Hand) -> Script:
    return several_codes(given, hand) if "codes" in given else one_code(given, hand)


STUDENTS = {"prefix-code": Student(prefix_code)}
