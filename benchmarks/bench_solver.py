"""Queries, certificates and exact scans on networks whose attractors cannot be listed."""

import json
import tempfile

from harness import LOGICIRREV, SHARED, measure, report, require

TARGETS = {"core159": (1, 60), "genome": (3, 120)}


def run():
    for name, (verdict_seconds, scan_seconds) in TARGETS.items():
        model = SHARED / f"data/large/{name}.bnet"
        scan = measure(*LOGICIRREV, "scan", model, "--format", "json", "--memory", 1900)
        genes = json.loads(scan.output)["genes"]
        report(f"{name}: exact scan of {len(genes):,} genes", scan.seconds, "s", at_most=scan_seconds)
        report(f"{name}: its largest process, of three", scan.megabytes, "MB", at_most=1300)
        for gene in (gene for gene in genes if gene["gene"] in ("crp", "fis", "hns", "gutM", "nac")):
            command = [*LOGICIRREV, "query", model, "--gene", gene["gene"], "--expect", gene["verdict"]]
            seconds = measure(*command, repeats=5).seconds
            report(f"{name}: query {gene['gene']} ({gene['verdict']})", seconds, "s", at_most=verdict_seconds)
            if gene["verdict"] == "no":
                with tempfile.TemporaryDirectory() as folder:
                    measure(*command, "--certificate", folder)
                    checked = measure(*LOGICIRREV, "verify", folder, repeats=5)
                require(checked.output.startswith("valid"), checked.output)
                report(f"{name}: verify that", checked.seconds, "s", at_most=5)
