import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.formats.certificate import checksum, seal
from tests.support.data import EXAMPLES
from tests.support.networks import networks, questions

FIXTURES = Path(__file__).parent / "fixtures/certificates-v1"
MODEL = EXAMPLES / "crp_sugar.bnet"


@settings(max_examples=max(200, settings().max_examples))
@given(st.data())
def test_every_claim_verifies_and_none_with_the_other_verdict(data):
    network = data.draw(networks(max_genes=6))
    claim = li.query(network, **data.draw(questions(network)))
    with tempfile.TemporaryDirectory() as name:
        claim.save(name)
        checked = li.verify(name)
        assert (checked.question, checked.verdict) == (claim.question, claim.verdict)
        edit(Path(name), lambda document: document.update(verdict="no" if claim else "yes"), reseal=True)
        with pytest.raises(li.CertificateError):
            li.verify(name)


@pytest.mark.parametrize("folder", sorted(FIXTURES.iterdir()), ids=lambda folder: folder.name)
def test_stored_certificates_still_verify(folder):
    assert li.verify(folder).verdict == folder.name.partition("-")[0]


@pytest.fixture
def proved(tmp_path):
    """A no whose proofs all need real steps."""
    return shutil.copytree(FIXTURES / "no-first", tmp_path / "certificate")


def edit(folder, change, reseal):
    """With ``reseal``, checksums are made to fit, so that only replaying and proof checking can object."""
    document = json.loads((folder / "claim.json").read_text())
    change(document)
    if reseal:
        document["proofs"] = {path.stem: checksum(path.read_bytes()) for path in folder.glob("*.drat")}
        document["seal"] = seal(document, li.load(folder / "model.bnet"))
    (folder / "claim.json").write_text(json.dumps(document))


def rewrite(path, change):
    before = path.read_text()
    assert change(before) != before
    path.write_text(change(before))


def first_lines(count):
    return lambda text: "".join(text.splitlines(keepends=True)[:count])


CLAIM = "claim-ko-period-6.drat"
DAMAGE = {
    "rule": lambda folder, _: rewrite(
        folder / "model.bnet", lambda text: text.replace("m, m & e", "m, m | e")
    ),
    "gene": lambda _, claim: claim["question"].update(ko=["a"]),
    "condition": lambda _, claim: claim["question"].update(given=None),
    "protocol": lambda _, claim: claim["question"].update(release=1),
    "quantifier": lambda _, claim: claim["question"].update(always=True),
    "verdict": lambda _, claim: claim.update(verdict="yes"),
    "transient": lambda _, claim: claim["bounds"]["horizon"].update(transient=0),
    "period": lambda _, claim: claim["bounds"]["horizon"].update(periods=[1]),
    "no period": lambda _, claim: claim["bounds"]["horizon"].update(periods=[]),
    "held horizon": lambda _, claim: claim["bounds"]["held"]["ko-period-6"].update(transient=0),
    "no held horizon": lambda _, claim: claim["bounds"].update(held={}),
    "no start": lambda _, claim: claim["bounds"].update(has_start=False),
    "no bounds": lambda _, claim: claim.update(bounds=None),
    "made-up witness": lambda _, claim: claim.update(verdict="yes", witness="1" * 7, bounds=None),
    "cut proof": lambda folder, _: rewrite(folder / CLAIM, first_lines(-1)),
    "hollow proof": lambda folder, _: rewrite(folder / CLAIM, lambda text: "0\n"),
    "hollow horizon proof": lambda folder, _: rewrite(folder / "horizon.drat", lambda text: "0\n"),
    "empty proof": lambda folder, _: rewrite(folder / CLAIM, first_lines(0)),
    "missing proof": lambda folder, _: (folder / "horizon-ko-period-6.drat").unlink(),
    "foreign proof": lambda folder, _: shutil.copy(FIXTURES / "yes-always" / CLAIM, folder),
}


@pytest.mark.parametrize("reseal", [False, True], ids=["as is", "resealed"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_damage_exits_1(cli, proved, damage, reseal):
    edit(proved, lambda document: DAMAGE[damage](proved, document), reseal)
    code, out, err = cli("verify", proved)
    assert (code, out) == (1, "invalid\n")
    assert not (reseal and "changed after" in err)


@given(st.data())
def test_a_malformed_claim_is_refused_cleanly(data):
    junk = st.sampled_from([None, True, -1, 2.5, "x", [], [[]], ["x"], {}, {"x": []}])

    def spoil(node):
        key = data.draw(st.sampled_from(sorted(set(node) - {"seal", "proofs"})))
        if isinstance(node[key], dict) and data.draw(st.booleans()):
            return spoil(node[key])
        node[key] = data.draw(
            junk.filter(lambda value: value != node[key] or type(value) is not type(node[key]))
        )
        return None

    with tempfile.TemporaryDirectory() as name:
        folder = shutil.copytree(FIXTURES / "no-first", Path(name) / "certificate")
        edit(folder, spoil, reseal=True)
        with pytest.raises(li.CertificateError):
            li.verify(folder)


def test_links_are_not_followed(proved, tmp_path):
    (proved / CLAIM).rename(tmp_path / "outside")
    (proved / CLAIM).symlink_to(tmp_path / "outside")
    with pytest.raises(li.CertificateError, match="not a plain file"):
        li.verify(proved)


def test_windows_line_endings_do_no_harm(proved):
    for path in proved.iterdir():
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert li.verify(proved).proofs_checked == 3


def test_verify_loads_no_solver_and_prints_its_claim(proved):
    command = [sys.executable, "-X", "importtime", "-m", "logicirrev", "verify", proved]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "Is the knockout of e irreversible from some attractor state where !m?" in run.stdout
    assert not {line.split("|")[-1].strip() for line in run.stderr.splitlines()} & {"pysat", "z3", "pyganak"}


def test_a_certificate_replaces_only_a_certificate(cli, tmp_path):
    command = ("query", MODEL, "--certificate", tmp_path / "c", "--gene")
    assert [cli(*command, gene)[0] for gene in ("lacZ", "crp")] == [0, 0]
    assert (li.verify(tmp_path / "c").question.gene, len(list(tmp_path.rglob("*")))) == ("crp", 3)
    (tmp_path / "c/notes.txt").write_text("mine")
    assert (cli(*command, "lacZ")[0], (tmp_path / "c/notes.txt").read_text()) == (2, "mine")
    assert cli("verify", tmp_path / "absent")[0] == 2


def test_a_folder_of_certificates_is_valid_only_if_each_is(cli, tmp_path):
    folder = shutil.copytree(FIXTURES, tmp_path / "all")
    code, out, _ = cli("verify", folder)
    assert (code, out.count("\nvalid: "), out.count("no attractor state is a start")) == (0, 11, 1)
    (folder / "no-first" / CLAIM).unlink()
    code, out, _ = cli("verify", folder, "--format", "json")
    assert (code, [each["name"] for each in json.loads(out)["certificates"] if not each["valid"]]) == (
        1,
        ["no-first"],
    )
