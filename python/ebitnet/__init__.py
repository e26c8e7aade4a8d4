"""Runs ebitnet, an emulator of entanglement-swap scheduling in quantum networks, from Python.

The package drives the Java engine and simulates nothing itself. docs/python.md is its manual.
"""

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from ._commands import capacity, inspect, run, sweep
from ._errors import EbitnetError, EbitnetWarning
from ._launcher import example
from ._policy import Policy
from ._results import Inspection, Report, Result, RunResult, SweepResult

if TYPE_CHECKING:
    from . import envs as envs

__version__ = "0.2.0"

__all__ = [
    "EbitnetError",
    "EbitnetWarning",
    "Inspection",
    "Policy",
    "Report",
    "Result",
    "RunResult",
    "SweepResult",
    "capacity",
    "envs",
    "example",
    "inspect",
    "run",
    "sweep",
]


def __getattr__(name: str) -> ModuleType:
    """Imports the environments on first use, since Gymnasium takes a while to load."""
    if name == "envs":
        return importlib.import_module(".envs", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
