"""The numbers of count tables, as different locales write them."""

import pytest

from logicirrev.formats.counts.table import read_counts
from logicirrev.model.errors import InputError


@pytest.mark.parametrize(
    "text",
    [
        "gene;length;x;y\na;900;12,5;1,234\nb;1,5E+03;0;7\n",
        "gene\tlength\tx\ty\na\t900\t12,5\t1,234\nb\t1500\t0,000\t7\n",
        "```\ngene;length;x;y\na;900;12,5;1,234\nb;1500;0;7\n```\n",
        'gene,length,x,y\na,900,"12,5","1,234"\nb,1500,0,7\n',
    ],
)
def test_decimal_commas(text):
    table = read_counts(text, "c")
    assert table.counts.tolist() == [[12.5, 1.234], [0, 7]]
    assert table.lengths.tolist() == [900, 1500]


@pytest.mark.parametrize("rows", ["a;12;1,234", "a;12,5;1.234", "a;12,5;1.234,5", "a;12,5;1,234,567"])
def test_a_mark_that_may_separate_thousands_is_refused(rows):
    with pytest.raises(InputError, match=r"line 2: .* between the thousands"):
        read_counts(f"gene;x;y\n{rows}\n", "c")
