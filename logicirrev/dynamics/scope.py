"""What a scan is asked."""

from typing import NamedTuple

from logicirrev.encodings.transition import Transition
from logicirrev.model.pulse import Protocol
from logicirrev.model.weighting import Weighting


class Scope(NamedTuple):
    """The ``wanted`` genes that are not ``pulsed`` are known to be reversible."""

    genes: tuple[str, ...]
    transition: Transition
    wanted: list[int]
    pulsed: list[int]
    protocol: Protocol
    weighting: Weighting
