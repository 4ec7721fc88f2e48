"""The proof checker, on both back ends, against brute force, a plain reading of DRAT, and dratify."""

import itertools
import random
import subprocess
import sys
import threading
import time

import dratify
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.solvers import Cadical195

from logicirrev.checker.drat import ProofError, check, check_refutation
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
CUBE = [list(clause) for clause in itertools.product((1, -1), (2, -2), (3, -3))]
CUBE_PROOF = b"1 2 0\n1 0\n2 0\n0\n"


@pytest.fixture(scope="module", params=["interpreted", "compiled"])
def back_end(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(check, "_worth_interpreting", lambda problem: request.param == "interpreted")
        patch.setattr(check, "_PATIENCE_SECONDS", 3600)
        check_refutation(CUBE, CUBE_PROOF, Effort())
        yield


on_both_back_ends = pytest.mark.usefixtures("back_end")


def fault(clauses, proof):
    try:
        check_refutation(clauses, proof, Effort())
    except ProofError as error:
        return str(error)
    return None


def written(clause):
    return " ".join(map(str, [*clause, 0]))


def text(lines):
    return "".join(line + "\n" for line in lines).encode()


def dratify_accepts(clauses, proof):
    formula = dratify.CNF()
    for clause in clauses:
        formula.add_dimacs(clause)
    return dratify.check_proof(formula, proof.decode(), engine="python").ok


def satisfiable(clauses):
    signs = [(variable, -variable) for variable in {abs(literal) for c in clauses for literal in c}]
    return any(all(set(true) & set(c) for c in clauses) for true in itertools.product(*signs))


def solver_proof(clauses, conflicts_per_slice=10**6):
    """None if the formula is satisfiable."""
    with Cadical195(with_proof=True) as solver:
        for clause in clauses:
            solver.add_clause(clause)
        answer = None
        while answer is None:
            solver.conf_budget(conflicts_per_slice)
            answer = solver.solve_limited()
        return None if answer else [*itertools.takewhile("0".__ne__, solver.get_proof()), "0"]


def pigeons(holes):
    seats = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    pairs = itertools.combinations(seats, 2)
    return seats + [[-a[hole], -b[hole]] for a, b in pairs for hole in range(holes)]


def random_clause(rng, variables, size):
    return [rng.choice((1, -1)) * rng.randint(1, variables) for _ in range(size)]


def damaged(lines, rng, variables):
    lines, at = list(lines), rng.randrange(len(lines) - 1)
    clause = [int(word) for word in lines[at].removeprefix("d").split()[:-1]]
    lines[at : at + 1] = rng.choice(
        [
            [],
            [written(clause[1:])],
            [written([-clause[0], *clause[1:]])],
            [written(random_clause(rng, variables, 2)), lines[at]],
            [lines[at], "d " + written(clause)],
        ]
    )
    return lines


@on_both_back_ends
@pytest.mark.parametrize("conflicts_per_slice", [50, 10**6])
def test_solver_proofs_check(conflicts_per_slice):
    lines = solver_proof(pigeons(6), conflicts_per_slice)
    assert any(line.startswith("d") for line in lines)
    assert fault(pigeons(6), text(lines)) is None
    assert "does not follow" in fault(pigeons(6)[1:], text(lines))


@on_both_back_ends
def test_agrees_with_dratify_on_good_and_damaged_proofs():
    rng, verdicts = random.Random(1), []
    while len(verdicts) < 300:
        clauses = [random_clause(rng, 30, 3) for _ in range(150)]
        if (lines := solver_proof(clauses)) and len(lines) > 10:
            assert fault(clauses, text(lines)) is None
            assert dratify_accepts(clauses, text(lines))
            for _ in range(15):
                proof = text(damaged(lines, rng, 30))
                verdicts.append(fault(clauses, proof) is None)
                assert verdicts[-1] == dratify_accepts(clauses, proof), proof
    assert 50 < sum(verdicts) < 250


@on_both_back_ends
@pytest.mark.parametrize(
    "proof",
    [b"1 0 0\n", b"1\n0\n0\n", b"+1 0\n0\n", b"1 0\n0\nd 1 2 0\n", b"1 0\n0\n1 0\n"],
)
def test_stricter_than_dratify(proof):
    """On purpose: one step a line, plain numerals, and the empty clause last."""
    assert dratify_accepts(SQUARE, proof)
    assert fault(SQUARE, proof)


@on_both_back_ends
@pytest.mark.parametrize("clauses", [pigeons(4), [[1], [-1]], [[]]])
def test_every_cut_is_rejected(clauses):
    proof = text(solver_proof(clauses)).rstrip()
    assert fault(clauses, proof) is None
    assert all(fault(clauses, proof[:length]) for length in range(len(proof)))


@on_both_back_ends
@pytest.mark.parametrize(
    ("clauses", "proof"),
    [
        (SQUARE, b"c caf\xe9 0\r\n\r\n \t1\t 0 \r\nc\r\n0\r\nc done"),
        ([[1, 1, 2], [3, -3], [1, -2, 1], *SQUARE[2:]], b"2 -2 0\nd 3 -3 0\n1 1 0\n0\n"),
        ([[1, 1], [-1, -1]], b"0\n"),
        ([[1], [-1]], b"0\nd -1 0\n0\n"),
        (SQUARE, b"d 1 2 3 0\nd 7 0\nd 0\n1 0\n0\n"),
        ([*SQUARE, [2, 1]], b"d 1 2 0\n1 0\n0\n"),
        ([[3], *([*clause, -3] for clause in SQUARE)], b"d 3 0\n1 0\n0\n"),
        # Variable 4 is defined as 1 and 2.
        (CUBE, b"4 -1 -2 0\n-4 1 0\n-4 2 0\n-4 0\n-1 0\n2 0\n0\n"),
        # A deleted clause has no resolvent to check.
        ([*CUBE, [-4, 5]], b"d 5 -4 0\n4 0\n" + CUBE_PROOF),
        # The resolvent, 5, takes propagation.
        ([*CUBE, [-4, 5], [5, 6], [5, -6]], b"4 0\n" + CUBE_PROOF),
    ],
)
def test_accepted(clauses, proof):
    assert fault(clauses, proof) is None


@on_both_back_ends
@pytest.mark.parametrize(
    ("clauses", "proof", "message"),
    [
        (SQUARE, b"", "line 1: the proof does not end"),
        (SQUARE, b"1 0\nc 0\n", "line 2: the proof does not end"),
        (SQUARE, b"1 0\nd 0\n", "line 2: the proof does not end"),
        (SQUARE, b"0\n", "line 1: the empty clause does not follow"),
        ([], b"0\n", "line 1: the empty clause does not follow"),
        ([[1, -1]], b"0\n", "line 1: the empty clause does not follow"),
        (SQUARE, b"d 2 1 1 0\n1 0\n0\n", "line 2: the lemma does not follow"),
        ([*SQUARE, [2, 1]], b"d 1 2 0\nd 1 2 0\n1 0\n0\n", "line 3: the lemma does not follow"),
        # RAT on 6 would hold, but the pivot is the first literal.
        ([*CUBE, [-4, 5]], b"4 6 0\n" + CUBE_PROOF, "line 1: the lemma does not follow"),
        # One resolvent follows and the next does not.
        ([[-4, 5], [-4, 7], [5, 6], [5, -6]], b"4 0\n0\n", "line 1: the lemma does not follow"),
        # What a deleted unit or reason fixed must still block RAT, or these would refute a true formula.
        ([[1]], b"d 1 0\n-1 0\n0\n", "line 2: the lemma does not follow"),
        ([[-1, 2], [1]], b"d -1 2 0\n-2 0\n0\n", "line 2: the lemma does not follow"),
        ([[0], [1]], b"0\n", "the formula has 0"),
    ],
)
def test_rejected(clauses, proof, message):
    assert fault(clauses, proof).startswith(message)


@on_both_back_ends
@pytest.mark.parametrize(
    ("cause", "lines"),
    [
        ("expected a literal", [b"x 0", b"1.0 0", b"1-2 0", b"- 1 0", b"-", b"--1 0", b"-0", b"00", b"01 0"]),
        ("expected a literal", [b"d1 0", b"d d 0", b"1 d 0", b"cnf", b"a\x02\x00", b"\xff 0", b"p cnf 1 2"]),
        ("not closed", [b"1", b"d", b"d 1 2 "]),
        ("after the closing 0", [b"1 0 2 0", b"0 0", b"0 c", b"1 0\r0"]),
        ("far beyond", [b"2000000000 0", b"d -%d 0" % (2**32 + 1), b"%d 0" % 2**64, b"9" * 10**5 + b" 0"]),
    ],
)
def test_malformed_lines_are_rejected_even_after_a_conflict(cause, lines):
    for clauses, line in itertools.product((SQUARE, [[]]), lines):
        message = fault(clauses, b"c first\n\n" + line + b"\n1 0\n0\n")
        assert message.startswith("line 3: ")
        assert cause in message


@on_both_back_ends
def test_the_tables_hold_every_variable_that_is_allowed():
    last = next(variable for variable in itertools.count(1000) if fault([[]], b"%d 0\n0\n" % variable)) - 1
    everything = range(1, last + 1)
    lines = [written(everything), written([*everything, *(-v for v in everything)]), "0"]
    assert fault([], text(lines)).startswith("line 3: the empty clause does not follow")


def propagated(clauses, true):
    """The literals that unit propagation makes true, or None on a conflict."""
    true = set(true)
    while not any(-literal in true for literal in true):
        rests = [{lit for lit in clause if -lit not in true} for clause in clauses if not clause & true]
        if not all(rests):
            break
        if not (units := [rest for rest in rests if len(rest) == 1]):
            return true
        true = true.union(*units)
    return None


def plainly_redundant(clauses, lemma):
    def rup(clause):
        return propagated(clauses, [-literal for literal in clause]) is None

    return rup(lemma) or all(rup([*lemma, *(c - {-lemma[0]})]) for c in clauses if -lemma[0] in c)


@on_both_back_ends
def test_stops_at_the_same_line_as_a_plain_reading_of_the_rules():
    rng = random.Random(2)
    for _ in range(300):
        formula = [random_clause(rng, 7, rng.randint(2, 4)) for _ in range(14)]
        current, lines = [set(c) for c in formula if not any(-literal in c for literal in c)], []
        while (fixed := propagated(current, [])) is not None and len(lines) < 30:
            current += [{literal} for literal in fixed if {literal} not in current]
            lemma = random_clause(rng, 9, rng.randint(1, 4))
            if rng.random() < 0.2 and len(clause := rng.choice(current)) > 1:
                current.remove(clause)
                lines.append("d " + written(clause))
            elif plainly_redundant(current, lemma):
                current += [] if any(-literal in lemma for literal in lemma) else [set(lemma)]
                lines.append(written(lemma))
            elif rng.random() < 0.2:
                lines.append(written(lemma))
                assert fault(formula, text([*lines, "0"])).startswith(f"line {len(lines)}: the lemma")
                break
        else:
            message = fault(formula, text([*lines, "0"]))
            assert message is None if fixed is None else message.startswith(f"line {len(lines) + 1}: ")


short_clauses = st.lists(
    st.integers(1, 5).flatmap(lambda v: st.sampled_from((v, -v))), min_size=1, max_size=3
)


@on_both_back_ends
@settings(max_examples=150)
@given(st.lists(short_clauses, max_size=20), st.data())
def test_no_proof_refutes_a_satisfiable_formula(clauses, data):
    """The proof starts as a true one, of the formula before it lost the clauses that made it false."""
    clauses = [*CUBE, *clauses]
    lines = solver_proof(clauses)[:-1]
    clauses = data.draw(st.permutations(clauses))
    while not satisfiable(clauses):
        clauses.pop()
    deletions = st.sampled_from(clauses).map(lambda clause: "d " + written(clause))
    for line in data.draw(st.lists(deletions | short_clauses.map(written), max_size=12)):
        lines.insert(data.draw(st.integers(0, len(lines))), line)
    # Dropping each refused line lets the checker reach all the others.
    while (message := fault(clauses, text([*lines, "0"]))) and "the lemma" in message:
        del lines[int(message.split()[1].rstrip(":")) - 1]
    assert message == f"line {len(lines) + 1}: the empty clause does not follow by unit propagation"
    proof = text([*lines, "0"])
    at = data.draw(st.integers(0, len(proof)))
    assert fault(clauses, proof[:at] + data.draw(st.binary(max_size=3)) + proof[at + 1 :])


@on_both_back_ends
def test_a_time_limit_stops_the_work_inside_one_lemma():
    """Each of the lemma's resolvents runs down the whole chain: 10^10 steps in all."""
    n = 100_000
    chain = [[-k, k + 1] for k in range(2, n)] + [[-n, n + 1], [-n, -n - 1]]
    before = set(threading.enumerate())
    with pytest.raises(LimitError, match="time limit"):
        check_refutation(chain + [[-1, -2]] * n, b"1 0\n0\n", Effort(timeout=0.8))
    for worker in set(threading.enumerate()) - before:
        worker.join(timeout=10)
        assert not worker.is_alive()


def test_compiled_code_takes_over_when_patience_runs_out(monkeypatch):
    interpret = check._run_interpreted

    def dawdle(problem, stop):
        while not stop[0]:
            time.sleep(0.01)
        return interpret(problem, stop)

    monkeypatch.setattr(check, "_worth_interpreting", lambda problem: True)
    monkeypatch.setattr(check, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(check, "_run_interpreted", dawdle)
    assert fault(CUBE, CUBE_PROOF) is None
    assert fault(CUBE[1:], CUBE_PROOF)


def test_small_proofs_load_neither_numba_nor_a_solver():
    script = f"""
import sys
from logicirrev.checker.drat import check_refutation
from logicirrev.model.effort import Effort
check_refutation({CUBE}, {CUBE_PROOF}, Effort())
print(sorted({{"numba", "pysat", "z3"}} & set(sys.modules)))
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert result.stdout.strip() == "[]"
