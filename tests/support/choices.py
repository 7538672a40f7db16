"""A quiz of choices, and ways to answer it by what its options say."""

from infoexam.document.plain import plain_text
from infoexam.exam.key import problem_of

QUIZ = """
seed: a secret
negative: 25%
questions:
  - {id: dice, marks: 2, co: CO1, text: A fair coin gives, right: 1 bit, wrong: [2 bits, 3 bits, 4 bits]}
  - {id: facts, marks: 4, text: Pick the primes., right: [two, three], wrong: [four, six]}
  - template: crc
    as: choice
    given: {message: 1101011011, generator: 10011}
    parts: {remainder: 4}
"""
# 1101011011 0000 leaves 1110 on division by 10011.
RIGHT = {"1.choice": ["1 bit"], "2.choice": ["two", "three"], "3.remainder": ["1110"]}


def part_of(key, paper, column):
    number, name = column.split(".")
    (question,) = (each for each in key.exam.questions if each.number == number)
    return problem_of(key.exam, key.papers[paper].items[question.id]).parts[name]


def options_of(key, paper, column):
    """Each option's words, by its letter."""
    return {letter: plain_text(each.line) for letter, each in part_of(key, paper, column).lettered.items()}


def letters(key, paper, chosen):
    """By column, the letters of the options that have these words."""
    return {
        column: "".join(letter for letter, text in options_of(key, paper, column).items() if text in words)
        for column, words in chosen.items()
    }
