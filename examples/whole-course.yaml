# An end-of-semester exam: ten short questions, then one of two from each unit.
#   infoexam build examples/whole-course.yaml --sets 2 -o out
title: End-of-Semester Examination
institution: Department of Electronics and Communication Engineering
course: {name: Information Theory and Coding, code: EC501}
date: 2027-05-24
duration: 3 hours
max_marks: 100
seed: change-this-secret
instructions:
  - Calculators are allowed.
sections:
  - title: Part A
    marks: 30
    questions:
      - {template: information, marks: 3, co: CO1, level: L2, difficulty: easy}
      - {template: shannon-hartley, marks: 3, co: CO2, level: L2}
      - {template: prefix-code, marks: 3, co: CO1, level: L2}
      - {template: shannon-limit, marks: 3, co: CO2, level: L2, difficulty: easy}
      - {template: hamming-distance, marks: 3, co: CO3, level: L2}
      - {template: hamming-bound, marks: 3, co: CO3, level: L2}
      - {template: crc, marks: 3, co: CO4, level: L2, difficulty: easy}
      - {template: burst-errors, marks: 3, co: CO4, level: L2}
      - {template: free-distance, marks: 3, co: CO5, level: L2, difficulty: easy}
      - {template: short-note, marks: 3, co: CO5, level: L1, difficulty: easy, options: {chapter: convolutional}}
  - title: Part B
    marks: 70
    questions:
      - marks: 14
        co: CO1
        level: L3
        either:
          - {template: compare-codes}
          - subquestions:
              - {template: markov-source, marks: 8}
              - {template: lempel-ziv, marks: 6}
      - marks: 14
        co: CO2
        level: L3
        either:
          - {template: discrete-channel}
          - subquestions:
              - {template: channel-capacity, marks: 8}
              - {template: short-note, id: capacity-note, marks: 6, given: {topic: capacity-theorem}}
      - marks: 14
        co: CO3
        level: L3
        either:
          - subquestions:
              - {template: block-code, marks: 8}
              - {template: syndrome-decoding, marks: 6}
          - {template: standard-array}
      - marks: 14
        co: CO4
        level: L3
        either:
          - {pool: [cyclic-encode, cyclic-encoder]}
          - {template: cyclic-decode}
      - marks: 14
        co: CO5
        level: L4
        either:
          - {template: viterbi}
          - {template: conv-diagrams}
