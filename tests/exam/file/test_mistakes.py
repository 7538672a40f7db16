"""Each line that ends in ``# !`` has a mistake, and no other line may be reported."""

import pytest

from infoexam import InputError
from infoexam.exam.file.reader import read_exam
from tests.support.exams import exam_file

EVERY_STAGE = """\
seed: s
title: A
title: B                              # !
colour: red                           # !
paper: a5                             # !
logo: missing.png                     # !
style: lsb                            # !
notation:
  variable: xy                        # !
  stats: letters                      # !
wording:
  - entropy.j2                        # !
  - missing.j2                        # !
max_marks: 99                         # !
sections:
  - marks: 50                         # !
    questions:
      - template: hufman              # !
        marks: 5
        difficulty: tough             # !
      - template: huffman
        marks: 5
        options:
          symbols: 99                 # !
          radixx: 2                   # !
        given:
          probabilities: 0.5,0.4      # !
          placement: middle           # !
        parts:
          - code
          - entropi                   # !
          - varience                  # !
  - questions:
      - marks: 5
        pool:
          - entropi                   # !
          - crc
          - viterby                   # !
      - template: cyclic-encode
        id: huffman                   # !
        marks: 5
        parts: {systematic: 4}        # !
        given:
          n: 7
          generator: 1+x+x^2          # !
          message: 1021               # !
"""
BROKEN_LINES = """\
seed: s
max_marks: 20
questions:
  - {template: entropy, marks: 5      # !
  - template: hufman                  # !
    marks: 5 co: CO1                  # !
  - template: crc
    marks 5                           # !
    space: lots                       # !
"""
NO_ECHOES = """\
seed: s
sections:
  - {marks: 7, questions: [{template: entropy, marks: seven}]}         # !
  - {marks: 7, questions: [{template: entropy, mark: 7}]}              # !
  - {marks: 7, questions: [{templat: entropy, marks: 7}]}              # !
  - {marks: 7, questions: [{template: entropi}]}                       # !
  - {marks: 7, questions: [entropy]}                                   # !
  - {marks: 7, questions: entropy}                                     # !
  - {marks: 7}                                                         # !
  - Part H                                                             # !
  - {marks: 7, questions: [{template: huffman, parts: {code: 5, entropy: two}}]}          # !
  - questions: [{either: [{template: entropy, marks: x}, {template: crc, marks: 7}]}]     # !
  - {answer_any: 1, questions: [{template: crc, marks: 7}, {template: crc, marks: []}]}   # !
  - {marks: 8, questions: [{template: entropy, marks: 7}]}             # !
max_marks: 1
"""
UNDER_A_WRONG_FORM = """\
questions:                            # !
  - either:                           # !
      - template: hufman              # !
  - parts: [code]                     # !
    subquestions:
      - template: crc
        options: {bits: 0}            # !
"""


@pytest.mark.parametrize("text", [EVERY_STAGE, BROKEN_LINES, NO_ECHOES, UNDER_A_WRONG_FORM])
def test_every_mistake_is_reported_once_at_its_line_and_nothing_else(tmp_path, text):
    (tmp_path / "entropy.j2").write_text("{% block questoin %}{% endblock %}", encoding="utf-8")
    with pytest.raises(InputError) as caught:
        read_exam(exam_file(tmp_path, text))
    marked = [f"exam.yaml:{n}" for n, line in enumerate(text.splitlines(), 1) if line.endswith("# !")]
    assert [line.split(": ")[0] for line in str(caught.value).splitlines()] == marked, str(caught.value)
