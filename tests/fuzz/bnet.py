""".bnet files, plain and from spreadsheets, through the decoder."""

import gzip

from tests.fuzz.harness import fuzz
from tests.fuzz.models import parse_model
from tests.model_samples import BNET, SHEET

ODD = '"é ""x""", sumgt(IL-2, not b, 1), 1.0\nb, maj(b, true, ~b) # note\n# logicirrev: b stands for "b c"\n'

fuzz(
    parse_model,
    [
        BNET.encode(),
        SHEET.encode("utf-8-sig"),
        ODD.encode("cp1252"),
        BNET.replace(",", "\t").encode("utf-16"),
        BNET.encode("utf-16-be"),
        gzip.compress(BNET.encode()),
    ],
)
