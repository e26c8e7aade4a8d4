"""Hashes a function and the values that it uses, so that a sweep notices when either changes."""

import hashlib
import sys
import types
from collections.abc import Iterator
from typing import Any

_SIMPLE = (type(None), type(...), bool, int, float, complex, str, bytes)


def fingerprint(value: Any) -> str:
    """Equal in every Python process that builds the value in the same way.

    It follows closures, defaults, attributes and the globals that the code names. A module, and
    whatever comes from an installed library, counts by its name alone.
    """
    digest = hashlib.sha256()
    for part in _parts(value, {}):
        digest.update(part.encode("utf-8", "backslashreplace") + b"\0")
    return digest.hexdigest()


def _parts(value: Any, seen: dict[int, Any]) -> Iterator[str]:
    """`seen` holds the values on the way down to this one, to cut cycles."""
    if type(value) in _SIMPLE:
        yield repr(value)
    elif id(value) in seen:
        yield "cycle"
    else:
        seen[id(value)] = value
        yield type(value).__qualname__
        if isinstance(value, (set, frozenset)):
            yield from sorted("\0".join(_parts(item, seen)) for item in value)
        else:
            for item in _contents(value):
                yield from _parts(item, seen)
        yield "end"
        del seen[id(value)]


def _contents(value: Any) -> list[Any]:
    if isinstance(value, (list, tuple)):
        return list(value)
    if isinstance(value, dict):
        return [part for entry in value.items() for part in entry]
    if isinstance(value, types.ModuleType):
        return [value.__name__]
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_consts, value.co_names]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, (staticmethod, classmethod)):
        return [value.__func__]
    if isinstance(value, property):
        return [value.fget]
    if isinstance(value, types.FunctionType):
        return _of_function(value)
    if isinstance(value, type):
        return _of_class(value)
    try:
        # This is what pickling would store: how to make the value again, and its state.
        recipe = value.__reduce_ex__(2)
    except Exception:
        return [type(value), getattr(value, "__dict__", None)]
    if isinstance(recipe, str):
        return [recipe, getattr(value, "__wrapped__", None)]
    return [list(part) if isinstance(part, Iterator) else part for part in recipe]


def _of_function(function: types.FunctionType) -> list[Any]:
    if _is_installed(function.__module__) and not function.__closure__:
        return [function.__module__, function.__qualname__]
    cells = []
    for cell in function.__closure__ or ():
        try:
            cells.append(cell.cell_contents)
        except ValueError:
            cells.append(None)  # The variable has not been given a value yet.
    used = {
        name: function.__globals__[name]
        for name in _names(function.__code__)
        if name in function.__globals__ and not _is_installed(function.__module__)
    }
    return [function.__code__, function.__defaults__, function.__kwdefaults__, cells, used]


def _of_class(kind: type) -> list[Any]:
    if _is_installed(kind.__module__):
        return [kind.__module__, kind.__qualname__]
    members = {
        name: member
        for name, member in vars(kind).items()
        if name == "__call__" or not name.startswith(("__", "_abc_"))
    }
    return [kind.__qualname__, kind.__bases__, members]


def _names(code: types.CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _names(constant)


def _is_installed(module: str | None) -> bool:
    """Whether a module is part of Python or of a library, and so not the user's own work."""
    if module is None:
        return False
    if module.partition(".")[0] in sys.stdlib_module_names and module != "__main__":
        return True
    file = getattr(sys.modules.get(module), "__file__", None) or ""
    return "site-packages" in file or "dist-packages" in file
