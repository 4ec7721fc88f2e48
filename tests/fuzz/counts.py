"""Count tables and sample sheets. The first byte says which."""

import tempfile
from pathlib import Path

from tests.fuzz.harness import fuzz

SCRATCH = tempfile.TemporaryDirectory()
SHEET = Path(SCRATCH.name, "samples.csv")


def parse(data):
    from logicirrev.formats.counts.sample_sheet import load_sample_sheet
    from logicirrev.formats.counts.table import read_counts
    from logicirrev.formats.text import decode

    if data.startswith(b"s"):
        SHEET.write_bytes(data[1:])
        assert load_sample_sheet(SHEET)
    else:
        table = read_counts(decode(data[1:], "counts"), "counts")
        assert table.counts.shape == (len(table.places), len(table.samples))
        assert (table.counts >= 0).all()


fuzz(
    parse,
    [
        b"cgene,length,WT_1,KO_1\ncrp,633,120,0\nmelR,909,15,2.5e1\n",
        b"cA title\nGeneid\tsymbol\tChr\tWT\tKO\nb1\tcrp\t1\t1200\t3\n__no_feature\t\t\t7\t8\n",
        b'c"WT" "KO"\n"crp" 1 2\n"melR" 3.25 4\n',
        b"ssample;role;condition;strain\nWT_1;wild type;batch;\nKO_1;ko;batch;\nE1;evolved;batch;e\n",
    ],
)
