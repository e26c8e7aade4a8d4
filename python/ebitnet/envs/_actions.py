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
    """A value up to `max_count` is that count. The next, `all`, means as many as possible.

    The entry of a qubit has a choice instead. The engine is not told of entries that are padding.
    """

    def __init__(self, max_count: int, purify: bool) -> None:
        if not isinstance(max_count, int | np.integer) or not 1 <= max_count <= _LARGEST_MAX_COUNT:
            raise EbitnetError(
                f"max_count must be a whole number from 1 to {_LARGEST_MAX_COUNT},"
                f" not {max_count!r}"
            )
        self.max_count = int(max_count)
        self.all = self.max_count + 1
        self._choices = 4 if purify else 3
        # A mask has one row for each order, and those with the same limit share theirs. The
        # rows of counts come first, then those of choices, and last that of a count's padding.
        counts = np.tri(self.all, self.all + 1, dtype=np.int8)
        counts[:, self.all] = 1
        padding = np.eye(1, self.all + 1, dtype=np.int8)
        rows = [*counts, *np.tri(self._choices, dtype=np.int8), *padding]
        self._rows = np.empty(len(rows), object)
        for index, row in enumerate(rows):
            row.flags.writeable = False
            self._rows[index] = row

    def lay_out(self, kinds: list[list[str]]) -> None:
        """Takes the kinds of each agent's orders. Padding has the size of others in its place."""
        places = {place for each in kinds for place, kind in enumerate(each) if kind == "qubit"}
        flat = np.array([kind for each in kinds for kind in each])
        choice = (flat == "qubit") | np.array(
            [kind == "none" and at in places for each in kinds for at, kind in enumerate(each)]
        )
        self._sent = np.flatnonzero(flat != "none")
        self.sizes = np.where(choice, self._choices, self.all + 1).astype(np.int64)
        self._no_limit = np.where(choice, -2, self.all)[self._sent]
        self._highest_limit = np.where(choice, self._choices - 1, self.max_count)[self._sent]
        self._first_rows = np.where(choice, self.all, (flat == "none") * (len(self._rows) - 1))

    def encode(self, values: NDArray[Any]) -> bytes:
        if values.dtype.kind not in "iub":
            if values.dtype.kind != "f" or not np.all(values == np.floor(values)):
                raise EbitnetError("an action must hold whole numbers")
        if values.min() < 0 or (values >= self.sizes).any():
            choices = f" (and a qubit's to {self._choices - 1})" * (self._choices in self.sizes)
            raise EbitnetError(
                f"an action's values run from 0 to {self.all}, which means as many as possible"
                f"{choices}, but this one's run from {values.min()} to {values.max()}"
            )
        sent = values[self._sent].astype("<i4")
        sent[sent == self._no_limit] = _UNLIMITED
        return sent.tobytes()

    def decode(self, reply: bytes) -> NDArray[np.int64]:
        sent = np.frombuffer(reply, "<i4")
        if (sent > self._highest_limit).any():
            raise EbitnetError(
                f"the policy orders {sent.max()} at once, which an action cannot hold;"
                f" give the environment a max_count above {self.max_count}"
            )
        values = np.zeros(len(self.sizes), np.int64)
        values[self._sent] = np.where(sent == _UNLIMITED, self.all, sent)
        return values

    def mask(self, limits: NDArray[np.int32]) -> Mask:
        rows = self._first_rows.copy()
        rows[self._sent] += np.minimum(limits, self._highest_limit)
        return tuple(self._rows.take(rows).tolist())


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
