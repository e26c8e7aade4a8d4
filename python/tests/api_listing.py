"""Lists what a program can use of the package, one fact on each line.

Run at a release, it prints the new released_api.txt.
"""

import ast
import inspect
from collections.abc import Iterator
from typing import Any, NamedTuple

import ebitnet

_USED_BY_SYNTAX = {"__enter__", "__exit__", "__getitem__", "__iter__", "__len__", "_repr_html_"}


def listing() -> list[str]:
    lines = []
    for module in (ebitnet, ebitnet.envs):
        for name in module.__all__:
            lines.extend(_facts(f"{module.__name__}.{name}", getattr(module, name)))
    return sorted(lines)


def breaks(released: list[str], current: list[str]) -> list[str]:
    """The released facts that no longer hold. A signature may grow, if old calls mean the same."""
    signatures = dict(_split(line) for line in current if "(" in line)
    found = []
    for line in released:
        name, old = _split(line)
        if line in current:
            continue
        if not old or name not in signatures:
            found.append(f"lost: {line}")
        elif not _accepts(_parameters(signatures[name]), _parameters(old)):
            found.append(f"changed: {line} is now {signatures[name]}")
    return found


def _facts(name: str, value: Any) -> Iterator[str]:
    if inspect.isclass(value):
        yield from _class_facts(name, value)
    else:
        yield name + (_signature(value) if callable(value) else "")


def _class_facts(name: str, kind: type) -> Iterator[str]:
    """What Gymnasium or PettingZoo adds is left out, since they may be absent."""
    yield name + (_signature(kind) if _has_own_constructor(kind) else "")
    members = set()
    for parent in kind.__mro__:
        if parent.__module__.partition(".")[0] == "ebitnet":
            members.update(vars(parent), vars(parent).get("__annotations__", ()))
            members.update(_assigned_attributes(parent))
        standard = parent.__module__ in ("builtins", "collections.abc") and parent is not object
        if parent is not kind and (standard or parent.__name__ in ebitnet.__all__):
            yield f"{name} extends {parent.__name__}"
    if issubclass(kind, tuple):
        yield f"{name} unpacks to {', '.join(kind._fields)}"
    for member in members:
        if member in _USED_BY_SYNTAX or not member.startswith("_"):
            value = getattr(kind, member, None)
            yield f"{name}.{member}" + (_signature(value) if inspect.isroutine(value) else "")


def _has_own_constructor(kind: type) -> bool:
    return inspect.isfunction(kind.__init__) or inspect.isfunction(kind.__new__)


def _assigned_attributes(kind: type) -> Iterator[str]:
    for node in ast.walk(ast.parse(inspect.getsource(kind))):
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            if ast.unparse(node.value) == "self":
                yield node.attr


def _signature(function: Any) -> str:
    """Without annotations, which no call depends on."""
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in parameters]))


def _split(line: str) -> tuple[str, str]:
    name = line.partition("(")[0]
    return name, line.removeprefix(name)


class _Parameters(NamedTuple):
    positional: list[str]
    by_keyword: set[str]
    defaults: dict[str, str]
    required: set[str]
    starred: set[str]


def _parameters(signature: str) -> _Parameters:
    given = ast.parse(f"def function{signature}: pass").body[0].args
    positional = [each.arg for each in given.posonlyargs + given.args]
    keyword_only = [each.arg for each in given.kwonlyargs]
    pairs = [*zip(positional[::-1], given.defaults[::-1]), *zip(keyword_only, given.kw_defaults)]
    defaults = {name: ast.unparse(value) for name, value in pairs if value is not None}
    return _Parameters(
        positional,
        {each.arg for each in given.args + given.kwonlyargs},
        defaults,
        {*positional, *keyword_only} - defaults.keys(),
        {stars for stars, rest in (("*", given.vararg), ("**", given.kwarg)) if rest},
    )


def _accepts(new: _Parameters, old: _Parameters) -> bool:
    # A new positional parameter would take what went to *args.
    shared = len(new.positional if "*" in old.starred else old.positional)
    return (
        new.positional[:shared] == old.positional
        and new.by_keyword >= old.by_keyword
        and new.defaults.items() >= old.defaults.items()
        and new.required <= old.required
        and new.starred >= old.starred
    )


if __name__ == "__main__":
    print("\n".join(listing()))
