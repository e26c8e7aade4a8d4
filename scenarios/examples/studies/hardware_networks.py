#!/usr/bin/env python3
"""Draws random networks with real hardware, and writes a sweep that compares policies on them.

    python3 hardware_networks.py SEED NETWORKS networks.yaml
    ebitnet sweep networks.yaml --capacity --pairs all --steps 20000 --halvings 9 --out capacities

Given a new folder in place of the YAML file, it writes a scenario for each network there.
docs/accord.md describes the networks and gives the results.
"""

import argparse
import itertools
import json
import math
import random
import re
from pathlib import Path
from typing import Any

Link = tuple[int, int]

STEP_SECONDS = 100e-6
LIGHT_KM_PER_SECOND = 2e5
LIGHT_KM_PER_STEP = 20
SHAPES = ("chain", "dumbbell", "ring", "grid", "mesh")
QUBITS = (1, 2, 4, 8)
PAIRS = (2, 3, 4)
REPEATS = 3

# The keys under "network" in which the networks differ. --set can change any other.
DRAWN_KEYS = ("links", "qubits", "swapSuccess", "fidelity", "coherence")

# What is swept unless --policy is given, written as for that flag: each baseline with its
# defaults, and with one option changed at a time.
POLICIES = (
    *(
        f"{baseline} {options}"
        for baseline in ("swap-asap", "nested", "buffer-space", "longest-queue")
        for options in ("", "giveUp=0.5", "turn=1.5ms", "routes=all")
    ),
    "buffer-space swapOrder=asap,slowest-last",
    "longest-queue swapOrder=asap,balanced,slowest-last",
    "maxweight-li",
    "accord",
)


def draw_links(shape: str, draws: random.Random) -> list[Link]:
    """The links of a connected graph of 6 to 9 nodes."""
    if shape == "chain":
        return [(node, node + 1) for node in range(draws.randint(5, 6))]
    if shape == "dumbbell":
        last = draws.randint(3, 4)
        bridge = [(node, node + 1) for node in range(2, last)]
        return [(0, 2), (1, 2), *bridge, (last, last + 1), (last, last + 2)]
    if shape == "ring":
        nodes = draws.randint(6, 8)
        return [(node, (node + 1) % nodes) for node in range(nodes)]
    if shape == "grid":
        across = [(node, node + 1) for node in range(9) if node % 3 < 2]
        return across + [(node, node + 3) for node in range(6)]
    tree = [(draws.randint(max(0, node - 3), node - 1), node) for node in range(1, 9)]
    others = [(a, b) for b in range(9) for a in range(b) if (a, b) not in tree]
    return tree + draws.sample(others, 2)


def path_between(lengths: dict[Link, int], start: int, end: int) -> list[Link]:
    """Of the paths with the fewest hops, the one with the most fibre."""
    paths: dict[int, list[Link]] = {start: []}
    while end not in paths:
        longer = [
            (far, [*paths[near], link])
            for link in lengths
            for near, far in (link, link[::-1])
            if near in paths and far not in paths
        ]
        paths.update(sorted(longer, key=lambda found: sum(lengths[link] for link in found[1])))
    return paths[end]


def draw_pairs(
    lengths: dict[Link, int], count: int, draws: random.Random
) -> dict[Link, list[Link]]:
    """Pairs of 2 to 5 hops, with their paths. The first two share a link."""
    nodes = 1 + max(max(link) for link in lengths)
    paths = {(a, b): path_between(lengths, a, b) for b in range(nodes) for a in range(b)}
    choices = [pair for pair, path in paths.items() if 2 <= len(path) <= 5]
    while True:
        pairs = draws.sample(choices, count)
        first, second = paths[pairs[0]], paths[pairs[1]]
        if len(first) >= 3 and set(first) & set(second):
            return {pair: paths[pair] for pair in pairs}


