# A unit test on information and source coding, with either/or, answered on the paper itself.
#   infoexam build examples/unit-test.yaml --sets 2 -o out
title: Unit Test 1
institution: Department of Electronics and Communication Engineering
course: {name: Information Theory and Coding, code: EC501}
date: 2027-02-08
duration: 60 minutes
max_marks: 25
seed: change-this-secret
answer_sheet: false
space: 4 cm
instructions:
  - Show your working in the space under each question.
questions:
  - {template: information-rate, marks: 5, co: CO1, level: L2}
  - marks: 10
    co: CO2
    level: L3
    either:
      - {template: shannon-fano}
      - {template: huffman, parts: [code, average_length, efficiency, variance]}
  - marks: 10
    co: CO3
    level: L3
    either:
      - {template: discrete-channel}
      - subquestions:
          - {template: channel-capacity, marks: 6}
          - {template: shannon-hartley, marks: 4}
