"""The kernel's two jobs as C functions, which numba compiles once for all models."""

from typing import Any, get_args, get_type_hints

import numba
from numba import types
from numba.extending import overload, register_jitable

from logicirrev.dynamics.kernel import comparison, machine, narrowing, routines, sweep, walks
from logicirrev.dynamics.kernel.vectors import TABLE, count_ones, every_lane, read_afresh

# Nothing here allocates or raises, so the machine code needs no part of numba or Python to run.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
_INNER = _OPTIONS | {"no_cfunc_wrapper": True}
_FIELD_TYPES = {
    int: types.int64,
    machine.Table: TABLE,
    machine.Numbers: types.CPointer(types.int64),
    machine.Lines: types.CPointer(types.UniTuple(types.int32, 6)),
}

for _function in (
    *(machine.step, machine.copy, machine.copy_lanes, machine.equal),
    *(walks.move_to_meeting, walks.first_recurring, walks.advance, walks.nearest, walks.escapes),
    *(comparison.increment, comparison.classify, comparison.compare, narrowing.narrow, sweep.add_changes),
):
    register_jitable(**_INNER)(_function)
# Compiled twice over, these two would double the time that it takes.
_run, _sweep = (numba.njit(inline="always", **_INNER)(function) for function in (routines.run, sweep.sweep))

overload(machine.may_continue, jit_options=_INNER, strict=False)(lambda _: lambda _: read_afresh(_) > 0)
overload(machine.is_stopped, jit_options=_INNER, strict=False)(lambda _: lambda _: read_afresh(_) <= 0)
overload(machine.ones, jit_options=_INNER, strict=False)(lambda _: lambda _: count_ones(_))


def compile_entry_point(kind: type) -> Any:
    """The function for a Run or a Sweep. It takes the address of one, and that of a Room."""
    perform = _run if kind is routines.Run else _sweep
    signature = types.void(types.CPointer(_numba_type(kind)), types.CPointer(_numba_type(machine.Room)))
    return numba.cfunc(signature, **_OPTIONS)(lambda job, room: perform(job[0], room[0], every_lane()))


def _numba_type(kind: Any) -> Any:
    """Every field comes down to 64-bit words, so a tuple lies in memory as its flattened items do."""
    if kind in _FIELD_TYPES:
        return _FIELD_TYPES[kind]
    if items := get_args(kind):
        return types.Tuple([*map(_numba_type, items)])
    return types.NamedTuple([*map(_numba_type, get_type_hints(kind, include_extras=True).values())], kind)
