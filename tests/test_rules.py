"""Minimal forms, bias and depth against truth tables, and the ensemble against its every rule."""

import json
import os
import random
import subprocess
import sys
from itertools import combinations, product
from math import comb, prod
from statistics import fmean

import pytest
from hypothesis import given
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.claims import rule_report
from logicirrev.claims.rule_report import describe_rules
from logicirrev.encodings.circuit import Circuit
from logicirrev.formats.syntax.parser import parse_condition
from logicirrev.formats.syntax.writer import rule_text
from logicirrev.model.algebra import either
from logicirrev.model.effort import Effort
from logicirrev.model.expression import Expression
from logicirrev.model.network import Network
from logicirrev.model.simulator import holds
from logicirrev.rules.analysis import analyse
from logicirrev.rules.diagram import Diagram
from logicirrev.rules.ensemble import ensemble_means
from logicirrev.rules.forms import counting_form, length
from logicirrev.solvers.goals import GoalSolver
from tests.support.data import EXAMPLES, SHARED, load_quietly, needs_data
from tests.support.networks import expressions

X = [f"x{index}" for index in range(1000)]
NAMES = ["a", "b", "c", "d", "e", "f"]


def rule(text):
    return parse_condition(text, {*NAMES, *X}, "rule")


def truth_table(expression, names=NAMES):
    rows = product((False, True), repeat=len(names))
    return {row: holds(expression, dict(zip(names, row, strict=True))) for row in rows}


def minterms(values, names):
    rows = [row for row, value in zip(product((0, 1), repeat=len(names)), values, strict=True) if value]
    cubes = [" & ".join("!" * (not bit) + name for name, bit in zip(names, row, strict=True)) for row in rows]
    return " | ".join(cubes) or "0"


def described(text, **options):
    out = rule(text)
    network = Network(("out", *out.names), (out, *(Expression((name,)) for name in out.names)))
    return describe_rules(network, **options)["out"]


def are_equal(one, other):
    circuit, names = Circuit(), sorted({*one.names, *other.names})
    value_of = dict(zip(names, circuit.variables(len(names)), strict=True)).__getitem__
    left, right = one.evaluate(circuit, value_of), other.evaluate(circuit, value_of)
    differ = either(circuit, circuit.both(left, -right), circuit.both(-left, right))
    return GoalSolver(circuit, "cadical", Effort()).example(differ) is None


@st.composite
def layered(draw, names=tuple(NAMES)):
    """AND and OR levels above arbitrary parts, with idle inputs of other parts written into them."""
    if len(names) == 1 or not draw(st.integers(0, 3)):
        values = draw(st.lists(st.booleans(), min_size=1 << len(names), max_size=1 << len(names)))
        return f"({minterms(values, names)})"
    cut = draw(st.integers(1, len(names) - 1))
    form = draw(st.sampled_from(["({0} & {1})", "({0} | {1})", "({0} | !{0} & {1})", "!({1} & {0})"]))
    return form.format(draw(layered(names[:cut])), draw(layered(names[cut:])))


@given(expressions(NAMES) | layered(), st.booleans())
def test_minimal_form_and_bias_equal_the_rule(text, with_espresso):
    table, found = truth_table(rule(text)), analyse(rule(text), with_espresso)
    assert truth_table(rule(rule_text(found.minimal))) == table
    assert found.bias == fmean(table.values())
    matter = {
        name
        for index, name in enumerate(NAMES)
        if any(table[row] != table[(*row[:index], True, *row[index + 1 :])] for row in table)
    }
    assert set(found.minimal.names) == set(found.depths) == matter


@given(expressions(NAMES) | layered(), st.permutations(NAMES))
def test_depth_does_not_depend_on_how_a_rule_is_written(text, order):
    table = truth_table(rule(text), order)
    depths = analyse(rule(text), False).depths
    assert analyse(rule(minterms(table.values(), order)), False).depths == depths
    assert analyse(rule(f"!({minterms([not on for on in table.values()], order)})"), False).depths == depths


