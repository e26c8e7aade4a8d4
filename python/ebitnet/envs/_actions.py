"""Translates between the values of an action and the engine's counts, and makes action masks."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import EbitnetError

Mask = tuple[NDArray[np.int8], ...]

# The engine's count for an order without limit.
_UNLIMITED = -1

_LARGEST_MAX_COUNT = 10_000


class ActionCode:
    """A value up to `max_count` is that count. The next, `all`, means as many as possible."""

    def __init__(self, max_count: int) -> None:
        if not isinstance(max_count, int | np.integer) or not 1 <= max_count <= _LARGEST_MAX_COUNT:
            raise EbitnetError(
                f"max_count must be a whole number from 1 to {_LARGEST_MAX_COUNT},"
                f" not {max_count!r}"
            )
        self.max_count = int(max_count)
        self.all = self.max_count + 1
        self._counts = np.array([*range(self.all), _UNLIMITED], "<i4")
        # A mask has one row for each order, and those with the same limit share theirs.
        rows = np.tri(self.all, self.all + 1, dtype=np.int8)
        rows[:, self.all] = 1
        rows.flags.writeable = False
        self._rows = np.empty(self.all, object)
        for limit in range(self.all):
            self._rows[limit] = rows[limit]

    def encode(self, values: NDArray[Any]) -> bytes:
        if values.dtype.kind not in "iub":
            if values.dtype.kind != "f" or not np.all(values == np.floor(values)):
                raise EbitnetError("an action must hold whole numbers")
        if values.min() < 0 or values.max() > self.all:
            raise EbitnetError(
                f"an action's values run from 0 to {self.all}, which means as many as possible,"
                f" but this one's run from {values.min()} to {values.max()}"
            )
        return self._counts.take(values.astype(np.intp, copy=False)).tobytes()

    def decode(self, reply: bytes) -> NDArray[np.int64]:
        values = np.frombuffer(reply, "<i4").astype(np.int64)
        if values.max() > self.max_count:
            raise EbitnetError(
                f"the policy orders {values.max()} at once, which an action cannot hold;"
                f" give the environment a max_count above {self.max_count}"
            )
        values[values == _UNLIMITED] = self.all
        return values

    def mask(self, limits: NDArray[np.int32]) -> Mask:
        return tuple(self._rows.take(limits, mode="clip").tolist())


def default_max_count(network: Mapping[str, Any]) -> int:
    """A stock that the fullest link rarely reaches, or a cap where ebits pile up."""
    most = 8.0
    for queue in network["queues"]:
        rate, lost = queue["ebitsPerStep"], 1 - queue["survival"]
        if rate > 0:
            mean = rate / lost if lost > 0 else math.inf
            most = max(most, min(mean + 6 * math.sqrt(mean), 64 + 8 * rate))
    qubits = [link["qubits"] for link in network["links"]]
    if None not in qubits:
        most = min(most, max(8, 2 * max(qubits)))
    return min(math.ceil(most), _LARGEST_MAX_COUNT)
