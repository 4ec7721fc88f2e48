"""Rules from text, by the shunting-yard method: a stack of pending operators replaces recursion."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import NoReturn

from logicirrev.formats.rule_tokens import Token, Tokenizer, tokens
from logicirrev.model.errors import InputError, Place
from logicirrev.model.expression import AND, FALSE, NOT, OR, TRUE, XOR, Expression, Operator, Term
from logicirrev.model.names import find_gene

MAX_ARGUMENTS = 1000

_INFIX = {"iff": 1, "implies": 2, "or": 3, "and": 4, "xor": 5}
_BINDING = {**_INFIX, "not": 6}
_OPERATORS = {
    "iff": (XOR, NOT), "implies": (NOT, AND, NOT), "or": (OR,), "and": (AND,), "xor": (XOR,),
    "not": (NOT,), "true": (TRUE,), "false": (FALSE,),
}  # fmt: skip
# BoolNet's functions, as the range of true arguments they accept; n arguments, threshold k.
_FUNCTIONS: dict[str, Callable[[int, int], tuple[int, int]]] = {
    "all": lambda n, k: (n, n),
    "any": lambda n, k: (1, n),
    "maj": lambda n, k: (n // 2 + 1, n),
    "sumgt": lambda n, k: (k + 1, n),
    "sumlt": lambda n, k: (0, k - 1),
    "sumis": lambda n, k: (k, k),
}


@dataclass
class _Pending:
    token: Token
    commas: int = 0


class RuleParser:
    """Parses one rule that starts at ``place``. ``first_use`` then tells where each name stands."""

    def __init__(
        self, text: str, place: Place, genes: Collection[str], tokenizer: Tokenizer = tokens
    ) -> None:
        self.first_use: dict[str, Place] = {}
        self._place = place
        self._tokens = list(tokenizer(text, genes))
        self._terms: list[Term] = []
        self._pending: list[_Pending] = []
        self._threshold = 0

    def parse(self) -> Expression:
        wants_operand = True
        for index, token in enumerate(self._tokens):
            if not wants_operand:
                wants_operand = self._read_operator(token)
            elif self._is_threshold(index):
                self._read_threshold(token)
                wants_operand = False
            else:
                wants_operand = self._read_operand(token)
        return Expression(tuple(self._terms))

    def _read_operand(self, token: Token) -> bool:
        if token.kind == "name":
            self._terms.append(token.text)
            if token.text not in self.first_use:
                self.first_use[token.text] = self._at(token)
        elif token.kind in ("true", "false"):
            self._terms += _OPERATORS[token.kind]
        elif token.kind == "call" and token.text.lower() not in _FUNCTIONS:
            if token.text.lower() in ("timegt", "timelt", "timeis"):
                raise InputError(
                    f"rules that depend on time ({token.text}) are not supported", self._at(token)
                )
            raise InputError(
                f"expected '&' or '|' between {token.text!r} and '('; "
                f"the functions are {', '.join(_FUNCTIONS)}",
                self._at(token),
            )
        elif token.kind in ("not", "(", "call"):
            self._pending.append(_Pending(token))
            return True
        else:
            self._expected("a gene name, '!' or '('", token)
        return False

    def _read_operator(self, token: Token) -> bool:
        if token.kind == "[":
            raise InputError("time delays, as in gene[-2], are not supported", self._at(token))
        binding = _INFIX.get(token.kind, 1) + (token.kind == "implies")  # which groups to the right
        while self._pending and _BINDING.get(self._pending[-1].token.kind, 0) >= binding:
            self._terms += _OPERATORS[self._pending.pop().token.kind]
        bracket = self._pending[-1] if self._pending else None
        if token.kind in _INFIX:
            self._pending.append(_Pending(token))
        elif token.kind == "," and bracket and bracket.token.kind == "call":
            bracket.commas += 1
        elif token.kind == ")" and bracket:
            self._close(self._pending.pop())
        elif bracket and token.kind == "end":
            self._expected(f"')' to close the bracket of column {self._at(bracket.token).column}", token)
        elif token.kind != "end":
            self._expected("'&', '|' or " + ("')'" if bracket else "the end of the rule"), token)
        return token.kind in _INFIX or token.kind == ","

    def _is_threshold(self, index: int) -> bool:
        """Whether this token alone is the last argument of sumgt, sumlt or sumis."""
        return (
            self._tokens[index - 1].kind == ","
            and self._tokens[index].kind != "end"
            and self._tokens[index + 1].kind == ")"
            and self._pending[-1].token.text.lower().startswith("sum")
        )

    def _read_threshold(self, token: Token) -> None:
        if not (token.text.isascii() and token.text.isdigit() and len(token.text) < 10):
            self._expected("a whole number as the last argument", token)
        self._threshold = int(token.text) + 1  # 0 is kept for "none read"

    def _close(self, bracket: _Pending) -> None:
        if bracket.token.kind != "call":
            return
        function = bracket.token.text.lower()
        if function.startswith("sum") and not self._threshold:
            raise InputError(f"{function} needs a whole number as its last argument", self._at(bracket.token))
        arity = bracket.commas + (0 if self._threshold else 1)
        if arity > MAX_ARGUMENTS:
            raise InputError(f"{function} takes at most {MAX_ARGUMENTS} arguments", self._at(bracket.token))
        self._terms.append(Operator(*_FUNCTIONS[function](arity, self._threshold - 1), arity))
        self._threshold = 0

    def _at(self, token: Token) -> Place:
        return self._place._replace(column=(self._place.column or 1) + token.offset)

    def _expected(self, wanted: str, token: Token) -> NoReturn:
        found = "the end of the rule" if token.kind == "end" else repr(token.text[:40])
        raise InputError(f"expected {wanted}, found {found}", self._at(token))


def parse_condition(text: str | None, genes: Collection[str], source: str) -> Expression:
    """An expression over existing genes, as typed for the argument called ``source``. None is true."""
    if text is None:
        return Expression((TRUE,))
    if not isinstance(text, str):
        raise InputError(f"expected an expression such as 'a & !b', not {text!r}", Place(source))
    parser = RuleParser(text, Place(source), genes)
    terms = parser.parse().terms
    meant = {name: find_gene(name, genes, place) for name, place in parser.first_use.items()}
    return Expression(tuple(meant[term] if isinstance(term, str) else term for term in terms))
