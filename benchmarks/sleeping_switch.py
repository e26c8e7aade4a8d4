"""A switch that takes 5 ms over each view, and then orders every swap that it can make."""

import json
import sys
import time

print(json.dumps({"protocol": 1, "name": "sleeping", "sight": "own"}), flush=True)
network = json.loads(sys.stdin.readline())
answer = json.dumps({"swaps": [[*each["swap"], "all"] for each in network["transitions"]]})
for _ in sys.stdin:
    time.sleep(0.005)
    print(answer, flush=True)
