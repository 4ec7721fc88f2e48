"""Checking a certificate: witnesses are replayed, and proofs are checked against formulas built afresh."""

import os
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from logicirrev.checker.drat import ProofError, check_refutation
from logicirrev.encodings.obligations import obligations
from logicirrev.encodings.problem import Problem
from logicirrev.formats.bnet import read_bnet
from logicirrev.formats.certificate import (
    CLAIM_FILE,
    MODEL_FILE,
    PROOF_SUFFIX,
    Certificate,
    checksum,
    read_certificate,
    read_document,
)
from logicirrev.formats.questions import task_of
from logicirrev.formats.text import MAX_FILE_BYTES, decode
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import CertificateError, InputError, Place
from logicirrev.model.horizon import Bounds
from logicirrev.model.network import Network
from logicirrev.model.question import Question, Verdict
from logicirrev.model.replay import Task, replay

MAX_PROOF_BYTES = 1 << 30


@dataclass(frozen=True)
class Verification:
    """The claim that was checked. Compare ``model`` and ``question`` with what you meant to have proved."""

    model: Network
    question: Question
    verdict: Verdict
    witness_replayed: bool
    proofs_checked: int


def verify(
    folder: str | PathLike[str], *, timeout: float | None = None, progress: Progress | None = None
) -> Verification:
    """Check a certificate with no solver. Raises CertificateError unless it proves its claim."""
    effort, folder = Effort(timeout, progress=progress), Path(folder)
    if not os.path.isdir(folder):  # noqa: PTH112
        raise InputError("there is no such folder", Place(str(folder)))
    document = read_document(_read(folder, CLAIM_FILE, MAX_FILE_BYTES))
    try:
        network = read_bnet(decode(_read(folder, MODEL_FILE, MAX_FILE_BYTES), MODEL_FILE), MODEL_FILE)
        certificate = read_certificate(document, network)
        task = task_of(network, certificate.question)
    except InputError as error:
        raise CertificateError(str(error)) from None
    if _supported_verdict(task, certificate, effort) is not certificate.verdict:
        raise CertificateError(f"its evidence does not support the verdict '{certificate.verdict}'")
    proofs = _check_proofs(folder, task, certificate.bounds, certificate, effort) if certificate.bounds else 0
    return Verification(network, task.question, certificate.verdict, certificate.witness is not None, proofs)


def _supported_verdict(task: Task, certificate: Certificate, effort: Effort) -> Verdict | None:
    """What follows from the witness and, once they are checked, from the proofs."""
    always, bounds = task.question.always, certificate.bounds
    if certificate.witness is None:
        return Verdict.NO if bounds and not (always and bounds.has_start) else None
    replayed = replay(task, tuple(bit == "1" for bit in certificate.witness), effort)
    if replayed is None:
        raise CertificateError("its witness is not an attractor state that the question starts from")
    if not always:
        return Verdict.YES if replayed.succeeds else None
    if not replayed.succeeds:
        return Verdict.NO
    return Verdict.YES if bounds and bounds.has_start else None


def _check_proofs(folder: Path, task: Task, bounds: Bounds, certificate: Certificate, effort: Effort) -> int:
    checked = 0
    for name, cnf in obligations(Problem(task, effort), bounds):
        effort.progress("checking proofs", checked, len(certificate.proofs))
        proof = _read(folder, name + PROOF_SUFFIX, MAX_PROOF_BYTES)
        if checksum(proof) != certificate.proofs.get(name):
            raise CertificateError(
                f"{name}{PROOF_SUFFIX} is not the proof that the certificate was written with"
            )
        try:
            check_refutation(cnf.clauses, proof, effort)
        except ProofError as error:
            raise CertificateError(f"{name}{PROOF_SUFFIX}: {error}") from None
        checked += 1
    return checked


def _read(folder: Path, name: str, max_bytes: int) -> bytes:
    """Names are fixed or built here and links are refused, so nothing outside the folder is read."""
    path = folder / name
    try:
        if path.is_symlink() or not path.is_file():
            raise CertificateError(f"{name} is missing, or is not a plain file")
        if path.stat().st_size > max_bytes:
            raise CertificateError(f"{name} is larger than the limit of {max_bytes >> 20:,} MiB")
        return path.read_bytes()
    except OSError as error:
        raise CertificateError(f"{name} cannot be read: {error.strerror}") from None
