"""Learns when a repeater should throw an ebit away, from nothing but the secret key that it earns.

The repeater's policy is a table that says, for each age, whether to discard a qubit that is still
waiting. The learner changes one entry at a time, and keeps the change if the key rises.
"""

import sys

import numpy as np

import ebitnet
from ebitnet.envs import SwitchesEnv

STEPS = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000
STEP_SECONDS = 0.005  # Coarse, as ebitnet warns, but it keeps the table short.
AGES = 16
TRAINING_SEEDS = [1]
TEST_SEEDS = [101, 102, 103, 104]
BUILT_IN = ["greedy", "swap-asap", "accord"]
SCENARIO = {
    "step": f"{STEP_SECONDS}s",
    "steps": STEPS,
    "warmup": 0,
    "policy": "greedy",
    "network": {
        "links": [["Alice", "Repeater"], ["Repeater", "Bob"]],
        "rate": "20Hz",
        "qubits": 1,
        "lifetime": "inf",
        "fidelity": 0.98,
        "coherence": "500ms",
    },
    "demands": [{"pair": ["Alice", "Bob"], "rate": "saturated"}],
}


def key_rate(env: SwitchesEnv, discards: np.ndarray, seeds: list[int]) -> float:
    """The action is one count of swaps, and then a choice for the qubit of each link."""
    links = [env.queues.index(order.nodes) for order in env.orders["Repeater"][1:]]
    bits = 0.0
    for seed in seeds:
        seen = env.reset(seed=seed)[0]
        while env.agents:
            ages = seen["Repeater"][env.parts["qubitAges"]][links].astype(int)
            alone = seen["Repeater"][env.parts["ebits"]][links].sum() == 1
            choices = discards[np.minimum(ages, AGES - 1)] * alone
            seen, rewards, *_ = env.step({"Repeater": [env.all, *choices]})
            bits += rewards["Repeater"]
    return bits / (len(seeds) * STEPS * STEP_SECONDS)


def learn(env: SwitchesEnv) -> np.ndarray:
    discards = np.zeros(AGES, int)
    best = key_rate(env, discards, TRAINING_SEEDS)
    for age in reversed(range(AGES)):
        changed = discards.copy()
        changed[age] = 1
        earned = key_rate(env, changed, TRAINING_SEEDS)
        if earned > best:
            discards, best = changed, earned
    return discards


def best_built_in(cutoffs: list[str]) -> float:
    axes = {"network.cutoff": cutoffs, "seed": TEST_SEEDS}
    rows = ebitnet.sweep(SCENARIO, policy=BUILT_IN, axes=axes).rows()
    keys = np.array([row["secretKeyHz"] for row in rows]).reshape(-1, len(TEST_SEEDS))
    return float(keys.mean(axis=1).max())


def main() -> None:
    with SwitchesEnv(SCENARIO, switches=["Repeater"], qubits=1, reward="key") as env:
        discards = learn(env)
        print(f"Discards a lone qubit at the ages {np.flatnonzero(discards)}, in steps of 5 ms.")
        print("Secret key in Hz, on seeds that training did not see:")
        print(f"{key_rate(env, discards, TEST_SEEDS):6.2f} learned")
    print(f"{best_built_in(['inf']):6.2f} the best built-in policy")
    cutoffs = [f"{ms}ms" for ms in (15, 20, 25, 30, 40, 50)]
    print(f"{best_built_in(cutoffs):6.2f} the same, with the best cut-off for those very seeds")


if __name__ == "__main__":
    main()
