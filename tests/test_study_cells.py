"""A study's own quick ways to round, summarise and write numbers, against the plain ones."""

import io

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from logicirrev.formats.csv_output import write_csv
from logicirrev.study.tables.cells import Table, cells_of, write_table
from logicirrev.study.tables.statistics import quantiles

NUMBERS = st.floats(-1e6, 1e6).map(lambda x: x + 0.0)
CELLS = st.none() | st.sampled_from([0, 0.0, 1, 1.0]) | NUMBERS | st.text('=-a,"\n\r ', max_size=3)


@given(st.lists(st.tuples(CELLS, CELLS, CELLS)))
def test_a_table_is_written_as_any_other_csv(rows):
    quick, plain = io.StringIO(), io.StringIO()
    write_table(quick, Table(("a", "=b", "c"), rows))
    write_csv(plain, ("a", "=b", "c"), rows)
    assert quick.getvalue() == plain.getvalue()


def test_cells_have_twelve_digits_and_no_nan():
    cells = cells_of([[0.1 + 0.2, np.nan, -0.0], [np.nan, 1 / 3, 0.3]])
    assert repr(cells) == "[[0.3, None, 0.0], [None, 0.333333333333, 0.3]]"


@given(st.lists(NUMBERS | st.just(np.nan), min_size=1))
def test_quantiles_are_those_of_numpy(values):
    shares = [0, 0.25, 0.5, 0.75, 1]
    np.testing.assert_allclose(quantiles(np.array(values), shares), np.quantile(values, shares), atol=1e-9)
