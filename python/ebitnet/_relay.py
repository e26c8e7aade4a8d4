"""The program that the engine starts for a Python function: it passes lines to the caller and back.

The caller replies to every line. An empty reply means that the engine expects no answer.
"""

import os
import socket
import sys


def main() -> None:
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(os.environ["EBITNET_POLICY_SOCKET"])
        replies = connection.makefile("rb")
        line = sys.argv[1].encode() + b"\n"
        while line:
            connection.sendall(line)
            reply = replies.readline()
            if not reply:
                return
            if reply != b"\n":
                sys.stdout.buffer.write(reply)
                sys.stdout.buffer.flush()
            line = sys.stdin.buffer.readline()


if __name__ == "__main__":
    try:
        main()
    except ConnectionError:
        pass  # The caller has gone, and reports its own reason.