@pytest.mark.parametrize(
    ("text", "minimal", "depths"),
    [
        ("a & (b | c)", "a & (b | c)", [1, 2, 2]),
        ("a | b & c", "a | b & c", [1, 2, 2]),
        ("c & a | b & a | d & !d", "a & (b | c)", [1, 2, 2]),
        ("a & c | a & d | b & c | b & d", "(a | b) & (c | d)", [2, 2, 2, 2]),
        ("!(a | !b & (c | d))", "!a & (b | !c & !d)", [1, 2, 3, 3]),
        ("!a", "!a", [1]),
        ("a | !a", "1", []),
        ("maj(a, b, c)", "a & b | a & c | b & c", [2, 2, 2]),
        ("a & sumis(b, c, 1)", "a & (!b & c | b & !c)", [1, 2, 2]),
        ("a | b & sumis(c, d, 1)", "a | b & (!c & d | c & !d)", [1, 2, 3, 3]),
    ],
)
def test_known_rules(text, minimal, depths):
    found = analyse(rule(text), True)
    assert (rule_text(found.minimal), [*found.depths.values()]) == (minimal, depths)
    assert found.proved_minimal


def test_no_two_level_form_of_three_inputs_is_shorter_than_a_proved_one():
    rows = list(product((0, 1), repeat=3))
    cubes = {
        frozenset(row for row in rows if all(c in (None, bit) for c, bit in zip(cube, row, strict=True))): 3
        - cube.count(None)
        for cube in product((0, 1, None), repeat=3)
    }
    shortest = {}
    for cover in (cover for size in range(5) for cover in combinations(cubes, size)):
        ones = frozenset().union(*cover)
        shortest[ones] = min(shortest.get(ones, 99), sum(map(cubes.get, cover)))
    assert len(shortest) == 256
    for ones, literals in shortest.items():
        found = analyse(rule(minterms([row in ones for row in rows], NAMES[:3])), True)
        assert found.proved_minimal
        assert length(found.minimal.terms) <= min(literals, shortest[frozenset(rows) - ones])


@given(st.lists(st.booleans(), min_size=3, max_size=6), st.integers(0, 6), st.integers(0, 6), st.booleans())
def test_a_count_of_literals_is_recognised(signs, low, width, negated):
    names = NAMES[: len(signs)]
    literals = ", ".join("!" * sign + name for sign, name in zip(signs, names, strict=True))
    counted = rule(f"{'!' * negated}(!sumlt({literals}, {low}) & !sumgt({literals}, {low + width}))")
    diagram = Diagram(len(names))
    function = counted.evaluate(diagram, lambda name: diagram.literal(names.index(name)))
    if abs(function) != diagram.true:
        form = type(counted)(tuple(counting_form(diagram, function, names)))
        assert truth_table(form) == truth_table(counted)


def parity(names):
    if len(names) == 1:
        return names[0]
    left, right = parity(names[::2]), parity(names[1::2])
    return f"({left} & !{right} | !{left} & {right})"


CHAIN = "".join(f"{x} {'&|'[i % 2]} (" for i, x in enumerate(X[:999])) + "x999" + ")" * 999
LARGE = {
    "chain": (CHAIN, 1 / 3, 500.499),
    "and of ors": (" & ".join(f"({X[i]} | !{X[i + 30]})" for i in range(30)), 0.75**30, 2),
    "threshold": (f"sumgt(!{', '.join(X[:30])}, 15)", sum(comb(30, k) for k in range(16, 31)) / 2**30, 2),
    "parity": (parity(X[:32]), 0.5, 2),
    "gated majority": (f"a & maj({', '.join(X[:31])})", 0.25, 63 / 32),
}


@pytest.mark.parametrize("shape", LARGE)
def test_large_rules(shape):
    text, bias, depth = LARGE[shape]
    found = described(text)
    assert (found.bias, found.depth) == pytest.approx((bias, depth))
    assert found.proved_minimal and not found.not_computed
    minimal, written, draw = rule(found.minimal), rule(text), random.Random(0)
    assert length(minimal.terms) == len(written.names)
    for _ in range(100):
        share = draw.random()
        state = {name: draw.random() < share for name in written.names}
        assert holds(minimal, state) == holds(written, state)


def test_a_large_part_is_not_called_minimal():
    cubes = " | ".join(f"{X[i]} & !{X[(i + 1) % 30]} & {X[(i + 2) % 30]}" for i in range(30))
    found = described(cubes)
    assert are_equal(rule(found.minimal), rule(cubes))
    assert not found.proved_minimal and not found.not_computed


def test_a_part_with_too_many_terms_says_so():
    text = f"a & sumgt({', '.join(X[:24] + X[:12])}, 18)"
    found = described(text)
    assert "left as it was written" in found.not_computed and not found.proved_minimal
    assert are_equal(rule(found.minimal), rule(text)) and found.depth == 49 / 25


