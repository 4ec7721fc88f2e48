"""What is kept of one rule set's scan, and its form as a line of the journal."""

import json
import zlib
from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from logicirrev.dynamics.effects import Effects
    from logicirrev.dynamics.survey import Survey

VALUES = ("p", "ko_part", "oe_part", "q")
DIRECTIONS = ("ko", "oe")
_MOST_DECIMAL = 10**4300 - 1
"""Python's json neither writes nor reads a larger integer, so such a count is kept as hexadecimal text."""
_RESPONSE = np.dtype(
    [("direction", "u1"), ("pulsed", "<u4"), ("gene", "<u4"), ("up", "<f8"), ("down", "<f8")]
)


@dataclass(frozen=True, eq=False)
class Record:
    name: str
    problem: str | None = None
    """Why some numbers are missing, or all."""
    method: str | None = None
    """``list`` or ``count``; None if the scan failed. Only listing gives responses and classes."""
    periods: Mapping[int, int] = field(default_factory=dict)
    classes: Mapping[str, float] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    genes: tuple[str, ...] = ()
    """Sorted by name. The arrays below refer to this order."""
    values: NDArray[np.float64] = field(default_factory=lambda: np.empty((0, len(VALUES))))
    """A row of VALUES for each gene, with NaN for what was not computed."""
    responses: NDArray[np.void] = field(default_factory=lambda: np.empty(0, _RESPONSE))
    """Those that are not 0."""
    regulators: str | None = None
    """As JSON, the signs in a model from a file. It stays text, since most models of a study share it."""

    @property
    def attractors(self) -> int | None:
        return sum(self.periods.values()) if self.method else None

    @property
    def known_values(self) -> int:
        return int(np.isfinite(self.values).sum())

    def line(self) -> bytes:
        arrays = {"values": self.values.astype("<f8"), "responses": self.responses}
        document = vars(self) | {key: b64encode(array.tobytes()).decode() for key, array in arrays.items()}
        document["periods"] = {
            period: count if count <= _MOST_DECIMAL else hex(count) for period, count in self.periods.items()
        }
        text = json.dumps(document, separators=(",", ":")).encode()
        return b"%08x %s\n" % (zlib.crc32(text), text)


def read_record(line: bytes) -> Record | None:
    """None for a line that was cut short or damaged."""
    checksum, _, text = line.rstrip().partition(b" ")
    if not text or checksum != b"%08x" % zlib.crc32(text):
        return None
    try:
        record = _decoded(json.loads(text))
        return record if _is_coherent(record) else None
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        return None


def _is_coherent(record: Record) -> bool:
    """A checksum shows only that a line is as it was written, which may have been by hand."""
    responses, size = record.responses, len(record.genes)
    texts = (record.name, record.problem or "", record.regulators or "", *record.notes, *record.genes)
    return (
        all(isinstance(text, str) for text in texts)
        and record.method in (None, "list", "count")
        and all(type(count) is int and period > 0 < count for period, count in record.periods.items())
        and all(type(chance) is float for chance in record.classes.values())
        and len(set(record.genes)) == len(record.values) == size
        and bool(record.method) == bool(record.periods) == bool(size)
        and not ((record.values < 0) | (record.values > 1 + 1e-9)).any()
        and bool((responses["direction"] < len(DIRECTIONS)).all())
        and bool((np.maximum(responses["pulsed"], responses["gene"]) < size).all())
    )


def _decoded(document: dict[str, Any]) -> Record:
    document.update(
        periods={
            int(period): int(count, 16) if isinstance(count, str) else count
            for period, count in document["periods"].items()
        },
        notes=tuple(document["notes"]),
        genes=tuple(document["genes"]),
        values=np.frombuffer(b64decode(document["values"]), "<f8").reshape(-1, len(VALUES)),
        responses=np.frombuffer(b64decode(document["responses"]), _RESPONSE),
    )
    return Record(**document)


def record_of(name: str, model_genes: tuple[str, ...], survey: "Survey", notes: tuple[str, ...]) -> Record:
    scan, effects = survey.scan, survey.effects
    results = sorted(scan, key=lambda result: result.gene)
    p, q, p_ko, p_oe = np.array([(row.p, row.q, row.p_ko, row.p_oe) for row in results], float).T
    # A conditional chance is also missing where its condition never holds. Its part is then 0.
    parts = np.where((q == 0) | (p == 0), 0, p_ko * q), np.where((q == 1) | (p == 0), 0, p_oe * (1 - q))
    reasons = [row.not_computed for row in results if row.not_computed]
    record = Record(
        name,
        problem=f"{len(reasons)} of {len(results)} genes not computed: {reasons[0]}" if reasons else None,
        method=scan.method,
        periods=dict(sorted(scan.periods.items())),
        notes=notes,
        genes=tuple(row.gene for row in results),
        values=np.stack([p, *parts, q], axis=1),
    )
    if effects is None:
        return record
    return replace(record, classes=dict(effects.classes), responses=_responses(effects, model_genes))


def _responses(effects: "Effects", model_genes: tuple[str, ...]) -> NDArray[np.void]:
    position = {gene: index for index, gene in enumerate(sorted(model_genes))}
    places = np.nonzero(effects.up + effects.down)
    responses = np.empty(len(places[0]), _RESPONSE)
    responses["direction"] = places[0]
    responses["pulsed"] = np.array([position[gene] for gene in effects.pulsed])[places[1]]
    responses["gene"] = np.array([position[gene] for gene in model_genes])[places[2]]
    responses["up"], responses["down"] = effects.up[places], effects.down[places]
    return responses
