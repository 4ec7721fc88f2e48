"""Data frames that hold counts of attractors."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

import pandas as pd

from logicirrev.formats.csv_output import Cell


def frame_with_counts(columns: Sequence[str], rows: Iterable[Sequence[Cell]]) -> pd.DataFrame:
    """Before version 3, pandas fails to infer the type of a column with an int too large for a float."""
    rows = list(rows)
    with suppress(OverflowError):
        return pd.DataFrame(rows, columns=list(columns))
    frame = pd.DataFrame(rows, columns=list(columns), dtype=object)
    for column in columns:
        with suppress(OverflowError):
            frame[column] = pd.Series(frame[column].tolist())
    return frame
