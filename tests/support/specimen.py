"""Documents that hold every block, nested and at extreme sizes."""

import io

from PIL import Image as Picture

from infoexam.document import model as m
from infoexam.document.drawing import BOLD, Circle, Curve, Drawing, Label, Line, Rectangle
from infoexam.document.formula import symbols
from infoexam.document.inline import Emphasis, LineBreak, Math, Mono, rich, strong

HOSTILE = 'O\'Neil & 50% #x_1 \\input{a} #read("a") <b> =1+1 // x -- $y$ ^^5c ~ `z` [1] *'
PROSE = "A source emits symbols independently, and each is coded on its own before it is sent. "
POLYNOMIAL = " + ".join(f"x^{{{power}}}" for power in range(40, 1, -1))
ENTROPY = " + ".join(rf"\frac{{1}}{{{n}}} \log_2 {n}" for n in range(2, 16))
FORMULAS = [
    r"H(S) = \sum_{i=1}^{n} p_i \log_2 \frac{1}{p_i} \text{ bits/symbol}",
    r"\frac{1,2}{3} + a/b - P(y \mid x) + |x| + 1{,}000 + \tfrac12 + \dfrac{a}{b}",
    r"\left\lfloor \frac{d_{\min} - 1}{2} \right\rfloor \left( \frac{a}{b} \right)^2 \left. x \right|",
    r"x^7 \bmod g(x) \equiv 1 \pmod{2}, \operatorname{rem}(x), \mathrm{GF}(2), s_1', g''^{2}",
    r"\cancel{x^3} + \sqrt[3]{x} + \lim_{B \to \infty} C = -1.44, 95.2\%, \mathtt{0110}, {}^{n}C_r",
    r"\text{a #b *c* $ // <d> }x\text{ if }y, \bigl( a \bigr), 1, \ldots, n, a + \cdots + b",
]


def every_command():
    """A small formula for each command of the subset."""
    return [
        *(f"a {name} b" for name in sorted({*symbols.SYMBOLS, *symbols.FUNCTIONS, *symbols.SPACES})),
        *(name + "{A}{k}"[: 3 * count] for name, count in sorted(symbols.ARGUMENTS.items())),
        *(name + "{a b}x" for name in sorted(symbols.WORDS)),
        *(f"{name}( x" for name in symbols.SIZES),
        *(rf"\left{name} \frac{{a}}{{b}} \right{name}" for name in symbols.DELIMITERS),
    ]


def paragraph(*pieces):
    return m.Paragraph(rich(*pieces))


def table(rows, **options):
    return m.Table(tuple(tuple(m.Cell(rich(cell)) for cell in row) for row in rows), **options)


def numbers(rows, columns, **options):
    head = [f"Head{column}" for column in range(columns)]
    return table([head, *([f"r{row}c{c}" for c in range(columns)] for row in range(rows))], **options)


def matrix(rows, columns, **options):
    return m.Matrix(tuple(tuple(str((r + c) % 2) for c in range(columns)) for r in range(rows)), **options)


def logo():
    saved = io.BytesIO()
    Picture.radial_gradient("L").resize((120, 90)).save(saved, "PNG")
    return saved.getvalue()


def figure(width=90, height=32):
    shapes = (
        Rectangle((0, 0), (width, height), grey=0.6),
        Line(((10, 16), (38, 16)), arrow=True),
        Label((24, 16), rich(Mono("1/01")), backdrop=True),
        Circle((42, 16), 4, fill=0.9),
        Label((42, 16), rich(Math("s_1^{2}"))),
        Curve(((45, 13), (55, 2), (65, 2), (75, 13)), arrow=True, dashed=True),
        Line(((46, 16), (60, 26), (75, 18)), arrow=True, width=BOLD),
        Label((2, 28), rich("left ", Math(r"\frac{1}{2}")), align="left"),
        Label((88, 28), strong("right"), align="right", grey=0.4),
    )
    return m.Figure(Drawing(width, height, shapes), rich("A state and its branches"), "One state")


def sheet(rows=50, columns=30):
    shapes = [Rectangle((x, y), (6, 6), fill=0, width=0) for x in (8, 196) for y in (8, 283)]
    for row in range(rows):
        for column in range(columns):
            centre = (20 + 5.8 * column, 25 + 5 * row)
            shapes += [Circle(centre, 2), Label(centre, rich(str(column % 10)), size=6, grey=0.5)]
    return Drawing(210, 297, tuple(shapes))


