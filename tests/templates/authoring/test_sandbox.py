"""A lecturer's own wording: all that the shipped wording does, and nothing beyond the problem."""

import sys

import pytest

from infoexam.errors import InputError
from infoexam.notation import STYLES, Notation
from infoexam.templates.authoring import registry, wording_limits
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.wording import Wording, compiled_override, wording_files

CYCLIC = {"n": "7", "generator": "1011", "message": "1010"}


def rendered(body, name="cyclic-encode", given=CYCLIC, problem=None, **variables):
    problem = problem or problem_for(name, given, Notation(), 1)
    source = f"{{% block question %}}{body}{{% endblock %}}"
    return Wording(problem, problem.parts, {problem.id: source}).source("question", **variables)


@pytest.mark.slow
@pytest.mark.parametrize("name", registry.listings())
def test_a_copy_of_the_shipped_wording_prints_the_same(name):
    own, *shared = (path.read_text(encoding="utf-8") for path in wording_files(registry.template(name)))
    for style, difficulty in zip(STYLES, ("easy", "hard"), strict=True):
        problem = problem_for(name, {}, STYLES[style], 1, difficulty)
        marks = part_marks(problem, 20, list(problem.parts))
        shipped, copied = Worked(problem, marks), Worked(problem, marks, {name: own})
        assert (copied.question(), copied.solution()) == (shipped.question(), shipped.solution())
    assert all(compiled_override(source).blocks for source in shared)


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("{{ '%05.1f%%' % 2.5 }} {{ '%s-%d' | format('a', 3) }} {{ 7 % 4 }}", "002.5% a-3 3"),
        ("{{ '{:0{}b} {x.n}'.format(5, 6, x=it.code) }} {{ '{a}'.format_map({'a': 1}) }}", "000101 7 1"),
        ("{{ range(4) | select('odd') | map('string') | join(', ') }} {{ 2 ** 10 }}", "1, 3 1024"),
        (
            "{% set ns = namespace(a=0) %}{% for i in [3] %}{% set ns.a = ns.a + i %}{% endfor %}{{ ns.a }}",
            "3",
        ),
        (
            "{% for a, b in zip('xy', 'uv') %}{{ loop.index ~ a ~ b ~ loop.cycle(',', '') }}{% endfor %}",
            "1xu,2yv",
        ),
        ("{% macro m(a) %}<{{ a }}{{ caller() }}>{% endmacro %}{% call m(1) %}b{% endcall %}", "<1b>"),
        (
            "{% filter upper %}a{% endfilter %}{% set x | trim %} b {% endset %}{{ x }}{{ y is defined }}",
            "AbFalse",
        ),
        ("{% for x in [[1], 2] recursive %}{{ loop(x) if x is iterable else x }}{% endfor %}", "12"),
        ("{% set j, c = joiner('+'), cycler(1, 2) %}{{ j() }}{{ c.next() }}{{ j() }}{{ c.next() }}", "1+2"),
        ("{{ it.given.items() | list | length }} {{ 'ab'.zfill(3)[::-1] }} {{ '0' * 3 }}", "3 ba0 000"),
        (
            "{{ it.word(2 ** 20, 21)[:2] }} {{ it.parts.keys() | first is string }}",
            "10 True",
        ),
    ],
)
def test_ordinary_jinja_works(body, text):
    assert rendered(body) == text


@pytest.mark.parametrize(
    "body",
    [
        "{{ _markup }}",
        "{{ block.func }}",
        "{{ block.args[0].markup }}",
        "{{ zip.func }}",
        "{{ it | attr('__dict__') }}",
        "{{ [it] | map(attribute='word.__func__') | join }}",
        "{{ '{0.__class__}'.format(it) }}",
        "{{ ('{0.__class__}' | attr('format'))(it) }}",
        "{{ it.solve({}) }}",
        "{{ it.given.clear() }}",
        "{{ it.systematic(1, namespace(k=9)) }}",
        "{{ it.systematic(1, 'a'.ljust) }}",
        "{{ it.word(1, '9999999999') }}",
        "{{ matrix(['10'], marked=['text(\"x\")']) }}",
        "{{ matrix(['10'], bar='1') }}",
        "{% include 'crc.j2' %}",
        "{% import 'crc.j2' as other %}",
    ],
)
def test_it_reaches_nothing_but_the_problem(body):
    with pytest.raises(InputError, match='in the block "question" of your wording'):
        rendered(body)


