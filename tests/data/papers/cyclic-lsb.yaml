title: Cyclic codes from real papers, lowest power first
seed: cyclic-lsb
style: lsb-first
questions:
  # dc-bank-7
  - id: dc-bank-7
    template: cyclic-matrices
    marks: 8
    given: {n: 7, generator: 1+x+x^3}
    parts: [generator_matrix, parity_check_matrix]
  # dc-bank-8
  - id: dc-bank-8-a
    template: cyclic-encode
    marks: 10
    given: {n: 15, generator: 1+x+x^2+x^4+x^5+x^8+x^10, message: 1+x^2+x^4, words_as: polynomials}
    parts: [draw_encoder, draw_syndrome_circuit, codeword]
  - id: dc-bank-8-b
    template: cyclic-decode
    marks: 5
    given: {n: 15, generator: 1+x+x^2+x^4+x^5+x^8+x^10, received: 1+x^4+x^6+x^8+x^14, words_as: polynomials}
    parts: [syndrome, is_codeword]
  # dc-bank-9
  - {id: dc-bank-9-a, template: cyclic-encoder, marks: 5, given: {n: 7, generator: 1+x+x^3, message: "1001"}}
  - {id: dc-bank-9-b, template: cyclic-encoder, marks: 5, given: {n: 7, generator: 1+x+x^3, message: "1011"}}
  # ec72-1
  - id: ec72-1
    template: cyclic-encoder
    marks: 10
    given: {n: 15, generator: 1+x+x^2+x^4+x^5+x^8+x^10, message: 1+x^2+x^4, words_as: polynomials}
    parts: [draw_encoder, codeword]
  # ec72-2
  - {id: ec72-2, template: cyclic-codebook, marks: 8, given: {n: 7, generator: 1+x^2+x^3}, parts: [systematic]}
  # ec72-3
  - id: ec72-3
    template: cyclic-decode
    marks: 8
    given: {n: 7, generator: 1+x+x^3, received: "0010110"}
    parts: [draw_syndrome_circuit, syndrome, is_codeword]
  # ptit-bank-2.3
  - id: ptit-bank-2.3
    template: cyclic-matrices
    marks: 6
    given: {n: 7, generator: 1+x+x^3}
    parts: [generator_matrix, parity_check_matrix]
  # ptit-bank-2.4
  - id: ptit-bank-2.4
    template: cyclic-matrices
    marks: 6
    given: {n: 7, generator: 1+x+x^2+x^4}
    parts: [generator_matrix, parity_check_matrix]
