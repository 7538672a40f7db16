title: Real questions that need a formula of their own
seed: real papers, own questions
questions:
  # gate-2017-mi
  - id: gate-2017-mi
    title: Independent variables
    text: >
      $X$ has mean 0 and variance 1, and $Y$ has mean 1 and variance 4. The two are independent.
      Find their mutual information $I(X;Y)$.
    answer: 0
    unit: bits
    explain: Knowing $Y$ tells nothing about $X$, so $h(X|Y) = h(X)$ and $I(X;Y) = h(X) - h(X|Y)$ vanishes.

  # gate-2024-max
  - id: gate-2024-max
    title: Greatest entropy
    text: A source has an alphabet of {{ M }} symbols. What is the greatest entropy that it can have?
    draw: {M: 16}
    answer: log2(M)
    unit: bits
    explain: The entropy is greatest when all the symbols are equally likely.

  # gate-2016-geometric
  - id: gate-2016-geometric
    title: An endless source
    text: A source has endlessly many symbols, with probabilities $1/2, 1/4, 1/8, \ldots$ Find its entropy.
    draw: {r: 1/2}
    answer: r / (1 - r)^2
    unit: bits
    explain: >
      Symbol $k$ has probability $r^k$ and carries $k$ bits, so the entropy is $\sum_{k \ge 1} k r^k$.
      That series is $r$ times the derivative of $1/(1 - r)$.

  # mit-602-info-2
  - id: mit-602-info-2
    title: Clues about a number
    text: A number of 3 bits is picked at random. How much do you learn about it from each clue?
    draw: {N: 8}
    parts:
      odd: {ask: It is odd., answer: log2(N / 4), unit: bits, explain: "Four numbers are left: 1, 3, 5 and 7."}
      no_multiple:
        ask: It is not a multiple of 3.
        answer: log2(N / 5)
        unit: bits
        explain: "Five numbers are left: 1, 2, 4, 5 and 7."
      two_ones:
        ask: Exactly two of its bits are ones.
        answer: log2(N / 3)
        unit: bits
        explain: "Three numbers are left: 3, 5 and 6."
      all_three: {ask: All three clues hold., answer: log2(N / 1), unit: bits, explain: Only 5 is left.}

  # mit-602-info-3
  - id: mit-602-info-3
    title: A byte and its neighbour
    text: >
      You know nothing about a word of {{ n }} bits. You are then shown a word that differs from it in
      exactly one place. How much have you learned?
    draw: {n: 8}
    answer: log2(2^n / n)
    unit: bits
    explain: Of the $2^n$ words, $n$ are left, one for each place that may differ.

  # mit-602-info-4
  - id: mit-602-info-4
    title: A hidden card
    text: >
      One card is dealt face down from a fresh pack of {{ N }}, and you see {{ seen }} of the others.
      How much have you learned about the hidden card?
    draw: {N: 52, seen: 3}
    answer: log2(N / (N - seen))
    unit: bits
    explain: It can no longer be any of the cards that you have seen.

  # ptit-bank-2.1
  - id: ptit-bank-2.1
    title: Word errors of a (7, 4) code
    text: >
      A $({{ n }}, 4)$ code of distance 3 is used on a binary symmetric channel with crossover $p$.
      Find the probability that a word is decoded wrongly.
    draw: {n: 7}
    symbols: {p: 0..0.5}
    answer: 1 - (1 - p)^n - n p (1 - p)^(n - 1)
    explain: The code corrects one error, so a word is decoded rightly if it has no error or just one.

  # ptit-bank-2.2
  - id: ptit-bank-2.2
    title: Word errors of a (7, 3) code
    text: >
      A $({{ n }}, 3)$ code of distance {{ d }} is used on a binary symmetric channel with crossover $p$.
      The decoder corrects only the errors that the distance guarantees.
      Find the probability that a word is not decoded rightly.
    draw: {n: 7, d: 4}
    let:
      t: floor((d - 1) / 2)
    symbols: {p: 0..0.5}
    answer: 1 - sum(binomial(n, i) p^i (1 - p)^(n - i), i, 0, t)
    explain: A word is decoded rightly if it has at most $t$ errors.

  # ufsj-canal04
  - id: ufsj-canal04
    title: An asymmetric binary channel
    text: >
      A binary channel turns a 0 into a 1 with probability $a$, and a 1 into a 0 with probability $b$.
      The input is 0 with probability $q$.
    symbols: {a: 0..1, b: 0..1, q: 0..1}
    parts:
      y0: {ask: Find $P(Y = 0)$., answer: q (1 - a) + (1 - q) b, explain: A 0 arrives unchanged or a 1 is turned.}
      y1: {ask: Find $P(Y = 1)$., answer: 1 - y0}
      greatest:
        ask: Give a pair $a, b$ for which the capacity is greatest.
        answer: [0, 0]
        entries: a, b
        accept: a = b and (a = 0 or a = 1)
        explain: The capacity is 1 bit when the output decides the input.
      least:
        ask: Give a pair $a, b$ for which the capacity is least.
        answer: [0.5, 0.5]
        entries: a, b
        accept: a + b = 1 and 0 <= a <= 1
        explain: The capacity is 0 when the two rows of the channel matrix are equal.

  # gate-2017-bsc
  - id: gate-2017-bsc
    title: Capacity of the binary symmetric channel
    text: Which graph shows the capacity $C$ of a binary symmetric channel against its crossover probability $p$?
    right: "{{ plot(C = 1 - H(p), p, 0, 1) }}"
    wrong:
      - "{{ plot(C = H(p), p, 0, 1) }}"
      - "{{ plot(C = 1 - p, p, 0, 1) }}"
      - "{{ plot(C = abs(1 - 2p), p, 0, 1) }}"
    explain: The capacity is $1 - H(p)$, which is 1 at both ends and falls smoothly to 0 at $p = 0.5$.
