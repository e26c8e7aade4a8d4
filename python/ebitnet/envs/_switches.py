"""The environment of many agents, each of which is a switch."""

import itertools
from collections.abc import Iterable, Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .._errors import EbitnetError
from .._graph import node_name
from .._scenario import Scenario
from ._episodes import Episodes, State, action_array
from ._rewards import Reward
from ._server import Request, Server
from ._spaces import Box, ParallelEnv

Observations = dict[str, Any]
Infos = dict[str, dict[str, Any]]


class SwitchesEnv(Episodes, ParallelEnv):
    """A PettingZoo parallel environment with an agent for each switch, named as its node.

    An agent's action has a count for each of `orders[agent]`.

    switches    The ones that are agents; by default all. The built-in policy acts for the rest.
    sight       "local" for an agent's own queues and its estimates of the others, "own" for its own
                queues alone.
    policy      The built-in policy. By default it is the scenario's, or maxweight-li if that does
                not decide at the switches.
    fidelities  Whether an agent also observes the mean fidelity of each of its own queues.
    qubits      How many of the oldest qubits of each of its queues an agent sees, and can keep (0),
                discard (1) or pick for its counts (2). With `purify` it can also spend one (3).
    reward      As for `ControllerEnv`, and the same for all agents, unless it is a function that
                returns a dict by agent.

    With `equal_spaces`, all agents' orders are padded to one length.

    The other arguments are those of `ControllerEnv`.
    """

    metadata: dict[str, Any] = {"name": "ebitnet_switches_v0", "render_modes": ["ansi"]}

    def __init__(
        self,
        scenario: Scenario,
        *,
        switches: Iterable[Any] | None = None,
        sight: Literal["local", "own"] = "local",
        policy: str | None = None,
        fidelities: bool = False,
        reward: Reward = "backlog",
        max_count: int | None = None,
        network: Any = None,
        set: Mapping[str, Any] | None = None,
        seed: int | None = None,
        steps: int | None = None,
        duration: str | None = None,
        server: Server | None = None,
        replay: bool = False,
        mask_in_observation: bool = False,
        qubits: int = 0,
        purify: bool = False,
        equal_spaces: bool = False,
        render_mode: str | None = None,
    ) -> None:
        if switches is not None:
            switches = [switches] if isinstance(switches, str) else list(map(node_name, switches))
        if not isinstance(qubits, int):
            raise EbitnetError(f"qubits must be a whole number, not {qubits!r}")
        self._open(
            dict(locals()),
            {"switches": switches, "fidelities": bool(fidelities)}
            | {"qubits": qubits, "purify": bool(purify)},
        )
        self.orders = self._orders
        self.possible_agents: list[str] = list(self.orders)
        self.agents: list[str] = []
        ends = list(itertools.accumulate(map(len, self.orders.values()), initial=0))
        self._spans = dict(zip(self.orders, map(slice, ends, ends[1:])))
        spans = self._spans.items()
        self.observation_spaces = {agent: self._observation_space(span) for agent, span in spans}
        self.action_spaces = {agent: self._action_space(span) for agent, span in spans}
        self.state_space = Box(0.0, np.inf, (len(self.queues) + len(self.pairs),), np.float32)

    def observation_space(self, agent: str) -> Any:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Any:
        return self.action_spaces[agent]

    def reset(
        self, seed: int | None = None, options: Mapping[str, Any] | None = None
    ) -> tuple[Observations, Infos]:
        """Starts an episode. Its seed draws the events, and leaves links and pairs as they are."""
        state = self._reset(seed)
        self.agents = list(self._spans)
        return self._observations(state), self._infos(state)

    def step(
        self, actions: Mapping[str, Any]
    ) -> tuple[Observations, dict[str, float], dict[str, bool], dict[str, bool], Infos]:
        self._under_way()
        self._require_all_agents(actions, "the actions")
        state = self._step(
            np.concatenate(
                [
                    action_array(actions[agent], len(orders), agent + "'s")
                    for agent, orders in self.orders.items()
                ]
            )
        )
        if state.done:
            self.agents = []
        return (
            self._observations(state),
            self._rewards(state),
            dict.fromkeys(self._spans, False),
            dict.fromkeys(self._spans, state.done),
            self._infos(state),
        )

    def policy_action(self) -> dict[str, NDArray[np.int64]]:
        """What the built-in policy would do now at each agent. Asking changes nothing."""
        values = self._policy_action()
        return {agent: values[span] for agent, span in self._spans.items()}

    def state(self) -> NDArray[np.float32]:
        """Each queue's stock and each pair's demands, which no one agent knows: for a critic."""
        if self._state is None:
            raise EbitnetError("there is no state yet; call reset() first")
        return np.frombuffer(self._ask(Request.WHOLE_NETWORK), "<f4").astype(np.float32)

    def __enter__(self) -> "SwitchesEnv":
        return self

    def _observations(self, state: State) -> Observations:
        return {
            agent: self._observation(state, index, span)
            for index, (agent, span) in enumerate(self._spans.items())
        }

    def _infos(self, state: State) -> Infos:
        return {
            agent: {"step": state.step, "action_mask": state.mask[span]}
            for agent, span in self._spans.items()
        }

    def _rewards(self, state: State) -> dict[str, float]:
        reward = self._reward(state.service)
        if not isinstance(reward, Mapping):
            return dict.fromkeys(self._spans, float(reward))
        self._require_all_agents(reward, "the rewards")
        return {agent: float(reward[agent]) for agent in self._spans}

    def _require_all_agents(self, by_agent: Any, what: str) -> None:
        if not isinstance(by_agent, Mapping):
            raise EbitnetError(f"{what} must be a dict by agent, not a {type(by_agent).__name__}")
        if by_agent.keys() != self._spans.keys():
            unknown = [agent for agent in by_agent if agent not in self._spans]
            missing = [agent for agent in self._spans if agent not in by_agent]
            raise EbitnetError(
                f"{what} name {unknown}, which are not agents"
                if unknown
                else f"{what} leave out the agents {missing}"
            )
