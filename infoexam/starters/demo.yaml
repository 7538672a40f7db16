# The exam that `infoexam demo` builds. For one of your own, run `infoexam init`.
title: Internal Assessment Test
institution: Department of Electronics and Communication Engineering
course: {name: Information Theory and Coding, code: EC501}
date: 2027-03-15
duration: 120 minutes
seed: demonstration
round_marks: 0.5
questions:
  - {template: entropy, marks: 5, co: CO1, level: L2}
  - {template: shannon-fano, marks: 10, co: CO2, level: L3}
  - {template: huffman, marks: 10, co: CO2, level: L3}
  - {template: lempel-ziv, marks: 5, co: CO2, level: L3}
  - {template: cyclic-encode, marks: 10, co: CO3, level: L3}
  - {template: conv-encode, marks: 10, co: CO4, level: L3}
  - {template: viterbi, marks: 10, co: CO4, level: L4}
