"""Learns a controller for the dumbbell network by the cross-entropy method, with NumPy alone.

Each order's count is a linear function of the waiting demands. The learner starts from noise, and
knows nothing of what a swap does. A score is the mean backlog, so lower is better.
"""

import sys
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

import ebitnet
from ebitnet.envs import ControllerEnv, Server, SwitchesEnv

SCENARIO = ebitnet.example("dumbbell.yaml")
GENERATIONS = int(sys.argv[1]) if len(sys.argv) > 1 else 16
CANDIDATES = 40
KEPT = 8
TRAINING_STEPS = 80
TEST_STEPS = 500
TEST_SEEDS = range(1000, 1005)


def act(env: ControllerEnv, weights: np.ndarray, observation: np.ndarray) -> np.ndarray:
    counts = weights[:, 1:] @ observation[env.parts["demands"]] + weights[:, 0]
    return np.clip(counts, 0, env.max_count).astype(int)


def score(env: ControllerEnv | SwitchesEnv, choose: Callable, seeds: Iterable[int]) -> float:
    rewards = []
    for seed in seeds:
        observation, _ = env.reset(seed=seed)
        for _ in range(env.steps):
            observation, reward, *_ = env.step(choose(observation))
            # Switches all get the same reward.
            rewards.append(reward["A"] if isinstance(reward, dict) else reward)
    return -float(np.mean(rewards))


def learn(env: ControllerEnv) -> np.ndarray:
    random = np.random.default_rng(0)
    mean = np.zeros((len(env.orders), 1 + len(env.pairs)))
    spread = np.ones_like(mean)
    for generation in range(GENERATIONS):
        candidates = random.normal(mean, spread, (CANDIDATES, *mean.shape))
        scores = [score(env, partial(act, env, each), [generation]) for each in candidates]
        best = candidates[np.argsort(scores)[:KEPT]]
        mean, spread = best.mean(axis=0), best.std(axis=0) + 0.1
        print(f"generation {generation + 1:2}: median backlog {np.median(scores):5.2f}")
    return mean


def main() -> None:
    with Server() as server:
        weights = learn(ControllerEnv(SCENARIO, steps=TRAINING_STEPS, server=server))
        central = ControllerEnv(SCENARIO, steps=TEST_STEPS, policy="maxweight-fi", server=server)
        local = SwitchesEnv(SCENARIO, steps=TEST_STEPS, policy="greedy", server=server)
        print("\nMean backlog on seeds that training did not see:")
        for name, env, choose in [
            ("learned", central, partial(act, central, weights)),
            ("greedy", local, lambda _: local.policy_action()),
            ("maxweight-fi", central, lambda _: central.policy_action()),
        ]:
            print(f"  {name:13}{score(env, choose, TEST_SEEDS):7.3f}")


if __name__ == "__main__":
    main()
