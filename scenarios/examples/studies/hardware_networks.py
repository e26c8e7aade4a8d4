#!/usr/bin/env python3
"""Writes scenarios of random networks with real hardware, on which to compare policies.

    python3 hardware_networks.py SEED NETWORKS FOLDER

CompareCapacities.java measures them. docs/accord.md describes the networks and gives the results.
"""

import argparse
import json
import math
import random
from pathlib import Path
from typing import Any

Link = tuple[int, int]

STEP_SECONDS = 100e-6
LIGHT_KM_PER_SECOND = 2e5
LIGHT_KM_PER_STEP = 20
SHAPES = ("chain", "dumbbell", "ring", "grid", "mesh")
QUBITS = (1, 2, 4, 8)
PAIRS = (2, 3, 4)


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


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes random scenarios with real hardware.")
    parser.add_argument("seed", type=int, help="draws the networks")
    parser.add_argument("networks", type=int, help="how many to draw")
    parser.add_argument("folder", type=Path, help="a new folder for the scenario files")
    arguments = parser.parse_args()
    if arguments.networks < 1:
        parser.error("there must be at least 1 network")
    try:
        arguments.folder.mkdir(parents=True)
    except OSError as error:
        parser.error(f"cannot make the folder {arguments.folder}: {error.strerror}")
    draws = random.Random(arguments.seed)
    for index in range(arguments.networks):
        # The shapes and the numbers of qubits and pairs take turns, and all else is drawn.
        shape = SHAPES[index % len(SHAPES)]
        qubits, pairs = QUBITS[index % len(QUBITS)], PAIRS[index % len(PAIRS)]
        text = json.dumps(draw_scenario(shape, qubits, pairs, draws), indent=1)
        (arguments.folder / f"{index + 1:02}-{shape}.json").write_text(text + "\n")


if __name__ == "__main__":
    main()
