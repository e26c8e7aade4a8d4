"""The engine's commands as functions.

They share these arguments:

scenario  The path of a scenario file, or a dict with the same keys.
network   A NetworkX graph, in place of the scenario's links.
policy    A built-in policy's name, a function, or a `Policy`.
set       Overrides by path, as in {"staleness.delay": 5}. `seed`, `steps` and `duration` are short
          for those keys.
options   Further options of the command line, as in ["--plugin", "mine.jar"].
progress  Whether to draw a progress bar; by default, on a terminal and in a notebook.
"""

import os
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any, Literal

from . import _process
from ._errors import EbitnetError, warn
from ._policy import PolicyHost, PolicyLike
from ._results import Inspection, Result, RunResult, SweepResult
from ._scenario import Scenario, StagedScenario, settings_of

Folder = str | os.PathLike[str]
Pairs = Literal["first-two", "all"]


def run(
    scenario: Scenario,
    *,
    network: Any = None,
    policy: PolicyLike | None = None,
    set: Mapping[str, Any] | None = None,
    seed: int | None = None,
    steps: int | None = None,
    duration: str | None = None,
    out: Folder | None = None,
    engine: Literal["inline", "actors"] | None = None,
    jvms: int | None = None,
    explain: bool = False,
    attach: Mapping[str, PolicyLike] | None = None,
    pace: float | None = None,
    answers: Folder | None = None,
    options: Sequence[str] = (),
    progress: bool | None = None,
) -> RunResult:
    """Runs a scenario once. With `out`, its tables and report are written to that folder.

    Every engine gives the same result, so the default is the fastest: inline, on one JVM.
    With `explain`, the result's "explained" ranks what easing each likely limit gains.
    `attach` gives switches, by name, to a function, a `Policy` or a command, which may keep state.
    `pace` and `answers` are the options of those names.
    """
    folder = None if out is None else Path(out).absolute()
    engine = engine or (None if jvms else "inline")
    flags = _flags(options, out=folder, engine=engine, jvms=jvms, pace=pace, answers=answers)
    if explain:
        flags.append("--explain")
    settings = settings_of(set, seed=seed, steps=steps, duration=duration)
    fields = _call("run", scenario, network, policy, settings, flags, progress, attach)
    return RunResult(fields, folder)


def sweep(
    scenario: Scenario,
    *,
    out: Folder | None = None,
    axes: Mapping[str, Any] | None = None,
    repeats: int | None = None,
    capacity: bool = False,
    pairs: Pairs | None = None,
    network: Any = None,
    policy: PolicyLike | Sequence[PolicyLike] | None = None,
    set: Mapping[str, Any] | None = None,
    seed: int | None = None,
    steps: int | None = None,
    duration: str | None = None,
    threads: int | None = None,
    jvms: int | None = None,
    options: Sequence[str] = (),
    progress: bool | None = None,
) -> SweepResult:
    """Runs every point of a sweep. If it is interrupted, the same call carries on in `out`.

    `axes` replaces the scenario's axes. A function or a list as `policy` sets the axis "policy".
    With `capacity`, each point is a capacity search of `pairs`. Without `out`, the folder is
    removed with the result.
    """
    temporary = tempfile.TemporaryDirectory(prefix="ebitnet-sweep-") if out is None else None
    folder = Path(temporary.name if temporary else out or "").absolute()
    flags = _flags(options, out=folder, pairs=pairs, threads=threads, jvms=jvms)
    flags += ["--capacity"] * capacity
    settings = {
        **settings_of(None, **{"sweep.axes": axes, "sweep.repeats": repeats}),
        **settings_of(set, seed=seed, steps=steps, duration=duration),
    }
    fields = _call("sweep", scenario, network, policy, settings, flags, progress)
    return SweepResult(fields, folder, temporary)


def capacity(
    scenario: Scenario,
    *,
    network: Any = None,
    policy: PolicyLike | None = None,
    set: Mapping[str, Any] | None = None,
    seed: int | None = None,
    steps: int | None = None,
    duration: str | None = None,
    pairs: Pairs | None = None,
    criterion: Literal["backlog", "stable", "met"] | None = None,
    backlog_limit: float | None = None,
    met_share: float | None = None,
    halvings: int | None = None,
    repeats: int | None = None,
    threads: int | None = None,
    options: Sequence[str] = (),
    progress: bool | None = None,
) -> Result:
    """Finds the largest common rate of the first two pairs, or all: `policyHz`, `fluidBoundHz`."""
    flags = _flags(
        options,
        pairs=pairs,
        criterion=criterion,
        backlog_limit=backlog_limit,
        met_share=met_share,
        halvings=halvings,
        repeats=repeats,
        threads=threads,
    )
    settings = settings_of(set, seed=seed, steps=steps, duration=duration)
    return Result(_call("capacity", scenario, network, policy, settings, flags, progress))


def inspect(
    scenario: Any,
    *,
    network: Any = None,
    policy: PolicyLike | None = None,
    set: Mapping[str, Any] | None = None,
    seed: int | None = None,
    options: Sequence[str] = (),
) -> Inspection:
    """Describes a scenario without running it, or a bare topology file or NetworkX graph."""
    settings = settings_of(set, seed=seed)
    return Inspection(_call("inspect", scenario, network, policy, settings, _flags(options), False))


def _flags(options: Sequence[str], **values: Any) -> list[str]:
    if isinstance(options, str):
        raise EbitnetError("options must be a list of words, such as ['--plugin', 'mine.jar']")
    given = {name.replace("_", "-"): value for name, value in values.items() if value is not None}
    return [*(f"--{name}={value}" for name, value in given.items()), *map(str, options)]


def _call(
    command: str,
    scenario: Any,
    network: Any,
    policy: Any,
    settings: dict[str, Any],
    flags: list[str],
    progress: bool | None,
    attach: Mapping[str, PolicyLike] | None = None,
) -> dict[str, Any]:
    with closing(PolicyHost(any(flag.startswith("--pace") for flag in flags))) as policies:
        # As an axis, a function cannot be passed over for the scenario's own axis of policies.
        if command == "sweep" and not isinstance(policy, str | None):
            listed = policy if isinstance(policy, list | tuple) else [policy]
            settings["sweep.axes.policy"] = [policies.add(each) for each in listed]
        elif policy is not None:
            settings["policy"] = policies.add(policy)
        for node, program in (attach or {}).items():
            policies.attach(node, program)
        with closing(StagedScenario(scenario, network, settings)) as staged:
            arguments = [
                command,
                staged.path,
                *(f"--set={setting}" for setting in staged.settings),
                *policies.arguments(stored=command == "sweep"),
                *flags,
            ]
            fields = _process.call(arguments, policies, staged.rename, progress)
        if policies.failure is not None:
            raise policies.failure
    if "warnings" in fields:
        fields["warnings"] = [staged.rename(text) for text in fields["warnings"]]
        warn(fields["warnings"])
    return fields