def test_a_shipped_block_that_is_handed_variables_runs_in_the_sandbox(tmp_path):
    problem = problem_for("crc", {"generator": "1011", "message": "11"}, Notation())
    # Stands for any object with a method that a wording must not call.
    problem.file = tmp_path / "made"
    body = "{{ block('mistake_no_zeros', it={'code': {'checks': 5}}) }}"
    assert "Append 5 zeros" in rendered(body, problem=problem)
    for body in (
        "{{ it.file.write_text('x') }}",
        "{{ block('given', it={'bits': '1', 'names': it.names, 'code': {'generator': 'x'},"
        " 'poly': it.file.write_text}) }}",
    ):
        with pytest.raises(InputError, match="neither the problem's own"):
            rendered(body, problem=problem)
    assert not problem.file.exists()


def test_its_methods_run_on_a_copy_of_the_problem():
    problem = problem_for("crc", {"generator": "1011", "message": "11"}, Notation())
    # A method such as `read_code` sets attributes on the object that it is called on.
    assert rendered("{{ it is sameas(original) }}", problem=problem, original=problem) == "False"


def doubling(step, start="'ab'"):
    return (
        f"{{% set ns = namespace(a={start}) %}}{{% for i in range(60) %}}{step}{{% endfor %}}"
        "{{ ns.a | string | length }}"
    )


@pytest.mark.parametrize(
    "body",
    [
        "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}",
        "{% for a in range(99999) %}" + "word " * 999 + "{% endfor %}",
        "{% set x %}{% for a in range(99999) %}" + "word " * 999 + "{% endfor %}{% endset %}",
        "{{ block('question') }}",
        "{% macro m(n) %}{{ m(n - 1) ~ m(n - 1) if n }}{% endmacro %}{{ m(60) }}",
        doubling("{% set ns.a = ns.a ~ ns.a %}"),
        doubling("{% set ns.a = ns.a + ns.a %}"),
        doubling("{% set ns.a = [ns.a, ns.a] %}"),
        doubling("{% set ns.a = namespace(x=ns.a, y=ns.a) %}"),
        doubling("{% set ns.a = ns.a * ns.a %}", "3"),
        doubling("{% set b %}{{ ns.a }}{{ ns.a }}{% endset %}{% set ns.a = b %}"),
        "{{ 'a' * 9999 * 9999 * 9999 }}",
        "{{ (9 ** 999) ** 9999 }}",
        "{{ 'a'.ljust(99999999999) }}",
        "{{ 'a' | center(99999999999) }}",
        "{{ ['a'] | map('indent', 99999999999, true) | list }}",
        "{{ ('a' * 9999).replace('', 'b' * 9999) }}",
        "{{ range(99999) | join('b' * 9999) }}",
        "{{ [1] | batch(99999999999, 0) | list }}",
        "{{ 1 | round(-99999999999) }}",
        "{{ '%99999999999s' % 1 }}",
        "{{ '%*s' | format(99999999999, 1) }}",
        "{{ '%99999999999s' is odd }}",
        "{{ '{0:{1}{1}{1}}'.format(1, 9999) }}",
        "{{ it.word(1, 99999999999) }}",
        "{{ [it.remainders(1)] * 9999 }}",
        "{{ matrix(['1' * 999] + ['1'] * 999) }}",
        "{{ lipsum(99999999999) }}",
    ],
    ids=lambda body: body[-60:],
)
def test_a_runaway_ends_in_a_message(body, monkeypatch):
    monkeypatch.setattr(wording_limits, "MAX_WEIGHT", 300_000)
    monkeypatch.setattr(wording_limits, "MAX_LINES", 300_000)
    tracer = sys.gettrace()
    with pytest.raises(InputError, match=r"limit|without end|up to"):
        rendered(body)
    assert sys.gettrace() is tracer


def test_so_does_one_inside_the_problem_s_own_methods(monkeypatch):
    monkeypatch.setattr(wording_limits, "MAX_LINES", 100_000)
    with pytest.raises(InputError, match="steps"):
        rendered("{{ it.errors(16) }}", "repetition-code", {"n": "32"})


@pytest.mark.parametrize(
    "source",
    ["{{ " + "(" * 999 + "1" + ")" * 999 + " }}", "{% for a in b %}" * 30 + "{% endfor %}" * 30],
    ids=len,
)
def test_a_file_too_deep_to_compile_is_refused(source):
    with pytest.raises(InputError, match="too deeply"):
        compiled_override(source)
