"""The package's one exception and one warning, and the log that takes the engine's notes."""

import inspect
import logging
import os
import warnings
from collections.abc import Iterable

LOG = logging.getLogger("ebitnet")

# The engine's exit code, and the status of a reply, for input that it refuses.
BAD_INPUT = 2


class EbitnetError(Exception):
    """Bad input, or a run that failed. `bad_input` says which."""

    def __init__(self, message: str, bad_input: bool = True) -> None:
        super().__init__(message)
        self.bad_input = bad_input


class EbitnetWarning(UserWarning):
    """Something that makes a result doubtful."""


def warn(texts: Iterable[str]) -> None:
    """Raises each warning at the caller's own line, however deep in the package it is found."""
    package = os.path.dirname(__file__) + os.sep
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_code.co_filename.startswith(package):
        frame = frame.f_back
        level += 1
    for text in texts:
        warnings.warn(text, EbitnetWarning, stacklevel=level)
