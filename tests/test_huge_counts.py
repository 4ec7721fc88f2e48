"""A model of 14,500 inputs has more attractors than a float holds, or than Python prints."""

from dataclasses import replace
from decimal import Decimal

import pytest

import logicirrev as li
from logicirrev.dynamics.attractor_count import AttractorCount
from logicirrev.study.record import read_record

COUNT = 2**14_500
DIGITS = str(Decimal(COUNT))


@pytest.fixture(scope="module")
def model():
    return li.parse("".join(f"x{number}, x{number}\n" for number in range(14_500)))


def test_results_can_be_shown(model):
    for found in (li.attractors(model, limit=1), li.trap_spaces(model, limit=1)):
        assert "8.609e+4364" in repr(found)
    assert f"attractors={DIGITS}, periods={{1: {DIGITS}}}" in repr(li.scan(model, "x1"))
    count = AttractorCount(COUNT, {1: COUNT}, "count")
    assert repr(count) == f"AttractorCount(count={DIGITS}, periods={{1: {DIGITS}}}, method='count')"
    assert list(count.to_frame().attractors) == [COUNT]


def test_a_study_keeps_the_count_in_its_journal_tables_and_report(cli, tmp_path):
    """A small model is given the count, since scanning all 14,500 genes is slow."""
    (models := tmp_path / "models").mkdir()
    (models / "big.bnet").write_text("x, x")
    (models / "broken.bnet").write_text("x, (")
    folder = li.run_study(models, tmp_path / "study", workers=1).folder
    lines = (folder / "journal.txt").read_bytes().splitlines()
    [record] = [record for record in map(read_record, lines) if record.method]
    (folder / "journal.txt").write_bytes(replace(record, periods={1: COUNT, 2: 1}).line())
    assert cli("study", models, "-o", folder, "--workers", 1)[0] == 3
    assert f"big,1,{DIGITS}\n" in (folder / "periods.csv").read_text()
    assert "8.609e+4364" in (folder / "report.html").read_text()
    study = li.load_study(folder)
    assert list(study.to_frame("periods").attractors) == [COUNT, 1]
    assert study.to_frame("models").attractors.dropna().tolist() == [COUNT + 1]