def exits(*_):
    os._exit(1)


def test_a_minimiser_that_exits_loses_only_minimality(monkeypatch):
    monkeypatch.setattr(rule_report, "_minimise", exits)
    found = described("sumis(a, b, 1)")
    assert (found.minimal, found.bias, found.depth) == ("!a & b | a & !b", 0.5, 2)
    assert "ended with code 1" in found.not_computed and not found.proved_minimal


@needs_data
@pytest.mark.parametrize(
    "path",
    [
        SHARED / "data/large/genome.bnet",
        *(
            pytest.param(path, marks=[] if path.name.startswith("146") else pytest.mark.exhaustive)
            for path in sorted(SHARED.glob("data/models/**/*.bnet"))
        ),
    ],
    ids=lambda path: path.stem,
)
def test_published_models(path):
    model = load_quietly(path)
    report, genes = describe_rules(model), set(model.genes)
    assert report.complete
    for found, written in zip(report, model.rules, strict=True):
        minimal = parse_condition(found.minimal, genes, "minimal")
        assert are_equal(minimal, written) and length(minimal.terms) <= length(written.terms)


@pytest.mark.parametrize(
    ("k", "bias", "depth", "deepest"),
    [(3, 0.416600, 1.307200, 1.333333), (5, 0.409730, 1.792392, 1.900000), (7, 0.407514, 2.218525, 2.428571)],
)
def test_the_published_table(k, bias, depth, deepest):
    means = ensemble_means(k, r=0.4, s=0.6)
    assert (means.bias, means.depth) == pytest.approx((bias, depth), abs=5e-7)
    assert ensemble_means(k, r=0.5, s=1).depth == pytest.approx(deepest, abs=5e-7)


@given(st.integers(1, 5), st.floats(0, 1), st.floats(0, 1))
def test_ensemble_means_equal_the_sum_over_every_rule(k, r, s):
    chances = {"& (": r, "|": (1 - r) * s, "&": (1 - r) * (1 - s)}
    bias = depth = 0
    for junctions in product(chances, repeat=k - 1):
        text = " ".join(f"{name} {junction}" for name, junction in zip(X, [*junctions, ""], strict=False))
        found = analyse(rule(text + ")" * text.count("(")), False)
        weight = prod(map(chances.get, junctions))
        bias, depth = bias + weight * found.bias, depth + weight * fmean(found.depths.values())
    means = ensemble_means(k, r=r, s=s)
    assert (means.bias, means.depth) == pytest.approx((bias, depth))


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "--ensemble 3",
        "--ensemble 0 -r 0 -s 0",
        "--ensemble 3 -r nan -s 0",
        "--ensemble 3 -r 0 -s 1.5",
        "--ensemble 1000000000 -r 0 -s 0",
        "--ensemble 3 -r 0 -s 0 --against graph.csv",
        "model.bnet --expect yes",
    ],
)
def test_bad_usage(cli, arguments):
    code, out, err = cli("rules", *arguments.split())
    assert (code, out) == (2, "") and "error: " in err


def test_json_and_frame(cli):
    code, out, _ = cli("rules", EXAMPLES / "crp_sugar.bnet", "--format", "json")
    rules = {row["gene"]: row for row in json.loads(out)["rules"]}
    assert code == 0
    assert [rules["lacY"][key] for key in ("minimal", "bias", "depth")] == ["crp & !lacI", 0.25, 1]
    assert describe_rules(li.example()).to_frame().bias.tolist() == [row["bias"] for row in rules.values()]


def test_a_time_out_is_unknown(cli):
    code, out, err = cli("rules", EXAMPLES / "latch.bnet", "--timeout", 1e-9, "--format", "json")
    assert code == 3 and "time limit" in err
    assert {(row["minimal"], row["bias"]) for row in json.loads(out)["rules"]} == {(None, None)}


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["scan"], 0),
        (["rules", "--ensemble", "3", "-r", "0", "-s", "0"], 0),
        (["rules", str(EXAMPLES / "latch.bnet")], 2),
    ],
)
def test_without_pyeda(arguments, code):
    script = "import sys; sys.modules['pyeda'] = None; from logicirrev.cli.main import main; sys.exit(main())"
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True)
    assert done.returncode == code and "Traceback" not in done.stderr
    assert ("pip install pyeda" in done.stderr) == bool(code)
