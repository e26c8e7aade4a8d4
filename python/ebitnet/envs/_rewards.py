"""What the pairs were served in a step, and the rewards that can be named."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._errors import EbitnetError

ByPair = NDArray[np.float64]


class _Deliveries(NamedTuple):
    backlog: ByPair
    delivered: ByPair
    fidelity_sum: ByPair


class Service(_Deliveries):
    """What each pair was served in a step, in the order of the environment's `pairs`.

    It unpacks to its first three arrays. `secret_bits` is the change in the key that all the
    pair's ebits so far give, and `completed` counts its requests.
    """

    secret_bits: ByPair
    completed: ByPair

    def __new__(
        cls,
        backlog: ByPair,
        delivered: ByPair,
        fidelity_sum: ByPair,
        secret_bits: ByPair | None = None,
        completed: ByPair | None = None,
    ) -> "Service":
        service = super().__new__(cls, backlog, delivered, fidelity_sum)
        service.secret_bits = np.zeros_like(delivered) if secret_bits is None else secret_bits
        service.completed = np.zeros_like(delivered) if completed is None else completed
        return service


Reward = str | Callable[[Service], Any]

_NAMED: dict[str, Callable[[Service], Any]] = {
    "backlog": lambda service: 0.0 - service.backlog.sum(),
    "throughput": lambda service: service.delivered.sum(),
    "fidelity": lambda service: service.fidelity_sum.sum(),
    "key": lambda service: service.secret_bits.sum(),
    "requests": lambda service: service.completed.sum(),
}


def reward_function(reward: Reward) -> Callable[[Service], Any]:
    if callable(reward):
        return reward
    if reward not in list(_NAMED):
        raise EbitnetError(f"the reward must be {', '.join(_NAMED)} or a function, not {reward!r}")
    return _NAMED[reward]
