"""Runs one of the engine's commands to its end, and never lets the JVM outlive the call."""

import codecs
import json
import os
import re
import selectors
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from typing import Any

from ._errors import BAD_INPUT, LOG, EbitnetError
from ._launcher import launcher_command
from ._policy import PolicyHost

# A shell that becomes the command. It leaves a child behind, which ends their process group when
# standard input closes, and so the JVM goes even if Python is killed outright.
_END_WITH_INPUT = (
    'exec 3<&0; (read -r _ <&3; kill -TERM 0) >/dev/null 2>&1 & exec "$@" </dev/null 3<&-'
)

_GRACE_SECONDS = 3
_SECONDS_BEFORE_PROGRESS = 1


class Messages:
    """Sorts the engine's standard error into progress, notes for the log, and a last error."""

    def __init__(self, rename: Callable[[str], str] = str, progress: bool = False) -> None:
        self._rename = rename
        self._progress_from = time.monotonic() + _SECONDS_BEFORE_PROGRESS if progress else None
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._unfinished = ""
        self._bar_width = 0
        self._error: list[str] = []

    def feed(self, data: bytes) -> None:
        *pieces, self._unfinished = re.split(
            "([\r\n])", self._unfinished + self._decoder.decode(data)
        )
        for text, end in zip(pieces[::2], pieces[1::2]):
            if end == "\n":
                self._line(self._rename(text))
            elif text.strip():
                self._draw(text)

    def wipe_bar(self) -> None:
        if self._bar_width:
            print("\r" + " " * self._bar_width, end="\r", file=sys.stderr, flush=True)
            self._bar_width = 0

    def error(self, exit_code: int) -> EbitnetError:
        text = "\n".join(self._error).removeprefix("ebitnet: ")
        return EbitnetError(
            text or f"the engine ended with exit code {exit_code}", exit_code == BAD_INPUT
        )

    def _draw(self, bar: str) -> None:
        if self._progress_from is not None and time.monotonic() > self._progress_from:
            print("\r" + bar, end="", file=sys.stderr, flush=True)
            self._bar_width = len(bar)

    def _line(self, line: str) -> None:
        """Warnings are left out, since the result holds them too."""
        if self._error or line.startswith("ebitnet: "):
            self._error.append(line)
        elif line.strip() and not line.startswith(("warning: ", "Wrote ")):
            self.wipe_bar()
            LOG.warning("%s", line)


def start(command: Sequence[str], variables: dict[str, str]) -> "subprocess.Popen[bytes]":
    """Starts a process in a group of its own, so that `stop` reaches its children and no more."""
    return subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env={**os.environ, **variables},
        start_new_session=True,
    )


def stop(process: "subprocess.Popen[bytes]") -> None:
    """Asks a process and its group to end, insists if need be, and waits until it has."""
    try:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGTERM)
            process.wait(_GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        pass
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        assert process.stdin and process.stdout
        process.stdout.close()
        try:
            process.stdin.close()
        except BrokenPipeError:
            pass  # Part of a request was still buffered, and nobody is left to read it.


def call(
    arguments: Sequence[str],
    policies: PolicyHost,
    rename: Callable[[str], str],
    progress: bool | None,
) -> dict[str, Any]:
    """The JSON that a command prints. Meanwhile the user's policies are served in this thread."""
    if progress is None:
        progress = sys.stderr.isatty() or "ipykernel" in sys.modules
    messages = Messages(rename, progress)
    options = f"{os.environ.get('EBITNET_OPTS', '')} -Debitnet.terminal={str(progress).lower()}"
    output = bytearray()
    process = start(
        ["/bin/sh", "-c", _END_WITH_INPUT, "sh", *launcher_command(), *arguments, "--json"],
        {"EBITNET_OPTS": options, **policies.variables()},
    )
    assert process.stdout and process.stderr
    try:
        with selectors.DefaultSelector() as selector:
            policies.register(selector)
            sinks = {
                process.stdout.fileno(): output.extend,
                process.stderr.fileno(): messages.feed,
            }
            _pump(selector, sinks)
        exit_code = process.wait()
    finally:
        stop(process)
        process.stderr.close()
        messages.wipe_bar()
    if exit_code != 0:
        raise messages.error(exit_code)
    result: dict[str, Any] = json.loads(output)
    return result


def _pump(selector: selectors.BaseSelector, sinks: dict[int, Any]) -> None:
    """Runs until both pipes end. Whatever else is registered brings its own handler."""
    for pipe in sinks:
        selector.register(pipe, selectors.EVENT_READ)
    open_pipes = len(sinks)
    while open_pipes:
        for key, _ in selector.select():
            if key.data is not None:
                key.data()
            elif data := os.read(key.fd, 1 << 16):
                sinks[key.fd](data)
            else:
                selector.unregister(key.fd)
                open_pipes -= 1
