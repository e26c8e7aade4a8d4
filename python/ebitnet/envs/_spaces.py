"""Gymnasium's spaces and base classes where they are installed, and small stand-ins elsewhere."""

import importlib
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray


class _Space:
    def __init__(self, shape: tuple[int, ...], dtype: Any) -> None:
        self.shape = shape
        self.dtype = np.dtype(dtype)
        self.np_random = np.random.default_rng()

    def seed(self, seed: int | None = None) -> None:
        self.np_random = np.random.default_rng(seed)

    def contains(self, value: Any) -> bool:
        array = np.asarray(value)
        return array.shape == self.shape and np.can_cast(array.dtype, self.dtype)

    def __contains__(self, value: Any) -> bool:
        return self.contains(value)


class _Box(_Space):
    def __init__(self, low: float, high: float, shape: tuple[int, ...], dtype: Any) -> None:
        super().__init__(shape, dtype)
        self.low = np.full(shape, low, dtype)
        self.high = np.full(shape, high, dtype)

    def contains(self, value: Any) -> bool:
        return super().contains(value) and bool(np.all((self.low <= value) & (value <= self.high)))

    def __repr__(self) -> str:
        return f"Box({self.low.min()}, {self.high.max()}, {self.shape}, {self.dtype})"


class _MultiDiscrete(_Space):
    def __init__(self, nvec: NDArray[np.int64]) -> None:
        super().__init__(nvec.shape, np.int64)
        self.nvec = nvec

    def contains(self, value: Any) -> bool:
        array = np.asarray(value)
        return super().contains(array) and bool(np.all((array >= 0) & (array < self.nvec)))

    def sample(self, mask: Sequence[NDArray[np.int8]] | None = None) -> NDArray[np.int64]:
        """A value for each entry, drawn evenly from those that the mask allows."""
        if mask is None:
            return np.asarray(self.np_random.integers(self.nvec))
        return np.array([self.np_random.choice(np.flatnonzero(row)) for row in mask])

    def __repr__(self) -> str:
        return f"MultiDiscrete({self.nvec})"


class _Dict(dict[str, Any]):
    def contains(self, value: Any) -> bool:
        return value.keys() == self.keys() and all(value[key] in self[key] for key in self)


def _optional(module: str, name: str, stand_in: Any) -> Any:
    try:
        return getattr(importlib.import_module(module), name)
    except ModuleNotFoundError as missing:
        if missing.name != module.partition(".")[0]:
            raise
        return stand_in


Box = _optional("gymnasium.spaces", "Box", _Box)
_Counts: Any = _optional("gymnasium.spaces", "MultiDiscrete", _MultiDiscrete)
Dict = _optional("gymnasium.spaces", "Dict", _Dict)
GymnasiumEnv: Any = _optional("gymnasium", "Env", object)
ParallelEnv: Any = _optional("pettingzoo", "ParallelEnv", object)


class MultiDiscrete(_Counts):
    """Its `sample` also takes a mask as one flat array."""

    def sample(self, mask: Any = None, *others: Any, **named: Any) -> Any:
        if isinstance(mask, np.ndarray) and mask.ndim == 1:
            mask = tuple(np.split(mask.astype(np.int8), np.cumsum(self.nvec)[:-1]))
        return super().sample(mask, *others, **named)


def register_ids() -> None:
    """Older versions of PettingZoo have no registry."""
    if GymnasiumEnv is not object:
        gymnasium = importlib.import_module("gymnasium")
        gymnasium.register("ebitnet/Controller-v0", "ebitnet.envs:ControllerEnv")
    if ParallelEnv is not object:
        register = getattr(importlib.import_module("pettingzoo"), "register", None)
        if register is not None:
            register("parallel", "ebitnet/Switches-v0", "ebitnet.envs:SwitchesEnv")
