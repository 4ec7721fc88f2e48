"""Showing a pulse from one start."""

from collections.abc import Iterator

from logicirrev.cli.tables import table
from logicirrev.model.trace import TRACE_COLUMNS, Trace, trace_rows


def trace_document(trace: Trace) -> dict[str, object]:
    return vars(trace) | {"response_genes": trace.response_genes}


def trace_lines(trace: Trace) -> Iterator[str]:
    end = f"another, of period {trace.period_after}" if trace.irreversible else "the same one"
    yield f"From an attractor of period {trace.period_before} to {end}:"
    yield ""
    rows = [(*row, "*" if row[-2] != row[-1] else "") for row in trace_rows(trace)]
    yield from table((*TRACE_COLUMNS[:-2], "before", "after", ""), rows)
    yield ""
    yield "O: the start. P: the pulse begins. Q: it ends. R: released. S: settled."
    yield "before, after: the share of each attractor's phases with the gene on. *: a response gene."
