#!/usr/bin/env python3
"""Draws cost-against-size.png from the table that `benchmarks/run scale` leaves."""

import csv
from pathlib import Path

import matplotlib.pyplot as plt

HERE = Path(__file__).parent
TABLE = HERE / "../../benchmarks/target/cost-against-size.csv"


def main() -> None:
    with TABLE.open(encoding="utf-8", newline="") as lines:
        rows = list(csv.DictReader(lines))
    figure, axes = plt.subplots(figsize=(5.5, 3.2), layout="constrained")
    for policy in dict.fromkeys(row["policy"] for row in rows):
        own = [row for row in rows if row["policy"] == policy]
        nodes = [int(row["nodes"]) for row in own]
        costs = [float(row["microseconds"]) for row in own]
        axes.plot(nodes, costs, marker="o", label=policy)
        for point in zip(nodes, costs):
            axes.annotate(f"{point[1]:.2f}", point, xytext=(0, 6), textcoords="offset points")
    axes.set(xscale="log", xlabel="Nodes", ylabel="One step of one switch (µs)")
    axes.margins(0.1, 0.15)
    axes.set_ylim(bottom=0)
    axes.legend(frameon=False)
    figure.savefig(HERE / "cost-against-size.png", dpi=130)


if __name__ == "__main__":
    main()
