#!/usr/bin/env python3
"""Prints a Markdown table of each policy's capacity on each network, at its best options there.

    python3 best_options.py capacities/results.csv

The file is from a sweep that hardware_networks.py wrote, run with --capacity --pairs all.
"""

import argparse
import csv
from collections import defaultdict
from pathlib import Path
from statistics import mean

# By network, then by a policy with its options: a capacity for each repeat.
Capacities = dict[str, dict[str, list[float]]]


def read(file: Path) -> tuple[Capacities, dict[str, float]]:
    """The capacities, and each network's fluid bound."""
    capacities: Capacities = defaultdict(lambda: defaultdict(list))
    bounds = {}
    with file.open(encoding="utf-8", newline="") as lines:
        for row in csv.DictReader(lines):
            if row["status"] != "done":
                raise ValueError("the sweep is not finished")
            capacities[row["network"]][row["policy"]].append(float(row["policySumHz"]))
            bounds[row["network"]] = float(row["fluidBoundSumHz"])
    return capacities, bounds


def best(settings: dict[str, list[float]], policies: list[str]) -> list[float]:
    """The capacities of whichever setting of these policies has the highest mean."""
    return max((hertz for name, hertz in settings.items() if name.split()[0] in policies), key=mean)


def added(rows: list[list[float]]) -> list[float]:
    return [sum(repeats) for repeats in zip(*rows)]


def ratio(own: list[float], other: list[float]) -> str:
    """That of the means, and the lowest and highest of the single repeats."""
    if min(other) == 0:
        return ""
    ratios = [one / another for one, another in zip(own, other)]
    return f"{mean(own) / mean(other):.2f} ({min(ratios):.2f}–{max(ratios):.2f})"


def table(capacities: Capacities, bounds: dict[str, float]) -> list[list[str]]:
    """The last policy is compared with the best of the others on each network."""
    first = next(iter(capacities.values()))
    policies = list(dict.fromkeys(name.split()[0] for name in first))
    if len(policies) < 2:
        raise ValueError("it takes two policies to compare")
    groups = [[policy] for policy in policies] + [policies[:-1]]
    rows = {
        network: [best(settings, group) for group in groups]
        for network, settings in capacities.items()
    }
    rows["Sum"] = [added(list(column)) for column in zip(*rows.values())]
    bounds = {**bounds, "Sum": sum(bounds.values())}
    heading = ["Network", "Fluid bound", *(f"`{name}`" for name in policies), "Of the best other"]
    lines = [heading, ["---"] * len(heading)]
    for network, (*each, best_other) in rows.items():
        means = [bounds[network], *map(mean, each)]
        lines.append([network, *(f"{hertz:.0f}" for hertz in means), ratio(each[-1], best_other)])
    return lines


def main() -> None:
    parser = argparse.ArgumentParser(description="Tabulates policies at their best options.")
    parser.add_argument("results", type=Path, help="the results.csv of the sweep")
    results = parser.parse_args().results
    try:
        lines = table(*read(results))
    except KeyError as column:
        parser.error(f"{results} has no column {column}; see hardware_networks.py for the sweep")
    except (OSError, ValueError) as error:
        parser.error(f"{results}: {error}")
    for cells in lines:
        print("| " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main()
