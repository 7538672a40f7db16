title: Stored exam
seed: kept as format 4
round_marks: 0.5
questions:
  - {template: entropy, marks: 4, co: CO1, level: L2}
  - marks: 6
    either:
      - {template: huffman}
      - {template: cyclic-encode}
