"""Which rule sets a study holds. The plan is stored as the manifest."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from logicirrev import __version__
from logicirrev.model.effort import Budget
from logicirrev.model.network import Network
from logicirrev.model.pulse import Protocol
from logicirrev.model.signed_graph import SignedGraph

FORMAT, VERSION = "logicirrev-study", 1
"""The version must rise if the same manifest comes to mean other rule sets, or other numbers."""


class Group(NamedTuple):
    setting: str | None
    order: str | None


class Member(NamedTuple):
    """A rule set's place in the study."""

    name: str
    group: Group
    number: int | None


class Recipe:
    """All that a worker on another machine needs to make a rule set."""

    def model(self) -> Network:
        raise NotImplementedError

    @property
    def checksum(self) -> str | None:
        """Of a file. A drawn rule set has none: it follows from the manifest."""
        return None


@dataclass(frozen=True)
class Plan:
    recipes: Mapping[Member, Recipe]
    sampling: Mapping[str, Any]
    """How the rule sets are drawn; for a folder of models, only its graph if one was given."""

    def manifest(self, source: str | None, seed: int, protocol: Protocol, budget: Budget) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "version": VERSION,
            "provenance": {
                "logicirrev": __version__,
                "source": source,
                "gene_timeout": float(budget.seconds),
                "memory": int(budget.megabytes),
            },
            "seed": int(seed),
            **asdict(protocol),
            **self.sampling,
            "models": [
                {"model": name, **group._asdict(), "index": number, "sha256": recipe.checksum}
                for (name, group, number), recipe in self.recipes.items()
            ],
        }


def members_of(manifest: Mapping[str, Any]) -> list[Member]:
    return [
        Member(row["model"], Group(row["setting"], row["order"]), row["index"]) for row in manifest["models"]
    ]


def stored_graph(manifest: Mapping[str, Any]) -> SignedGraph | None:
    return SignedGraph(manifest["graph"]) if "graph" in manifest else None


def differences(stored: Mapping[str, Any], wanted: Mapping[str, Any], failed: set[str]) -> list[str]:
    """The keys that set two studies apart. Budgets may change, and failed models be mended or removed."""

    def identity(manifest: Mapping[str, Any]) -> dict[str, Any]:
        models = [row for row in manifest["models"] if row["model"] not in failed]
        return {**manifest, "provenance": None, "models": models}

    old, new = identity(stored), identity(wanted)
    return [key for key in old | new if old.get(key) != new.get(key)]
