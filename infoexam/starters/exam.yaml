# Build this exam with:  infoexam build exam.yaml --roster roster.csv -o out
title: Internal Test 1
institution: Department of Electronics and Communication Engineering
course:
  name: Information Theory and Coding
  code: EC501
date: 2027-03-15
duration: 90 minutes
# max_marks: 40           # if set, the questions must add up to it
# details: {Semester: 5, Branch: ECE}
# logo: logo.png
paper: a4                 # or letter
answer_sheet: true        # a bubble sheet at the end of each paper, for `infoexam scan`
instructions:
  - Calculators are allowed.

# msb-first: highest power on the left, message bits first, variable p, states a, b, c, d.
# lsb-first: x^0 on the left, parity bits first, variable x, states S0, S1, S2, S3.
style: msb-first
# notation: {variable: x}   # change single settings

# Every student's data comes from this seed. Keep it secret, and use a new one for each exam.
seed: SECRET

round_marks: 0.5            # each question to the nearest half mark; or 1, 0.25 or false
# tolerance: {figures: 3}   # significant figures that a number must have right
# follow_through: 100%      # what a part earns when it follows from the student's own slip
# answer_any: 3             # count the best three questions, which must then carry equal marks

# `infoexam list` names the templates, and `infoexam list huffman` shows one's givens, options and parts.
questions:
  - template: entropy
    marks: 5
    co: CO1               # course outcome
    level: L2             # Bloom level

  - template: huffman
    marks: 10
    co: CO2
    level: L3
    options: {symbols: 6}                                  # bounds on what is drawn
    parts: {code: 6, average_length: 2, efficiency: 2}     # what to ask, and its marks

  - template: cyclic-encode
    marks: 10
    co: CO3
    level: L3
    given: {n: 15, generator: 1+x+x^4}     # the same for everyone; the message is still drawn

  - marks: 15
    co: CO4
    level: L3
    either:                                # printed as 4a OR 4b
      - {template: conv-encode, difficulty: hard}
      - {template: viterbi}

  # A question of your own needs only its text and a formula:
  # - text: A fair die has {{ sides }} sides. How much do {{ throws }} throws tell you?
  #   draw: {sides: 5..20, throws: 2..9}
  #   answer: throws * log2(sides)
  #   unit: bits
  #   marks: 2
