"""The ways in which databases and people spell the sign of an edge."""

import re
import unicodedata
from functools import lru_cache

from logicirrev.formats.graphs.headings import SIGN

_SPELLINGS = {
    1: "+ -> ->? --> → act activate activates activated activation activator activating positive positively "
    "pos plus up upregulate upregulates upregulation induce induces induction inducer promote promotes "
    "promotion stimulate stimulates stimulation increase increases enhances",
    -1: "- -| -|? --| ⊣ rep repress represses repressed repression repressor repressing inh inhibit "
    "inhibits inhibited inhibition inhibitor inhibiting negative negatively neg minus down downregulate "
    "downregulates downregulation suppress suppresses suppression decrease decreases inactivates "
    "inactivation",
    0: "? -? -?? +? +- -+ +/- -/+ ± dual both unknown unsigned na n/a nan none null pp pd regulation "
    "regulates autoregulation effect binding binds interacts interactswith controls rnaswitch "
    "termination/antitermination activation/repression repression/activation",
}
_MECHANISMS = {
    **dict.fromkeys(("sigmafactor", "antitermination"), 1),
    **dict.fromkeys(("termination", "attenuation", "antiactivation", "antisenserna", "destabilization"), -1),
}
_SIGNS = {"": 0} | {word: sign for sign, words in _SPELLINGS.items() for word in words.split()} | _MECHANISMS
_NUMBER = re.compile(r"([-+]?[01])(?:[.,]0*)?(?:e[-+]?0+)?")
_DASHES = str.maketrans("\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}", "---")
# Words that say how or what, and not in which direction. "by" is not one: it may turn the edge round.
_QUALIFIERS = re.compile(
    r"^(?:transcription(?:al(?:ly)?)?|(?:in)?direct(?:ly)?|processive|mechanism|mrna|auto)"
    r"|(?:(?:auto)?regulation|regulates|influence|activity|quantity|expression(?:of)?)$"
)
_SPACES = re.compile(r"[\s_]+|(?<=[^\W\d])-(?=[^\W\d])")
_LONGEST = 60
_NO_SIGNS = frozenset(("", *SIGN))


@lru_cache(maxsize=1024)
def sign_of(cell: str) -> int | None:
    """1, -1, 0 for dual and unknown, and None for text that spells no sign."""
    if len(cell) > _LONGEST:
        return None
    if number := _NUMBER.fullmatch(_plain(cell)):
        return int(number[1])
    return _SIGNS.get(_essence(cell))


def is_sign(cell: str) -> bool:
    """Alone, an empty cell shows nothing, and ``effect`` is more often a heading than an unknown sign."""
    return sign_of(cell) is not None and cell.strip().casefold() not in _NO_SIGNS


def is_mechanism(cell: str) -> bool:
    """Whether the sign is our reading of a mechanism, such as ``sigma factor``."""
    return _essence(cell) in _MECHANISMS


def _plain(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell).casefold().translate(_DASHES)


def _essence(cell: str) -> str:
    word = _SPACES.sub("", _plain(cell))
    return word if word in _SIGNS else _QUALIFIERS.sub("", word) or word
