import csv
import io
import json
from decimal import Decimal

import pytest

from logicirrev.dynamics.attractor_count import AttractorCount
from logicirrev.formats.atomic import atomic_text_file
from tests.support.data import EXAMPLES

LATCH, RING = EXAMPLES / "latch.bnet", EXAMPLES / "repressor_ring.bnet"


def csv_rows(text):
    return list(csv.reader(io.StringIO(text)))


def test_scan_as_json_and_csv(cli):
    code, out, err = cli("scan", LATCH, "--format", "json", "--gene", "reporter", "--gene", "TRIGGER")
    document = json.loads(out)
    assert (code, err, document["attractors"], document["periods"]) == (0, "", 2, {"1": 2})
    assert [[gene[key] for key in ("gene", "p", "q", "p_ko", "p_oe")] for gene in document["genes"]] == [
        ["trigger", 0.5, 0, None, 0.5],
        ["reporter", 0, 0.5, 0, 0],
    ]
    rows = csv_rows(cli("scan", LATCH, "--format", "csv", "--release", "0", "--after", "free")[1])
    assert [row[:5] for row in rows[:3]] == [
        ["gene", "p", "q", "p_ko", "p_oe"],
        ["memory", "1.0", "0.5", "1.0", "1.0"],
        ["trigger", "0.5", "0.0", "", "0.5"],
    ]


def test_a_sample_says_so_in_every_format(cli, tmp_path):
    model = tmp_path / "wide.bnet"
    model.write_text("".join(f"x{i}, x{i} & x{(i + 1) % 24}\n" for i in range(24)))
    command = ("scan", model, "--weight", "basin", "--samples", "500")
    assert "estimated from 500 random starts" in cli(*command)[1]
    assert "p_se" in csv_rows(cli(*command, "--format", "csv")[1])[0]
    assert json.loads(cli(*command, "--format", "json")[1])["samples"] == 500


def test_attractors_in_every_format(cli):
    assert json.loads(cli("attractors", RING, "--format", "json")[1]) == {
        "count": 2,
        "periods": {"2": 1, "6": 1},
        "listed": 2,
        "genes": ["a", "b", "c"],
        "attractors": [["000", "111"], ["001", "011", "010", "110", "100", "101"]],
    }
    code, out, err = cli("attractors", RING, "--format", "csv", "--limit", "1")
    assert (code, out) == (0, "attractor,period,phase,a,b,c\n0,2,0,0,0,0\n0,2,1,1,1,1\n")
    assert "showing 1 of 2" in err
    assert "2 attractors (1 of period 2, 1 of period 6)" in cli("attractors", RING, "--count")[1]
    assert "        1       6      5  101" in cli("attractors", RING)[1]


def test_pulse_in_every_format(cli):
    command = ("pulse", LATCH, "--oe", "trigger", "--given", "!memory")
    document = json.loads(cli(*command, "--format", "json")[1])
    assert [document["trace"][point] for point in "OPQRS"] == ["000", "100", "111", "011", "011"]
    assert (document["p"], document["trace"]["response_genes"]) == (1, ["memory", "reporter"])
    assert "memory,0,0,1,1,1,0.0,1.0,1.0,1.0,0.0" in cli(*command, "--format", "csv")[1]
    assert "Irreversible from 1 of 1 start;" in cli(*command)[1]
    assert "no attractor state has trigger on" in cli("pulse", LATCH, "--ko", "trigger")[1]


def test_names_stay_text_in_csv(cli, tmp_path):
    (tmp_path / "model").write_text('=1+1, @a\n@a, "b,c"\n"b,c", 0')
    rows = csv_rows(cli("scan", tmp_path / "model", "--format", "csv")[1])
    assert [row[0] for row in rows[1:]] == ["'=1+1", "'@a", "b,c"]


