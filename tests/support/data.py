"""Published models and their right answers. They may not be bundled, so tests skip without them."""

import csv
import gzip
import os
import warnings
from collections import defaultdict
from functools import cache
from pathlib import Path

import pytest

import logicirrev as li

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
SHARED = Path(os.environ.get("LOGICIRREV_DATA", ROOT.parent / "shared"))

needs_data = pytest.mark.skipif(
    not (SHARED / "expected").is_dir(),
    reason="the reference data is absent; set LOGICIRREV_DATA to its folder",
)


@cache
def expected(name):
    """The rows of a table of right answers, by model."""
    path = SHARED / "expected" / name
    rows = defaultdict(list)
    if path.exists():
        with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                rows[row["model"]].append(row)
    return dict(rows)


def load_quietly(path):
    """Published models leave their inputs without rules."""
    with warnings.catch_warnings(action="ignore", category=li.InputWarning):
        return li.load(path)
