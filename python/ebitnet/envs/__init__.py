"""Environments for learning a policy, with the interfaces of Gymnasium and PettingZoo.

They subclass those libraries' classes where they are installed, and work without them.
"""

from ._controller import ControllerEnv
from ._episodes import Order
from ._rewards import Service
from ._server import Server
from ._spaces import register_ids as _register_ids
from ._switches import SwitchesEnv

__all__ = ["ControllerEnv", "Order", "Server", "Service", "SwitchesEnv"]

_register_ids()
