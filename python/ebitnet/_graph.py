"""Turns a NetworkX graph into a topology file, and into entries for its links and nodes."""

from collections.abc import Mapping
from numbers import Real
from typing import Any

from ._errors import EbitnetError

# The attributes that act as a link's or a node's own key in a scenario. All others go into the
# file, where the engine finds lengths and positions as it does in any topology.
_LINK_KEYS = (
    "rate", "attenuation", "attemptRate", "efficiency", "heraldWait", "rateIncludesWait", "qubits",
    "fidelity", "errors", "purify", "heralding", "delay", "outages",
)
_NODE_KEYS = ("lifetime", "coherence", "dephasing", "swapNoise", "slots", "position")
_RATES = ("rate", "attemptRate")

# In a file these would name a node or the ends of an edge, but a graph has its own names.
_NAMING_KEYS = ("id", "name", "label", "source", "target")


def is_graph(value: Any) -> bool:
    return all(hasattr(value, member) for member in ("nodes", "edges", "is_multigraph"))


def node_name(node: Any) -> str:
    """A tuple, as in NetworkX's grids, becomes "2_3", as it does in a topology file."""
    return "_".join(map(node_name, node)) if isinstance(node, (tuple, list)) else str(node)


def topology(graph: Any) -> dict[str, Any]:
    """The graph as node-link JSON."""
    named: dict[str, Any] = {}
    for node in graph.nodes:
        if named.setdefault(node_name(node), node) != node:
            raise EbitnetError(
                f"the graph's nodes {named[node_name(node)]!r} and {node!r} would have one name"
            )
    return {
        "directed": graph.is_directed(),
        "nodes": [
            {"id": node_name(node), **_for_file(data, _NODE_KEYS)}
            for node, data in graph.nodes(data=True)
        ],
        "edges": [
            {"source": node_name(one), "target": node_name(other), **_for_file(data, _LINK_KEYS)}
            for one, other, data in graph.edges(data=True)
        ],
    }


def link_entries(graph: Any) -> list[dict[str, Any]]:
    """A directed graph may list a link both ways, which is one entry if the two agree."""
    entries: dict[frozenset[str], dict[str, Any]] = {}
    for one, other, data in graph.edges(data=True):
        ends = [node_name(one), node_name(other)]
        keys = _own_keys(data, _LINK_KEYS)
        if one != other and entries.setdefault(frozenset(ends), keys) != keys:
            raise EbitnetError(
                f"the graph has several edges between {ends[0]} and {ends[1]} with different"
                " settings; keep one"
            )
    return [{"between": sorted(ends), **keys} for ends, keys in entries.items() if keys]


def node_entries(graph: Any) -> list[dict[str, Any]]:
    return [
        {"name": node_name(node), **keys}
        for node, data in graph.nodes(data=True)
        if (keys := _own_keys(data, _NODE_KEYS))
    ]


def _own_keys(data: Mapping[Any, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    return {
        key: f"{float(value)!r}Hz" if key in _RATES and isinstance(value, Real) else value
        for key, value in data.items()
        if key in keys
    }


def _for_file(data: Mapping[Any, Any], own_keys: tuple[str, ...]) -> dict[str, Any]:
    return {
        key: value
        for key, value in data.items()
        if isinstance(key, str)
        and key not in own_keys
        and key.lower() not in _NAMING_KEYS
        and (isinstance(value, (str, Real)) or key == "pos")
    }
