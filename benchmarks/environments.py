"""Measures the Python environments on the README's grid: steps a second, and the time of a reset.

CPU time is that of Python and the JVM together, which take turns. It needs Linux and NumPy.
"""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "python"))

import ebitnet  # noqa: E402

SMOKE = "--smoke" in sys.argv
WARM_EPISODES, EPISODES, RESETS = (0, 1, 5) if SMOKE else (12, 8, 300)


def cpu_seconds(server: ebitnet.envs.Server) -> float:
    fields = Path(f"/proc/{server.pid}/stat").read_text().rpartition(")")[2].split()
    return time.process_time() + (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def measure(server: ebitnet.envs.Server, work: Callable[[], object], times: int) -> list[float]:
    """The wall-clock and the CPU seconds of one call."""
    wall, cpu = time.perf_counter(), cpu_seconds(server)
    for _ in range(times):
        work()
    return [(time.perf_counter() - wall) / times, (cpu_seconds(server) - cpu) / times]


def report(kind: type, server: ebitnet.envs.Server) -> None:
    """Replays Max-Weight's actions, so that the network is busy and no solving is timed."""
    env = kind(ebitnet.example("grid.yaml"), server=server)
    env.reset(seed=1)
    actions = []
    for _ in range(env.steps):
        actions.append(env.policy_action())
        env.step(actions[-1])

    def episode() -> None:
        env.reset(seed=1)
        for action in actions:
            env.step(action)

    for _ in range(WARM_EPISODES):
        episode()
    rates = [env.steps / seconds for seconds in measure(server, episode, EPISODES)]
    measure(server, env.reset, RESETS)
    resets = [1000 * seconds for seconds in measure(server, env.reset, RESETS)]
    print(f"  {kind.__name__:14}{rates[0]:9.0f}{rates[1]:9.0f}{resets[0]:11.2f}{resets[1]:9.2f}")


if __name__ == "__main__":
    print("\nPython environments on grid.yaml")
    print(f"  {'':14}{'steps/s':>9}{'by CPU':>9}{'reset, ms':>11}{'by CPU':>9}", flush=True)
    with ebitnet.envs.Server() as shared:
        report(ebitnet.envs.ControllerEnv, shared)
        report(ebitnet.envs.SwitchesEnv, shared)
