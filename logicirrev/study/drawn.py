"""The plan of a study whose rule sets are drawn on a signed graph."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from logicirrev.graph.cores import core
from logicirrev.model.errors import InputError, Place, require_choice, require_whole_number
from logicirrev.model.network import Network
from logicirrev.model.sampling_choices import AUTOREPRESSIONS, ORDERS
from logicirrev.model.signed_graph import SignedGraph
from logicirrev.rules.sampling import require_within_limits, sample_rules
from logicirrev.rules.setting import Setting
from logicirrev.study.plan import Group, Member, Plan, Recipe

Settings = str | Iterable[str | tuple[float, float]]

GRID = (
    (0.0, 0.0),
    (0.0, 1.0),
    *(pair for t in (0.2, 0.4, 0.6, 0.8) for pair in ((0.0, t), (t, 1.0), (t, 1 - t))),
)
"""The 14 settings (r, s) of the paper."""
DEFAULT_RULE_SETS = 20
MAX_RULE_SETS = 100_000


@dataclass(frozen=True)
class Draw(Recipe):
    graph: SignedGraph
    setting: Setting
    order: str
    seed: int
    index: int
    autorepression: str

    def model(self) -> Network:
        return sample_rules(self.graph, self.setting, self.order, self.seed, self.index, self.autorepression)


def drawn_plan(
    graph: SignedGraph,
    seed: int,
    origon: str | None = None,
    settings: Settings = GRID,
    rule_sets: int = DEFAULT_RULE_SETS,
    order: str | None = None,
    autorepression: str = "silence",
) -> Plan:
    require_whole_number("rule_sets", rule_sets, 1)
    require_choice("autorepression", autorepression, AUTOREPRESSIONS)
    if order is not None:
        require_choice("order", order, ORDERS)
    graph, chosen = core(graph, origon=origon), _settings(settings)
    orders = ORDERS if order is None else (order,)
    sizes = {
        (setting, way): 1 if setting.is_deterministic else rule_sets
        for setting in chosen
        for way in (orders if setting.uses_order else (None,))
    }
    if (total := sum(sizes.values())) > MAX_RULE_SETS:
        raise InputError(f"that makes {total:,} rule sets, and the limit is {MAX_RULE_SETS:,}")
    recipes: dict[Member, Recipe] = {}
    for (setting, way), size in sizes.items():
        require_within_limits(graph, setting)
        for index in range(size):
            name = "_".join(filter(None, (setting.label, way, f"{index:02}")))
            draw = Draw(graph, setting, way or "asc", seed, index, autorepression)
            recipes[Member(name, Group(setting.label, way), index)] = draw
    sampling = {
        "settings": [setting.label for setting in chosen],
        "rule_sets": int(rule_sets),
        "orders": list(orders),
        "autorepression": autorepression,
        "graph": [list(edge) for edge in graph.edges],
    }
    return Plan(recipes, sampling)


def stored_plan(manifest: Mapping[str, Any], folder: Path) -> Plan:
    """The plan that a study's manifest was made from."""
    try:
        chosen = {key: manifest[key] for key in ("settings", "rule_sets", "autorepression")}
        order = manifest["orders"][0] if len(manifest["orders"]) == 1 else None
        return drawn_plan(SignedGraph(manifest["graph"]), manifest["seed"], order=order, **chosen)
    except (KeyError, TypeError):
        raise InputError("its manifest does not say how the rules were drawn", Place(str(folder))) from None


def _settings(given: Settings) -> list[Setting]:
    """Sorted and distinct, so that how they were listed does not make another study."""
    items = [given] if isinstance(given, str) or not isinstance(given, Iterable) else given
    if settings := sorted(set(map(_setting, items)), key=lambda setting: setting.label):
        return settings
    raise InputError("a study needs at least one setting")


def _setting(given: Any) -> Setting:
    parts: Any = given
    if isinstance(given, str):
        parts = [_number_or_word(word) for word in given.replace(",", "_").split("_")]
    match parts:
        case ["threshold", chi]:
            return Setting("threshold", chi=chi)
        case ["bias", nu]:
            return Setting("bias", nu=nu)
        case ["nested", r, s] | [float() | int() as r, s]:
            return Setting("nested", r, s)
    raise InputError(f"a setting is a pair R,S such as 0.4,0.6, or threshold_CHI, or bias_NU, not {given!r}")


def _number_or_word(text: str) -> float | str:
    with suppress(ValueError):
        return float(text)
    return text.strip()
