import shutil
import subprocess
import sys

from tests.support.data import EXAMPLES, SHARED, needs_data

SCRIPT = [sys.executable, EXAMPLES / "reproduce_paper.py"]


@needs_data
def test_the_script_on_a_few_of_the_rule_sets(tmp_path):
    """The full figures are tested part by part, and the whole run is a benchmark."""
    ecoli = SHARED / "data/ecoli"
    shutil.copytree(
        ecoli, tmp_path / "data", ignore=shutil.ignore_patterns("*.bnet"), copy_function=shutil.copyfile
    )
    for folder in (tmp_path / "data", tmp_path / "data/published-rules"):
        folder.chmod(0o755)
    for path in ecoli.glob("published-rules/twoparam_0.60_0.40_*_0[12]_*.bnet"):
        shutil.copyfile(path, tmp_path / "data/published-rules" / path.name)
    printed = " ".join(
        subprocess.check_output([*SCRIPT, tmp_path / "data", tmp_path / "out"], text=True).split()
    )
    for line in (
        "edges 87, 290 87, 290",
        "in 4 rule sets",
        "sign 33 of 42 33 of 42",
        "36 not seen 36 proved",
    ):
        assert line in printed
    assert (tmp_path / "out/report.html").is_file()


def test_missing_data_gets_a_message(tmp_path):
    run = subprocess.run([*SCRIPT, tmp_path], capture_output=True, text=True)
    assert (run.returncode, run.stderr.startswith("error: there is no generegulation_tmp.txt")) == (1, True)
