import json
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.claims import query as query_module
from logicirrev.claims.sampling import sampled_witness
from logicirrev.claims.search import Findings
from logicirrev.encodings.transition import Transition
from logicirrev.formats.questions import task_of
from logicirrev.model.effort import Effort
from logicirrev.model.question import Question
from tests.support.data import EXAMPLES
from tests.support.networks import counter, delay_line, networks, questions, ring, slow_networks
from tests.support.plain import as_state, outcomes_by_start, verdict

SOLVERS = ["cadical", "z3"]
LATCH = EXAMPLES / "latch.bnet"


@pytest.mark.parametrize("solver", SOLVERS)
@settings(max_examples=max(300, settings().max_examples))
@given(data=st.data())
def test_query_equals_the_plain_simulator(solver, data):
    network = data.draw(networks(max_genes=6))
    question = data.draw(questions(network))
    claim, outcomes = li.query(network, solver=solver, **question), outcomes_by_start(network, **question)
    assert bool(claim) == verdict(outcomes, question["always"])
    assert claim.has_start == bool(outcomes)
    assert (claim.witness is not None) == bool(outcomes and (claim or question["always"]))
    if claim.witness:
        assert outcomes[as_state(claim.witness.O)] == bool(claim)


@pytest.mark.parametrize("solver", SOLVERS)
@settings(max_examples=settings().max_examples // 5)
@given(data=st.data())
def test_query_equals_the_plain_simulator_where_any_fixed_bound_is_wrong(solver, data):
    network = data.draw(slow_networks())
    question = data.draw(questions(li.Network(network.genes[:2], (network.rules[0],) * 2)))
    outcomes = outcomes_by_start(network, **question)
    assert bool(li.query(network, solver=solver, **question)) == verdict(outcomes, question["always"])


@given(st.data())
def test_a_sampled_witness_is_a_true_one(data):
    network = data.draw(networks(max_genes=5))
    question = data.draw(questions(network))
    found = sampled_witness(task_of(network, Question(**question)), Transition.of(network), Effort())
    witnesses = {
        state
        for state, succeeds in outcomes_by_start(network, **question).items()
        if succeeds != question["always"]
    }
    assert found in witnesses or (found is None and not witnesses)


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_delay_line_of_100_genes_defeats_any_short_bound(solver):
    network = li.parse("u, 0\n" + delay_line("d", "u", 100) + "latch, latch | d99 & d0")

    def ask(**options):
        return li.query(network, oe="u", given="!latch", solver=solver, **options).verdict

    assert [ask(), ask(always=True), ask(release=99), ask(release=100)] == ["yes", "yes", "no", "yes"]
    assert li.query(network, oe="d50", solver=solver).verdict == "no"


@pytest.mark.parametrize("solver", SOLVERS)
def test_coprime_rings_meet_only_once_in_their_product(solver):
    # While u is held, one token runs round each ring. All three are at the end after 104 steps.
    rings = "".join(token_ring(name, length) for name, length in (("a", 3), ("b", 5), ("c", 7)))
    network = li.parse(f"u, 0\n{rings}latch, latch | a2 & b4 & c6")

    def ask(release):
        return li.query(network, oe="u", release=release, solver=solver).verdict

    assert [ask(104), ask(105), ask("first"), ask(10**15)] == ["no", "yes", "yes", "yes"]


def token_ring(name, length):
    others = "".join(f"{name}{i}, u & {name}{i - 1}\n" for i in range(1, length))
    return f"{name}0, u & {' & '.join(f'!{name}{i}' for i in range(length - 1))}\n{others}"


@pytest.mark.parametrize("solver", SOLVERS)
def test_free_rings_of_coprime_lengths(solver):
    network = li.parse(ring("a", 3) + ring("b", 5) + ring("c", 7) + "u, 0\nx, x & !(u & a0 & b0 & c0)")
    single = " & ".join(
        f"sumis({', '.join(f'{name}{i}' for i in range(n))}, 1)"
        for name, n in zip("abc", (3, 5, 7), strict=True)
    )
    claim = li.query(network, oe="u", given=f"x & {single}", always=True, solver=solver)
    assert (claim.verdict, claim.witness.period_before) == ("yes", 105)


def test_periods_are_taken_one_by_one_where_their_lcm_explodes(tmp_path):
    # Three inputs choose which ring runs. The periods' least common multiple is 6,685,349,671.
    lengths = (7, 11, 13, 17, 19, 23, 29, 31)
    text = "s0, s0\ns1, s1\ns2, s2\nv, 0\n"
    for index, length in enumerate(lengths):
        chosen = " & ".join(f"{'' if index >> bit & 1 else '!'}s{bit}" for bit in range(3))
        text += token_ring(f"r{length}_", length).replace("u &", f"{chosen} &")
    claim = li.query(li.parse(text), gene="v")
    claim.save(tmp_path / "certificate")
    assert json.loads((tmp_path / "certificate/claim.json").read_text())["bounds"]["horizon"][
        "periods"
    ] == list(lengths)
    assert li.verify(tmp_path / "certificate").verdict == "no"


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_time_out_is_unknown_and_never_no(solver, tmp_path):
    claim = li.query(li.parse("on, 0\n" + counter(60, enable="on")), oe="on", solver=solver, timeout=0.5)
    assert (claim.verdict, claim.witness, claim.has_start) == (li.Verdict.UNKNOWN, None, None)
    assert "time limit of 0.5 s" in claim.reason
    for action in (lambda: bool(claim), lambda: bool(claim.verdict), lambda: claim.save(tmp_path / "c")):
        with pytest.raises(li.LimitError):
            action()


def test_a_witness_is_found_by_sampling_where_no_horizon_can_be_proved():
    # Only when all of 40 inputs are on does the counter run, for 2^40 steps.
    inputs = [f"x{i}" for i in range(40)]
    text = "".join(f"{x}, {x}\n" for x in inputs) + f"on, all({', '.join(inputs)})\n" + counter(40, "on")
    network = li.parse(text + "u, 0\nlatch, latch | u")
    with mock.patch.object(query_module, "_SECONDS_BEFORE_SAMPLING", 0.2):
        assert li.query(network, oe="u").witness.response_genes == ("latch",)


def test_a_false_witness_is_never_shown():
    lying = mock.patch.object(query_module, "search", return_value=Findings([False, True, True]))
    with lying, pytest.raises(RuntimeError, match="refutes"):
        li.query(li.example("latch"), oe="trigger")


def test_the_command_in_every_format(cli):
    document = json.loads(cli("query", LATCH, "--oe", "trigger", "--then", "reporter", "--format", "json")[1])
    assert (document["verdict"], document["witness"]["O"], document["witness"]["S"]) == ("yes", "000", "011")
    assert json.loads(cli("query", LATCH, "--gene", "reporter", "--format", "json")[1])["witness"] is None
    assert (
        cli("query", LATCH, "--gene", "trigger", "--always", "--format", "csv")[1]
        .splitlines()[1]
        .startswith("no,")
    )


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["--oe", "trigger", "--expect", "yes"], 0, "yes: "),
        (["--oe", "trigger", "--expect", "no"], 1, "expected no"),
        (["--oe", "trigger", "--expect", "no", "--timeout", "1e-9"], 3, "unknown: "),
        (["--oe", "trigger", "--given", "memory & !reporter"], 0, "no: no attractor state meets the given"),
        (["--oe", "trigger", "--given", "trigger", "--always"], 0, "no: no attractor state meets the given"),
        (["--ko", "trigger"], 0, "no: no attractor state has trigger on"),
        (["--ko", "trigger", "--gene", "memory"], 2, "not both"),
        (["--gene", "trigger", "--gene", "memory"], 2, "takes one gene"),
        (["--gene", "trigger", "--then", "memmory"], 2, "did you mean 'memory'"),
    ],
)
def test_exit_codes_and_plain_words(cli, arguments, code, message):
    result = cli("query", LATCH, *arguments)
    assert result[0] == code
    assert message in result[1] + result[2]
