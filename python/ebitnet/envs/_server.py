"""Speaks to `ebitnet serve`, whose protocol is in docs/stepping.md."""

import enum
import itertools
import os
import struct
import subprocess
import threading
import weakref
from collections.abc import Sequence
from typing import IO

from .._errors import BAD_INPUT, EbitnetError
from .._launcher import launcher_command
from .._process import Messages, start, stop

_REQUEST_HEADER = struct.Struct("<iii")
_REPLY_HEADER = struct.Struct("<ii")


class Request(enum.IntEnum):
    OPEN = 1
    RESET = 2
    STEP = 3
    POLICY_ACTION = 4
    RESULT = 5
    CLOSE = 6
    WHOLE_NETWORK = 7


class Jvm:
    """One running `ebitnet serve`. It ends when it is closed or collected, or when Python ends."""

    def __init__(self, options: Sequence[str]) -> None:
        self._process = start([*launcher_command(), "serve", *options], {})
        self._owner = os.getpid()
        self._stop = weakref.finalize(self, _stop_if_owned, self._process, self._owner)
        self._lock = threading.Lock()
        self._ids = itertools.count()
        self._messages = Messages()
        self._reader = threading.Thread(
            target=_forward, args=(self._process.stderr, self._messages), daemon=True
        )
        self._reader.start()

    @property
    def pid(self) -> int:
        return self._process.pid

    @property
    def usable(self) -> bool:
        """A forked child must not use its parent's pipes."""
        return self._stop.alive and os.getpid() == self._owner

    def new_id(self) -> int:
        return next(self._ids)

    def ask(self, kind: Request, environment: int, body: bytes = b"") -> bytes:
        with self._lock:
            try:
                status, reply = self._exchange(
                    _REQUEST_HEADER.pack(kind, environment, len(body)) + body
                )
            except (BrokenPipeError, EOFError):
                self._reader.join()
                exit_code = self._process.wait()
                self.close()
                raise self._messages.error(exit_code) from None
            except BaseException:
                # After an interrupt, the next reply would belong to this request.
                self.close()
                raise
        if status != 0:
            raise EbitnetError(reply.decode(), status == BAD_INPUT)
        return reply

    def close(self) -> None:
        self._stop()

    def _exchange(self, request: bytes) -> tuple[int, bytes]:
        assert self._process.stdin
        self._process.stdin.write(request)
        self._process.stdin.flush()
        status, length = _REPLY_HEADER.unpack(self._read(_REPLY_HEADER.size))
        return status, self._read(length)

    def _read(self, length: int) -> bytes:
        assert self._process.stdout
        data = self._process.stdout.read(length)
        if len(data) < length:
            raise EOFError
        return data


class Server:
    """A JVM that several environments can share. It starts when it is first needed.

    `options` go to `ebitnet serve`, as in ["--plugin", "mine.jar"].
    """

    def __init__(self, options: Sequence[str] = ()) -> None:
        self._options = list(map(str, options))
        self._jvm: Jvm | None = None

    @property
    def pid(self) -> int | None:
        """The JVM's process id, while it runs."""
        return self._jvm.pid if self._jvm and self._jvm.usable else None

    def running(self) -> Jvm:
        if self._jvm is None or not self._jvm.usable:
            self._jvm = Jvm(self._options)
        return self._jvm

    def close(self) -> None:
        if self._jvm is not None:
            self._jvm.close()

    def __reduce__(self) -> tuple[type, tuple[list[str]]]:
        return Server, (self._options,)

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _stop_if_owned(process: "subprocess.Popen[bytes]", owner: int) -> None:
    if os.getpid() == owner:
        stop(process)


def _forward(stream: IO[bytes], messages: Messages) -> None:
    with stream:
        while data := os.read(stream.fileno(), 1 << 16):
            messages.feed(data)
