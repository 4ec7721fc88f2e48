"""Rules from text, by the shunting-yard method: a stack of pending operators replaces recursion."""

from collections.abc import Callable, Collection
from typing import NoReturn

from logicirrev.formats.syntax.tokens import Tokenizer
from logicirrev.model.errors import InputError, Place
from logicirrev.model.expression import AND, FALSE, NOT, OR, TRUE, XOR, Expression, Operator, Term
from logicirrev.model.names import find_gene

MAX_ARGUMENTS = 1000

_INFIX = {"iff": 1, "implies": 2, "or": 3, "and": 4, "xor": 5}
_BINDING = {**_INFIX, "not": 6, "(": 0, "call": 0}
# What follows an operand ends the pending operators that bind at least so tightly.
# Implication groups to the right, and the bracket of a call ends none.
_ENDS = {**_INFIX, "implies": _INFIX["implies"] + 1, "(": _BINDING["not"] + 1}
_OPERATORS = {
    "iff": (XOR, NOT), "implies": (NOT, AND, NOT), "or": (OR,), "and": (AND,), "xor": (XOR,),
    "not": (NOT,), "true": (TRUE,), "false": (FALSE,),
}  # fmt: skip
# BoolNet's functions, as the range of true arguments they accept; n arguments, threshold k.
FUNCTIONS: dict[str, Callable[[int, int], tuple[int, int]]] = {
    "all": lambda n, k: (n, n),
    "any": lambda n, k: (1, n),
    "maj": lambda n, k: (n // 2 + 1, n),
    "sumgt": lambda n, k: (k + 1, n),
    "sumlt": lambda n, k: (0, k - 1),
    "sumis": lambda n, k: (k, k),
}


class RuleParser:
    """Parses one rule that starts at ``place``. Tokens are known by their index."""

    def __init__(self, text: str, place: Place, tokenizer: Tokenizer) -> None:
        self._text, self._place, self._tokenizer = text, place, tokenizer
        self._tokens = tokenizer.tokens(text)
        self._terms: list[Term] = []
        self._pending: list[tuple[str, int]] = []  # operators, brackets and calls, with their index
        self._commas: dict[int, int] = {}  # for each call
        self._threshold: int | None = None
        self._no_names: set[int] = set()  # words that turned out to be functions and thresholds

    def parse(self) -> Expression:
        terms, pending = self._terms, self._pending
        wants_operand = True
        for index, (kind, text) in enumerate(self._tokens):
            if not wants_operand:
                while pending and _BINDING[pending[-1][0]] >= _ENDS.get(kind, 1):
                    terms += _OPERATORS[pending.pop()[0]]
                if kind in _INFIX:
                    pending.append((kind, index))
                    wants_operand = True
                else:
                    wants_operand = self._read_punctuation(kind, index)
            elif self._commas and self._is_threshold(index):
                self._read_threshold(text, index)
                wants_operand = False
            elif kind in ("name", "quoted"):
                terms.append(text)
                wants_operand = False
            elif kind in ("not", "("):
                pending.append((kind, index))
            elif kind in ("true", "false"):
                terms += _OPERATORS[kind]
                wants_operand = False
            else:
                self._expected("a gene name, '!' or '('", index)
        return Expression(tuple(terms))

    def first_uses(self) -> dict[str, Place]:
        """Where each name first stands, once the rule is parsed."""
        offsets = self._tokenizer.offsets(self._text)
        first: dict[str, int] = {}
        for index, (kind, text) in enumerate(self._tokens):
            if kind in ("name", "quoted") and index not in self._no_names:
                first.setdefault(text, offsets[index])
        return {name: self._place.after(offset) for name, offset in first.items()}

    def _read_punctuation(self, kind: str, index: int) -> bool:
        """What follows an operand and is no operator. Says whether an operand must follow in turn."""
        bracket = self._pending[-1][1] if self._pending else None
        if kind == "end":
            if bracket is not None:
                self._expected(f"')' to close the bracket of column {self._at(bracket).column}", index)
        elif kind == ")" and bracket is not None:
            if self._pending.pop()[0] == "call":
                self._close_call(bracket)
        elif kind == "(" and self._tokens[index - 1][0] == "name":
            self._open_call(index - 1)
        elif kind == "," and bracket in self._commas:
            self._commas[bracket] += 1
        elif kind == "[":
            raise InputError("time delays, as in gene[-2], are not supported", self._at(index))
        else:
            is_inside = any(waiting in ("(", "call") for waiting, _ in self._pending)
            self._expected("'&', '|' or " + ("')'" if is_inside else "the end of the rule"), index)
        return kind in ("(", ",")

    def _open_call(self, call: int) -> None:
        name = self._tokens[call][1]
        if name.lower() in ("timegt", "timelt", "timeis"):
            raise InputError(f"rules that depend on time ({name}) are not supported", self._at(call))
        if name.lower() not in FUNCTIONS:
            cause = f"expected '&' or '|' between {name!r} and '('; the functions are {', '.join(FUNCTIONS)}"
            raise InputError(cause, self._at(call))
        self._terms.pop()  # it was taken for a gene
        self._no_names.add(call)
        self._pending.append(("call", call))
        self._commas[call] = 0

    def _is_threshold(self, index: int) -> bool:
        """Whether this token alone is the last argument of sumgt, sumlt or sumis."""
        around = [kind for kind, _ in self._tokens[index - 1 : index + 2 : 2]]
        return around == [",", ")"] and self._function(self._pending[-1][1]).startswith("sum")

    def _read_threshold(self, text: str, index: int) -> None:
        if not (text.isascii() and text.isdigit() and len(text) < 10):
            self._expected("a whole number as the last argument", index)
        self._threshold = int(text)
        self._no_names.add(index)

    def _close_call(self, call: int) -> None:
        function, threshold = self._function(call), self._threshold
        if function.startswith("sum") and threshold is None:
            raise InputError(f"{function} needs a whole number as its last argument", self._at(call))
        arity = self._commas.pop(call) + (threshold is None)
        if arity > MAX_ARGUMENTS:
            raise InputError(f"{function} takes at most {MAX_ARGUMENTS} arguments", self._at(call))
        self._terms.append(Operator(*FUNCTIONS[function](arity, threshold or 0), arity))
        self._threshold = None

    def _function(self, call: int) -> str:
        return self._tokens[call][1].lower()

    def _at(self, index: int) -> Place:
        return self._place.after(self._tokenizer.offsets(self._text)[index])

    def _expected(self, wanted: str, index: int) -> NoReturn:
        kind, text = self._tokens[index]
        found = "the end of the rule" if kind == "end" else repr(text[:40])
        raise InputError(f"expected {wanted}, found {found}", self._at(index))


def parse_condition(text: str | None, genes: Collection[str], source: str) -> Expression:
    """An expression over existing genes, as typed for the argument called ``source``. None is true."""
    if text is None:
        return Expression((TRUE,))
    if not isinstance(text, str):
        raise InputError(f"expected an expression such as 'a & !b', not {text!r}", Place(source))
    parser = RuleParser(text, Place(source), Tokenizer(genes))
    terms = parser.parse().terms
    meant = {name: find_gene(name, genes, place) for name, place in parser.first_uses().items()}
    return Expression(tuple(meant[term] if isinstance(term, str) else term for term in terms))
