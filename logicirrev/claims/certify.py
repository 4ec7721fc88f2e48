"""Writing a certificate. Its proofs come from a fresh CaDiCaL, whichever solver found the verdict."""

import re
from collections.abc import Mapping
from pathlib import Path

from logicirrev.encodings.obligations import obligations
from logicirrev.encodings.problem import Problem
from logicirrev.formats.atomic import atomic_folder, reporting_write_errors, write_durably
from logicirrev.formats.certificate import (
    CLAIM_FILE,
    FORMAT,
    MODEL_FILE,
    PROOF_SUFFIX,
    Certificate,
    checksum,
    claim_text,
)
from logicirrev.formats.models.bnet import bnet_text, read_bnet
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError, Place
from logicirrev.model.replay import Task
from logicirrev.solvers.sat import refutation

Evidence = tuple[Task, Certificate]
"""A certificate that still lacks its proofs, and the task to prove them on."""


def write_certificate(folder: Path, evidence: Evidence, effort: Effort) -> None:
    require_room_for_certificates(folder)
    effort.progress("writing proofs", 0, 1)
    with atomic_folder(folder) as draft:
        _fill(draft, *evidence, effort)


def write_certificates(folder: Path, named: Mapping[str, Evidence], effort: Effort) -> None:
    """A subfolder for each, with its name made safe and distinct on any file system."""
    require_room_for_certificates(folder)
    taken: set[str] = set()
    with atomic_folder(folder) as draft:
        for name, evidence in named.items():
            effort.progress("writing certificates", len(taken), len(named))
            safe = re.sub(r"[^\w+-]", "_", name)[:60]
            while safe.casefold() in taken:
                safe += f"_{len(taken)}"
            taken.add(safe.casefold())
            (draft / safe).mkdir()
            _fill(draft / safe, *evidence, effort)


def require_room_for_certificates(folder: Path) -> None:
    """Older certificates may be replaced, and nothing else."""
    place = Place(str(folder))
    with reporting_write_errors(folder):
        if not folder.exists():
            return
        if not (all(map(_is_certificate, folder.iterdir())) or _is_certificate(folder)):
            raise InputError("the folder holds files other than certificates; name a new one", place)
        if folder.samefile(Path.cwd()):
            raise InputError("a certificate cannot replace the current folder; name a new one", place)


def _is_certificate(folder: Path) -> bool:
    claim = folder / CLAIM_FILE
    if not (claim.is_file() and FORMAT.encode() in claim.read_bytes()):
        return False
    return all(
        file.name in (CLAIM_FILE, MODEL_FILE) or file.suffix == PROOF_SUFFIX for file in folder.iterdir()
    )


def _fill(folder: Path, task: Task, certificate: Certificate, effort: Effort) -> None:
    model = None
    if not certificate.scope or certificate.scope[1] == "rules":
        text = bnet_text(task.network)
        write_durably(folder / MODEL_FILE, text.encode())
        # Proofs must be about the model as the checker will read it, gate for gate.
        model = read_bnet(text, MODEL_FILE)
        task = task._replace(network=model)
    checksums = {}
    for name, cnf in obligations(Problem(task, effort), certificate.bounds) if certificate.bounds else ():
        proof = refutation(cnf.clauses, effort)
        checksums[name] = checksum(proof)
        write_durably(folder / (name + PROOF_SUFFIX), proof)
    write_durably(folder / CLAIM_FILE, claim_text(certificate._replace(proofs=checksums), model).encode())
