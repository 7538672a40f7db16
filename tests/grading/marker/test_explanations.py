import pytest

from infoexam.grading.marker.explanations import Explanations
from tests.support.made_up_problem import MadeUpProblem


@pytest.mark.parametrize(
    ("label", "in_a_sentence"),
    [
        ("Average length", "average length"),
        ("G(x) in bits", "G(x) in bits"),
        ("CRC bits", "CRC bits"),
        ("Huffman code", "Huffman code"),
        ("Shannon limit", "Shannon limit"),
        ("Kraft sum", "Kraft sum"),
        ("Hamming bound", "Hamming bound"),
    ],
)
def test_a_label_loses_its_capital_unless_that_belongs_to_a_symbol_or_a_name(label, in_a_sentence):
    wording = {"made-up": "{% block label_part %}" + label + "{% endblock %}"}
    assert Explanations(MadeUpProblem(), wording).label("part") == in_a_sentence
