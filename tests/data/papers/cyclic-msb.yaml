title: Cyclic, BCH and Reed-Solomon codes from real papers, highest power first
seed: cyclic-msb
notation: {variable: x}
questions:
  # sppu-2015-2c
  - id: sppu-2015-2c-a
    template: cyclic-encode
    marks: 3
    given: {n: 7, generator: x^3+x^2+1, message: "1011"}
    parts: [systematic]
  - id: sppu-2015-2c-b
    template: cyclic-encode
    marks: 3
    given: {n: 7, generator: x^3+x^2+1, message: "1110"}
    parts: [systematic]
  # sppu-2015-3a
  - {id: sppu-2015-3a, template: bch, marks: 8, given: {n: 15, t: 2, primitive: 1+x+x^4}, parts: [generator]}
  # sppu-2015-4a
  - id: sppu-2015-4a
    template: reed-solomon-decode
    marks: 8
    given: {n: 7, k: 5, primitive: 1+x+x^3, received: x^5+a^5x^4+a^2x^3+x^2+a^6x+a^3}
  # sppu-2017-2b
  - id: sppu-2017-2b-a
    template: cyclic-encoder
    marks: 5
    given: {n: 7, generator: x^3+x+1, message: "1010"}
    parts: [draw_encoder, registers, codeword]
  - id: sppu-2017-2b-b
    template: cyclic-decode
    marks: 4
    given: {n: 7, generator: x^3+x+1, received: "1001101"}
    parts: [codeword]
  # sppu-2017-3a
  - {id: sppu-2017-3a-a, template: bch-gf4, marks: 4, given: {n: 15, t: 1, primitive: x^2+x+2}, parts: [generator]}
  - {id: sppu-2017-3a-b, template: bch-gf4, marks: 6, given: {n: 15, t: 2, primitive: x^2+x+2}, parts: [generator]}
  # mtu-2022-3
  - id: mtu-2022-3
    template: reed-solomon
    marks: 10
    given: {n: 15, k: 11, primitive: x^4+x+1, message: "1,2,2,2,3,3,3,3,3,3,3"}
    parts: [generator, codeword]
