import json
from itertools import combinations
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.claims import candidates
from tests.support.data import EXAMPLES
from tests.support.networks import delay_line, expressions, networks, protocols
from tests.support.plain import outcomes_by_start


def every_smallest_pulse(network, from_, to, avoid, protocol):
    starts = outcomes_by_start(network, given=from_).keys()

    def works(ko, oe, release):
        outcomes = outcomes_by_start(
            network, ko, oe, given=from_, then=to, release=release, after=protocol.after
        )
        return outcomes.keys() == starts and all(outcomes.values())

    usable = sorted(set(network.genes) - set(avoid))
    for size in (1, 2, 3) if starts else ():
        found = []
        for genes in combinations(usable, size):
            ko = tuple(gene for gene in genes if next(iter(starts))[network.genes.index(gene)])
            oe = tuple(gene for gene in genes if gene not in ko)
            if works(ko, oe, protocol.release):
                # With at most 16 held states, 32 steps see the transient and a whole cycle.
                holds = [works(ko, oe, steps) for steps in range(33)]
                least = holds.index(True) if True in holds else None
                found.append((ko, oe, least, least is not None and all(holds[least:])))
        if found:
            return found
    return []


def test_design_equals_a_search_through_every_pulse():
    sizes = []

    @settings(max_examples=max(150, settings().max_examples))
    @given(st.data(), networks(max_genes=5), protocols)
    def check(data, network, protocol):
        # Conditions that some attractor meets, so that designs are common.
        states = [state for cycle in li.attractors(network) for state in cycle]

        def condition():
            values = zip(network.genes, data.draw(st.sampled_from(states)), strict=True)
            literals = [f"{'!' * (value == '0')}{gene}" for gene, value in values]
            return " & ".join(data.draw(st.just(literals) | st.lists(st.sampled_from(literals), min_size=1)))

        from_, to = condition(), data.draw(st.just(condition()) | expressions(network.genes))
        avoid = data.draw(st.lists(st.sampled_from(network.genes), max_size=1))
        result = li.design(network, from_, to, avoid=avoid, **vars(protocol))
        found = [(pulse.ko, pulse.oe, pulse.steps, pulse.or_longer) for pulse in result.pulses]
        assert (found, result.complete) == (every_smallest_pulse(network, from_, to, avoid, protocol), True)
        assert all(pulse.claim.verdict == "yes" and pulse.claim.question.always for pulse in result.pulses)
        sizes.extend(len(ko + oe) for ko, oe, *_ in found[:1])

    check()
    assert len(sizes) >= 15


THREE_KEYS = "a, 0\nb, 0\nc, 1\n" + delay_line("d", "a & b & !c", 4) + "x, x | d3 & d0"


def test_a_design_of_three_genes_with_its_holding_time():
    avoid = [f"d{i}" for i in range(4)] + ["x"]
    result = li.design(li.parse(THREE_KEYS), "!x", "x", avoid=avoid)
    assert result.to_frame().values.tolist() == [[("c",), ("a", "b"), 4, True]]
    assert li.design(li.parse(THREE_KEYS), "!x", "x", avoid=avoid, max_size=2).pulses == ()


def test_a_limit_is_not_taken_for_no_design(cli, tmp_path):
    (tmp_path / "model").write_text(THREE_KEYS)
    with mock.patch.object(candidates, "MAX_PULSES", 2):
        code, out, _ = cli("design", tmp_path / "model", "--from", "!x", "--to", "x", "--format", "json")
    assert (code, json.loads(out)["pulses"], json.loads(out)["complete"]) == (3, [], False)


@pytest.mark.parametrize(
    ("condition", "message"),
    [("trigger", "no attractor state meets trigger"), ("memory", "no pulse of size")],
)
def test_no_design_is_an_answer_with_a_reason(cli, condition, message):
    code, out, _ = cli("design", EXAMPLES / "latch.bnet", "--from", condition, "--to", "trigger")
    assert code == 0
    assert message in out


def test_designs_are_saved_as_certificates(cli, tmp_path):
    command = ("design", EXAMPLES / "latch.bnet", "--from", "!memory", "--to", "reporter", "--format", "json")
    assert json.loads(cli(*command, "--certificate", tmp_path / "d")[1])["pulses"] == [
        {"ko": [], "oe": ["trigger"], "steps": 1, "or_longer": True}
    ]
    checked = li.verify(tmp_path / "d/oe-trigger")
    assert (checked.verdict, checked.question.always, checked.question.then) == ("yes", True, "reporter")
