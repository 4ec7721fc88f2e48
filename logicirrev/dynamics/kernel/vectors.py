"""Numba types for a row of lanes and a table of rows.

A row is an LLVM vector, so each operator is a few SIMD instructions of whatever width the
processor has, and nothing depends on the auto-vectoriser.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, lower_builtin, models, register_model

from logicirrev.dynamics.kernel.back_ends import ROW_WORDS

_INT = ir.IntType(32)
_VECTOR = ir.VectorType(_INT, 2 * ROW_WORDS)


class _RowType(types.Type):
    pass


class _TableType(types.Type):
    pass


ROW, TABLE = _RowType("logicirrev.row"), _TableType("logicirrev.table")
register_model(_RowType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))
register_model(_TableType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR.as_pointer()))


def _define(function: Any, arguments: tuple[Any, ...], result: Any, emit: Callable[..., Any]) -> None:
    """Teach numba ``function`` on these types. ``types.Integer`` stands for any integer."""

    @infer_global(function)
    class Template(AbstractTemplate):
        def generic(self, given: tuple[Any, ...], keywords: Any) -> Any:
            fits = len(given) == len(arguments) and all(map(isinstance, given, arguments))
            return result(*given) if fits else None

    @lower_builtin(function, *arguments)
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emit(builder, *values)


def _spread(builder: Any, integer: Any) -> Any:
    """0 or -1 in every element."""
    element = builder.trunc(integer, _INT) if integer.type.width > 32 else integer
    first = builder.insert_element(ir.Constant(_VECTOR, ir.Undefined), element, _INT(0))
    return builder.shuffle_vector(first, first, ir.Constant(_VECTOR, None))


def _llvm(builder: Any, name: str, result: Any, row: Any) -> Any:
    kind, full_name = ir.FunctionType(result, [_VECTOR]), f"llvm.{name}.v{_VECTOR.count}i32"
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, full_name), [row])


def _any(builder: Any, row: Any) -> Any:
    return builder.icmp_unsigned("!=", _llvm(builder, "vector.reduce.or", _INT, row), _INT(0))


def _load(builder: Any, table: Any, index: Any) -> Any:
    return builder.load(builder.gep(table, [index]), align=8)


def _store(builder: Any, table: Any, index: Any, row: Any) -> Any:
    builder.store(row, builder.gep(table, [index]), align=8)
    return ir.Constant(ir.IntType(8).as_pointer(), None)


_define(operator.and_, (_RowType, _RowType), ROW, ir.IRBuilder.and_)
_define(operator.or_, (_RowType, _RowType), ROW, ir.IRBuilder.or_)
_define(operator.xor, (_RowType, _RowType), ROW, ir.IRBuilder.xor)
_define(
    operator.xor,
    (_RowType, types.Integer),
    ROW,
    lambda builder, row, flip: builder.xor(row, _spread(builder, flip)),
)
_define(operator.invert, (_RowType,), ROW, ir.IRBuilder.not_)
_define(bool, (_RowType,), types.boolean, _any)
_define(operator.not_, (_RowType,), types.boolean, lambda builder, row: builder.not_(_any(builder, row)))
_define(operator.getitem, (_TableType, types.Integer), ROW, _load)
_define(operator.setitem, (_TableType, types.Integer, _RowType), types.none, _store)


@intrinsic
def every_lane(context: Any) -> Any:
    return ROW(), lambda context, builder, signature, values: ir.Constant(_VECTOR, -1)


@intrinsic
def count_ones(context: Any, row: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _llvm(builder, "vector.reduce.add", _INT, _llvm(builder, "ctpop", _VECTOR, values[0]))

    return types.int32(ROW), emit


@intrinsic
def read_afresh(context: Any, numbers: Any) -> Any:
    """The first one, read atomically, since another thread writes it."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load_atomic(values[0], "monotonic", 8)

    return types.int64(numbers), emit