def test_notes_go_to_stderr(cli, tmp_path):
    (tmp_path / "model").write_text("a, s")
    code, out, err = cli("scan", tmp_path / "model", "--format", "json")
    assert (code, json.loads(out)["attractors"]) == (0, 2)
    assert "s has no rule and was taken as an input" in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["scan", "absent.bnet"], "absent.bnet: cannot be read"),
        (["scan", "--release", "soon"], "release must be"),
        (["scan", "-o", "absent/out.csv"], "there is no folder absent"),
        (["scan", "-o", "."], "it is a folder"),
        (["scan", "-o", "x" * 5000], "cannot be written"),
        (["attractors", LATCH, "--limit", "-1"], "limit must be"),
        (["pulse", LATCH], "at least one gene"),
        ([], "the origons, core, circuits"),
        (["pulse", LATCH, "--gene", "memory"], "usage: logicirrev pulse"),
        (["rules", LATCH, "--join-names"], "--join-names needs --against"),
        (["query", LATCH, "--oe", "trigger", "--keep-leaves"], "--keep-leaves needs --any-rules"),
        (
            ["query", EXAMPLES / "small_graph.csv", "--any-rules", "--save-rules", "x", "-o", "x"],
            "the same file",
        ),
    ],
)
def test_bad_input_exits_2(cli, arguments, message):
    code, out, err = cli(*arguments)
    assert (code, out) == (2, "")
    assert message in err


def test_too_many_attractors_exits_3_and_keeps_the_old_output(cli, tmp_path):
    (tmp_path / "model").write_text("".join(f"x{i}, x{i}\n" for i in range(60)))
    (tmp_path / "out").write_text("old")
    code, out, err = cli("attractors", tmp_path / "model", "-o", tmp_path / "out")
    assert (code, out, (tmp_path / "out").read_text()) == (3, "", "old")
    assert "too many attractors to list" in err


def test_output_goes_to_a_file_but_never_over_the_model(cli, tmp_path):
    model = tmp_path / "model"
    model.write_text("a, a")
    assert cli("scan", model, "-o", tmp_path / "out") == (0, "", "")
    assert (tmp_path / "out").read_text() == cli("scan", model)[1]
    assert (cli("scan", model, "-o", model)[0], model.read_text()) == (2, "a, a")


def test_output_never_goes_over_a_model_in_a_folder(cli, tmp_path):
    (model := tmp_path / "m.bnet").write_text("a, a")
    (tmp_path / "gone.bnet").symlink_to("nowhere")
    for command in ("experiments", "verify"):
        code, _, err = cli(command, tmp_path, "-o", model)
        assert (code, model.read_text()) == (2, "a, a") and "overwrite the input" in err
    (out := tmp_path / "out").write_text("old")
    assert "overwrite the input" in cli("verify", tmp_path, "-o", out)[2]


def test_truth_is_yes_or_no_in_csv(cli, tmp_path):
    design = ("design", LATCH, "--from", "!memory", "--to", "memory", "--certificate", tmp_path / "c")
    assert {row[-1] for row in csv_rows(cli(*design, "--format", "csv")[1])} == {"or_longer", "yes"}
    assert {row[1] for row in csv_rows(cli("verify", tmp_path / "c", "--format", "csv")[1])} == {
        "valid",
        "yes",
    }


@pytest.mark.parametrize("form", ["table", "csv", "json"])
def test_a_count_of_more_digits_than_python_prints(cli, monkeypatch, form):
    """As in a model of 14,500 inputs."""
    count = AttractorCount(count=2**14_500, periods={1: 2**14_500}, method="count")
    monkeypatch.setattr("logicirrev.dynamics.attractor_count.count_attractors", lambda *_, **__: count)
    code, out, _ = cli("attractors", LATCH, "--count", "--format", form)
    assert code == 0 and str(Decimal(count.count)) in out.replace(",", "")


def test_an_interrupted_write_leaves_the_old_file_and_no_draft(tmp_path):
    (tmp_path / "out").write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_text_file(tmp_path / "out") as file:
        file.write("half")
        raise KeyboardInterrupt
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out": "old"}
