"""The commands that a formula may use, with the character that stands for each symbol."""


def _commands(pairs: str) -> dict[str, str]:
    words = pairs.split()
    return {"\\" + name: character for name, character in zip(words[::2], words[1::2], strict=True)}


def _names(names: str) -> frozenset[str]:
    return frozenset("\\" + name for name in names.split())


GREEK = _commands(
    "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ "
    "lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ "
    "Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω"
)
OPERATORS = {"+": "+", "-": "−", "*": "∗"} | _commands(
    "oplus ⊕ otimes ⊗ times × cdot ⋅ div ÷ pm ± mp ∓ cup ∪ cap ∩ setminus ∖ ast ∗ star ⋆ circ ∘ bullet ∙ "
    "wedge ∧ land ∧ vee ∨ lor ∨ bmod mod"
)
RELATIONS = {"=": "=", "<": "<", ">": ">", ":": ":"} | _commands(
    "le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ equiv ≡ sim ∼ simeq ≃ propto ∝ ll ≪ gg ≫ mid ∣ nmid ∤ to → "
    "rightarrow → leftarrow ← gets ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ implies ⟹ "
    "iff ⟺ longrightarrow ⟶ mapsto ↦ uparrow ↑ downarrow ↓ in ∈ notin ∉ subset ⊂ subseteq ⊆ perp ⊥ "
    "therefore ∴ because ∵"
)
OPENING = {"(": "(", "[": "["} | _commands("{ { lfloor ⌊ lceil ⌈ langle ⟨ lvert |")
CLOSING = {")": ")", "]": "]"} | _commands("} } rfloor ⌋ rceil ⌉ rangle ⟩ rvert |")
DELIMITERS = OPENING | CLOSING | {"|": "|", r"\|": "‖", ".": ""}
BIG_OPERATORS = _commands("sum ∑ prod ∏ int ∫ bigoplus ⨁")
ORDINARY = {character: character for character in ".,;!?/|@"} | _commands(
    "cdots ⋯ ldots … dots … vdots ⋮ ddots ⋱ infty ∞ emptyset ∅ varnothing ∅ ell ℓ partial ∂ prime ′ top ⊤ "
    "forall ∀ exists ∃ neg ¬ checkmark ✓ dagger † % % # # & & _ _ | ‖"
)
SYMBOLS = GREEK | OPERATORS | RELATIONS | OPENING | CLOSING | BIG_OPERATORS | ORDINARY

FUNCTIONS = _names("lim max min log ln lg exp deg gcd det dim arg sin cos tan Pr")
# Widths in eighteenths of an em.
SPACES = {r"\,": 3, r"\:": 4, r"\;": 5, r"\!": -3, "\\ ": 6, "~": 6, r"\quad": 18, r"\qquad": 36}
# Heights in ems.
SIZES = {
    f"\\{name}{side}": height
    for name, height in (("big", 1.2), ("Big", 1.8), ("bigg", 2.4))
    for side in ("", "l", "r")
}
FRACTIONS = _names("frac tfrac dfrac")
# The combining character that stands for each mark in plain text.
MARKS = _commands(
    "bar \u0304 overline \u0305 hat \u0302 tilde \u0303 vec \u20d7 dot \u0307 underline \u0332 cancel \u0336"
)
ALPHABETS = _names("mathrm mathbf mathtt mathit mathcal mathbb mathsf boldsymbol")
WORDS = _names("text textrm textbf textit texttt operatorname")
# How many arguments each command takes.
ARGUMENTS = dict.fromkeys([*FRACTIONS, r"\binom"], 2) | dict.fromkeys(
    [*MARKS, *ALPHABETS, r"\sqrt", r"\pmod", r"\boxed", r"\xrightarrow"], 1
)

# The command for a character that is typed as it looks. Of two for one character, the first is used.
COMMAND_FOR = {character: name for name, character in reversed(SYMBOLS.items()) if not character.isascii()}
COMMAND_FOR |= {"·": r"\cdot", "µ": r"\mu"}
