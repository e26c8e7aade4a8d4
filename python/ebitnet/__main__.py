"""The ebitnet command, for an installation that has only the Python package."""

import os
import sys

from ._errors import EbitnetError
from ._launcher import launcher_command


def main() -> None:
    try:
        command = launcher_command()
    except EbitnetError as error:
        sys.exit(f"ebitnet: {error}")
    os.execv(command[0], command + sys.argv[1:])


if __name__ == "__main__":
    main()
