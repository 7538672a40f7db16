# A 20-minute quiz of choices, with negative marks. Some are written here, and some come from templates.
#   infoexam build examples/choice-quiz.yaml --sets 4 -o out
title: Quiz 2
institution: Department of Electronics and Communication Engineering
course: {name: Information Theory and Coding, code: EC54}
date: 2027-03-18
duration: 20 minutes
max_marks: 15
negative: 25%
seed: change-this-secret

questions:
  - id: fair-spinner
    text: A fair spinner has {{ 2^k }} sectors. How much does one spin tell you?
    draw: {k: 3..7}
    right: "{{ k }} bits"
    wrong: ["{{ 2^k }} bits", "{{ k - 1 }} bits", "{{ k + 1 }} bits"]
    explain: Each sector has probability $2^{-{{ k }}}$, and so carries {{ k }} bits.

  - id: erasure-capacity
    text: Which graph shows the capacity of a binary erasure channel against its erasure probability $p$?
    right: "{{ plot(C = 1 - p, p, 0, 1) }}"
    wrong:
      - "{{ plot(C = 1 - H(p), p, 0, 1) }}"
      - "{{ plot(C = H(p), p, 0, 1) }}"
      - "{{ plot(C = (1 - p)^2, p, 0, 1) }}"
    explain: A share $p$ of the bits is lost and the rest are certain, so $C = 1 - p$.

  - id: channel-facts
    marks: 2
    text: Which of these hold for every discrete channel?
    right: ["$I(X;Y) = I(Y;X)$", '$H(X|Y) \le H(X)$']
    wrong: ["$H(X|Y) = H(Y|X)$", "$H(X,Y) = H(X) + H(Y)$", '$H(Y) \ge H(X)$']
    explain: >
      Mutual information is symmetric and never negative, which gives the two right options. The others need
      equal entropies, independence, or a channel that merges no inputs.

  - id: wider-band
    text: A Gaussian channel keeps its signal power and noise density, and its bandwidth grows without end. Its capacity
    right: approaches a finite limit.
    wrong: [grows in proportion to the bandwidth., falls towards zero., stays the same.]
    explain: The noise grows with the bandwidth, and the capacity approaches $1.44 S / N_0$.

  - id: spare-checks
    as: choice
    marks: 2
    text: A block code has minimum distance {{ d }}. How many errors is it sure to correct?
    draw: {d: 8..20}
    answer: floor((d - 1) / 2)
    whole: true
    mistakes:
      - {answer: d - 1, says: That many errors are detected but not corrected.}

  - {template: entropy, as: choice, parts: [entropy], difficulty: easy, marks: 2}
  - {template: shannon-hartley, as: choice, parts: [capacity], marks: 2}
  - {template: huffman, as: choice, parts: [average_length], difficulty: easy, marks: 2}
  - {template: crc, as: choice, parts: [remainder], difficulty: easy, marks: 2}
