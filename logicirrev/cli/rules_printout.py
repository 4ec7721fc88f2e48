"""The result of ``rules`` in each format."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from logicirrev.cli.output import Printout
from logicirrev.cli.tables import table
from logicirrev.model.names import some_of
from logicirrev.model.question import Verdict, verdict_of

if TYPE_CHECKING:
    from logicirrev.claims.consistency import Consistency, Violation
    from logicirrev.claims.rule_report import RuleReport

_PHRASES = {
    "not_in_graph": "it is not in the graph",
    "not_a_regulator": "{} matters, but is not a regulator",
    "wrong_sign": "{} acts against its edge's sign",
    "not_silenced": "{} represses itself (see --autorepression keep)",
    "idle": "{} is a regulator, but matters in no state",
}


def rules_printout(report: "RuleReport", check: "Consistency | None") -> Printout:
    from logicirrev.claims.rule_report import COLUMNS

    columns, rows = [*COLUMNS], [[getattr(rule, column) for column in COLUMNS] for rule in report]
    document: dict[str, object] = {"complete": report.complete, "rules": map(vars, report)}
    if check is not None:
        document |= vars(check) | {"violations": map(vars, check.violations)}
        broken = defaultdict(list)
        for violation in check.violations:
            broken[violation.gene].append(_sentence(violation))
        columns += ["consistent", "violations"]
        for row, rule in zip(rows, report, strict=True):
            verdict = Verdict.UNKNOWN if rule.gene in check.undecided else verdict_of(not broken[rule.gene])
            row += [verdict, "; ".join(broken[rule.gene])]
    return Printout(_lines(report, check), columns, rows, document)


def _lines(report: "RuleReport", check: "Consistency | None") -> Iterator[str]:
    unproved = {rule.gene for rule in report if rule.minimal and not rule.proved_minimal}
    rows = [
        [rule.gene, rule.bias, rule.depth, (rule.minimal or "unknown") + "  *" * (rule.gene in unproved)]
        for rule in report
    ]
    yield from table(["gene", "bias", "depth", "minimal"], rows)
    if unproved:
        yield "\n* Equal to the rule, but not proved minimal."
    if check is not None:
        yield f"\nconsistent with the graph: {check.verdict}"
        yield from (f"{violation.gene}: {_sentence(violation)}" for violation in check.violations)
        if check.excused:
            pairs = [f"{name} for {gene}" for gene, name in check.excused]
            yield f"idle behind a silenced autorepression, which is allowed: {some_of(pairs)}"


def _sentence(violation: "Violation") -> str:
    phrase = _PHRASES[violation.kind].format(violation.input)
    if violation.state is None:
        return phrase
    state = " ".join(f"{name}={int(value)}" for name, value in violation.state.items())
    return f"{phrase}: at {state}, switching it on turns the rule {'off' if violation.value else 'on'}"
