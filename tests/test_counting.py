import json
import sys
from collections import Counter
from contextlib import closing
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.dynamics.counting import census
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.pulse import Protocol
from logicirrev.solvers import counting
from logicirrev.solvers.workers import Workers
from tests.support.networks import delay_line, hard_to_count, networks, protocols, ring, slow_networks
from tests.support.plain import as_state, gene_row, rows_of, scan_rows, weights

pytest.importorskip("pyganak", reason="the model counter has no build for this platform")


class InProcess:
    """Stands in for the worker processes, which are too slow to start for each random network."""

    def __init__(self, setup, effort, budget):
        self.state = setup()

    def map(self, stage, function, items):
        return [function(self.state, item) for item in items]

    def close(self):
        pass


@pytest.mark.parametrize("table_variables", [0, 16], ids=["ganak", "tables"])
@settings(max_examples=max(200, settings().max_examples))
@given(network=networks(max_genes=6), protocol=protocols | st.builds(Protocol, st.integers(65, 80)))
def test_counting_equals_the_plain_simulator(table_variables, network, protocol):
    with (
        mock.patch.object(census, "Workers", InProcess),
        mock.patch.object(counting, "MAX_TABLE_VARIABLES", table_variables),
    ):
        result = li.scan(network, method="count", **vars(protocol))
    assert rows_of(result) == scan_rows(network, weights(network), protocol)
    assert result.periods == Counter(map(len, weights(network)))
    assert all(bool(gene.verdict) == (gene.p > 0) for gene in result)


@settings(max_examples=settings().max_examples // 5)
@given(slow_networks(), protocols)
def test_counting_equals_the_plain_simulator_where_any_fixed_bound_is_wrong(network, protocol):
    attractors = {frozenset(map(as_state, cycle)): 1 for cycle in li.attractors(network)}
    with mock.patch.object(census, "Workers", InProcess):
        result = li.scan(network, "u", method="count", **vars(protocol))
    assert rows_of(result) == {"u": gene_row(network, attractors, 0, protocol)}


@pytest.mark.parametrize("release", ["first", "nearest", "all", 70])
@pytest.mark.parametrize(
    ("text", "genes"),
    [
        ("u, 0\n" + delay_line("d", "u", 100) + "latch, latch | d99 & d0", ["u", "d0", "d50", "latch"]),
        (ring("a", 3) + ring("b", 4) + "u, 0\nx, x & !(u & a0 & b0)", ["u", "a0", "x"]),
        ("u, 0\ns, s\n" + "a, u & s & !a\nb, u & !s & !b & !c\nc, b\nx, x | !u & (a | c)", ["u"]),
        (ring("a", 2) + "u, 0\n" + delay_line("d", "u", 5) + "v, u\nx, x | v & !u & a0", ["u"]),
    ],
    ids=["delay line", "coprime rings", "two held periods", "reporters set the moment of release"],
)
def test_counting_in_processes_equals_listing(text, genes, release):
    counted, listed = (
        li.scan(li.parse(text), genes, method=method, release=release) for method in ("count", "list")
    )
    assert (counted.method, listed.method) == ("count", "list")
    assert (counted.genes, counted.periods) == (listed.genes, listed.periods)


def test_auto_counts_what_cannot_be_listed_and_says_so(cli, tmp_path):
    (tmp_path / "model").write_text("".join(f"x{i}, x{i}\n" for i in range(100)) + "y, y & x0")
    document = json.loads(cli("scan", tmp_path / "model", "--gene", "x0", "--format", "json")[1])
    assert (document["method"], document["attractors"], document["genes"][0]["p"]) == (
        "count",
        3 * 2**99,
        1 / 3,
    )
    assert (
        json.loads(cli("attractors", tmp_path / "model", "--count", "--format", "json")[1])["count"]
        == 3 * 2**99
    )
    assert cli("scan", tmp_path / "model", "--method", "list")[0] == 3
    assert cli("scan", tmp_path / "model", "--method", "count", "--weight", "basin")[0] == 2


@pytest.mark.parametrize("option", ["--gene-timeout", "--timeout"])
def test_a_gene_past_its_budget_keeps_its_verdict_and_the_others_their_results(cli, tmp_path, option):
    (tmp_path / "model").write_text(hard_to_count())
    genes = ("--gene", "u", "--gene", "v", "--workers", "2")
    code, out, err = cli("scan", tmp_path / "model", *genes, option, "8", "--format", "json")
    document = json.loads(out)
    v, u = document["genes"]
    assert (code, document["complete"], v["p"], v["not_computed"]) == (3, False, 0.5, None)
    assert (u["verdict"], u["p"], u["q"]) == ("yes", None, 0)
    assert "8 s" in u["not_computed"]
    assert "not computed for u" in err


def allocate(state, megabytes):
    return len(bytearray(megabytes << 20)) >> 20


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce the cap")
def test_a_call_past_its_memory_costs_only_that_call():
    with closing(Workers(object, Effort(workers=1), Budget(60, 2000))) as workers:
        before, refused, after = workers.map("allocating", allocate, [1, 3000, 2])
    assert (before, after) == (1, 2)
    assert "memory budget of 2,000 MB" in str(refused)
