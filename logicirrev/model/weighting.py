"""How a start is picked: an attractor, uniformly or by its basin, and then a phase uniformly."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from logicirrev.model.errors import require_choice, require_whole_number

Weight = Literal["attractor", "basin"]
Method = Literal["auto", "list", "count"]

METHODS = ("auto", "list", "count")
WEIGHTS = ("attractor", "basin")
DEFAULT_SAMPLES = 65_536


@dataclass(frozen=True)
class Weighting:
    weight: Weight = "attractor"
    samples: int = DEFAULT_SAMPLES
    seed: int = 0

    def __post_init__(self) -> None:
        require_choice("weight", self.weight, WEIGHTS)
        require_whole_number("samples", self.samples, 2)
        require_whole_number("seed", self.seed, 0)
        object.__setattr__(self, "samples", int(self.samples))  # it may be a numpy integer


def ratio(part: Fraction | int, whole: Fraction | int) -> float | None:
    """None when the condition never holds."""
    return float(part / whole) if whole else None
