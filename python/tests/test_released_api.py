"""A program written for a released package keeps working."""

from pathlib import Path

import pytest
from api_listing import breaks, listing

RUN = "run(scenario, steps=5, *, seed=None)"


def test_every_released_name_and_signature_is_still_there():
    pytest.importorskip("numpy")
    released = Path(__file__).with_name("released_api.txt").read_text().splitlines()
    assert "ebitnet.envs.Server.close(self)" in released
    assert breaks(released, listing()) == []


@pytest.mark.parametrize(
    "current",
    [
        [RUN, "walk()"],
        ["run(scenario, steps=5, out=None, *, seed=None, jvms=1)"],
        ["run(scenario=None, steps=5, seed=None, **more)"],
    ],
)
def test_an_addition_is_no_break(current):
    assert breaks([RUN], current) == []


@pytest.mark.parametrize(
    "released, current",
    [
        (RUN, "walk(scenario, steps=5, *, seed=None)"),
        (RUN, "run"),
        (RUN, "run(scenario, steps=5)"),
        (RUN, "run(file, steps=5, *, seed=None)"),
        (RUN, "run(scenario, /, steps=5, *, seed=None)"),
        (RUN, "run(scenario, *, steps=5, seed=None)"),
        (RUN, "run(scenario, out=None, steps=5, *, seed=None)"),
        (RUN, "run(scenario, steps=6, *, seed=None)"),
        (RUN, "run(scenario, steps, *, seed=None)"),
        (RUN, "run(scenario, steps=5, *, seed=None, out)"),
        ("run(**options)", "run(seed=None)"),
        ("run(*files)", "run(seed=None, *files)"),
        ("Server.pid", "Server.pid(self)"),
        ("Order unpacks to kind, nodes", "Order unpacks to kind, nodes, rank"),
    ],
)
def test_a_change_that_an_old_program_would_notice_is_a_break(released, current):
    assert len(breaks([released], [current])) == 1
