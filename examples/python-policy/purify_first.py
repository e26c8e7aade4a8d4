"""Purifies each link's ebits until they are good enough, and only then swaps them."""

import json
import sys
from collections import defaultdict

TARGET_FIDELITY = 0.91
OLDEST_STEPS = 10


def decide(route: list[str], view: dict) -> dict:
    here = view["node"]
    stale = []
    ready = defaultdict(list)  # Qubit ids by far end.
    poor = defaultdict(list)
    for qubit in view["qubits"]:
        is_link_ebit = qubit["id"] == qubit["farQubit"]
        if qubit["ageSteps"] > OLDEST_STEPS:
            stale.append(qubit["id"])
        elif is_link_ebit and qubit["fidelity"] < TARGET_FIDELITY:
            poor[qubit["farEnd"]].append(qubit["id"])
        else:
            ready[qubit["farEnd"]].append(qubit["id"])

    answer: dict[str, list] = {"discard": stale}
    if here in (route[0], route[-1]):
        other_end = route[-1] if here == route[0] else route[0]
        answer["consumeQubits"] = ready[other_end]
    elif here in route:
        onward = route[route.index(here) + 1]
        answer["swapQubits"] = list(zip(ready[route[0]], ready[onward]))
    # One end of each link orders its purifications, and the other end follows.
    answer["purify"] = [
        pair for far_end, ids in poor.items() if here < far_end for pair in zip(ids[::2], ids[1::2])
    ]
    return answer


def main() -> None:
    declaration = {"protocol": 2, "name": "purify-first", "sight": "own", "purifies": True}
    print(json.dumps(declaration), flush=True)
    route: list[str] = []
    for line in sys.stdin.buffer:
        message = json.loads(line)
        if message["type"] == "network":
            route = message["demands"][0]["routes"][0]
        else:
            print(json.dumps(decide(route, message)), flush=True)


if __name__ == "__main__":
    main()
