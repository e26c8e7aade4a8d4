"""What both environments share: one scenario, opened in a server and run episode by episode."""

import json
import os
import struct
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._errors import LOG, EbitnetError, warn
from .._results import RunResult
from .._scenario import StagedScenario, settings_of
from ._actions import ActionCode, Mask, default_max_count
from ._rewards import Reward, Service, reward_function
from ._server import Jvm, Request, Server
from ._spaces import Box, Dict, MultiDiscrete

_PROTOCOL = 1
_STEP_AND_DONE = struct.Struct("<ii")


class Order(NamedTuple):
    """One entry of an action: ("swap", (A, B, C)) is done at B, or ("consume", (A, C)).

    ("qubit", (A, B)) is the choice for one qubit of that queue, and ("none", ()) is padding.
    """

    kind: str
    nodes: tuple[str, ...]


class State(NamedTuple):
    """`observations` has a row for each agent, and `mask` covers their actions end to end."""

    step: int
    done: bool
    service: Service
    observations: NDArray[np.float32]
    mask: Mask


class Episodes:
    """The base of both environments.

    network   The queues, transitions, demands and hardware, as an external policy is sent them.
    queues    The ends of each queue, in the order that observations use; `pairs` likewise.
    parts     The slice of an observation that holds "ebits", "demands" and so on.
    all       The value of an action that means as many as possible.
    """

    render_mode: str | None = None

    def _open(self, arguments: dict[str, Any], request: Mapping[str, Any]) -> None:
        """Takes the constructor's arguments by name, and what only one kind asks of the server."""
        scenario, server = arguments["scenario"], arguments["server"]
        reward: Reward = arguments["reward"]
        self._reward = reward_function(reward)
        self.render_mode = arguments["render_mode"]
        if self.render_mode not in (None, "ansi"):
            raise EbitnetError(f"the render_mode is 'ansi' or None, not {self.render_mode!r}")
        request = {key: arguments[key] for key in ("sight", "policy", "replay")} | dict(request)
        if not isinstance(request["policy"], str | None):
            raise EbitnetError("an environment's policy must be given by its name")
        short = {key: arguments[key] for key in ("seed", "steps", "duration")}
        staged = StagedScenario(
            scenario, arguments["network"], settings_of(arguments["set"], **short)
        )
        self._staged = staged
        self._arguments = {key: value for key, value in arguments.items() if key != "self"}
        if not isinstance(scenario, Mapping):
            self._arguments["scenario"] = os.path.abspath(scenario)
        self._request = json.dumps(
            {"scenario": staged.path, "set": staged.settings, "keyAndRequests": True, **request}
        )
        self._server = server or Server()
        self._owns_server = server is None
        self._jvm: Jvm | None = None
        self._state: State | None = None
        self._np_random: np.random.Generator | None = None
        self._draws_seeds = False
        try:
            self._description = self._connect()
            self._describe(self._description, arguments["max_count"])
        except BaseException:
            self.close()
            raise
        if reward == "backlog" and any(pair["saturated"] for pair in self.network["demands"]):
            warn(["a saturated pair has no backlog, so it earns nothing; use reward='throughput'"])

    @property
    def np_random(self) -> np.random.Generator:
        """Draws the seeds of the episodes that are given none."""
        if self._np_random is None:
            self._np_random = np.random.default_rng(self._description["seed"] % 2**64)
        return self._np_random

    @np_random.setter
    def np_random(self, generator: np.random.Generator) -> None:
        self._np_random, self._np_random_seed, self._draws_seeds = generator, -1, True

    def render(self) -> str | None:
        """With render_mode="ansi", the stocks and demands that each agent observes, as text."""
        if self.render_mode is None or self._state is None:
            return None
        lines = [f"step {self._state.step}"]
        for node, seen in zip(self._orders, self._state.observations):
            for part, names in (("ebits", self.queues), ("demands", self.pairs)):
                counts = zip(names, seen[self.parts[part]])
                listed = ", ".join(f"{a}–{b} {count:.3g}" for (a, b), count in counts if count)
                lines.append(f"{node or 'controller'} sees {part}: {listed or 'none'}")
        return "\n".join(lines)

    def result(self) -> RunResult:
        """The result of the episode that has just ended, as `ebitnet.run` gives it."""
        if self._state is None or not self._state.done:
            raise EbitnetError("an episode has a result only after its last step")
        fields = json.loads(self._ask(Request.RESULT))
        fields.pop("backlog", None)
        fields.pop("throughputSeries", None)
        fields["warnings"] = [self._staged.rename(text) for text in fields["warnings"]]
        return RunResult(fields)

    def close(self) -> None:
        """Ends the JVM, unless it belongs to a `Server` that was given."""
        jvm, self._jvm, self._state = self._jvm, None, None
        if self._owns_server:
            self._server.close()
        elif jvm is not None and jvm.usable:
            jvm.ask(Request.CLOSE, self._id)

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy is made from the same arguments, and has a JVM of its own."""
        if self._state is not None and not self._state.done:
            raise EbitnetError("an environment cannot be pickled in the middle of an episode")
        seeds = {"_np_random": self._np_random, "_draws_seeds": self._draws_seeds}
        return _remake, (type(self), self._arguments), seeds

    def _connect(self) -> dict[str, Any]:
        jvm = self._server.running()
        self._id = jvm.new_id()
        try:
            reply = jvm.ask(Request.OPEN, self._id, self._request.encode())
        except EbitnetError as error:
            raise EbitnetError(self._staged.rename(str(error)), error.bad_input) from None
        self._jvm = jvm
        description: dict[str, Any] = json.loads(reply)
        if description["protocol"] != _PROTOCOL:
            raise EbitnetError("the engine is of another version than this package")
        return description

    def _describe(self, description: dict[str, Any], max_count: int | None) -> None:
        self.network: dict[str, Any] = description["network"]
        self.policy: str = description["policy"]
        self.sight: str = description["sight"]
        self.steps: int = description["steps"]
        self.queues = [tuple(queue["pair"]) for queue in self.network["queues"]]
        self.pairs = [tuple(demand["pair"]) for demand in self.network["demands"]]
        self.parts = {name: slice(*ends) for name, ends in description["observation"].items()}
        self._code = ActionCode(
            default_max_count(self.network) if max_count is None else max_count,
            self._arguments.get("purify", False),
        )
        self.max_count = self._code.max_count
        self.all = self._code.all
        swaps = [Order("swap", tuple(swap["swap"])) for swap in self.network["transitions"]]
        self._orders = {
            agent["node"]: [swaps[index] for index in agent["transitions"]]
            + [Order("consume", self.pairs[index]) for index in agent["pairs"]]
            + [
                Order("qubit", self.queues[index])
                for index in agent["qubitQueues"]
                for _ in range(self._arguments["qubits"])
            ]
            for agent in description["agents"]
        }
        if self._arguments.get("equal_spaces"):
            self._orders = _padded(self._orders)
        self._code.lay_out([[order.kind for order in each] for each in self._orders.values()])
        self._length = max(part.stop for part in self.parts.values())
        for note in description["notes"]:
            LOG.warning("note: %s", self._staged.rename(note))
        warn(map(self._staged.rename, description["warnings"]))

    def _observation_space(self, entries: slice) -> Any:
        """Takes the agent's part of all the actions."""
        seen = Box(0.0, np.inf, (self._length,), np.float32)
        if not self._arguments["mask_in_observation"]:
            return seen
        mask = Box(0, 1, (int(self._code.sizes[entries].sum()),), np.int8)
        return Dict({"observation": seen, "action_mask": mask})

    def _action_space(self, entries: slice) -> Any:
        return MultiDiscrete(self._code.sizes[entries].copy())

    def _observation(self, state: State, agent: int, entries: slice) -> Any:
        seen = state.observations[agent]
        if not self._arguments["mask_in_observation"]:
            return seen
        return {"observation": seen, "action_mask": np.concatenate(state.mask[entries])}

    def _reset(self, seed: int | None) -> State:
        """Without a seed, the first episode takes the scenario's, and later ones draw theirs."""
        if seed is not None and not (isinstance(seed, int | np.integer) and 0 <= seed < 2**63):
            raise EbitnetError(f"a seed must be a whole number from 0 to 2**63 - 1, not {seed!r}")
        if seed is None and self._draws_seeds:
            chosen = int(self.np_random.integers(2**63))
        else:
            chosen = int(self._description["seed"] if seed is None else seed)
            self.np_random = np.random.default_rng(chosen % 2**64)
            self._np_random_seed = chosen
        if self._jvm is None or not self._jvm.usable:
            if self._connect() != self._description:
                self.close()
                raise EbitnetError("the scenario's files have changed; make a new environment")
        self._state = None
        self._totals = np.zeros((2, len(self.pairs)))
        return self._read(self._ask(Request.RESET, struct.pack("<q", chosen)))

    def _step(self, values: NDArray[Any]) -> State:
        return self._read(self._ask(Request.STEP, self._code.encode(values)))

    def _policy_action(self) -> NDArray[np.int64]:
        self._under_way()
        return self._code.decode(self._ask(Request.POLICY_ACTION))

    def _under_way(self) -> State:
        if self._state is None or self._state.done:
            raise EbitnetError("no episode is under way; call reset() first")
        return self._state

    def _ask(self, kind: Request, body: bytes = b"") -> bytes:
        if self._jvm is None or not self._jvm.usable:
            raise EbitnetError("the episode ended with its JVM; reset() starts another", False)
        return self._jvm.ask(kind, self._id, body)

    def _read(self, reply: bytes) -> State:
        step, done = _STEP_AND_DONE.unpack_from(reply)
        start = _STEP_AND_DONE.size
        service = np.frombuffer(reply, "<f8", 5 * len(self.pairs), start).reshape(5, -1)
        gained, self._totals = service[3:] - self._totals, service[3:]
        start += service.nbytes
        observed = np.frombuffer(reply, "<f4", len(self._orders) * self._length, start)
        limits = np.frombuffer(reply, "<i4", offset=start + observed.nbytes)
        self._state = State(
            step,
            bool(done),
            Service(service[0], service[1], service[2], gained[0], gained[1]),
            observed.reshape(-1, self._length).astype(np.float32),
            self._code.mask(limits),
        )
        return self._state


def _remake(kind: type, arguments: dict[str, Any]) -> Any:
    copy = kind(**arguments)
    copy._owns_server = True
    return copy


def _padded(orders: dict[Any, list[Order]]) -> dict[Any, list[Order]]:
    """Gives every agent as many counts as any has, and then as many choices for qubits."""
    padded: dict[Any, list[Order]] = {agent: [] for agent in orders}
    for kinds in (("swap", "consume"), ("qubit",)):
        own = {agent: [it for it in each if it.kind in kinds] for agent, each in orders.items()}
        longest = max(map(len, own.values()))
        for agent, each in own.items():
            padded[agent] += each + [Order("none", ())] * (longest - len(each))
    return padded


def action_array(action: Any, length: int, whose: str) -> NDArray[Any]:
    try:
        values = np.asarray(action)
    except ValueError:
        raise EbitnetError(f"{whose} action must be a list of {length} whole numbers") from None
    if values.shape != (length,):
        raise EbitnetError(f"{whose} action must have the shape ({length},), not {values.shape}")
    return values
