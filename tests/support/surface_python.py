"""The public Python names, and the members of every type that can be reached from them."""

import dataclasses
import dis
import inspect
import typing
from functools import cached_property

import networkx as nx
import pandas as pd

import logicirrev as li

PROTOCOLS = {"__bool__", "__contains__", "__getitem__", "__iter__", "__len__"}
BUILT_BY_USERS = (li.SignedGraph,)
TUPLES = {"Edge"}
"""A tuple cannot gain a field without breaking those who unpack it, so these must be complete."""
OPAQUE = {"Network.rules"}
"""The manual calls these private."""
IMPORTED_LATE = {"nx": nx, "pd": pd}


def python_surface():
    public = {name: getattr(li, name) for name in li.__all__ if name not in ("strategies", "__version__")}
    public |= {f"strategies.{name}": getattr(li.strategies, name) for name in li.strategies.__all__}
    seen = set()
    for name, value in public.items():
        yield f"python {name}"
        yield from members(value, seen) if inspect.isclass(value) else call(name, value, seen)


def call(name, function, seen):
    yield from parameters(name, function)
    yield from reached(name, returned(function), seen)


def parameters(name, function):
    named = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    for position, parameter in enumerate(named):
        place = "" if parameter.kind == parameter.KEYWORD_ONLY else f"{position}: "
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
        yield f"python {name}({place}{parameter.name}{default})"


def returned(function):
    """Only the result is looked up, since arguments may name types that are imported late."""
    function = inspect.unwrap(function)
    annotation = function.__annotations__.get("return")
    holder = type("Holder", (), {"__annotations__": {"result": annotation}})
    return typing.get_type_hints(holder, IMPORTED_LATE, function.__globals__)["result"]


def reached(name, annotation, seen):
    """Whatever ``name`` gives its caller is public in fact, named at the top level or not."""
    if inspect.isclass(annotation) and annotation.__module__.startswith("logicirrev."):
        yield f"python {name} -> {annotation.__name__}"
        yield from members(annotation, seen)
    for part in typing.get_args(annotation):
        yield from reached(name, part, seen)


def members(cls, seen):
    if cls in seen:
        return
    seen.add(cls)
    assert not issubclass(cls, tuple) or cls.__name__ in TUPLES, f"make {cls.__name__} a frozen dataclass"
    if cls in BUILT_BY_USERS:
        yield from parameters(cls.__name__, cls)
    own = [base for base in reversed(cls.__mro__) if base.__module__.startswith("logicirrev.")]
    attributes = {name: value for base in own for name, value in vars(base).items()}
    fields = typing.get_type_hints(cls, localns=IMPORTED_LATE)
    for member in {*attributes, *fields, *set_by_constructor(cls)}:
        name, value = f"{cls.__name__}.{member}", attributes.get(member)
        if (member.startswith("_") and member not in PROTOCOLS) or name in OPAQUE:
            continue
        # A named tuple can be unpacked, so its order counts too.
        yield f"python {name}" + (
            f" [{cls._fields.index(member)}]" if member in getattr(cls, "_fields", ()) else ""
        )
        if member in fields:
            yield from reached(name, fields[member], seen)
        elif isinstance(value, property | cached_property):
            yield from reached(
                name, returned(value.fget if isinstance(value, property) else value.func), seen
            )
        elif member in PROTOCOLS:
            yield from reached(name, returned(value), seen)
        elif inspect.isroutine(value):
            yield from call(name, getattr(cls, member), seen)


def set_by_constructor(cls):
    if dataclasses.is_dataclass(cls) or not inspect.isfunction(cls.__init__):
        return set()
    return {step.argval for step in dis.get_instructions(cls.__init__) if step.opname == "STORE_ATTR"}
