import os
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

import ebitnet

# The tests' runs are too short to gain from the optimising compiler.
os.environ["EBITNET_OPTS"] = os.environ.get("EBITNET_OPTS", "") + " -XX:TieredStopAtLevel=1"


@pytest.fixture(scope="session")
def server() -> Iterator["ebitnet.envs.Server"]:
    pytest.importorskip("numpy")
    with ebitnet.envs.Server() as shared:
        yield shared


@pytest.fixture
def chain() -> dict:
    return {
        "steps": 60,
        "warmup": 0,
        "network": {
            "rate": "1MHz",
            "lifetime": "10us",
            "links": [["A", "B"], ["B", "Zürich"], ["Zürich", "007"]],
        },
        "demands": [{"pair": ["A", "007"], "rate": "400kHz"}],
    }


@pytest.fixture
def assert_no_process_names() -> Callable[[str], None]:
    """Waits until no process has a text in its command line."""
    if not Path("/proc/self/cmdline").exists():
        pytest.skip("processes cannot be listed here")

    def names(text: str, file: Path) -> bool:
        try:
            return text.encode() in file.read_bytes()
        except OSError:
            return False

    def check(text: str) -> None:
        for _ in range(600):
            if not any(names(text, file) for file in Path("/proc").glob("[0-9]*/cmdline")):
                return
            time.sleep(0.05)
        pytest.fail(f"a process still names {text}")

    return check
