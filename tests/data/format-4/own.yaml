# Each form of a lecturer's own question.
title: "Test 2: sources and channels"
seed: kept as format 4
answer_sheet: false
numbering: separate
negative: 25%

questions:
  - id: telegraph
    co: CO1
    text: |
      A telegraph sends dots and dashes. A dot lasts {{ dot }} ms and has probability ${{ p }}$.
      A dash lasts three times as long, and a gap of {{ dot }} ms follows every symbol.
    draw:
      dot: 1..5
      p: 0.55..0.90 by 0.05
    let:
      mean_time: p * dot + (1 - p) * 3 * dot + dot
    require: [p != 0.75]
    parts:
      entropy:
        ask: Find the entropy.
        answer: H(p, 1 - p)
        unit: bits/symbol
        marks: 3
      rate:
        ask: Find the information rate.
        answer: 1000 * entropy / mean_time
        unit: bits/s
        marks: 3
        mistakes:
          - {answer: 1000 * entropy / (mean_time - dot), says: The gaps are left out., share: 50%}

  - id: word-error
    text: A code of length {{ n }} corrects one error. It is used on a binary symmetric channel with crossover $p$.
    draw:
      n: [7, 15, 31]
    symbols:
      p: 0..0.5
    parts:
      wrong:
        ask: Give the probability that a word is decoded wrongly.
        answer: 1 - (1 - p)^n - n * p * (1 - p)^(n - 1)
        marks: 3

  - id: most-entropy
    marks: 1
    text: The entropy of a source of {{ 2^k }} symbols is at most
    draw:
      k: 3..7
    right: "{{ k }} bits"
    wrong: ["{{ 2^k }} bits", "{{ k - 1 }} bits", "{{ k + 1 }} bits"]

  - id: prefix-facts
    marks: 2
    text: Which of these hold for every binary prefix code?
    right: [Its Kraft sum is at most 1., It is uniquely decodable.]
    wrong: [Its words have equal lengths., Its mean length equals the entropy.]

  - {template: shannon-hartley, as: choice, marks: 2}

  - template: entropy
    marks: 3
    parts: [entropy]
    text: A town's weather is sunny with probability {{ p }}. Cloud and rain share the rest equally.
    draw:
      p: 0.40..0.80 by 0.02
    given:
      probabilities: "{{ p }}, {{ (1 - p) / 2 }}, {{ (1 - p) / 2 }}"
      names: sun, cloud, rain

  - share: [probabilities]
    subquestions:
      - {template: shannon-fano, marks: 5, parts: [code, efficiency]}
      - {template: huffman, marks: 7, parts: {code: 3, efficiency: 2, draw_tree: 2}}

  - template: conv-diagrams
    parts: {draw_encoder: 2, draw_state_diagram: 3, codeword: 3}

  - id: pictured
    text: "See the picture. {{ plot(x^n, x, 0, 1) }}"
    picture: square.png
    draw:
      n, word: [[2, "01"], [3, "011"]]
    parts:
      pair: {ask: "Give two numbers whose sum is {{ n }}.", answer: [1, n - 1], entries: [a, b], accept: a + b = n}
      sent: {ask: Give the word., bits: "{{ word }}"}
