"""What the machine code is called with. Arrays and tables are given by their address."""

from typing import Any, NamedTuple


class Tables(NamedTuple):
    """Room to work in."""

    x: Any
    origin: Any
    pins: Any
    work_0: Any
    work_1: Any
    work_2: Any
    work_3: Any
    counters: Any
    out: Any


class RunCall(NamedTuple):
    routine: int
    steps: int
    flips: bool
    code: Any
    lines: int
    states: Any
    origins: Any
    genes: int
    words: int
    hold_genes: Any
    hold_lanes: Any
    hold_count: int
    held: Any
    result: Any
    result_rows: int
    fuel: Any


class SweepCall(NamedTuple):
    release: int
    steps: int
    restores: bool
    with_changes: bool
    code: Any
    lines: int
    genes: int
    rows: int
    states: Any
    blocks: int
    lanes_of_copy: Any
    copies: int
    flipped: Any
    flipped_count: int
    is_active: Any
    groups: int
    narrowed: Any
    slot_of: Any
    gene_in: Any
    held: Any
    irreversible: Any
    sums: Any
    kinds: int
    fuel: Any
