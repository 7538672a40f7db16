# Questions on source coding from real papers. The comment above each is its id in the survey of papers.
title: Source coding
seed: walnut-harbour-31-velvet-prism

questions:
  # vtu-model-2020-2c
  - id: vtu-model-2020-2c
    template: entropy
    parts: [draw_curve]

  # vtu-model-2020-3b
  - id: vtu-model-2020-3b
    template: shannon-fano
    given:
      probabilities: 0.4, 0.2, 0.2, 0.1, 0.1
    parts: [code, efficiency]

  # vtu-2017-2b
  - id: vtu-2017-2b
    template: source-extension
    given:
      probabilities: 7/16, 5/16, 1/8, 1/8
      order: 2
    parts: [entropy, extended_entropy]

  # sppu-2015-1a
  - id: sppu-2015-1a
    template: huffman
    given:
      probabilities: 0.3, 0.2, 0.4, 0.1
    parts: [code, efficiency]

  # sppu-2017-1b
  - id: sppu-2017-1b
    template: shannon-fano
    given:
      probabilities: 0.3, 0.12, 0.12, 0.12, 0.12, 0.08, 0.07, 0.07
      radix: 3
    parts: [efficiency]

  # gate-2016-length
  - id: gate-2016-length
    template: huffman
    given:
      probabilities: 1/2, 1/4, 1/8, 1/8
    parts: [average_length]

  # anna-bank-1-iii
  - id: anna-bank-1-iii
    template: entropy
    given:
      text: "AAABBBCCD"
    parts: [entropy]

  # anna-bank-2-ii
  - id: anna-bank-2-ii
    template: huffman
    given:
      probabilities: 1/2, 1/4, 1/8, 1/8
    parts: [code]

  # anna-bank-3a
  - id: anna-bank-3a
    template: huffman
    given:
      probabilities: 0.2, 0.2, 0.1, 0.1, 0.4
    parts: [code, efficiency]

  # anna-bank-4
  - id: anna-bank-4
    template: huffman
    given:
      probabilities: 0.25, 0.25, 0.0625, 0.0625, 0.125, 0.125, 0.125
      least_variance: yes
    parts: [code]

  # anna-important-1-1
  - id: anna-important-1-1
    template: huffman
    given:
      probabilities: 1/2, 1/8, 1/8, 1/16, 1/16, 1/16, 1/32, 1/32
    parts: [code, efficiency]

  # bece-521-10
  - id: bece-521-10
    template: huffman
    given:
      probabilities: 1/2, 1/4, 1/8, 1/8
    parts: [code, average_length, efficiency]

  # ufsj-codigos02
  - id: ufsj-codigos02
    template: shannon-code
    given:
      probabilities: 0.5, 0.25, 0.125, 0.125
    parts: [average_length]

  # ufsj-codigos03
  - id: ufsj-codigos03
    template: huffman
    given:
      probabilities: 0.49, 0.26, 0.12, 0.04, 0.04, 0.03, 0.02
    parts: [efficiency]

  # ufsj-codigos04
  - id: ufsj-codigos04-a
    template: huffman
    given:
      probabilities: 6/25, 6/25, 4/25, 4/25, 3/25, 2/25
    parts: [average_length, efficiency]
  - id: ufsj-codigos04-b
    template: huffman
    given:
      probabilities: 6/25, 6/25, 4/25, 4/25, 3/25, 2/25
      radix: 4
    parts: [average_length, efficiency]

  # ufsj-codigos06
  - id: ufsj-codigos06-a
    template: prefix-code
    given:
      codes: "0,10,110,1110,1111; 0,100,101,110,111"
      probabilities: 1/2, 1/4, 1/8, 1/16, 1/16
    parts: [average_length, entropy, optimal]
  - id: ufsj-codigos06-b
    template: prefix-code
    given:
      codes: "0,10,110,1110,1111; 0,100,101,110,111"
      probabilities: 1/2, 1/8, 1/8, 1/8, 1/8
    parts: [average_length, entropy, optimal]
  - id: ufsj-codigos06-c
    template: relative-entropy
    given:
      probabilities: 1/2, 1/4, 1/8, 1/16, 1/16
      other: 1/2, 1/8, 1/8, 1/8, 1/8
    parts: [forward, backward]

  # mit-602-info-1
  - id: mit-602-info-1
    text: |
      Half of the fish that a survey tags are bass. The rest are spread evenly over 15 other species.
      Each fish's species is recorded with a binary Huffman code.
    parts:
      length:
        ask: How many bits has the codeword for bass?
        answer: log2(1 / (1/2))
        whole: true
        marks: 2
        explain: >
          Any sum of the other species is below one half until it holds them all. So bass is left until the last
          merge, which gives it a word as long as its information.

  # math34600-2006-1
  - id: math34600-2006-1-a
    template: shannon-code
    given:
      probabilities: 0.3, 0.2, 0.15, 0.125, 0.125, 0.1
      names: α, β, γ, δ, ε, ζ
      any_words: yes
    parts: [lengths, code, average_length, entropy]
  - id: math34600-2006-1-b
    template: huffman
    given:
      probabilities: 0.3, 0.2, 0.15, 0.125, 0.125, 0.1
      names: α, β, γ, δ, ε, ζ
    parts: [code, average_length]

  # perpignan-2014-1
  - id: perpignan-2014-1-a
    template: prefix-code
    given:
      code: "0, 0010, 0001100"
      names: a, b, c
      probabilities: 0.1, 0.2, 0.7
      bits: "0001000000110000100"
    parts: [prefix_free, uniquely_decodable, average_length, decoded]
  - id: perpignan-2014-1-b
    template: prefix-code
    given:
      code: "0, 0010, 000100"
      names: a, b, c
    parts: [ambiguous]

  # casablanca-2017-1
  - id: casablanca-2017-1-a
    template: prefix-code
    given:
      code: "0, 0010, 0001100"
      names: a, b, c
      probabilities: 0.7, 0.2, 0.1
      bits: "0001000000110000100"
    parts: [uniquely_decodable, average_length, decoded]
  - id: casablanca-2017-1-b
    template: prefix-code
    given:
      code: "00, 11, 001, 111"
    parts: [suffixes, uniquely_decodable, ambiguous]

  # eisti-2011-1-3
  - id: eisti-2011-1-3-a
    template: entropy
    text: An alphabet has the six letters a to f.
    show_data: false
    given:
      names: a, b, c, d, e, f
      probabilities: 1/6, 1/6, 1/6, 1/6, 1/6, 1/6
    parts: [max_entropy, fixed_length]
  - id: eisti-2011-1-3-b
    template: prefix-code
    given:
      codes: "01,110,111,010,101,11; 01,101,1110,1100,0011,0010; 01,10,11,0001,0011,0000"
      names: a, b, c, d, e, f
    parts: [prefix_free, draw_tree]

  # eisti-2011-4
  - id: eisti-2011-4-a
    template: prefix-code
    given:
      codes: "01,110,111,010,101,11; 01,101,1110,1100,0011,0010; 01,10,11,0001,0011,0000"
      names: a, b, c, d, e, f
      probabilities: 1/4, 1/4, 1/8, 1/8, 1/8, 1/8
    parts: [average_length, entropy, best]
  - id: eisti-2011-4-b
    template: huffman
    given:
      probabilities: 1/4, 1/4, 1/8, 1/8, 1/8, 1/8
      names: a, b, c, d, e, f
    parts: [code, average_length]

  # eisti-2011-5
  - id: eisti-2011-5-a
    template: prefix-code
    given:
      codes: "01,110,111,010,101,11; 01,101,1110,1100,0011,0010; 01,10,11,0001,0011,0000"
      names: a, b, c, d, e, f
      probabilities: 0.05, 0.1, 0.15, 0.2, 0.1, 0.4
    parts: [average_length, entropy, best]
  - id: eisti-2011-5-b
    template: huffman
    given:
      probabilities: 0.05, 0.1, 0.15, 0.2, 0.1, 0.4
      names: a, b, c, d, e, f
    parts: [code, average_length]

  # casablanca-2018-3
  - id: casablanca-2018-3-a
    template: huffman
    given:
      probabilities: 0.25, 0.25, 0.2, 0.2, 0.1
      names: a, b, c, d, e
    parts: [code, average_length, entropy, efficiency]
  - id: casablanca-2018-3-b
    template: shannon-fano
    given:
      probabilities: 0.25, 0.25, 0.2, 0.2, 0.1
      names: a, b, c, d, e
    parts: [code]

  # casablanca-2017-2
  - id: casablanca-2017-2
    template: huffman
    given:
      probabilities: 0.3365, 0.3365, 0.1635, 0.1635
    parts: [code, entropy]

  # dschang-2019-2
  - id: dschang-2019-2-a
    template: huffman
    given:
      probabilities: 0.1, 0.9
      names: a, b
    parts: [code, entropy]
  - id: dschang-2019-2-b
    template: source-extension
    given:
      probabilities: 0.1, 0.9
      order: 3
      names: a, b
    parts: [extended_probabilities, extended_entropy, code, length_per_block, length_per_symbol]
