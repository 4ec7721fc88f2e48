"""The files of a certificate, version 1. docs/certificates.md is the specification."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, fields
from typing import Any, NamedTuple

from logicirrev.formats.models.bnet import bnet_text
from logicirrev.model.errors import CertificateError
from logicirrev.model.horizon import Bounds, Horizon
from logicirrev.model.network import Network
from logicirrev.model.question import Question, Verdict
from logicirrev.model.rule_space import BASES, RuleSpace, Scope
from logicirrev.model.signed_graph import SignedGraph

FORMAT, VERSION = "logicirrev-certificate", 1
CLAIM_FILE, MODEL_FILE, PROOF_SUFFIX = "claim.json", "model.bnet", ".drat"

_KEYS = ("format", "version", "question", "verdict", "witness", "bounds", "proofs", "seal")


class Certificate(NamedTuple):
    question: Question
    verdict: Verdict
    witness: str | None
    bounds: Bounds | None
    proofs: Mapping[str, str]
    """The checksum of each proof, by name."""
    scope: Scope | None = None
    """For a claim about every rule set of a graph."""


def checksum(data: bytes) -> str:
    """Line endings do not count, since version control may change them."""
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def seal(document: Mapping[str, Any], network: Network | None) -> str:
    content = {key: value for key, value in document.items() if key != "seal"}
    model = bnet_text(network) if network else ""
    return checksum(
        (json.dumps(content, sort_keys=True, separators=(",", ":")) + model).encode(errors="replace")
    )


def claim_text(certificate: Certificate, network: Network | None) -> str:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "question": asdict(certificate.question),
        "verdict": certificate.verdict,
        "witness": certificate.witness,
        "bounds": certificate.bounds and asdict(certificate.bounds),
        "proofs": certificate.proofs,
    }
    if certificate.scope:
        space, basis = certificate.scope
        document["any_rules"] = {
            "basis": basis,
            "autorepression": space.autorepression,
            **asdict(space.graph),
        }
    return json.dumps(document | {"seal": seal(document, network)}, indent=2, ensure_ascii=False) + "\n"


def read_document(data: bytes) -> dict[str, Any]:
    try:
        document = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise CertificateError(f"{CLAIM_FILE} is not valid JSON: {error}") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise CertificateError(f"{CLAIM_FILE} is not the claim of a certificate")
    if document.get("version") != VERSION:
        raise CertificateError(
            f"it has version {document.get('version')!r}, and this logicirrev reads version {VERSION}"
        )
    return document


def has_model_file(document: Mapping[str, Any]) -> bool:
    """A no for every rule set has no one model to show."""
    return "any_rules" not in document or document.get("verdict") != "no"


def read_certificate(document: Mapping[str, Any], network: Network | None) -> Certificate:
    _require_keys(document, "the claim", *_KEYS, *(["any_rules"] if "any_rules" in document else []))
    _require(document["verdict"] in ("yes", "no"), "verdict")
    witness, proofs = document["witness"], document["proofs"]
    is_state = (
        network
        and isinstance(witness, str)
        and len(witness) == len(network.genes)
        and set(witness) <= {"0", "1"}
    )
    _require(witness is None or bool(is_state), "witness")
    _require(isinstance(proofs, dict) and all(isinstance(value, str) for value in proofs.values()), "proofs")
    bounds = None if document["bounds"] is None else _bounds(document["bounds"])
    scope = _scope(document["any_rules"]) if "any_rules" in document else None
    certificate = Certificate(
        _question(document["question"]), Verdict(document["verdict"]), witness, bounds, proofs, scope
    )
    _require(type(document["version"]) is int, "version")
    if document["seal"] != seal(document, network):
        raise CertificateError(f"{CLAIM_FILE} or {MODEL_FILE} was changed after the certificate was written")
    return certificate


def _question(value: Any) -> Question:
    _require_keys(value, "question", *(field.name for field in fields(Question)))
    for kind in ("ko", "oe"):
        _require(isinstance(value[kind], list) and all(isinstance(gene, str) for gene in value[kind]), kind)
    for key in ("gene", "given", "then", "after"):
        _require(value[key] is None or isinstance(value[key], str), key)
    _require(
        isinstance(value["release"], str | int) and isinstance(value["always"], bool), "release or always"
    )
    return Question(**(value | {"ko": tuple(value["ko"]), "oe": tuple(value["oe"])}))


def _scope(value: Any) -> Scope:
    _require_keys(value, "any_rules", "basis", "autorepression", "genes", "edges")
    genes, edges = value["genes"], value["edges"]
    _require(value["basis"] in BASES, "basis")
    _require(
        isinstance(genes, list) and bool(genes) and all(isinstance(gene, str) for gene in genes), "genes"
    )
    _require(isinstance(edges, list), "edges")
    _require(
        all(isinstance(edge, list) and list(map(type, edge)) == [str, str, int] for edge in edges), "edges"
    )
    return RuleSpace(SignedGraph(edges, genes), value["autorepression"]), value["basis"]


def _bounds(value: Any) -> Bounds:
    _require_keys(value, "bounds", "horizon", "held", "has_start")
    _require(isinstance(value["held"], dict) and isinstance(value["has_start"], bool), "bounds")
    held = {name: _horizon(horizon) for name, horizon in value["held"].items()}
    return Bounds(_horizon(value["horizon"]), held, value["has_start"])


def _horizon(value: Any) -> Horizon:
    _require_keys(value, "horizon", "transient", "periods")
    transient, periods = value["transient"], value["periods"]
    _require(type(transient) is int and transient >= 0, "transient")
    _require(
        isinstance(periods, list) and bool(periods) and all(type(p) is int and p > 0 for p in periods),
        "periods",
    )
    return Horizon(transient, tuple(periods))


def _require_keys(value: Any, what: str, *keys: str) -> None:
    if not isinstance(value, dict) or set(value) != set(keys):
        raise CertificateError(f"{CLAIM_FILE}: {what} must have just the keys {', '.join(keys)}")


def _require(condition: bool, what: str) -> None:
    if not condition:
        raise CertificateError(f"{CLAIM_FILE}: {what} is malformed")