def ordinary():
    """What a paper and its solutions usually hold."""
    parts = m.Items(((paragraph("Find ", Math("H(S)"), "."),), (paragraph(PROSE * 2),)), ("(i)", "(ii)"))
    generator = m.MatrixEquation(("G =", matrix(4, 7, bar=4, marked=(1,)), r"\times", matrix(1, 4)))
    source = table([["Symbol", "A", "B"], [Math("p_i"), Math(r"\frac{1}{2}"), Math(r"\dfrac{1}{16}")]])
    stages = m.Table(
        (
            (m.Cell(rich("Symbol")), m.Cell(rich("Stages"), span=2)),
            (m.Cell(rich("A")), m.Cell(rich(Mono("0")), ruled=True), m.Cell((), ruled=True)),
            (m.Cell(rich("B"), shaded=True), m.Cell(rich(Mono("1"))), m.Cell(rich("a", LineBreak(), "b"))),
        ),
        lines="columns",
    )
    questions = (
        m.Banner(rich("Part A")),
        m.QuestionRow("1", (paragraph(PROSE * 2), source, parts), "10", "CO1", "L2"),
        m.Banner(rich("OR")),
        m.QuestionRow("2", (paragraph("For this code:"), generator, figure()), "5", "CO2", "L3", space=12),
    )
    fractions = rich("With ", Math(r"p = \frac{1}{2^k}"), " and ", Math(r"\dfrac{a}{b}"), " in a line. ")
    return (
        m.Masthead(rich("College of Engineering"), rich("Department of ECE"), rich("Test 1"), logo()),
        table([["Name: Łukasz, José", "Date: 1 May", "90 min"]], header=0, align="llr", widths=(2, 1, 1)),
        m.QuestionTable(questions),
        m.Heading(rich("Solutions"), 1),
        m.Contents(),
        m.Heading(rich("Question 1: ", Math(r"\eta")), 2, rich("10 marks")),
        m.Heading(rich("Step 1. Entropy"), 3, rich("[2 marks]")),
        paragraph(fractions * 7, Emphasis(rich("Note")), " η ≤ 1 – “so” ", Mono("0110 1001"), "."),
        m.Equation((("H(S)", "= " + ENTROPY), ("", r"= 2.5 \text{ bits}"), ("g(x)", "= " + POLYNOMIAL))),
        stages,
        m.Equation(tuple(("", formula) for formula in FORMULAS)),
        m.Box((paragraph(strong("Answer: "), Math(r"\eta = 95.2\%")), paragraph(HOSTILE))),
        m.Items(((paragraph("A bullet"), parts), (source,))),
        m.Paragraph(rich("End of the paper"), centred=True, small=True),
    )


def extreme():
    word = "W" * 500
    wide = (numbers(3, 30), m.MatrixEquation(("H =", matrix(3, 45))), figure(400, 60))
    empty = (
        *(m.Table(()), m.Table(((),)), m.Items(()), m.Items(((),)), m.Box(()), m.Equation(()), paragraph()),
        *(m.MatrixEquation(()), m.MatrixEquation((m.Matrix(()),)), m.Figure(Drawing(0, 0, ()))),
        *(m.QuestionTable(()), m.Heading((), 3), m.Masthead(()), paragraph(LineBreak(), Math(""), Mono(""))),
    )
    lines = tuple(paragraph(f"Line{n}.") for n in range(60))
    rows = (
        m.QuestionRow("1", (m.Items((wide,), ("(a)",)), m.PageBreak()), "10"),
        m.Banner(rich(word)),
        m.QuestionRow("2", (paragraph("Tall:"), numbers(64, 3), m.Box(lines), figure(100, 600)), "10"),
        m.QuestionRow("W" * 20, (), "2.5", space=300),
        m.Banner(rich("The end")),
    )
    formulas = (
        "= " + "10" * 150,
        rf"= \frac{{{POLYNOMIAL}}}{{2}}",
        rf"= \left[ {ENTROPY} \right]",
        rf"= \{{{', '.join(['0.125'] * 40)}\}} \text{{ {PROSE * 2}}} \mathtt{{{'01' * 80}}}",
    )
    return (
        m.Heading(rich(word), 2, rich("W" * 60)),
        paragraph(word, " प्रिया ", Mono("01" * 250), " \x00\x1b\t ", Math(POLYNOMIAL)),
        m.Equation((*(("y", formula) for formula in formulas), (POLYNOMIAL, "= 0"))),
        table([["a", word], ["[b]", "* c"]]),
        table([[word, Math(POLYNOMIAL)], ["short"]], widths=(3, 1)),
        *empty,
        m.Box((m.Items((wide,)),)),
        m.Heading(rich("A long table"), 3),
        numbers(70, 16),
        m.Box(lines),
        m.Items(((numbers(45, 2, widths=(1, 1), lines="columns"),),), ("W" * 30,)),
        m.QuestionTable(rows),
        m.MatrixEquation((matrix(80, 3),)),
        m.Image(logo(), 500, 60),
        m.PageBreak(),
    )


def specimen(paper="a4"):
    return m.Document(HOSTILE, (*ordinary(), m.PageBreak(), *extreme()), HOSTILE, paper)
