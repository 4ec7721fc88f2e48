"""Studies that are killed, crowded, out of disk or spread over a cluster end with the same tables."""

import resource
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from unittest import mock

import psutil
import pytest

import logicirrev as li
from logicirrev.study import cluster
from tests.support.networks import hard_to_count

OPTIONS = {"settings": ["0.4,0.6", "0,0.2"], "rule_sets": 20, "seed": 5}
ARGUMENTS = ("study", "--setting", "0,0.2", "--setting", "0.4,0.6", "--seed", "5")
RULE_SETS = 80


def study(folder, **options):
    return li.run_study(li.example_graph(), folder, **(OPTIONS | options))


def contents(folder, pattern="*.csv"):
    return {path.name: path.read_bytes() for path in folder.glob(pattern)}


def finished(folder):
    journal = folder / "journal.txt"
    return journal.read_bytes().count(b"\n") if journal.exists() else 0


def wait_until(condition):
    deadline = time.monotonic() + 40
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def at_rule_set(number, action):
    """A progress callback."""
    return lambda stage, done, _: action() if (stage, done) == ("scanning rule sets", number) else None


@contextmanager
def running(module, *arguments, **options):
    command = [sys.executable, "-m", module, *map(str, arguments)]
    with subprocess.Popen(command, **{"stdout": subprocess.DEVNULL, "text": True} | options) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture(scope="module")
def reference(tmp_path_factory):
    result = study(tmp_path_factory.mktemp("reference"), workers=1)
    assert result.complete and result.rule_sets == RULE_SETS and len(contents(result.folder)) == 12
    return result.folder


def test_two_workers_of_which_one_dies(reference, tmp_path):
    others, killed = set(psutil.Process().children()), []

    def kill_a_worker():
        killed.append((set(psutil.Process().children()) - others).pop())
        killed[0].kill()

    assert study(tmp_path, workers=2, progress=at_rule_set(5, kill_a_worker)).complete
    assert killed and contents(tmp_path) == contents(reference)
    assert set(psutil.Process().children()) <= others


def test_a_killed_run_keeps_others_out_and_then_resumes(reference, tmp_path):
    with running("logicirrev", *ARGUMENTS, "-o", tmp_path, "--workers", 1) as process:
        wait_until(lambda: finished(tmp_path) >= 5)
        process.send_signal(signal.SIGSTOP)
        with pytest.raises(li.InputError, match="another run"):
            study(tmp_path)
    partial = li.load_study(tmp_path)
    assert 0 < len(partial.problems) <= RULE_SETS - 5 and not partial.complete
    (tmp_path / ".genes.csv.0123.tmp").touch()
    assert study(tmp_path, workers=1).complete
    assert contents(tmp_path) == contents(reference) and not contents(tmp_path, ".*")
    assert finished(tmp_path) == RULE_SETS


def test_damaged_lines_are_scanned_again(reference, tmp_path):
    journal = shutil.copytree(reference, tmp_path / "study") / "journal.txt"
    journal.write_bytes(journal.read_bytes().replace(b'"periods":{"', b'"periods":{"9', 1)[:-50])
    assert len(li.load_study(journal.parent).problems) == 2
    study(journal.parent, workers=1)
    assert li.load_study(journal.parent).complete and contents(journal.parent) == contents(reference)


@pytest.mark.parametrize(
    "change", [{"seed": 6}, {"release": "all"}, {"rule_sets": 21}, {"autorepression": "keep"}]
)
def test_another_study_is_refused(reference, change):
    before = contents(reference, "*")
    with pytest.raises(li.InputError, match=f"different study: .* {next(iter(change))}"):
        study(reference, **change)
    assert contents(reference, "*") == before


def test_a_folder_of_other_files_is_refused(tmp_path):
    (tmp_path / "genes.csv").write_text("mine")
    for output, message in ((tmp_path, "holds no study"), (tmp_path / "genes.csv", "not a folder")):
        with pytest.raises(li.InputError, match=message):
            study(output)
    assert contents(tmp_path, "*") == {"genes.csv": b"mine"}


