"""Puts a scenario, its overrides and its graph in the form that the engine reads."""

import json
import math
import os
import re
import shutil
import tempfile
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _graph
from ._errors import EbitnetError

Scenario = str | os.PathLike[str] | Mapping[str, Any]

# The path of a key that names a file, or of such a key's values in a sweep.
_FILE_PATH = re.compile(r"(?!.*policyOptions)(.*\.)?(file|replay)(\.values(\.[^.]*)?)?")

# For each key that names nodes, how many lists deep the names lie.
_NODE_DEPTHS = {"at": 0, "switch": 0, "name": 0, "pair": 1, "between": 1, "routes": 2, "links": 2}


class StagedScenario:
    """A scenario file and its settings. What had to be written lasts as long as this object."""

    def __init__(self, scenario: Any, network: Any, settings: Mapping[str, Any]) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="ebitnet-"))
        self._remove = weakref.finalize(self, _remove, self.folder, os.getpid())
        try:
            self._stage(scenario, network, settings)
        except BaseException:
            self.close()
            raise

    def rename(self, message: str) -> str:
        """Calls the files written here "scenario" and "graph", without their lines."""
        folder = re.escape(str(self.folder) + os.sep)
        return re.sub(folder + r"(scenario|graph)\.json(:\d+)*", r"\1", message)

    def close(self) -> None:
        self._remove()

    def _stage(self, scenario: Any, network: Any, settings: Mapping[str, Any]) -> None:
        if network is not None and not _graph.is_graph(network):
            raise EbitnetError(f"network must be a NetworkX graph, not {type(network).__name__}")
        # The engine looks for a file beside its scenario, but a dict's files are the caller's.
        self._from_dict = isinstance(scenario, Mapping)
        first: dict[str, Any] = {}
        if self._from_dict:
            self.path = self._write("scenario", self._with_graph(scenario, network))
        elif _graph.is_graph(scenario):
            self.path = self._write("graph", _graph.topology(scenario))
        elif isinstance(scenario, (str, os.PathLike)):
            self.path = os.path.abspath(scenario)
            if network is not None:
                section = self._section({}, network)
                first = {f"network.{key}": value for key, value in section.items()}
        else:
            raise EbitnetError(f"a scenario is a path or a dict, not {type(scenario).__name__}")
        self.settings = [
            f"{path}={_dumps(self._plain(value, str(path)))}"
            for path, value in [*first.items(), *settings.items()]
        ]
        if any("\0" in text for text in [self.path, *self.settings]):
            raise EbitnetError("a path cannot hold the character NUL")

    def _with_graph(self, scenario: Mapping[str, Any], graph: Any) -> Mapping[str, Any]:
        section = scenario.get("network") or {}
        if _graph.is_graph(scenario.get("network")):
            section = {"graph": scenario["network"]}
        if not isinstance(section, Mapping):
            return scenario
        if graph is not None:
            kept = {key: section[key] for key in section if key not in ("links", "nodes", "graph")}
            return {**scenario, "network": self._section(kept, graph)}
        if _graph.is_graph(section.get("graph")):
            kept = {key: section[key] for key in section if key != "graph"}
            if kept.get("generate") or kept.get("file"):
                raise EbitnetError("network takes one of graph, generate and file")
            return {**scenario, "network": self._section(kept, section["graph"])}
        return scenario

    def _section(self, keys: Mapping[str, Any], graph: Any) -> dict[str, Any]:
        return {
            **keys,
            "generate": None,
            "file": self._write("graph", _graph.topology(graph)),
            "links": [*_graph.link_entries(graph), *(keys.get("links") or [])] or None,
            "nodes": [*_graph.node_entries(graph), *(keys.get("nodes") or [])] or None,
        }

    def _write(self, name: str, content: Mapping[str, Any]) -> str:
        file = self.folder / f"{name}.json"
        file.write_text(_dumps(self._plain(content, "")), encoding="utf-8")
        return str(file)

    def _plain(self, value: Any, path: str, node_depth: int = -1) -> Any:
        """The value in JSON's types.

        `node_depth` says how many lists further down the names of nodes lie, if any do.
        """
        key = path.rpartition(".")[2]
        if node_depth < 0 and not path.startswith(("sweep", "policyOptions")):
            node_depth = _NODE_DEPTHS.get(key, -1)
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, Mapping):
            prefix = path + "." if path else ""
            return {str(name): self._plain(item, f"{prefix}{name}") for name, item in value.items()}
        if node_depth == 0 and value is not None:
            return _graph.node_name(value)
        if isinstance(value, (list, tuple, range)):
            return [self._plain(item, path, node_depth - 1) for item in value]
        if isinstance(value, (str, os.PathLike)):
            names_file = _FILE_PATH.fullmatch(path)
            return os.path.abspath(value) if names_file and self._from_dict else os.fspath(value)
        if isinstance(value, float) and not math.isfinite(value):
            return str(value)
        if value is None or isinstance(value, (bool, int, float)):
            return value
        raise EbitnetError(f"{path}: a scenario cannot hold the type {type(value).__name__}")


def settings_of(overrides: Mapping[str, Any] | None, **shorthands: Any) -> dict[str, Any]:
    """The shorthands that are given come last, and so win."""
    if overrides is not None and not isinstance(overrides, Mapping):
        raise EbitnetError("set must be a dict, such as {'staleness.delay': 5}")
    if shorthands.get("steps") is not None and shorthands.get("duration") is not None:
        raise EbitnetError("give one of steps and duration, not both")
    given = {key: value for key, value in shorthands.items() if value is not None}
    return {**(overrides or {}), **given}


def _remove(folder: Path, owner: int) -> None:
    """A forked child must leave its parent's files alone."""
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def _dumps(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
