import binascii
from random import Random

import komm
import pytest

from tests.support.marking import answers, marked

GIVEN = {"generator": "10011", "message": "1101011011"}


def test_a_crc_agrees_with_the_standard_library():
    rng = Random(1)
    for size in range(1, 20):
        data = rng.randbytes(size)
        found = answers("crc", generator="x^16+x^12+x^5+1", message="".join(f"{byte:08b}" for byte in data))
        assert int(found["remainder"], 2) == binascii.crc_hqx(data, 0)


@pytest.mark.parametrize("style", ["msb-first", "lsb-first"])
def test_a_frame_is_a_multiple_of_its_generator_and_is_written_as_sent_in_both_styles(style):
    rng = Random(2)
    for _ in range(30):
        generator, message = rng.randrange(2, 2**10), f"{rng.getrandbits(20):020b}"
        frame = answers("crc", style, generator=f"{generator:b}", message=message)["codeword"]
        assert frame.startswith(message) and len(frame) == 19 + generator.bit_length()
        assert int(komm.BinaryPolynomial(int(frame, 2)) % komm.BinaryPolynomial(generator)) == 0


def test_the_receiver_finds_the_remainder_of_the_error():
    assert answers("crc", **GIVEN, received="11010110111110")["syndrome"] == "0000"
    assert answers("crc", **GIVEN, received="11010110101110")["syndrome"] == "0011"


def test_the_frame_follows_from_a_slip_in_the_remainder():
    results = marked("crc", GIVEN, remainder="1111", codeword="1101011011 1111")
    assert [result.status for result in results.values()] == ["wrong", "follow-through"]


def test_a_burst_goes_round_the_end_only_if_the_question_says_so():
    given = {"pattern": "1100000101", "n": "10", "k": "3"}
    assert answers("burst-errors", **given)["burst_length"] == 10
    assert answers("burst-errors", **given, end_around="yes")["burst_length"] == 5


def test_counting_the_errors_and_the_bound_for_detection_are_named():
    given = {"pattern": "00101001000", "n": "11", "k": "5"}
    results = marked("burst-errors", given, burst_length="3", max_correctable_burst="6")
    assert "number of errors" in results["burst_length"].feedback
    assert "can be detected" in results["max_correctable_burst"].feedback
