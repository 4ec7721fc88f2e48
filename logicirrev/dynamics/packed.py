"""The two layouts of many states in 64-bit words, and the ways between them.

Packed: one state after another; gene g is bit g % 64 of word g // 64 along the last axis.
Lanes: one row per gene; state s is bit s % 64 of word s // 64 in each row.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from logicirrev.model.algebra import Bitwise

Words = NDArray[np.uint64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

ALL_LANES = np.uint64(2**64 - 1)
ARRAYS = Bitwise(np.ones((), np.bool_))
"""The algebra of Flags."""


def words_for(bits: int) -> int:
    return -(-bits // 64)


def gene_values(packed: Words, gene: int) -> Flags:
    values: Flags = (packed[..., gene // 64] & np.uint64(1 << gene % 64)) != 0
    return values


def switch_on(packed: Words, gene: int, where: Flags) -> None:
    packed[..., gene // 64] |= where * np.uint64(1 << gene % 64)


def unpack(words: Words, count: int) -> Flags:
    """The first ``count`` bits along the last axis."""
    as_bytes = np.ascontiguousarray(words).view(np.uint8)
    return np.unpackbits(as_bytes, axis=-1, count=count, bitorder="little").view(np.bool_)


def pack(flags: Flags) -> Words:
    as_bytes = np.packbits(flags, axis=-1, bitorder="little")
    padded = np.zeros((*flags.shape[:-1], 8 * words_for(flags.shape[-1])), np.uint8)
    padded[..., : as_bytes.shape[-1]] = as_bytes
    return padded.view(np.uint64)


def tagged(cycles: Words, tags: Indices) -> Words:
    """Packed states by cycle and phase, with their cycle's tag in one more word. Listing passes it on."""
    column = np.broadcast_to(tags.astype(np.uint64)[:, None, None], (*cycles.shape[:2], 1))
    return np.concatenate([cycles, column], axis=2)


def tags_of(cycles: Words) -> Indices:
    return cycles[:, 0, -1].astype(np.intp)


def integers_of(rows: Words) -> list[int]:
    return [int.from_bytes(row.tobytes(), "little") for row in rows]


def words_of(integers: Sequence[int], words: int) -> Words:
    """The lowest words of each integer, as a row."""
    mask = (1 << 64 * words) - 1
    data = b"".join((integer & mask).to_bytes(8 * words, "little") for integer in integers)
    return np.frombuffer(bytearray(data), np.uint64).reshape(-1, words)


def to_lanes(packed: Words, genes: int) -> Words:
    """Spare lanes repeat the last state: a made-up one could take far longer to settle."""
    spare = np.repeat(packed[-1:], -len(packed) % 64, axis=0)
    return _transposed(np.concatenate([packed, spare]))[:genes]


def from_lanes(lanes: Words, count: int) -> Words:
    spare = np.zeros((-len(lanes) % 64, lanes.shape[1]), np.uint64)
    return _transposed(np.concatenate([lanes, spare]))[:count]


def _transposed(matrix: Words) -> Words:
    """The transpose of a bit matrix whose sides are multiples of 64, by swapping ever smaller blocks."""
    rows, columns = len(matrix) // 64, matrix.shape[1]
    tiles = matrix.reshape(rows, 64, columns).transpose(1, 2, 0).copy()
    for size in (32, 16, 8, 4, 2, 1):
        low_halves = np.uint64((2**64 - 1) // (2**size + 1))
        upper, lower = tiles.reshape(32 // size, 2, -1).transpose(1, 0, 2)
        swapped = ((upper >> np.uint64(size)) ^ lower) & low_halves
        lower ^= swapped
        upper ^= swapped << np.uint64(size)
    return tiles.transpose(1, 0, 2).reshape(64 * columns, rows)


def as_strings(packed: Words, genes: int) -> list[str]:
    text = (unpack(packed, genes).view(np.uint8) + np.uint8(ord("0"))).tobytes().decode("ascii")
    return [text[start : start + genes] for start in range(0, len(text), genes)]


def order_by_name(packed: Words, genes: Sequence[str]) -> Indices:
    """The order of states as binary numbers over the sorted gene names, whatever the file's order."""
    least_significant_first = sorted(range(len(genes)), key=genes.__getitem__, reverse=True)
    keys = from_lanes(to_lanes(packed, len(genes))[least_significant_first], len(packed))
    return np.lexsort(keys.T)


def distinct_rows(rows: Words) -> tuple[Indices, Indices]:
    """One index for each distinct row, and for every row which of those it equals."""
    varying = rows[:, (rows != rows[0]).any(axis=0)]
    if not varying.size:
        return np.zeros(1, np.intp), np.zeros(len(rows), np.intp)
    order = np.lexsort(varying.T) if varying.shape[1] > 1 else np.argsort(varying[:, 0])
    in_order = varying[order]
    is_new = np.concatenate([[True], (in_order[1:] != in_order[:-1]).any(axis=1)])
    kind = np.empty(len(rows), np.intp)
    kind[order] = np.cumsum(is_new) - 1
    return order[is_new], kind