def test_a_full_disk_damages_nothing(reference, tmp_path):
    def error_with_room_for(size):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

        arguments = (*ARGUMENTS, "-o", tmp_path, "--workers", 1)
        with running("logicirrev", *arguments, stderr=subprocess.PIPE, preexec_fn=limit) as process:
            errors = process.communicate()[1]
        assert process.returncode == 2 and "Traceback" not in errors
        return errors

    assert "manifest.json: cannot be written" in error_with_room_for(100)
    assert "journal.txt: cannot be written" in error_with_room_for(20_000)
    assert 0 < len(li.load_study(tmp_path).problems) < RULE_SETS
    study(tmp_path, workers=1)
    assert "genes_by_model.csv: cannot be written" in error_with_room_for(20_000)
    assert contents(tmp_path) == contents(reference) and not contents(tmp_path, ".*")


def test_a_time_limit_leaves_an_incomplete_study(cli, tmp_path):
    code, _, errors = cli(*ARGUMENTS, "-o", tmp_path, "--timeout", 0.001)
    assert code == 3 and "not run yet" in errors


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a count ends only with its time budget")
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_a_run(tmp_path, ending):
    (tmp_path / "hard.bnet").write_text(hard_to_count())
    with running("logicirrev", "study", tmp_path, "-o", tmp_path / "out", stderr=subprocess.PIPE) as process:
        parent = psutil.Process(process.pid)
        wait_until(lambda: len(parent.children(recursive=True)) == 2)
        worker, counter = parent.children(recursive=True)
        wait_until(lambda: counter.cpu_times().user > 1.5)
        process.send_signal(ending)
        assert "Traceback" not in process.communicate(timeout=30)[1]
    assert process.returncode == (130 if ending == signal.SIGINT else -ending)
    wait_until(lambda: has_ended(worker) and has_ended(counter))


def test_a_rule_set_that_kills_every_worker_is_reported(tmp_path):
    with mock.patch("logicirrev.solvers.worker._START", "raise SystemExit(7)"):
        result = study(tmp_path, settings="0,0", order="asc")
    assert "died 3 times, last with code 7" in result.problems["nested_0_0_asc_00"]


@contextmanager
def dask_cluster(folder, workers):
    """On loopback only, each process in a working folder of its own."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address = f"tcp://127.0.0.1:{port}"
    local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    commands = [
        ("scheduler", "--port", port),
        *[("worker", address, "--no-nanny", "--nthreads", 2)] * workers,
    ]
    with ExitStack() as stack:
        processes = []
        for number, command in enumerate(commands):
            (home := folder / str(number)).mkdir()
            processes.append(
                stack.enter_context(running("dask", *command, *local, cwd=home, stderr=subprocess.DEVNULL))
            )
        with cluster.Client(address, timeout=40, set_as_default=False) as client:
            wait_until(lambda: len(client.nthreads()) == workers)
        yield address, *processes


def test_a_dask_cluster_that_loses_a_worker_then_all_then_its_scheduler(reference, tmp_path):
    with dask_cluster(tmp_path, workers=2) as (address, scheduler, first, second):
        assert study(tmp_path / "a", scheduler=address, progress=at_rule_set(5, first.kill)).complete
        assert first.wait() == -signal.SIGKILL and contents(tmp_path / "a") == contents(reference)
        with (
            mock.patch.object(cluster, "__version__", "0.0"),
            pytest.raises(li.InputError, match="a worker has version"),
        ):
            study(tmp_path / "b", scheduler=address)
        second.kill()
        with (
            mock.patch.object(cluster, "SECONDS_WITHOUT_WORKERS", 0),
            pytest.raises(li.LimitError, match="no worker"),
        ):
            study(tmp_path / "b", scheduler=address)
        has_workers = cluster._has_workers

        def lose_scheduler(client):
            scheduler.kill()
            return has_workers(client)

        losing = mock.patch.multiple(cluster, _has_workers=lose_scheduler, CONNECT_SECONDS=1)
        with losing, pytest.raises(li.LimitError, match="was lost"):
            study(tmp_path / "b", scheduler=address)


def test_an_unreachable_scheduler(cli, tmp_path):
    with socket.socket() as deaf, mock.patch.object(cluster, "CONNECT_SECONDS", 0.3):
        deaf.bind(("127.0.0.1", 0))
        for address in (f"127.0.0.1:{deaf.getsockname()[1]}", "nonsense://127.0.0.1"):
            code, _, errors = cli(*ARGUMENTS, "-o", tmp_path, "--scheduler", address)
            assert code == 2 and "no Dask scheduler can be reached" in errors
