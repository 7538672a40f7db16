title: Compression questions from real papers
seed: compress
questions:
  # bece-521-8
  - id: bece-521-8
    template: lzw
    marks: 10
    given: {text: xyxxyxyyzx, alphabet: "x,y,z", first_index: 1}
    parts: [dictionary, codes, phrases]
  # bece-521-9
  - id: bece-521-9
    template: shannon-fano-elias
    marks: 10
    given: {probabilities: "0.4,0.3,0.2,0.1", names: "a,b,c,d"}
    parts: [code]
  # ufsj-codigos05
  - id: ufsj-codigos05
    template: shannon-fano-elias
    marks: 10
    given: {probabilities: "1/3,1/4,1/6,1/4", names: "A,B,C,D"}
    parts: [code]
  # anna-important-2-1
  - id: anna-important-2-1
    template: arithmetic-coding
    marks: 8
    given: {probabilities: "0.1,0.3,0.2,0.3,0.1", names: "r,o,s,e,#", message: "rose#"}
    parts: [low, high]
