"""The environment of one agent that decides for the whole network."""

from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .._scenario import Scenario
from ._episodes import Episodes, State, action_array
from ._rewards import Reward
from ._server import Server
from ._spaces import GymnasiumEnv

# An array, or with mask_in_observation a dict of two.
Observation = Any

_WHOLE = slice(None)


class ControllerEnv(Episodes, GymnasiumEnv):
    """A Gymnasium environment in which the agent is the controller.

    An action has a count for each of `orders`. An episode is one run of the scenario, and ends
    truncated.

    sight      "full" for statuses taken after a step's arrivals, "partial" for those before them.
    policy     The one that `policy_action` asks. By default it is the scenario's, or Max-Weight if
               that does not decide at the controller with this sight.
    reward     "backlog" (negated), "throughput", "fidelity", "key", "requests", or a function of
               a `Service`.
    max_count  The largest count that an action can name; by default it follows from the links.
    server     A JVM to share with other environments.
    replay     Whether an action that equals the policy's stands for the policy's whole decision.

    With `mask_in_observation`, an observation is a dict of "observation" and a flat "action_mask".

    The other arguments are those of `ebitnet.run`.
    """

    metadata: dict[str, Any] = {"render_modes": ["ansi"], "render_fps": 4}

    def __init__(
        self,
        scenario: Scenario,
        *,
        sight: Literal["full", "partial"] | None = None,
        policy: str | None = None,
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
        render_mode: str | None = None,
    ) -> None:
        self._open(dict(locals()), {"central": True})
        self.orders = self._orders[None]
        self.observation_space = self._observation_space(_WHOLE)
        self.action_space = self._action_space(_WHOLE)

    def reset(
        self, *, seed: int | None = None, options: Mapping[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Starts an episode. Its seed draws the events, and leaves links and pairs as they are."""
        state = self._reset(seed)
        return self._observation(state, 0, _WHOLE), _info(state)

    def step(self, action: Any) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        self._under_way()
        state = self._step(action_array(action, len(self.orders), "the"))
        reward = float(self._reward(state.service))
        return self._observation(state, 0, _WHOLE), reward, False, state.done, _info(state)

    def policy_action(self) -> NDArray[np.int64]:
        """What the built-in policy would do now. Asking changes nothing."""
        return self._policy_action()

    def action_masks(self) -> NDArray[np.bool_]:
        """The mask as one flat array, which is the form that MaskablePPO asks for."""
        return np.concatenate(self._under_way().mask).astype(np.bool_)

    def __enter__(self) -> "ControllerEnv":
        return self


def _info(state: State) -> dict[str, Any]:
    """Vector environments can stack only the flat mask."""
    flat = np.concatenate(state.mask)
    return {"step": state.step, "action_mask": state.mask, "flat_action_mask": flat}
