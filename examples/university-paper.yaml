# A three-hour paper in five modules, each "1a, 1b, 1c OR 2a, 2b, 2c". It mixes templates, stories,
# questions of your own and drawings.
#   infoexam build examples/university-paper.yaml --sets 4 -o out
title: Semester End Examination
institution: Department of Electronics and Communication Engineering
course: {name: Information Theory and Coding, code: EC54}
date: 2027-06-14
duration: 3 hours
details: {Semester: 5}
max_marks: 100
numbering: separate
round_marks: 0.5
checkpoints: false
answer_sheet: false
seed: change-this-secret

sections:
  - title: Module 1
    questions:
      - co: CO1
        either:
          - subquestions:
              - {template: short-note, marks: 4, level: L1, given: {topic: information-measure}}
              - id: weather-buoy
                level: L3
                text: >
                  A buoy reports the sea as calm with probability {{ p }}. Otherwise it reports it as rough or
                  stormy, and rough is {{ k }} times as likely as stormy. A calm report takes {{ t }} ms to
                  send, and either of the others takes twice as long.
                draw: {p: 0.40..0.76 by 0.04, k: [2, 3, 5], t: 2..8}
                let:
                  stormy: (1 - p) / (k + 1)
                  mean_time: {formula: p t + (1 - p) * 2t, unit: ms}
                parts:
                  entropy:
                    ask: Find the entropy of the reports.
                    answer: H(p, k * stormy, stormy)
                    unit: bits/report
                    marks: 4
                  rate:
                    ask: Find the information rate.
                    answer: 1000 entropy / mean_time
                    unit: bits/s
                    marks: 4
                    mistakes:
                      - {answer: 1000 entropy / t, says: Every report was given the same time., share: 25%}
              - {template: markov-source, marks: 8, level: L3}
          - subquestions:
              - id: binary-entropy
                level: L2
                text: Sketch the entropy of a binary source against the probability $p$ of one of its symbols.
                marks: 4
                model: "{{ plot(H = H(p), p, 0, 1) }}"
                rubric:
                  - Both axes are labelled [1]
                  - The curve is 0 at both ends, and symmetric [2]
                  - Its peak is 1 bit, at $p = 0.5$ [1]
              - {template: information-rate, marks: 8, level: L3}
              - {template: source-extension, marks: 8, level: L3}

  - title: Module 2
    questions:
      - co: CO2
        level: L3
        either:
          - subquestions:
              - {template: prefix-code, level: L2, parts: {kraft_sum: 3, prefix_free: 1, uniquely_decodable: 2}}
              - {template: huffman, parts: {code: 5, draw_tree: 2, average_length: 1}}
              - {template: lzw, marks: 6}
          - share: [probabilities]
            subquestions:
              - template: shannon-fano
                text: "A lift is called to its floors with these probabilities. {{ figure }}"
                given: {names: "B, G, F1, F2, F3, F4, F5"}
                parts: {code: 5, efficiency: 3}
              - {template: huffman, parts: {code: 5, efficiency: 2}}
              - {template: shannon-fano-elias, parts: {code: 5}}

  - title: Module 3
    questions:
      - co: CO3
        level: L3
        either:
          - subquestions:
              - {template: discrete-channel, marks: 10}
              - id: relays
                text: >
                  A bit crosses {{ n }} binary symmetric channels in turn, each with crossover $p$. It arrives
                  wrong if an odd number of them change it.
                draw: {n: 2..4}
                symbols: {p: 0..0.5}
                parts:
                  P_e:
                    ask: Find the probability that it arrives wrong.
                    answer: (1 - (1 - 2p)^n) / 2
                    explain: Each channel multiplies $P(\text{right}) - P(\text{wrong})$ by $1 - 2p$.
                    marks: 4
              - {template: shannon-hartley, marks: 6}
          - subquestions:
              - {template: channel-capacity, marks: 8}
              - {template: channel-cascade, marks: 6}
              - id: survey-camera
                text: >
                  A survey camera sends {{ pictures }} pictures a second. Each has {{ pixels }} pixels, and each
                  pixel has one of {{ levels }} equally likely levels. The link has an $S/N$ of {{ dB }} dB.
                draw: {pictures: 2..6, pixels: 20000..60000 by 5000, levels: [10, 12, 20, 24], dB: 15..30}
                let:
                  snr: 10^(dB / 10)
                parts:
                  R:
                    ask: Find the information rate in kbits/s.
                    answer: pictures * pixels * log2(levels) / 1000
                    unit: kbits/s
                    marks: 3
                  B:
                    ask: Find the least bandwidth that can carry it.
                    answer: R / log2(1 + snr)
                    unit: kHz
                    marks: 3
                    explain: The capacity $B \log_2 (1 + S/N)$ must reach the rate.
                    mistakes:
                      - {answer: R / log2(1 + dB), says: The decibels were not turned into a ratio., share: 50%}

  - title: Module 4
    questions:
      - co: CO4
        level: L3
        either:
          - share: [generator_matrix]
            subquestions:
              - {template: block-code, parts: {parity_check_matrix: 3, min_distance: 3, draw_encoder: 4}}
              - {template: syndrome-decoding, marks: 10}
          - subquestions:
              - {template: cyclic-encode, marks: 7}
              - {template: crc, marks: 7}
              - {template: error-probability, marks: 6}

  - title: Module 5
    questions:
      - co: CO5
        level: L3
        either:
          - share: [generators]
            subquestions:
              - {template: viterbi, marks: 10, level: L4}
              - {template: conv-diagrams, parts: {draw_state_diagram: 5, codeword: 5}}
          - subquestions:
              - {template: short-note, marks: 4, level: L1, given: {topic: reed-solomon}}
              - {template: bch, difficulty: easy, parts: {minimal_polynomials: 3, generator: 3}}
              - {template: bch-decode, difficulty: easy, marks: 10, level: L4}
