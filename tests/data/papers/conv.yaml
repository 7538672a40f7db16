title: Convolutional codes
seed: walnut-ferry-31-amber-trellis

questions:
  # dc-bank-5
  - id: dc-bank-5
    template: conv-encode
    given: {generators: "110,101,111", message: "11101", method: "matrix,transform"}
    parts: {draw_encoder: 2, generator_matrix: 3, streams: 3, codeword: 2}

  # dc-bank-6
  - id: dc-bank-6
    template: conv-diagrams
    given: {generators: "1101,1011", message: "11101", tree_depth: 5}
    parts: {next_states: 1, outputs: 3, draw_state_diagram: 2.5, draw_tree: 3, draw_trellis: 2.5, codeword: 2}

  # ec72-5-7
  - id: ec72-5-7
    template: conv-diagrams
    given: {generators: "110,010,110", message: "11101"}
    parts: {next_states: 0.5, outputs: 2, draw_state_diagram: 2.5, draw_tree: 2.5, draw_trellis: 2.5, codeword: 2}

  # mtu-2022-2
  - id: mtu-2022-2
    template: conv-diagrams
    given: {generators: "octal 7,5", message: "1100101", trellis_depth: 3}
    parts: {draw_state_diagram: 2.5, draw_trellis: 2.5, codeword: 5}
