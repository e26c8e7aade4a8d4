"""From a NetworkX graph to a figure: how late statuses lengthen the backlog on a ring."""

import matplotlib.pyplot as plt
import networkx as nx

import ebitnet

scenario = {
    "network": {"graph": nx.cycle_graph(6), "rate": "1MHz", "lifetime": "10us"},
    "demands": [{"pair": [0, 3], "rate": "400kHz"}, {"pair": [1, 4], "rate": "400kHz"}],
}
sweep = ebitnet.sweep(scenario, axes={"staleness.delay": [0, 2, 5, 10]}, repeats=2,
                      policy=["maxweight-li", "accord"])
table = sweep.frame().pivot_table("meanBacklogPerPair", "staleness.delay", "policy")
table.plot(marker="o", xlabel="Delay of statuses (steps)", ylabel="Mean backlog per pair")
plt.savefig("delay.png", dpi=150)
print(table)
