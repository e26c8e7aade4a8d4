"""For each waiting demand, grows an ebit from one end of the pair's first route to the other."""

import json
import sys


def send(message: dict) -> None:
    print(json.dumps(message), flush=True)


def decide(routes: dict[tuple[str, str], list[str]], view: dict) -> dict:
    swaps = []
    for first, second, waiting in view["demands"]:
        route = routes[first, second]
        for via, onward in zip(route[1:], route[2:]):
            swaps.append([first, via, onward, int(waiting)])
    return {"swaps": swaps, "consume": [[*pair, "all"] for pair in routes]}


def main() -> None:
    send({"protocol": 1, "name": "on-demand-py", "sight": "local"})
    routes = {}
    for line in sys.stdin.buffer:
        message = json.loads(line)
        if message["type"] == "network":
            routes = {tuple(demand["pair"]): demand["routes"][0] for demand in message["demands"]}
        else:
            send(decide(routes, message))


if __name__ == "__main__":
    main()
