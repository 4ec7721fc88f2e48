"""A goal in a circuit as DIMACS or SMT-LIB text. Users' names appear in comments only."""

from collections.abc import Iterable, Iterator, Mapping

from logicirrev.encodings.circuit import TRUE, Circuit
from logicirrev.encodings.cnf import to_cnf


def dimacs_lines(
    circuit: Circuit, goal: int, comments: Iterable[str], labels: Mapping[str, int]
) -> Iterator[str]:
    cnf = to_cnf(circuit, goal, labels.values())
    yield from (f"c {_one_line(comment)}" for comment in comments)
    yield from (f"c {_one_line(label)}: {cnf.literal(literal)}" for label, literal in labels.items())
    yield f"p cnf {len(cnf.variable_of)} {len(cnf.clauses)}"
    yield from (f"{' '.join(map(str, clause))} 0" for clause in cnf.clauses)


def smtlib_lines(
    circuit: Circuit, goal: int, comments: Iterable[str], labels: Mapping[str, int]
) -> Iterator[str]:
    yield from (f"; {_one_line(comment)}" for comment in comments)
    yield from (f"; {_one_line(label)}: {smtlib_term(literal)}" for label, literal in labels.items())
    yield "(set-logic QF_UF)"
    yield from smtlib_assertions(circuit, goal, labels.values())
    yield "(check-sat)"


def smtlib_assertions(circuit: Circuit, goal: int, keep: Iterable[int] = ()) -> Iterator[str]:
    for node in circuit.cone([goal, *keep], known={TRUE}):
        yield f"(declare-const n{node} Bool)"
        if pair := circuit.operands[node]:
            yield f"(assert (= n{node} (and {smtlib_term(pair[0])} {smtlib_term(pair[1])})))"
    yield f"(assert {smtlib_term(goal)})"


def smtlib_term(literal: int) -> str:
    if abs(literal) == TRUE:
        return "true" if literal == TRUE else "false"
    return f"n{literal}" if literal > 0 else f"(not n{-literal})"


def _one_line(text: str) -> str:
    """A line break would end the comment, and let the rest of a name run as commands."""
    return "".join(character if character.isprintable() else " " for character in text)
