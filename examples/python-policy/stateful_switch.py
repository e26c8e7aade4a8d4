"""A switch that keeps state: it swaps its oldest qubits, and remembers which have an order.

    ebitnet run scenarios/examples/kilohertz.yaml \\
        --attach 'Centre=python3 examples/python-policy/stateful_switch.py'
"""

import json
import sys
from typing import Any

HELLO = {"protocol": 3, "name": "stateful", "sight": "own", "usesQubits": True}
print(json.dumps(HELLO), flush=True)
network = json.loads(sys.stdin.readline())
routes = [route for demand in network["demands"] for route in demand["routes"]]
ordered: set[int] = set()  # The qubits that have an order, which a view may still show.
views = last_step = 0

for line in sys.stdin:
    view = json.loads(line)
    views, last_step = views + 1, view["step"]
    ordered &= {qubit["id"] for qubit in view["qubits"]}
    free = [qubit for qubit in view["qubits"] if qubit["id"] not in ordered]
    answer: dict[str, Any] = {"swapQubits": []}
    for route in routes:
        if view["node"] in route[1:-1]:
            here = route.index(view["node"])
            left = [q["id"] for q in free if q["farEnd"] in route[:here]]
            right = [q["id"] for q in free if q["farEnd"] in route[here + 1:]]
            for pair in zip(left, right):
                if ordered.isdisjoint(pair):
                    answer["swapQubits"].append(pair)
                    ordered.update(pair)
    print(json.dumps(answer), flush=True)

print(f"saw {views} views of {last_step + 1} steps", file=sys.stderr)
