"""What the formats with a rule on each line share: one rule a gene, the limits, and inputs."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple

from logicirrev.formats.models.inputs import accept_inputs, require_few_genes
from logicirrev.formats.syntax.parser import RuleParser
from logicirrev.formats.syntax.tokens import Tokenizer
from logicirrev.model.errors import InputError, Place
from logicirrev.model.expression import AND, NOT, OR, Expression
from logicirrev.model.network import Network

MAX_RULE_CHARACTERS = 8_000_000


class RuleLine(NamedTuple):
    gene: str
    text: str
    place: Place


def by_gene(lines: Iterable[RuleLine]) -> dict[str, RuleLine]:
    found: dict[str, RuleLine] = {}
    for line in lines:
        if earlier := found.get(line.gene):
            raise two_rules(line.gene, earlier.place, line.place)
        if len(line.text) > MAX_RULE_CHARACTERS:
            cause = f"the rule is longer than the limit of {MAX_RULE_CHARACTERS:,} characters"
            raise InputError(cause, line.place)
        found[line.gene] = line
        require_few_genes(len(found), line.place)
    return found


def two_rules(gene: str, first: Place, second: Place) -> InputError:
    cause = f"{gene!r} has two rules, on lines {first.line} and {second.line}"
    return InputError(cause, second._replace(column=None))


def network_of(
    lines: Mapping[str, RuleLine],
    declared: Mapping[str, Place],
    source: str,
    tokenizer_for: Callable[[Collection[str]], Tokenizer] = Tokenizer,
) -> Network:
    """``declared`` are names that the file gives outside its rules. Those without a rule are inputs too."""
    tokenizer = tokenizer_for({*lines, *declared})
    ruled = {*lines, NOT, AND, OR}
    rules = {}
    first_use: dict[str, Place] = {}
    for line in lines.values():
        parser = RuleParser(line.text, line.place, tokenizer)
        rules[line.gene] = rule = parser.parse()
        if not ruled.issuperset(rule.terms):  # it may read an input
            for name, place in parser.first_uses().items():
                first_use.setdefault(name, place)
    for name, place in declared.items():
        first_use.setdefault(name, place)
    accept_inputs(first_use, lines, source)
    rules |= {name: Expression((name,)) for name in first_use if name not in lines}
    return Network(tuple(rules), tuple(rules.values()))
