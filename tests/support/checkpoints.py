"""An exam with one checkpoint, and a division that was worked by hand."""

EXAM = """
seed: a secret
questions:
  - template: crc
    given: {generator: 10011, message: 1101011011}
    parts: {remainder: 4, codeword: 1}
"""
RIGHT = {"1.remainder": "1110", "1.codeword": "11010110111110"}
QUOTIENT = "1100001010"
# A wrong bit in the last line lets the divisor fit once more: 11110 + 10011 = 01101. It costs one mark.
SLIPPED = {"1.quotient": "1100001011", "1.remainder": "1101", "1.codeword": "11010110111101"}
# No single slip leads to this remainder with the quotient above.
GUESSED = {"1.remainder": "0001"}
