"""Checking a certificate: witnesses are replayed, and proofs are checked against formulas built afresh."""

import os
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from logicirrev.checker.consistent_rules import require_consistent
from logicirrev.checker.drat import ProofError, check_refutation
from logicirrev.checker.premises import theorems_that_apply
from logicirrev.encodings.obligations import obligations
from logicirrev.encodings.problem import Problem
from logicirrev.encodings.unknown_rules import UnknownRules
from logicirrev.formats.certificate import (
    CLAIM_FILE,
    MODEL_FILE,
    PROOF_SUFFIX,
    Certificate,
    checksum,
    has_model_file,
    read_certificate,
    read_document,
)
from logicirrev.formats.models.bnet import read_bnet
from logicirrev.formats.questions import task_of
from logicirrev.formats.text import MAX_FILE_BYTES, decode
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import CertificateError, InputError, Place
from logicirrev.model.network import Network
from logicirrev.model.question import Question, Verdict
from logicirrev.model.replay import Task, replay
from logicirrev.model.signed_graph import SignedGraph

MAX_PROOF_BYTES = 1 << 30


@dataclass(frozen=True)
class Verification:
    """The claim that was checked. Compare ``model`` and ``question`` with what you meant to have proved."""

    model: Network | None
    """None for a no that covers every rule set of ``graph``."""
    graph: SignedGraph | None
    autorepression: str | None
    question: Question
    verdict: Verdict
    witness_replayed: bool
    proofs_checked: int
    theorem: str | None
    has_start: bool | None
    """False if what was proved is that the question has no start; None if the evidence does not say."""


def verify(
    folder: str | PathLike[str], *, timeout: float | None = None, progress: Progress | None = None
) -> Verification:
    """Check a certificate with no solver. Raises CertificateError unless it proves its claim."""
    effort, folder = Effort(timeout, progress=progress), Path(folder)
    if not os.path.isdir(folder):  # noqa: PTH112
        raise InputError("there is no such folder", Place(str(folder)))
    document = read_document(_read(folder, CLAIM_FILE, MAX_FILE_BYTES))
    try:
        model = None
        if has_model_file(document):
            model = read_bnet(decode(_read(folder, MODEL_FILE, MAX_FILE_BYTES), MODEL_FILE), MODEL_FILE)
        certificate = read_certificate(document, model)
        task = _task(certificate, model, effort)
    except InputError as error:
        raise CertificateError(str(error)) from None
    space, basis = certificate.scope or (None, None)
    theorem = basis if basis in ("no-circuit", "no-target") else None
    if space and theorem:
        if theorem not in theorems_that_apply(space, task.question) or certificate.bounds:
            raise CertificateError(f"the premises of the theorem '{theorem}' do not hold")
    elif _supported_verdict(task, certificate, effort) is not certificate.verdict:
        raise CertificateError(f"its evidence does not support the verdict '{certificate.verdict}'")
    proofs = _check_proofs(folder, task, certificate, effort)
    replayed = certificate.witness is not None
    has_no_start = certificate.bounds and not certificate.bounds.has_start
    has_start = True if replayed else False if has_no_start else None
    graph, autorepression = (space.graph, space.autorepression) if space else (None, None)
    return Verification(
        model, graph, autorepression, task.question, certificate.verdict, replayed, proofs, theorem, has_start
    )


def certificates_within(folder: Path) -> list[Path]:
    """The subfolders of a folder that holds nothing else, as ``design`` and tables of claims write."""
    try:
        entries = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    except OSError:
        return []
    return entries if all(path.is_dir() and not path.is_symlink() for path in entries) else []


def _task(certificate: Certificate, model: Network | None, effort: Effort) -> Task:
    """The question on one network that the certificate's claim comes down to."""
    if model and not certificate.scope:
        return task_of(model, certificate.question)
    if (
        not certificate.scope
        or certificate.question.always
        or (certificate.scope[1] == "rules") != bool(model)
    ):
        raise CertificateError("its question, verdict and basis do not go together")
    space, basis = certificate.scope
    if model:
        require_consistent(model, space, effort)
    task = task_of(model or space.blank_network(), certificate.question)
    return UnknownRules(space).task(task) if basis == "solver" else task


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


def _check_proofs(folder: Path, task: Task, certificate: Certificate, effort: Effort) -> int:
    if not certificate.bounds:
        return 0
    checked = 0
    for name, cnf in obligations(Problem(task, effort), certificate.bounds):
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
