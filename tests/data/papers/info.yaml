title: Real questions on rates, Markov sources and channels
seed: real papers, sources and channels
questions:
  # vtu-model-2020-1c
  - id: vtu-model-2020-1c
    template: information-rate
    text: >
      A telegraph sends dots of 1 ms and dashes of 3 ms, and pauses for 1 ms after each.
      Dashes come a third as often as dots.
    given: {probabilities: "3/4, 1/4", names: "dot, dash", durations: "1, 3 ms", gap: 1 ms}
    parts: [information, entropy, information_rate]
    checkpoints: false  # The optional working would state the probabilities.

  # sppu-2015-2a
  - id: sppu-2015-2a
    template: information-rate
    given: {probabilities: "1/4, 1/4, 1/8, 1/8, 1/16, 1/16, 1/16, 1/16", symbol_rate: 1000}
    parts: [information_rate, max_rate]

  # gate-2016-rate
  - id: gate-2016-rate
    template: information-rate
    text: >
      A signal that is limited to 100 Hz is sampled at the Nyquist rate, and each sample becomes one of four
      independent symbols. The two outer ones have probability 0.125 each, and the inner two are equally likely.
    given: {probabilities: "0.125, 0.375, 0.375, 0.125", bandwidth: 100 Hz}
    parts: [information_rate]

  # mtu-2022-1
  - subquestions:
      - id: mtu-2022-1-a
        template: information-rate
        marks: 8
        given: {probabilities: "0.02, 0.48, 0.1, 0.2, 0.12, 0.08", durations: "1, 2, 3, 2, 3, 1 ms"}
        parts: [information, draw_information, entropy, information_rate]
      - id: mtu-2022-1-b
        template: discrete-channel
        marks: 6
        text: >
          The same probabilities are laid out as those of a pair $(X, Y)$, with a row for each value of $X$.
          {{ figure }}
        given: {joint: "0.02, 0.48, 0.1; 0.2, 0.12, 0.08"}
        parts: [input_entropy, output_entropy, joint_entropy]
      - id: mtu-2022-1-c
        template: huffman
        given: {probabilities: "0.02, 0.48, 0.1, 0.2, 0.12, 0.08"}
        parts: [efficiency]
      - id: mtu-2022-1-d
        template: shannon-fano
        given: {probabilities: "0.02, 0.48, 0.1, 0.2, 0.12, 0.08"}
        parts: [efficiency]

  # vtu-model-2020-2a, with a diagram of our own
  - subquestions:
      - id: vtu-model-2020-2a-a
        template: markov-source
        given: {transitions: "5/6, 1/6; 1/3, 2/3", symbols: "A, C; C, B", names: "1, 2"}
        parts: [state_entropies, entropy, g1, g2]
      - id: vtu-model-2020-2a-b
        title: The order of the three
        text: Which order do your values of $G_1$, $G_2$ and $H$ confirm?
        right: $G_1 \ge G_2 \ge H$
        wrong: [$H \ge G_2 \ge G_1$, $G_2 \ge G_1 \ge H$, $G_1 \ge H \ge G_2$]
        explain: Longer messages show more of the source's memory, so $G_N$ falls towards $H$ as $N$ grows.

  # vtu-2017-1b, with a diagram of our own
  - id: vtu-2017-1b
    template: markov-source
    given:
      transitions: "0.6, 0.4, 0; 0, 0.5, 0.5; 0.7, 0, 0.3"
      symbols: "A, B, -; -, B, C; A, -, B"

  # ufsj-markov02
  - subquestions:
      - id: ufsj-markov02-a
        template: markov-source
        text: >
          A chain $X_1, X_2, \ldots$ on the states 0, 1, 2 and 3 starts in each alike. At each step it stays where
          it is with probability $1/2$, and otherwise moves to any other state alike.
        given:
          transitions: "1/2, 1/6, 1/6, 1/6; 1/6, 1/2, 1/6, 1/6; 1/6, 1/6, 1/2, 1/6; 1/6, 1/6, 1/6, 1/2"
          names: 0, 1, 2, 3
        parts: [stationary, entropy]
      - id: ufsj-markov02-b
        title: A function of the chain
        text: >
          Let $Z_1 = X_1$, and let $Z_n = (X_n + X_{n-1}) \bmod 4$ after that.
          Find the joint entropy of $Z_1, \ldots, Z_{11}$.
        let:
          rate: {formula: "H(1/2, 1/6, 1/6, 1/6)", unit: bits}
        answer: log2(4) + 10 rate
        unit: bits
        explain: >
          The $Z$ and the $X$ each fix the other, so they have the same joint entropy. By the chain rule, that is
          the entropy of the first state, and the entropy rate for each of the 10 later ones.

  # ufsj-markov03
  - id: ufsj-markov03
    title: A walk with memory
    text: >
      A walker starts at 0 on the integers, and takes a first step to the left or the right at random.
      At each later step the walker turns round with probability {{ p }}.
    draw: {p: 0.1, n: 101}
    parts:
      rate:
        ask: Find the entropy rate of the positions.
        answer: H(p)
        unit: bits
        explain: The last two positions tell the direction, so all that is unknown is whether the walker turns.
      positions:
        ask: Find the joint entropy of the {{ n }} positions after the start.
        answer: 1 + (n - 1) rate
        unit: bits
        explain: By the chain rule, the first step gives 1 bit, and each later one adds the entropy rate.
      steps:
        ask: After the first step, how many more are taken on average, up to and including the first turn?
        answer: 1 / p
        explain: Each is a turn with probability $p$, so their number has a geometric distribution.

  # ufsj-markov04
  - id: ufsj-markov04
    template: markov-source
    given: {transitions: "1/3, 2/3, 0; 1/4, 0, 3/4; 1/2, 1/2, 0", names: "a, b, c"}
    parts: [stationary, entropy]

  # sppu-2017-1a
  - id: sppu-2017-1a
    template: discrete-channel
    given: {joint: "0.3, 0.05, 0; 0, 0.25, 0; 0, 0.15, 0.05; 0, 0.05, 0.15"}
    parts: [input_entropy, output_entropy, joint_entropy, equivocation, noise_entropy, mutual_information]

  # gate-2025-mi
  - id: gate-2025-mi
    template: discrete-channel
    given: {joint: "0.06, 0.14; 0.24, 0.56"}
    parts: [mutual_information]

  # gate-2016-row
  - id: gate-2016-row
    title: The output, given the input
    text: >
      A binary channel's input is 0 with probability $3/4$. Whichever bit is sent, the output is 0 with
      probability {{ q }}. How much information does the output give someone who knows that 0 was sent?
    draw: {q: 1/2}
    answer: H(q, 1 - q)
    unit: bits
    explain: This is $H(Y|X = 0)$, the entropy of one row of the channel matrix. The inputs' probabilities play no part.

  # ufsj-canal01
  - id: ufsj-canal01
    template: channel-capacity
    given: {matrix: "1, 0; 1/2, 1/2", names: "0, 1", output_names: "0, 1"}
    parts: [capacity, best_inputs]

  # ufsj-canal02
  - id: ufsj-canal02
    template: channel-capacity
    given: {matrix: "1/2, 1/2, 0; 0, 1/2, 1/2; 1/2, 0, 1/2"}

  # ufsj-canal03
  - id: ufsj-canal03
    template: channel-capacity
    given: {matrix: "1/2, 0, 1/2, 0; 0, 1/4, 0, 3/4; 1/2, 0, 1/2, 0; 0, 3/4, 0, 1/4"}

  # gate-2016-eb
  - id: gate-2016-eb
    title: Least energy per bit
    text: >
      A channel of {{ B }} Hz has white Gaussian noise whose two-sided density is {{ d }} W/Hz.
      Find the least energy per bit with which it can carry {{ R }} bits/s reliably.
    draw: {B: 4000, R: 52000, d: 0.000025}
    let:
      N: {formula: 2 d B, unit: W, explain: The noise power counts both sides of the spectrum.}
      S: {formula: N (2^(R / B) - 1), unit: W, explain: "The capacity $B \\log_2 (1 + S/N)$ must reach the rate."}
    answer: 1000 S / R
    unit: mJ

  # anna-bank-3b
  - subquestions:
      - id: anna-bank-3b-a
        template: shannon-hartley
        text: A telephone line has a bandwidth of 3.4 kHz, and its signal-to-noise ratio is 30 dB.
        given: {bandwidth: 3.4 kHz, snr_db: 30}
        parts: [capacity]
      - id: anna-bank-3b-b
        template: shannon-hartley
        text: The same line is to carry 9600 bits/s.
        given: {bandwidth: 3.4 kHz, capacity: 9600}
