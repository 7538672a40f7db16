# A 90-minute test on error-control coding: any five of seven.
#   infoexam build examples/any-five.yaml --sets 4 -o out
title: Improvement Test
institution: Department of Telecommunication Engineering
course: {name: Information Theory and Coding, code: TE65}
date: 2027-05-12
duration: 90 minutes
details: {Semester: 6, Branch: TCE}
max_marks: 50
style: lsb-first
seed: change-this-secret
answer_any: 5
questions:
  - co: CO5
    level: L1
    subquestions:
      - {template: short-note, marks: 6, given: {topic: reed-solomon}}
      - {template: short-note, marks: 4, given: {topic: golay}}
  - co: CO5
    level: L3
    subquestions:
      - {template: shortened-cyclic, marks: 6}
      - {template: burst-errors, marks: 4}
  - {template: cyclic-codebook, marks: 10, co: CO4, level: L3}
  - {template: cyclic-encoder, marks: 10, co: CO4, level: L3}
  - {template: systematic-form, marks: 10, co: CO4, level: L3}
  - {template: conv-encode, marks: 10, co: CO5, level: L3}
  - {template: conv-diagrams, marks: 10, co: CO5, level: L4}