def draw_scenario(shape: str, qubits: int, pairs: int, draws: random.Random) -> dict[str, Any]:
    """A scenario whose pairs can each reach their fidelity without purification."""
    lengths = {link: draws.randint(20, 60) for link in draw_links(shape, draws)}
    swap_success = draws.randint(10, 20) / 20
    fidelity = round(draws.uniform(0.97, 0.995), 3)
    coherence_ms = round(10 ** draws.uniform(1.3, 2.3))
    efficiency = draws.uniform(0.3, 0.8)
    decibels_per_km = draws.choice((0.1, 0.2))
    # Each qubit makes one attempt in the time that light takes to cross its link.
    rates = {
        link: qubits * efficiency * 10 ** (-decibels_per_km * km / 10) * LIGHT_KM_PER_SECOND / km
        for link, km in lengths.items()
    }
    demands = []
    for (first, second), path in draw_pairs(lengths, pairs, draws).items():
        delay_steps = sum(math.ceil(lengths[hop] / LIGHT_KM_PER_STEP) for hop in path)
        news_decay = math.exp(-5 * delay_steps * STEP_SECONDS * 1000 / coherence_ms)
        best = ((4 * fidelity - 1) / 3) ** len(path) * news_decay
        accepted = best * math.exp(-draws.uniform(0.03, 0.2))
        demands.append(
            {
                "pair": [f"n{first}", f"n{second}"],
                "rate": "10Hz",
                "minFidelity": round((1 + 3 * accepted) / 4, 3),
            }
        )
    network = {
        "links": [
            {"between": [f"n{a}", f"n{b}"], "length": f"{km}km", "rate": f"{rates[a, b]:.0f}Hz"}
            for (a, b), km in lengths.items()
        ],
        "qubits": qubits,
        "swapSuccess": swap_success,
        "fidelity": fidelity,
        "coherence": f"{coherence_ms}ms",
        "lifetime": "1s",
        "pick": "youngest",
    }
    return {
        "step": f"{STEP_SECONDS * 1e6:.0f}us",
        "duration": "2s",
        "policy": "accord",
        "execution": "parallel",
        "staleness": {"heralding": "fibre", "fibre": True},
        "network": network,
        "demands": demands,
    }


def settings_of(policy: str) -> dict[str, list[Any]]:
    """Every mix of the options in a text such as "nested routes=shortest,all", each by its name."""
    name, *options = policy.split() or [""]
    if not name or not all(re.fullmatch(r"[^=,]+=[^=,]+(,[^=,]+)*", each) for each in options):
        raise argparse.ArgumentTypeError(f"write {policy!r} as 'NAME OPTION=VALUE,VALUE ...'")
    choices = dict(option.split("=") for option in options)
    settings = {}
    for values in itertools.product(*(listed.split(",") for listed in choices.values())):
        mix = dict(zip(choices, values))
        label = " ".join([name, *(f"{option}={value}" for option, value in mix.items())])
        settings[label] = [name, mix]
    return settings


def sweep_text(scenarios: dict[str, dict[str, Any]], settings: dict[str, list[Any]]) -> str:
    """The first scenario in YAML, with an axis of all the networks and one of the policies."""
    networks = {
        name: [*(scenario["network"][key] for key in DRAWN_KEYS), scenario["demands"]]
        for name, scenario in scenarios.items()
    }
    axes = {
        "network": ([*(f"network.{key}" for key in DRAWN_KEYS), "demands"], networks),
        "policy": (["policy", "policyOptions"], settings),
    }
    first = next(iter(scenarios.values()))
    lines = [f"{key}: {json.dumps(value)}" for key, value in first.items()]
    lines += ["sweep:", f"  repeats: {REPEATS}", "  axes:"]
    for axis, (keys, rows) in axes.items():
        lines += [f"    {axis}:", f"      keys: {json.dumps(keys)}", "      values:"]
        lines += [f"        {json.dumps(name)}: {json.dumps(row)}" for name, row in rows.items()]
    return "\n".join(lines) + "\n"


def draw_scenarios(seed: int, count: int) -> dict[str, dict[str, Any]]:
    """The shapes and the numbers of qubits and pairs take turns, and all else is drawn."""
    draws = random.Random(seed)
    scenarios = {}
    for index in range(count):
        shape = SHAPES[index % len(SHAPES)]
        qubits, pairs = QUBITS[index % len(QUBITS)], PAIRS[index % len(PAIRS)]
        scenarios[f"{index + 1:02}-{shape}"] = draw_scenario(shape, qubits, pairs, draws)
    return scenarios


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes a sweep of random networks and policies.")
    parser.add_argument("seed", type=int, help="draws the networks")
    parser.add_argument("networks", type=int, help="how many to draw")
    parser.add_argument(
        "out", type=Path, help="a new .yaml file for the sweep, or a new folder for single networks"
    )
    parser.add_argument(
        "--policy",
        type=settings_of,
        action="append",
        metavar="'NAME OPTION=VALUE,VALUE ...'",
        help="a policy to sweep, with every mix of these options; repeatable",
    )
    arguments = parser.parse_args()
    out: Path = arguments.out
    sweeps = out.suffix in (".yaml", ".yml")
    if arguments.networks < 1:
        parser.error("there must be at least 1 network")
    if arguments.policy and not sweeps:
        parser.error("--policy is for a sweep, so name a .yaml file")
    scenarios = draw_scenarios(arguments.seed, arguments.networks)
    try:
        if sweeps:
            policies = arguments.policy or map(settings_of, POLICIES)
            settings = {label: row for policy in policies for label, row in policy.items()}
            with out.open("x", encoding="utf-8") as file:
                file.write(sweep_text(scenarios, settings))
        else:
            out.mkdir(parents=True)
            for name, scenario in scenarios.items():
                (out / f"{name}.json").write_text(json.dumps(scenario, indent=1) + "\n")
    except OSError as error:
        parser.error(f"cannot make {out}: {error.strerror}")


if __name__ == "__main__":
    main()
