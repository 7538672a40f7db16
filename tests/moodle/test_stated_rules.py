"""A student who follows the rule in an exported question must reach the key. Each is followed here afresh."""

from fractions import Fraction
from itertools import combinations, pairwise, product
from random import Random

import pytest

from infoexam import list_templates
from infoexam.notation import notation_for
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.wording import Wording


def problem(name, given):
    return registry.template(name)(given, notation_for())


def drawn(name, count):
    for seed, style in product(range(count), ("msb-first", "lsb-first")):
        template, notation = registry.template(name), notation_for(style)
        yield template(template.drawn(Dice("rules", str(seed)), notation), notation)


def tied_sources():
    rng = Random(4)
    for _ in range(60):
        weights = [rng.randint(1, 4) for _ in range(rng.randint(3, 8))]
        yield weights, ",".join(str(Fraction(weight, sum(weights))) for weight in weights)


def by_merging(weights, radix, above):
    entries = sorted(((weight, {symbol: ""}) for symbol, weight in enumerate(weights)), key=lambda e: -e[0])
    while (len(entries) - 1) % (radix - 1):
        entries.append((0, {}))
    while len(entries) > 1:
        entries, last = entries[:-radix], entries[-radix:]
        words = {s: f"{digit}{word}" for digit, (_, own) in enumerate(last) for s, word in own.items()}
        merged = [(sum(weight for weight, _ in last), words)]
        entries = sorted(merged + entries if above else entries + merged, key=lambda e: -e[0])
    return tuple(word for _, word in sorted(entries[0][1].items()))


def by_splitting(weights, radix):
    def words(symbols):
        if len(symbols) == 1:
            return {symbols[0]: ""}
        cuts = combinations(range(1, len(symbols)), min(radix, len(symbols)) - 1)
        groups = min(
            ([symbols[a:b] for a, b in pairwise((0, *cut, len(symbols)))] for cut in cuts),
            key=lambda gs: (sum(sum(weights[s] for s in g) ** 2 for g in gs), [-len(g) for g in gs]),
        )
        return {s: f"{digit}{word}" for digit, g in enumerate(groups) for s, word in words(g).items()}

    return tuple(
        word for _, word in sorted(words(sorted(range(len(weights)), key=lambda s: -weights[s])).items())
    )


@pytest.mark.parametrize("radix", [2, 3, 4])
def test_the_rules_for_source_codes_give_the_key(radix):
    for weights, text in tied_sources():
        given = {"probabilities": text, "radix": str(radix)}
        assert problem("shannon-fano", given).parts["code"].answer == by_splitting(weights, radix)
        for placement in "high", "low":
            key = problem("huffman", given | {"placement": placement}).parts["code"].answer
            assert key == by_merging(weights, radix, placement == "high")


def test_the_rules_for_compared_codes_and_shannons_code_give_the_key():
    for weights, text in tied_sources():
        parts = problem("compare-codes", {"probabilities": text}).parts
        assert parts["shannon_fano_code"].answer == by_splitting(weights, 2)
        assert parts["huffman_code"].answer == by_merging(weights, 2, above=True)
        code = problem("shannon-code", {"probabilities": text}).parts["code"].answer
        assert all(
            code[a] < code[b] for a, b in combinations(range(len(code)), 2) if weights[a] == weights[b]
        )


def test_the_rule_for_coset_leaders_gives_the_key():
    for each in drawn("standard-array", 5):
        leaders = {}
        for word in sorted(map("".join, product("10", repeat=each.code.n)), key=lambda word: word.count("1")):
            leaders.setdefault(
                tuple((int(word, 2) & int(row, 2)).bit_count() % 2 for row in each.code.checks), word
            )
        assert set(each.parts["coset_leaders"].answer) == set(leaders.values())


def test_the_keys_matrix_has_its_identity_in_the_columns_that_the_question_names():
    for each in drawn("block-code", 10):
        name = next(part.name for part in each.parts.values() if part.usual)
        rule = Wording(each, [name]).source("strict_conventions").rpartition("column")[2]
        columns = [int(word.strip(",.")) - 1 for word in rule.split() if word[0].isdigit()]
        rows = ["".join(row[column] for column in columns) for row in each.parts[name].answer]
        assert rows == ["0" * place + "1" + "0" * (len(rows) - place - 1) for place in range(len(rows))]


@pytest.mark.parametrize("name", list_templates())
def test_a_part_said_to_have_one_right_answer_accepts_none_of_its_neighbours(name):
    rng = Random(1)
    for each in drawn(name, 2):
        wording = Wording(each, each.parts)
        unique = wording.source("unique_parts").split() if wording.has("unique_parts") else []
        assert set(unique) <= set(each.part_names)
        present = [part for part in each.parts.values() if part.name in unique]
        for part in [] if wording.blocks("strict_conventions") else present:
            assert all(part.judge(part.kind.slip(part.answer, rng)).score < 1 for _ in range(30))
