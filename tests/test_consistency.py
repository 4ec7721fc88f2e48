"""The SAT check of consistency against truth tables."""

import json
import warnings
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.claims.consistency import check_consistency
from logicirrev.model.simulator import holds
from tests.support.data import SHARED, load_quietly, needs_data
from tests.support.networks import expressions

NAMES = ["a", "b", "c", "d"]
STATES = [dict(zip(NAMES, row, strict=True)) for row in product((False, True), repeat=4)]
ECOLI = SHARED / "data/ecoli"
PUBLISHED = sorted(ECOLI.glob("published-rules/*.bnet"))


def check(text, signs, **options):
    """The rule of a, among inputs that keep their values."""
    model = li.parse(f"a, {text}\nb, b\nc, c\nd, d")
    graph = li.SignedGraph([(name, "a", sign) for name, sign in signs.items()], NAMES)
    return model.rules[0], check_consistency(model, graph, **options)


def moves(value, name):
    return {value(state | {name: True}) - value(state | {name: False}) for state in STATES} - {0}


@given(
    expressions(NAMES),
    st.dictionaries(st.sampled_from(NAMES), st.sampled_from([1, -1]), min_size=1),
    st.sampled_from(["silence", "keep"]),
    st.booleans(),
)
def test_the_check_equals_a_truth_table(text, signs, autorepression, fit_signs):
    rule, _ = check(text, signs)
    seen = {name: moves(lambda state: holds(rule, state), name) for name in NAMES}
    if fit_signs:
        signs = {name: min(ways) for name, ways in seen.items() if ways} or signs
    silenced = autorepression == "silence" and signs.get("a") == -1
    may_idle = silenced and not all(holds(rule, state) for state in STATES)
    expected = set()
    for name, ways in seen.items():
        if name not in signs:
            kind = ways and "not_a_regulator"
        elif not ways:
            kind = not may_idle and "idle"
        else:
            kind = "wrong_sign" if -signs[name] in ways else silenced and name == "a" and "not_silenced"
        expected |= {("a", kind, name)} if kind else set()
    _, result = check(text, signs, autorepression=autorepression)
    assert {(item.gene, item.kind, item.input) for item in result.violations} == expected
    assert bool(result) == (not expected)
    for item in result.violations:
        if item.kind != "idle":
            assert holds(rule, item.state) == item.value != holds(rule, item.state | {item.input: True})
        if item.kind == "wrong_sign":
            assert item.value == (signs[item.input] > 0)


def test_silencing_allows_just_what_a_consistent_rule_can_become():
    rows, signs = list(product((0, 1), repeat=3)), {"a": -1, "b": 1, "c": -1}
    verdicts, silenced = {}, set()
    for values in product((0, 1), repeat=8):
        cubes = [
            " & ".join("!" * (not bit) + name for name, bit in zip("abc", row, strict=True))
            for row, value in zip(rows, values, strict=True)
            if value
        ]
        text = " | ".join(cubes) or "0"
        verdicts[values] = bool(check(text, signs)[1])
        if check(text, signs, autorepression="keep")[1]:
            silenced.add(values[4:] * 2)  # the rows with a = 1, where its literal is 0
    assert {values for values, verdict in verdicts.items() if verdict} == silenced
    assert len(silenced) == 5


def test_excused_inputs_are_listed():
    _, result = check("b | 0 & c", {"a": -1, "b": 1, "c": 1})
    assert result and result.excused == (("a", "c"),)


def test_a_model_and_a_graph_that_overlap_in_part():
    graph = li.SignedGraph([("a", "b", 1), ("z", "b", -1)])
    result = check_consistency(li.parse("a, a\nb, a"), graph)
    assert result and result.not_in_model == ("z",)
    frame = check_consistency(li.parse("a, a\nb, a\nc, b"), graph).to_frame()
    assert frame[["gene", "kind"]].to_numpy().tolist() == [["c", "not_in_graph"]]
    with pytest.raises(li.InputError, match="share no gene"):
        check_consistency(li.parse("x, x"), graph)


def test_underscores_match_other_signs_where_that_leaves_no_doubt():
    model = li.parse("a_1, a_1\nb, a_1")
    assert check_consistency(model, li.SignedGraph([("a-1", "b", 1)]))
    assert not check_consistency(model, li.SignedGraph([("a-1", "b", 1), ("a.1", "b", 1)]))


def test_a_time_out_is_unknown():
    _, result = check("b", {"b": 1}, timeout=1e-9)
    assert result.verdict is li.Verdict.UNKNOWN and result.undecided == tuple(NAMES)
    with pytest.raises(li.LimitError):
        bool(result)


def test_the_command_shows_where_it_breaks(cli, tmp_path):
    (tmp_path / "model.bnet").write_text("a, a\nb, a & b\nleaf, b\n")
    (tmp_path / "graph.csv").write_text("source,target,sign\na,b,-1\nb,b,1\nb,leaf,1\n")
    command = ["rules", tmp_path / "model.bnet", "--against", tmp_path / "graph.csv"]
    sentence = "a acts against its edge's sign: at a=0 b=1, switching it on turns the rule on"
    code, out, _ = cli(*command)
    assert code == 0 and out.endswith(f"consistent with the graph: no\nb: {sentence}\n")
    assert f'no,"{sentence}"' in cli(*command, "--format", "csv")[1]
    document = json.loads(cli(*command, "--format", "json")[1])
    assert (document["verdict"], document["violations"][0]["state"]) == ("no", {"a": False, "b": True})
    assert [cli(*command, "--expect", verdict)[0] for verdict in ("yes", "no")] == [1, 0]
    assert cli(*command, "--expect", "yes", "--timeout", 1e-9)[0] == 3
    assert cli(*command, "-o", tmp_path / "graph.csv")[0] == 2


@needs_data
@pytest.mark.parametrize("step", [23, pytest.param(1, marks=pytest.mark.exhaustive)])
def test_published_rule_sets_fit_the_phob_core(step):
    with warnings.catch_warnings(action="ignore", category=li.InputWarning):
        graph = li.core(li.load_graph(ECOLI / "generegulation_tmp.txt"), origon="phoB")
    assert len(PUBLISHED) == 484
    for path in PUBLISHED[::step]:
        result = check_consistency(load_quietly(path), graph)
        assert result and not result.not_in_model, (path.name, result.violations)


@needs_data
@pytest.mark.parametrize(("origon", "is_noted"), [([], True), (["--origon", "phoB"], False)])
def test_a_model_of_part_of_the_graph(cli, origon, is_noted):
    graph = ECOLI / "generegulation_tmp.txt"
    code, _, err = cli("rules", PUBLISHED[100], "--against", graph, *origon, "--expect", "yes")
    assert code == 0 and ("the model lacks 72 genes" in err) == is_noted
