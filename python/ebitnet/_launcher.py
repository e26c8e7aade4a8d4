"""Finds the engine: under EBITNET_HOME, inside the package, or in the checkout around it."""

import os
from pathlib import Path

from ._errors import EbitnetError

_PACKAGE = Path(__file__).resolve().parent


def _home_and_launcher() -> tuple[Path, Path]:
    named = os.environ.get("EBITNET_HOME")
    homes = [Path(named).resolve()] if named else [_PACKAGE / "engine", _PACKAGE.parent.parent]
    for home in homes:
        if any((home / "lib").glob("ebitnet-cli-*.jar")):
            return home, home / "bin" / "ebitnet"
        if (home / "cli" / "pom.xml").is_file() and (home / "ebitnet").is_file():
            return home, home / "ebitnet"
    if named:
        raise EbitnetError(
            f"EBITNET_HOME is {named}, which is neither an unpacked archive nor a checkout"
        )
    raise EbitnetError(
        "this copy of the package has no engine; install it with pip, or set EBITNET_HOME to an"
        " unpacked archive or a checkout"
    )


def launcher_command() -> list[str]:
    """Goes through the shell, since an installer may not keep a script's permission to run."""
    if os.name != "posix":
        raise EbitnetError("the Python package needs Linux or macOS; on Windows, use it in WSL")
    return ["/bin/sh", str(_home_and_launcher()[1])]


def example(name: str) -> Path:
    """The path of a scenario that comes with ebitnet, such as "grid.yaml"."""
    folder = _home_and_launcher()[0] / "scenarios" / "examples"
    if not (folder / name).is_file():
        known = sorted(str(file.relative_to(folder)) for file in folder.rglob("*.yaml"))
        raise EbitnetError(f"there is no example {name!r}; choose from {', '.join(known)}")
    return folder / name
