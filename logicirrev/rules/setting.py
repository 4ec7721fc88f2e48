"""A family of random rules, with its parameters."""

from dataclasses import dataclass
from numbers import Real

from logicirrev.model.errors import InputError, require_choice
from logicirrev.model.sampling_choices import CHI_SCHEMES, FAMILIES

_PARAMETERS = {"nested": ("r", "s"), "threshold": ("chi",), "bias": ("nu",)}
_DECIMALS = 12


@dataclass(frozen=True)
class Setting:
    """``nested`` takes r and s, ``threshold`` chi, and ``bias`` nu. ``Setting(**asdict(x))`` is ``x``."""

    family: str = "nested"
    r: float | None = None
    s: float | None = None
    chi: float | str | None = None
    """A share, or ``uniform`` (drawn for each gene), or ``degree`` (proportional to out-degree)."""
    nu: float | None = None

    def __post_init__(self) -> None:
        require_choice("family", self.family, FAMILIES)
        for family, names in _PARAMETERS.items():
            for name in names:
                if family != self.family and getattr(self, name) is not None:
                    raise InputError(f"{name} belongs to the {family} family, not to {self.family}")
        for name, value in self.parameters.items():
            if not (name == "chi" and value in CHI_SCHEMES):
                object.__setattr__(self, name, self._share(name, value))

    @property
    def parameters(self) -> dict[str, float | str]:
        return {name: getattr(self, name) for name in _PARAMETERS[self.family]}

    @property
    def label(self) -> str:
        """Such as ``nested_0.4_0.6``. It seeds the random stream, so it must never change."""
        words = (str(value).removesuffix(".0") for value in self.parameters.values())
        return "_".join([self.family, *words])

    @property
    def is_deterministic(self) -> bool:
        """Whether every seed and index gives the same rules."""
        if self.family == "nested":
            return self.r == 1 or (self.r == 0 and self.s in (0, 1))
        return self.chi != "uniform" if self.family == "threshold" else self.nu in (0, 1)

    @property
    def uses_order(self) -> bool:
        """Whether the order of the regulators plays a part in the family."""
        return self.family == "nested"

    def _share(self, name: str, value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= 1:
            schemes = f", {' or '.join(CHI_SCHEMES)}" if name == "chi" else ""
            given = "" if value is None else f", not {value!r}"
            raise InputError(f"the {self.family} family needs {name}: a number from 0 to 1{schemes}{given}")
        # So that 1 - 0.8 is the setting 0.2, and -0.0 the setting 0.
        return abs(round(float(value), _DECIMALS))
