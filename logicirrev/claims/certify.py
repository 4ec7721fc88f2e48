"""Writing a certificate. Its proofs come from a fresh CaDiCaL, whichever solver found the verdict."""

from pathlib import Path

from logicirrev.encodings.obligations import obligations
from logicirrev.encodings.problem import Problem
from logicirrev.formats.atomic import atomic_folder, reporting_write_errors, write_durably
from logicirrev.formats.bnet import bnet_text
from logicirrev.formats.certificate import (
    CLAIM_FILE,
    FORMAT,
    MODEL_FILE,
    PROOF_SUFFIX,
    Certificate,
    checksum,
    claim_text,
)
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError, Place
from logicirrev.model.horizon import Bounds
from logicirrev.model.question import Verdict
from logicirrev.model.replay import Task
from logicirrev.solvers.sat import refutation


def write_certificate(
    folder: Path, task: Task, verdict: Verdict, witness: str | None, bounds: Bounds | None, effort: Effort
) -> None:
    require_room_for_certificate(folder)
    checksums = {}
    with atomic_folder(folder) as draft:
        for name, cnf in obligations(Problem(task, effort), bounds) if bounds else ():
            effort.progress("writing proofs", 0, 1)
            proof = refutation(cnf.clauses, effort)
            checksums[name] = checksum(proof)
            write_durably(draft / (name + PROOF_SUFFIX), proof)
        certificate = Certificate(task.question, verdict, witness, bounds, checksums)
        write_durably(draft / MODEL_FILE, bnet_text(task.network).encode())
        write_durably(draft / CLAIM_FILE, claim_text(certificate, task.network).encode())


def require_room_for_certificate(folder: Path) -> None:
    """An older certificate may be replaced, and nothing else."""
    with reporting_write_errors(folder):
        if not folder.exists():
            return
        files = list(folder.iterdir())
        is_certificate = (folder / CLAIM_FILE).is_file() and FORMAT.encode() in (
            folder / CLAIM_FILE
        ).read_bytes()
        strays = [
            file
            for file in files
            if file.name not in (CLAIM_FILE, MODEL_FILE) and file.suffix != PROOF_SUFFIX
        ]
        if files and (strays or not is_certificate):
            raise InputError(
                "the folder holds files other than a certificate; name a new one", Place(str(folder))
            )
        if folder.samefile(Path.cwd()):
            raise InputError(
                "a certificate cannot replace the current folder; name a new one", Place(str(folder))
            )
