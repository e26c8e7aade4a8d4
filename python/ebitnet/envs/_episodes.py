"""What both environments share: one scenario, opened in a server and run episode by episode."""

import json
import struct
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._errors import LOG, EbitnetError, warn
from .._results import RunResult
from .._scenario import StagedScenario
from ._actions import ActionCode, Mask, default_max_count
from ._server import Jvm, Request, Server
from ._spaces import Box, MultiDiscrete

_PROTOCOL = 1
_STEP_AND_DONE = struct.Struct("<ii")


class Order(NamedTuple):
    """One entry of an action: ("swap", (A, B, C)) is done at B, or ("consume", (A, C))."""

    kind: str
    nodes: tuple[str, ...]


class Service(NamedTuple):
    """What each pair was served in a step, in the order of the environment's `pairs`."""

    backlog: NDArray[np.float64]
    delivered: NDArray[np.float64]
    fidelity_sum: NDArray[np.float64]


class State(NamedTuple):
    """`observations` has a row for each agent, and `mask` covers their actions end to end."""

    step: int
    done: bool
    service: Service
    observations: NDArray[np.float32]
    mask: Mask


Reward = str | Callable[[Service], Any]

_REWARDS: dict[str, Callable[[Service], Any]] = {
    "backlog": lambda service: 0.0 - service.backlog.sum(),
    "throughput": lambda service: service.delivered.sum(),
    "fidelity": lambda service: service.fidelity_sum.sum(),
}


class Episodes:
    """The base of both environments.

    network   The queues, transitions, demands and hardware, as an external policy is sent them.
    queues    The ends of each queue, in the order that observations use; `pairs` likewise.
    parts     The slice of an observation that holds "ebits", "demands" and so on.
    all       The value of an action that means as many as possible.
    """

    render_mode = None

    def _open(
        self,
        staged: StagedScenario,
        request: Mapping[str, Any],
        reward: Reward,
        max_count: int | None,
        server: Server | None,
    ) -> None:
        if not callable(reward) and reward not in list(_REWARDS):
            raise EbitnetError(
                f"the reward must be {', '.join(_REWARDS)} or a function, not {reward!r}"
            )
        if not isinstance(request["policy"], str | None):
            raise EbitnetError("an environment's policy must be given by its name")
        self._reward = reward if callable(reward) else _REWARDS[reward]
        self._staged = staged
        self._request = json.dumps({"scenario": staged.path, "set": staged.settings, **request})
        self._server = server or Server()
        self._owns_server = server is None
        self._jvm: Jvm | None = None
        self._state: State | None = None
        self._seeds: np.random.Generator | None = None
        try:
            self._description = self._connect()
            self._describe(self._description, max_count)
        except BaseException:
            self.close()
            raise
        if reward == "backlog" and any(pair["saturated"] for pair in self.network["demands"]):
            warn(["a saturated pair has no backlog, so it earns nothing; use reward='throughput'"])

    def result(self) -> RunResult:
        """The result of the episode that has just ended, as `ebitnet.run` gives it."""
        if self._state is None or not self._state.done:
            raise EbitnetError("an episode has a result only after its last step")
        fields = json.loads(self._ask(Request.RESULT))
        fields.pop("backlog", None)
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
        self._code = ActionCode(default_max_count(self.network) if max_count is None else max_count)
        self.max_count = self._code.max_count
        self.all = self._code.all
        swaps = [Order("swap", tuple(swap["swap"])) for swap in self.network["transitions"]]
        self._orders = {
            agent["node"]: [swaps[index] for index in agent["transitions"]]
            + [Order("consume", self.pairs[index]) for index in agent["pairs"]]
            for agent in description["agents"]
        }
        self._length = max(part.stop for part in self.parts.values())
        for note in description["notes"]:
            LOG.warning("note: %s", self._staged.rename(note))
        warn(map(self._staged.rename, description["warnings"]))

    def _observation_space(self) -> Any:
        return Box(0.0, np.inf, (self._length,), np.float32)

    def _action_space(self, orders: list[Order]) -> Any:
        return MultiDiscrete(np.full(len(orders), self.all + 1, np.int64))

    def _reset(self, seed: int | None) -> State:
        """Without a seed, the first episode takes the scenario's, and later ones draw theirs."""
        if seed is not None and not (isinstance(seed, int | np.integer) and 0 <= seed < 2**63):
            raise EbitnetError(f"a seed must be a whole number from 0 to 2**63 - 1, not {seed!r}")
        if seed is None and self._seeds is not None:
            chosen = int(self._seeds.integers(2**63))
        else:
            chosen = int(self._description["seed"] if seed is None else seed)
            self._seeds = np.random.default_rng(chosen % 2**64)
        if self._jvm is None or not self._jvm.usable:
            if self._connect() != self._description:
                self.close()
                raise EbitnetError("the scenario's files have changed; make a new environment")
        self._state = None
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
        service = np.frombuffer(reply, "<f8", 3 * len(self.pairs), start).reshape(3, -1)
        start += service.nbytes
        observed = np.frombuffer(reply, "<f4", len(self._orders) * self._length, start)
        limits = np.frombuffer(reply, "<i4", offset=start + observed.nbytes)
        self._state = State(
            step,
            bool(done),
            Service(service[0], service[1], service[2]),
            observed.reshape(-1, self._length).astype(np.float32),
            self._code.mask(limits),
        )
        return self._state


def action_array(action: Any, length: int, whose: str) -> NDArray[Any]:
    try:
        values = np.asarray(action)
    except ValueError:
        raise EbitnetError(f"{whose} action must be a list of {length} whole numbers") from None
    if values.shape != (length,):
        raise EbitnetError(f"{whose} action must have the shape ({length},), not {values.shape}")
    return values
