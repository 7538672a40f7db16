title: Block codes
seed: pewter-lagoon-47-cedar-syndrome

questions:
  # dc-bank-2
  - id: dc-bank-2
    template: hamming-design
    text: A linear code of minimum distance 3 is to carry 8 message bits, in words that are as short as they can be.
    given: {k: 8}
    parts: {n: 2, generator_matrix: 3, parity_check_matrix: 2}

  # dc-bank-4
  - share: [equations]
    subquestions:
      - id: dc-bank-4-a
        template: block-code
        given:
          equations: s1 = r1+r2+r3+r5, s2 = r1+r2+r4+r6, s3 = r1+r3+r4+r7
        parts:
          {generator_matrix: 2, parity_check_matrix: 1, codewords: 3, detects: 1, corrects: 1, draw_encoder: 2, draw_decoder: 3}
      - id: dc-bank-4-b
        template: standard-array
        given:
          equations: s1 = r1+r2+r3+r5, s2 = r1+r2+r4+r6, s3 = r1+r3+r4+r7
        parts: {coset_leaders: 4}
      - id: dc-bank-4-c
        template: syndrome-decoding
        text: In the same code, the word `1011011` is received.
        given:
          equations: s1 = r1+r2+r3+r5, s2 = r1+r2+r4+r6, s3 = r1+r3+r4+r7
          received: "1011011"
        parts: {syndrome: 2}

  # sppu-2017-2a
  - id: sppu-2017-2a
    template: block-code
    given: {parity_check_matrix: "1110100,0111010,1101001"}
    parts: {generator_matrix: 2, codewords: 3, corrects: 1}

  # gate-2025-dmin
  - id: gate-2025-dmin
    template: block-code
    given: {generator_matrix: "100101,010011,001110"}
    parts: {min_distance: 1}

  # ufsj-code3
  - subquestions:
      - id: ufsj-code3-a
        template: nonbinary-decoding
        given: {field: 3, parity_check_matrix: "0000111111111,0111000111222,1012012012012", received: "0120121010210"}
        parts: {syndrome: 3, codeword: 2}
      - id: ufsj-code3-b
        template: nonbinary-decoding
        text: Another word that is received in the same code has the syndrome `102`.
        given: {field: 3, parity_check_matrix: "0000111111111,0111000111222,1012012012012", syndrome: "102"}
        parts: {error_position: 1}

  # ufsj-hamming01
  - id: ufsj-hamming01
    template: syndrome-decoding
    text: |
      Three hexadecimal digits are sent, each as a word of a (7, 4) Hamming code. A word has the data bits
      $d_1$ to $d_4$ first, and then $p_1 = d_1 \oplus d_2 \oplus d_3$, $p_2 = d_1 \oplus d_2 \oplus d_4$ and
      $p_3 = d_1 \oplus d_3 \oplus d_4$. The bits `010110010000111110010` arrive, with at most one error in each word.
    given:
      equations: p1 = d1+d2+d3, p2 = d1+d2+d4, p3 = d1+d3+d4, word = d1 d2 d3 d4 p1 p2 p3
      received: "010110010000111110010"
    parts: {hexadecimal: 6}

  # mit-602-ecc-1
  - subquestions:
      - id: mit-602-ecc-1-a
        template: hamming-distance
        given: {words: "111,100,001,010"}
        parts: {n: 0.5, k: 0.5, rate: 0.5, min_distance: 1}
      - id: mit-602-ecc-1-b
        template: hamming-distance
        given: {words: "00000,01111,10100,11011"}
        parts: {n: 0.5, k: 0.5, rate: 0.5, min_distance: 1}
      - id: mit-602-ecc-1-c
        template: hamming-distance
        given: {words: "00000"}
        parts: {n: 0.5, k: 0.5, rate: 0.5}
      - id: mit-602-ecc-1-d
        title: A code of one word
        marks: 1
        text: What is the minimum distance of the code whose only word is `00000`?
        right: It has none.
        wrong: [It is 0., It is 1., It is 5.]
        explain: A minimum distance is taken over the pairs of different codewords, and this code has no such pair.

  # mit-602-ecc-2
  - id: mit-602-ecc-2
    template: hamming-design
    text: A block code must carry 20 data bits in each word, and correct any single error.
    given: {k: 20}
    parts: {n: 2}

  # mit-602-ecc-3
  - id: mit-602-ecc-3
    template: code-design
    text: |
      A college records each student's year of study, from first to fourth, as a word of 5 bits.
      The year must still be known if any one bit is wrong.
    given: {n: 5, size: 4, corrects: 1}
    parts: {words: 3}

  # casablanca-2018-2
  - subquestions:
      - id: casablanca-2018-2-a
        template: hamming-positional
        given: {received: "1101010"}
        parts: {syndrome_equations: 2, error_position: 1, codeword: 1}
      - id: casablanca-2018-2-b
        template: short-note
        marks: 3
        given:
          question: A faulty link flips exactly one bit of every byte. Find a way to send 5 bits in each byte.
          answer: |
            Put four of the bits in a (7, 4) Hamming codeword, and send the fifth as the last bit of the byte.

            If the syndrome of the first seven bits is not zero, the one error is among them. Correct it, and take the last bit as it is. If the syndrome is zero, the error must be in the last bit, so flip that.
          scheme:
            - Four bits go in a (7, 4) Hamming word, and the fifth is sent plain [1]
            - A nonzero syndrome corrects the word, and shows that the last bit is right [1]
            - A zero syndrome puts the error in the last bit [1]

  # casablanca-2017-3
  - id: casablanca-2017-3
    template: hamming-positional
    text: |
      A Hamming code has words of 15 bits. In the word `??0?110?0011010`, the message bits are in place and
      the check bits are missing.
    given: {message: "01100011010"}
    parts: {rate: 1, check_positions: 1, codeword: 3, detects: 0.5, corrects: 0.5}
