"""What only a real process shows: start-up imports, signals, pipes, terminals and the compiler's cache."""

import os
import select
import signal
import subprocess
import sys

import pytest

import logicirrev as li
from tests.support.data import EXAMPLES
from tests.support.networks import counter, hard_to_count, ring

COMMAND = [sys.executable, "-m", "logicirrev"]
ENDLESS_PULSE = "on, 0\n" + counter(60, enable="on")

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and pseudo-terminals")


def imported_by(*arguments):
    run = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments], capture_output=True, text=True
    )
    assert run.returncode == 0
    return {line.split("|")[-1].strip() for line in run.stderr.splitlines()}


def test_help_and_small_models_load_nothing_heavy():
    assert not imported_by("--help") & {"numpy", "networkx", "pysat", "rich"}
    for_example = imported_by("scan")
    assert "numpy" in for_example
    assert not for_example & {"numba", "llvmlite", "networkx", "pandas"}


def test_the_kernel_is_compiled_once_for_all_models_and_again_if_its_file_is_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))

    def libraries_for_a_ring(length):
        (tmp_path / "model").write_text(ring("a", length) + "x, x & a0\ny, y | x\nz, z")
        return imported_by("scan", tmp_path / "model") & {"numba", "llvmlite"}

    assert libraries_for_a_ring(16) == {"numba", "llvmlite"}
    assert libraries_for_a_ring(17) == {"llvmlite"}
    [kept] = (tmp_path / "cache").iterdir()
    kept.write_bytes(kept.read_bytes()[:-100])
    assert libraries_for_a_ring(17) == {"numba", "llvmlite"}


def test_the_kernel_runs_where_nothing_can_be_kept(tmp_path):
    (tmp_path / "model").write_text(ring("a", 17) + "x, x & a0\ny, y | x\nz, z")
    command, nowhere = (
        [*COMMAND, "scan", tmp_path / "model"],
        {"NUMBA_CACHE_DIR": str(tmp_path / "model/cache")},
    )
    assert subprocess.check_output(command, env=os.environ | nowhere) == subprocess.check_output(command)


@posix_only
@pytest.mark.parametrize(
    ("text", "stage"),
    [
        (ENDLESS_PULSE, b"pulsing genes"),
        (ring("a", 25, inverted=True), b"listing attractors"),
        (hard_to_count(), b"counting pulses"),
    ],
    ids=["kernel", "solver", "counter"],
)
def test_progress_shows_on_a_terminal_and_ctrl_c_stops_cleanly(tmp_path, text, stage):
    (tmp_path / "model").write_text(text)
    screen, terminal = os.openpty()
    command = [*COMMAND, "scan", tmp_path / "model", "-o", tmp_path / "out"]
    with subprocess.Popen(command, stderr=terminal, env=os.environ | {"TERM": "xterm"}) as process:
        try:
            shown = read_until(screen, stage)
            process.send_signal(signal.SIGINT)
            shown += read_until(screen, b"interrupted")
            assert process.wait(30) == 130
        finally:
            process.kill()
            os.close(screen)
            os.close(terminal)
    assert b"Traceback" not in shown
    assert [path.name for path in tmp_path.iterdir()] == ["model"]


@posix_only
def test_ctrl_c_inside_the_solver_leaves_a_python_session_usable():
    script = """
import itertools, os, time
from logicirrev.model.effort import Effort
from logicirrev.solvers.sat import SatSolver
holes = [range(13 * pigeon + 1, 13 * pigeon + 14) for pigeon in range(14)]
clauses = [list(row) for row in holes]
clauses += [[-a, -b] for x, y in itertools.combinations(holes, 2) for a, b in zip(x, y)]
for work in (SatSolver(clauses, Effort()).is_satisfiable, lambda: time.sleep(60)):
    try:
        os.system(f"(sleep 0.3; kill -INT {os.getpid()}) &")
        work()
    except KeyboardInterrupt:
        print("stopped")
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True, timeout=50) == "stopped\n" * 2


@posix_only
def test_output_to_a_redirected_stream_keeps_what_it_held(tmp_path):
    (tmp_path / "log").write_text("old\n")
    with (tmp_path / "log").open("a") as log:
        subprocess.run([*COMMAND, "scan", "--format", "csv", "-o", "/dev/stdout"], stdout=log, check=True)
    assert (tmp_path / "log").read_text().startswith("old\ngene,p,")


@posix_only
def test_a_reader_that_leaves_early_loses_no_certificate(tmp_path):
    command = [*COMMAND, "query", EXAMPLES / "latch.bnet", "--oe", "trigger", "--certificate", tmp_path / "c"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        process.stdout.close()
    assert li.verify(tmp_path / "c").verdict == "yes"


def read_until(screen, wanted):
    shown = b""
    while wanted not in shown:
        assert select.select([screen], [], [], 60)[0] and len(shown) < 200_000, shown[-500:]
        shown += os.read(screen, 4096)
    return shown


@posix_only
def test_a_reader_that_leaves_early_causes_no_traceback(tmp_path):
    (tmp_path / "model").write_text(ring("a", 14))
    with subprocess.Popen(
        [*COMMAND, "attractors", tmp_path / "model"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)
