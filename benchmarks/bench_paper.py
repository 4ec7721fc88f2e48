"""The whole paper, by examples/reproduce_paper.py."""

import sys

from harness import HERE, SHARED, measure, report


def run():
    paper = measure(sys.executable, HERE.parent / "examples/reproduce_paper.py", SHARED / "data")
    print(paper.output)
    report("the whole paper", paper.seconds, "s", at_most=180)
