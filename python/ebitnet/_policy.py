"""Lets a Python function be the policy.

The function stays in the caller's process, so it may be a closure or a notebook's, and what it
prints or raises appears as usual. The engine reaches it through `_relay.py` and a Unix socket in a
private folder.
"""

import functools
import json
import os
import selectors
import shlex
import socket
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from ._errors import EbitnetError
from ._fingerprint import fingerprint

Decide = Callable[[dict[str, Any]], Mapping[str, Any]]

_SIGHTS = ("own", "local", "partial", "full")

# The longest that the engine allows. A function may be slow, or stand at a breakpoint.
_LONGEST_FOLDER = 90
_TIMEOUT_SECONDS = 1_000_000


@dataclass(frozen=True)
class Policy:
    """A function from a view to a decision, with where it decides and what it is shown.

    A view is the JSON of docs/policies.md, with the network under the key "network". `options` maps
    the name of each option to its default or description, and the network then has their values.
    With `protocol=3`, views also have labels, correlations, pending orders, requests and factors.
    `subscriptions` is given the network, and maps switches to the nodes whose statuses they read.
    """

    decide: Decide
    sight: Literal["own", "local", "partial", "full"] = "local"
    name: str | None = None
    uses_qubits: bool = False
    purifies: bool = False
    options: Mapping[str, Any] | None = None
    protocol: Literal[2, 3] = 2
    subscriptions: Decide | None = None


PolicyLike = str | Policy | Decide


class PolicyHost:
    """Serves the functions that one command uses."""

    def __init__(self, paced: bool = False) -> None:
        self._paced = paced
        self.failure: Exception | None = None
        self._cleanup = ExitStack()
        self._policies: list[tuple[str, Policy]] = []
        self._listener: socket.socket | None = None
        # The switch of each policy that is attached, by its index, and the commands of others.
        self._attached: dict[int, str] = {}
        self._commands: list[str] = []

    def add(self, policy: PolicyLike) -> str:
        """The name by which the engine will know a policy."""
        if isinstance(policy, str):
            return policy
        name, policy = _checked(policy if isinstance(policy, Policy) else Policy(policy))
        if any(name == known for known, _ in self._policies):
            raise EbitnetError(
                f"two policies are named {name!r}; name them with ebitnet.Policy(f, name=...)"
            )
        self._policies.append((name, policy))
        return name

    def attach(self, node: str, program: PolicyLike) -> None:
        """Gives a switch to a command, or to a function, which then sees all that views hold."""
        if isinstance(program, str):
            self._commands.append(f"--attach={node}={program}")
        else:
            self._attached[len(self._policies)] = node
            policy = program if isinstance(program, Policy) else Policy(program, protocol=3)
            self._policies.append(_checked(policy))

    def arguments(self, stored: bool) -> list[str]:
        """A sweep ties its folder to these commands, so for one they hold a hash of the code."""
        arguments = [f"--external-timeout={_TIMEOUT_SECONDS}"] if self._policies else []
        relay = str(Path(__file__).with_name("_relay.py"))
        for index, (name, policy) in enumerate(self._policies):
            words = [sys.executable, "-I", "-S", relay, str(index)]
            if stored:
                code = filter(None, [policy.subscriptions])
                words.append(fingerprint([_declaration(name, policy), policy.decide, *code]))
            node = self._attached.get(index)
            option = "--external=" if node is None else f"--attach={node}="
            arguments.append(option + shlex.join(words))
        return arguments + self._commands

    def variables(self) -> dict[str, str]:
        """Starts to listen, and says where."""
        if not self._policies:
            return {}
        folder = self._cleanup.enter_context(tempfile.TemporaryDirectory(prefix="ebitnet-"))
        address = str(Path(self._short_path(folder), "policy"))
        self._listener = self._cleanup.enter_context(socket.socket(socket.AF_UNIX))
        self._listener.bind(address)
        self._listener.listen(socket.SOMAXCONN)
        return {"EBITNET_POLICY_SOCKET": address}

    def register(self, selector: selectors.BaseSelector) -> None:
        if self._listener is not None:
            accept = functools.partial(self._accept, self._listener, selector)
            selector.register(self._listener, selectors.EVENT_READ, accept)

    def close(self) -> None:
        self._cleanup.close()

    def _short_path(self, folder: str) -> str:
        """A folder for a socket, whose whole path may have only about a hundred bytes."""
        if len(os.fsencode(folder)) <= _LONGEST_FOLDER:
            return folder
        if not Path("/proc/self/fd").is_dir():
            return self._cleanup.enter_context(tempfile.TemporaryDirectory(dir="/tmp"))
        descriptor = os.open(folder, os.O_RDONLY)
        self._cleanup.callback(os.close, descriptor)
        return f"/proc/{os.getpid()}/fd/{descriptor}"

    def _accept(self, listener: socket.socket, selector: selectors.BaseSelector) -> None:
        connection = self._cleanup.enter_context(listener.accept()[0])
        conversation = _Conversation(self._policies)
        if self._paced and len(self._attached) > 1:
            # Otherwise each function's lateness would include the others'.
            arguments = (connection, conversation)
            threading.Thread(target=self._converse, args=arguments, daemon=True).start()
            return
        unfinished = bytearray()

        def on_data() -> None:
            data = connection.recv(1 << 16)
            unfinished.extend(data)
            if not data:
                selector.unregister(connection)
            elif data.endswith(b"\n"):
                reply = conversation.reply(json.loads(unfinished)).encode() + b"\n"
                # A paced run does not wait for a slow function's last answer.
                with suppress(ConnectionError):
                    connection.sendall(reply)
                unfinished.clear()

        selector.register(connection, selectors.EVENT_READ, on_data)

    def _converse(self, connection: socket.socket, conversation: "_Conversation") -> None:
        with suppress(OSError), connection.makefile("rb") as lines:
            for line in lines:
                try:
                    reply = conversation.reply(json.loads(line))
                except Exception as error:
                    self.failure = self.failure or error
                    connection.shutdown(socket.SHUT_RDWR)
                    return
                connection.sendall(reply.encode() + b"\n")


