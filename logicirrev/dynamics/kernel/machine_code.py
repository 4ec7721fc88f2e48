"""The kernel's machine code, compiled once and kept on disk.

Numba has a cache too, but starting numba to read it takes ten times as long as loading the code with
llvmlite alone, and longer than most scans.
"""

import ctypes
import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from threading import Lock
from typing import Any

from logicirrev.formats.atomic import draft_beside, write_durably

_SYMBOL = "logicirrev_entry_point"
_DIGEST_BYTES = 32
_LLVM_LOCK = Lock()


def entry_point(kind: type) -> Callable[[int, int], None]:
    with _LLVM_LOCK:
        return _loaded(kind)[0]


def is_loaded() -> bool:
    return _loaded.cache_info().currsize > 0


def was_compiled_before() -> bool:
    """A quick guess: it does not ask which processor this is."""
    return any(any(folder.glob(f"kernel-{_source_digest()}-*")) for folder in _folders())


@cache
def _loaded(kind: type) -> tuple[Callable[[int, int], None], object]:
    """The function, and the owner of its memory."""
    import llvmlite
    from llvmlite import binding as llvm

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    triple, processor, features = llvm.get_process_triple(), llvm.get_host_cpu_name(), ""
    with suppress(RuntimeError):  # some systems do not tell
        features = llvm.get_host_cpu_features().flatten()
    machine = llvm.Target.from_triple(triple).create_target_machine(processor, features, opt=3, jit=True)
    host = _digest(f"{llvmlite.__version__} {triple} {processor} {features}".encode()).hex()[:16]
    paths = [folder / f"kernel-{_source_digest()}-{host}-{kind.__name__}.bin" for folder in _folders()]
    function_type = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)
    if not (code := _read(paths)):
        from logicirrev.dynamics.kernel.entry_points import compile_entry_point

        compiled = compile_entry_point(kind)
        if not (module := _alone(llvm, machine, compiled)):
            return function_type(compiled.address), compiled
        _write(paths, code := machine.emit_object(module))
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return function_type(engine.get_function_address(_SYMBOL)), engine


def _alone(llvm: Any, machine: Any, compiled: Any) -> Any:
    """The entry point and all that it calls; None if that cannot run without numba."""
    module = llvm.parse_assembly(compiled.inspect_llvm())
    module.get_function(compiled.native_name).name = _SYMBOL
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and value.name != _SYMBOL:
            value.linkage = "internal"
    # Seen whole, the code raises nothing, so numba's calls to Python for errors fall away.
    passes = llvm.create_new_module_pass_manager()
    passes.add_ipsccp_pass()
    passes.add_simplify_cfg_pass()
    passes.add_global_dead_code_eliminate_pass()
    passes.run(module, llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options()))
    outside = (value.name for value in (*module.functions, *module.global_variables) if value.is_declaration)
    return module if all(name.startswith("llvm.") for name in outside) else None


def _folders() -> list[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen)]
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111 (never raises)
    return [Path(__file__).with_name("__pycache__"), Path(user_cache, "logicirrev")]


def _read(paths: list[Path]) -> bytes | None:
    for path in paths:
        with suppress(OSError):
            content = path.read_bytes()
            if content[:_DIGEST_BYTES] == _digest(content[_DIGEST_BYTES:]):
                return content[_DIGEST_BYTES:]
    return None


def _write(paths: list[Path], code: bytes) -> None:
    """To the first place that takes it, if any."""
    for path in paths:
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            write_durably(draft := draft_beside(path), _digest(code) + code)
            draft.replace(path)
            return


@cache
def _source_digest() -> str:
    return _digest(b"".join(map(Path.read_bytes, sorted(Path(__file__).parent.glob("*.py"))))).hex()[:16]


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).digest()
