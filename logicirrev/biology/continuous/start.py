"""Choosing the Boolean attractor state that a time course starts from."""

from logicirrev.claims.query import query
from logicirrev.formats.syntax.parser import parse_condition
from logicirrev.formats.syntax.writer import name_text, rule_text
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError, LimitError
from logicirrev.model.network import Network
from logicirrev.model.pulse import After, Pulse, no_start_reason
from logicirrev.model.question import Verdict
from logicirrev.model.trace import Trace


def boolean_pulse(model: Network, pulse: Pulse, given: str | None, after: After, effort: Effort) -> Trace:
    """From a fixed point if there is one, since only those have steady states nearby; irreversible if so."""
    condition = parse_condition(given, model.genes, "given")
    rules = zip(model.genes, model.rules, strict=True)
    needs = [f"sumis({name_text(gene)}, !({rule_text(rule)}), 1)" for gene, rule in rules]
    needs += [] if condition is None else [f"({rule_text(condition)})"]
    for starts in (" & ".join(needs), given):
        # The witness against "always" is a start from which the pulse is reversible.
        for always in (False, True):
            effort.check_time()
            seconds = effort.timeout_left
            claim = query(
                model, ko=pulse.ko, oe=pulse.oe, given=starts, always=always, after=after, timeout=seconds
            )
            if claim.verdict is Verdict.UNKNOWN:
                effort.check_time()
                raise LimitError(f"no Boolean start was found: {claim.reason}")
            if claim.witness:
                return claim.witness
            if not claim.has_start:
                break
    raise InputError(f"there is no start: {no_start_reason(pulse, given)}")
