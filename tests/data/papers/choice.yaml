title: Three questions with options
seed: quince-ladder-31-harbour
questions:
  # t009-1
  - id: t009-1
    title: Entropy and efficiency of a source
    marks: 2
    text: |
      A memoryless source has five symbols, with the probabilities 0.21, 0.22, 0.33, 0.11 and 0.13.
      What are its entropy and its efficiency?
    let:
      h: H(0.21, 0.22, 0.33, 0.11, 0.13)
    right: 2.21 bits and 95.4%
    wrong: [2.21 bits and 44.3%, 2.32 bits and 95.4%, 2.32 bits and 44.3%, 1.53 bits and 66.1%]
    explain: |
      The entropy is

      $$ H &= \sum_k p_k \log_2 \frac{1}{p_k} \\
      &= {{ -0.21 * log2(0.21) }} + {{ -0.22 * log2(0.22) }} + {{ -0.33 * log2(0.33) }}
      + {{ -0.11 * log2(0.11) }} + {{ -0.13 * log2(0.13) }} \\
      &= {{ h }} \text{ bits} $$

      Five symbols could carry $\log_2 5 = {{ log2(5) }}$ bits, so the efficiency is
      ${{ h }} / {{ log2(5) }} = {{ h / log2(5) }}$.

  # t009-4
  - id: t009-4
    title: The parameters of a block code
    marks: 2
    text: |
      A linear block code has the generator matrix

      $$ G = \begin{bmatrix} 1&1&1&1&0&0&0 \\ 1&0&1&0&1&0&0 \\ 0&1&1&0&0&1&0 \\ 1&1&0&0&0&0&1 \end{bmatrix} $$

      Which option has its minimum distance, the size of $H^T$ and the number of bits in a syndrome?
    right: 3, 7 by 3, 3
    wrong: ["3, 7 by 4, 4", "4, 7 by 3, 3", "4, 7 by 4, 4", "3, 3 by 7, 3"]
    explain: |
      $G$ has $k = 4$ rows of $n = 7$ bits. So $H$ has $n - k = 3$ rows, $H^T$ is 7 by 3, and a syndrome
      $r H^T$ has 3 bits.

      As $G = [P | I_4]$, the columns of $H = [I_3 | P^T]$ are `100`, `010`, `001`, `111`, `101`, `011` and
      `110`. They are all different and none is zero, so no codeword has the weight 1 or 2. The second row of
      $G$ has the weight 3, so $d_{\min} = 3$.

  # t009-5
  - id: t009-5
    title: Testing a word of a cyclic code
    marks: 2
    text: |
      A (15, 5) code has the generator $g(X) = 1 + X + X^2 + X^5 + X^8 + X^{10}$.
      Is $v(X) = 1 + X^4 + X^6 + X^8 + X^{14}$ one of its codewords?
    right: It is not a codeword.
    wrong: [It is a codeword., That cannot be told without the message.]
    explain: |
      A codeword is a multiple of $g(X)$, so divide $v(X)$ by $g(X)$, modulo 2.

      | Take away | What is left |
      |---|---|
      | $X^4 g(X)$ | $1 + X^5 + X^8 + X^9 + X^{12}$ |
      | $X^2 g(X)$ | $1 + X^2 + X^3 + X^4 + X^5 + X^7 + X^8 + X^9 + X^{10}$ |
      | $g(X)$ | $X + X^3 + X^4 + X^7 + X^9$ |

      The remainder is not zero.
