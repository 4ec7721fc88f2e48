"""An .aeon file as a model. The rules decide; a regulation only says that its target needs one."""

from collections.abc import Collection
from itertools import pairwise

from logicirrev.formats.models.aeon import NAME_CHARACTER, Regulation, aeon_entries
from logicirrev.formats.models.boolnet_names import restore_names, with_aliases
from logicirrev.formats.models.connectives import Formula, Syntax, formulas, spelled
from logicirrev.formats.models.inputs import rule_not_given
from logicirrev.formats.models.rule_lines import RuleLine, by_gene, network_of
from logicirrev.formats.syntax.tokens import Tokenizer
from logicirrev.model.errors import InputError, Place
from logicirrev.model.network import Network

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
    tokenizer = _tokenizer(())
    for line in lines.values():
        _require_no_parameter(line, tokenizer)
    return restore_names(network_of(lines, declared, source, _tokenizer), text, source)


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


def _tokenizer(genes: Collection[str]) -> Tokenizer:
    return Tokenizer(genes, f"{NAME_CHARACTER}+", r"&&|\|\||<=>|=>")


def _require_no_parameter(line: RuleLine, tokenizer: Tokenizer) -> None:
    for index, ((kind, text), (following, _)) in enumerate(pairwise(tokenizer.tokens(line.text))):
        if (kind, following) == ("name", "("):
            raise InputError(
                f"the rule of {line.gene!r} has the unknown function {text[:40]!r}; parameters are not "
                "supported, but 'study' and 'query --any-rules' take the regulations of such a file",
                line.place.after(tokenizer.offsets(line.text)[index]),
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