class _Conversation:
    """One relay first gives its policy's index. Networks and views follow."""

    def __init__(self, policies: list[tuple[str, Policy]]) -> None:
        self._policies = policies
        self._index = 0
        self._network: dict[str, Any] = {}

    def reply(self, message: int | dict[str, Any]) -> str:
        if isinstance(message, int):
            self._index = message
            return _declaration(*self._policies[message])
        if message["type"] == "network":
            self._network = message
            return ""
        name, policy = self._policies[self._index]
        if message["type"] == "subscribe" and policy.subscriptions is not None:
            decision: object = {"subscriptions": policy.subscriptions(self._network)}
            what = f"the subscriptions of policy {name} are"
        else:
            decision = policy.decide({**message, "network": self._network})
            what = f"the answer of policy {name} in step {message['step']} is"
        try:
            if not isinstance(decision, Mapping):
                raise TypeError(f"it must be a dict such as {{'swaps': []}}, not {decision!r}")
            return json.dumps(dict(decision), default=_plain, allow_nan=False)
        except (TypeError, ValueError) as cause:
            raise EbitnetError(f"{what} malformed: {cause}", bad_input=False) from None


def _checked(policy: Policy) -> tuple[str, Policy]:
    """A policy that makes sense, and its name."""
    if not callable(policy.decide):
        raise EbitnetError(f"a policy is a name or a function, not {policy.decide!r}")
    if policy.sight not in _SIGHTS:
        raise EbitnetError(f"a policy's sight is one of {_SIGHTS}, not {policy.sight!r}")
    if not isinstance(policy.options, Mapping | None):
        raise EbitnetError("a policy's options are a dict, such as {'giveUp': 0.5}")
    if policy.subscriptions is not None and not callable(policy.subscriptions):
        raise EbitnetError("a policy's subscriptions are a function of the network")
    # The ending keeps a function called greedy apart from the built-in policy.
    own_name = getattr(policy.decide, "__name__", type(policy.decide).__name__)
    return policy.name or own_name.strip("<>") + "-py", policy


def _declaration(name: str, policy: Policy) -> str:
    fields: dict[str, object] = {
        "protocol": policy.protocol,
        "name": name,
        "sight": policy.sight,
        "usesQubits": bool(policy.uses_qubits),
        "purifies": bool(policy.purifies),
    }
    # Stored sweeps are tied to this text, so it names no options where there are none.
    if policy.options:
        fields["options"] = dict(policy.options)
    if policy.subscriptions is not None:
        fields["subscribes"] = True
    try:
        return json.dumps(fields, default=_plain, allow_nan=False)
    except (TypeError, ValueError) as cause:
        raise EbitnetError(f"the options of policy {name} are malformed: {cause}") from None


def _plain(value: Any) -> Any:
    """NumPy's numbers and arrays, and those of libraries that copy its interface."""
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"{value!r} is not a number, a text or a list")
