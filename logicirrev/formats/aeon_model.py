"""An .aeon file as a model. The rules decide; a regulation only says that its target needs one."""

import re
from collections.abc import Collection, Iterator

from logicirrev.formats.aeon import NAME_CHARACTER, Regulation, aeon_entries
from logicirrev.formats.boolnet_names import restore_names, with_aliases
from logicirrev.formats.connectives import Formula, Syntax, formulas, spelled
from logicirrev.formats.inputs import rule_not_given
from logicirrev.formats.rule_lines import RuleLine, by_gene, network_of
from logicirrev.formats.rule_tokens import QUOTED_NAME, Token, tokens
from logicirrev.model.errors import InputError, Place
from logicirrev.model.network import Network

_TOKEN = re.compile(rf"({QUOTED_NAME})|({NAME_CHARACTER}+)(\s*\()?|&&|\|\||<=>|=>|\S")
_SYNTAX: Syntax = {
    "true": ("true", "", ""), "false": ("false", "", ""), "not": ("!", "", ""),
    "and": ("(", " & ", ")"), "or": ("(", " | ", ")"), "xor": ("(", " ^ ", ")"),
}  # fmt: skip
# With the last question mark AEON accepts a regulator that is mentioned but has no effect.
_ARROWS = {frozenset({1}): "->?", frozenset({-1}): "-|?", frozenset({1, -1}): "-??"}


def read_aeon(text: str, source: str) -> Network:
    entries = list(aeon_entries(text, source))
    lines = by_gene(entry for entry in entries if isinstance(entry, RuleLine))
    declared: dict[str, Place] = {}
    without_rule: dict[str, Place] = {}
    for edge in (entry for entry in entries if isinstance(entry, Regulation)):
        declared.setdefault(edge.regulator, Place(source, edge.line))
        if edge.target not in lines:
            without_rule.setdefault(edge.target, Place(source, edge.line))
    if without_rule:
        raise rule_not_given(without_rule, next(iter(without_rule.values())))
    for line in lines.values():
        _require_no_parameter(line)
    return restore_names(network_of(lines, declared, source, _tokens), text, source)


def aeon_text(network: Network) -> str:
    renamed, comments = with_aliases(network)
    rules = dict(zip(renamed.genes, formulas(renamed), strict=True))
    lines = [
        f"{regulator} {_ARROWS[frozenset(signs)]} {gene}\n"
        for gene, rule in rules.items()
        for regulator, signs in _signs(rule).items()
    ]
    lines += (f"${gene}: {spelled(rule, _SYNTAX, '{}')}\n" for gene, rule in rules.items())
    return "".join(lines) + comments


def _tokens(text: str, genes: Collection[str]) -> Iterator[Token]:
    return tokens(text, genes, _TOKEN)


def _require_no_parameter(line: RuleLine) -> None:
    for token in _tokens(line.text, ()):
        if token.kind == "call":
            raise InputError(
                f"the rule of {line.gene!r} has the unknown function {token.text[:40]!r}; parameters are not "
                "supported, but 'study' and 'query --any-rules' take the regulations of such a file",
                line.place._replace(column=(line.place.column or 1) + token.offset),
            )


def _signs(rule: Formula) -> dict[str, set[int]]:
    """Whether each gene stands under an even number of negations, an odd number, or both."""
    signs: dict[str, set[int]] = {}
    stack = [(rule, {1})]
    while stack:
        formula, sign = stack.pop()
        if formula.kind == "gene":
            signs.setdefault(formula.gene, set()).update(sign)
        inner = {"not": {-side for side in sign}, "xor": {1, -1}}.get(formula.kind, sign)
        stack += ((operand, inner) for operand in reversed(formula.operands))
    return signs
