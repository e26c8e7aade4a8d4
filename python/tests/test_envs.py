import os
import signal

import pytest

import ebitnet

CENTRAL = ["maxweight-fi", "quadratic-pi"]
LOCAL = ["greedy", "maxweight-li", "accord", "swap-asap", "nested"]
LATE = {
    "staleness": {"delay": 2, "heralding": 1, "loss": 0.1},
    "network.fidelity": 0.98,
    "execution": "parallel",
}
RING = {
    "steps": 80,
    "network": {"rate": "1MHz", "lifetime": "20us", "generate": {"kind": "ring", "nodes": 6}},
    "demands": [{"pair": ["n0", "n3"], "rate": "400kHz"}, {"pair": ["n1", "n4"], "rate": "300kHz"}],
}


@pytest.fixture
def np():
    return pytest.importorskip("numpy")


@pytest.fixture(scope="module")
def digests():
    """By policy and by whether news is late, from the engine's own runs."""
    rows = [[{"delay": 0}, 1, "ranked"], list(LATE.values())]
    axes = {"news": {"keys": list(LATE), "values": rows}}
    found = ebitnet.sweep(RING, axes=axes, policy=CENTRAL + LOCAL).rows()
    return {(row["policy"], row["news"] != found[0]["news"]): row["digest"] for row in found}


@pytest.mark.parametrize("late", [False, True])
@pytest.mark.parametrize("policy", CENTRAL + LOCAL)
def test_replaying_a_policys_actions_gives_its_digest(server, digests, policy, late):
    kind = ebitnet.envs.ControllerEnv if policy in CENTRAL else ebitnet.envs.SwitchesEnv
    with kind(RING, policy=policy, set=LATE if late else {}, server=server) as env:
        env.reset()
        actions = []
        for _ in range(env.steps):
            actions.append(env.policy_action())
            env.step(actions[-1])
        assert env.result()["digest"] == digests[policy, late]
        env.reset(seed=1)
        for action in actions:
            env.step(action)
        assert env.result()["digest"] == digests[policy, late]


def test_the_policy_acts_for_the_switches_that_are_no_agents(server, digests):
    env = ebitnet.envs.SwitchesEnv(
        RING, switches=["n2"], sight="own", policy="accord", server=server
    )
    for idle in (False, True):
        observations, _ = env.reset(seed=1)
        assert list(observations) == env.agents == ["n2"]
        while env.agents:
            env.step({"n2": env.policy_action()["n2"] * (not idle)})
        assert (env.result()["digest"] == digests["accord", False]) != idle
        assert env.result()["demands"]["served"] > 0


@pytest.mark.parametrize("sight, first_seen", [("local", 15), ("own", None)])
def test_an_agent_learns_of_a_far_change_only_by_statuses(server, chain, np, sight, first_seen):
    """The far link stops in step 10, which its status shows in step 11, 4 steps before A hears."""
    seen = []
    for outages in ([], [{"from": 10}]):
        settings = {
            "network.links.2.outages": outages,
            "network.arrivals": "bernoulli",
            "network.lifetime": "inf",
            "staleness.delay": 4,
        }
        env = ebitnet.envs.SwitchesEnv(chain, sight=sight, set=settings, server=server)
        env.reset()
        idle = {agent: [0] * len(orders) for agent, orders in env.orders.items()}
        steps = [env.step(idle) for _ in range(20)]
        seen.append([np.append(step[0]["A"], step[4]["A"]["action_mask"]) for step in steps])
    differing = [at + 1 for at in range(20) if not np.array_equal(seen[0][at], seen[1][at])]
    assert (differing[0] if differing else None) == first_seen


def test_the_mask_allows_just_what_a_chain_can_do(server, chain, np):
    settings = {"network.arrivals": "bernoulli", "network.links.2.outages": [{"from": 0}]}
    env = ebitnet.envs.ControllerEnv(chain, set=settings, max_count=3, server=server)
    observation, info = env.reset()
    assert list(observation[env.parts["ebits"]]) == [1, 1, 0, 0, 0, 0]
    allowed = {order: list(row) for order, row in zip(env.orders, info["action_mask"])}
    assert allowed.pop(("swap", ("A", "B", "Zürich"))) == [1, 1, 0, 0, 1]
    assert list(allowed.values()) == [[1, 0, 0, 0, 1]] * 4
    assert env.action_masks().sum() == 11
    action = env.action_space.sample(mask=info["action_mask"])
    assert action in env.action_space and observation in env.observation_space
    assert all(row[value] for row, value in zip(info["action_mask"], action))


def test_the_mask_allows_max_weights_actions_on_a_network_with_cycles(server):
    env = ebitnet.envs.ControllerEnv(ebitnet.example("grid.yaml"), steps=100, server=server)
    _, info = env.reset()
    for _ in range(env.steps):
        action = env.policy_action()
        assert all(row[value] for row, value in zip(info["action_mask"], action))
        info = env.step(action)[4]


@pytest.mark.parametrize("reward", ["backlog", "throughput", "fidelity"])
def test_rewards_add_up_to_the_result(server, chain, reward):
    settings = {"network.fidelity": 0.97}
    env = ebitnet.envs.ControllerEnv(
        chain, sight="partial", reward=reward, set=settings, server=server
    )
    env.reset()
    steps = [env.step(env.policy_action()) for _ in range(env.steps)]
    assert [step[2:4] for step in steps] == [(False, False)] * 59 + [(False, True)]
    result = env.result()
    expected = {
        "backlog": -result["meanBacklogPerPair"] * 60 - result["demands"]["waiting"],
        "throughput": result["demands"]["served"],
        "fidelity": result["demands"]["served"] * result["meanFidelity"],
    }
    assert sum(step[1] for step in steps) == pytest.approx(expected[reward]) != 0


def test_agents_can_see_fidelities_and_have_rewards_of_their_own(server, chain):
    env = ebitnet.envs.SwitchesEnv(
        chain,
        switches=["A", "B"],
        fidelities=True,
        reward=lambda service: {"A": len(service.backlog), "B": 2},
        set={"network.fidelity": 0.9, "network.arrivals": "bernoulli"},
        server=server,
    )
    observations, _ = env.reset()
    assert list(observations["B"][env.parts["fidelities"]]) == pytest.approx([0.9, 0.9, 0, 0, 0, 0])
    assert env.step(env.policy_action())[1] == {"A": 1, "B": 2}


def test_a_seed_fixes_the_episodes_that_follow_it(server, chain):
    env = ebitnet.envs.ControllerEnv(chain, steps=10, server=server)

    def digest(seed):
        env.reset(seed=seed)
        for _ in range(env.steps):
            env.step([env.all] * len(env.orders))
        return env.result()["digest"]

    first = [digest(seed) for seed in (5, None, None, 6)]
    assert first == [digest(seed) for seed in (5, None, None, 6)]
    assert len(set(first)) == 4


def test_bad_input_is_refused_and_harms_nothing(server, chain):
    envs = ebitnet.envs
    for kind, arguments, message in [
        (envs.ControllerEnv, {"policy": "greedy"}, "cannot act for this controller"),
        (envs.ControllerEnv, {"sight": "local"}, "full or partial"),
        (envs.ControllerEnv, {"reward": "joy"}, "the reward must be"),
        (envs.ControllerEnv, {"max_count": 0}, "max_count"),
        (envs.SwitchesEnv, {"switches": ["Q"]}, "the switches are A, B"),
        (envs.SwitchesEnv, {"set": {"network.rate": "fast"}}, "network.rate"),
    ]:
        with pytest.raises(ebitnet.EbitnetError, match=message):
            kind(chain, server=server, **arguments)
    env = envs.ControllerEnv(chain, server=server)
    with pytest.raises(ebitnet.EbitnetError, match="reset"):
        env.step([0] * 5)
    env.reset()
    for action in ([0] * 4, [-1] * 5, [env.all + 1] * 5, [0.5] * 5, ["1"] * 5, None):
        with pytest.raises(ebitnet.EbitnetError, match="action"):
            env.step(action)
    with pytest.raises(ebitnet.EbitnetError, match="after its last step"):
        env.result()
    assert env.step([1.0] * 5)[4]["step"] == 1


def test_a_count_that_an_action_cannot_hold_is_not_cut_short(server, chain):
    settings = {"network.rate": "20MHz", "demands.0.rate": "20MHz"}
    env = ebitnet.envs.ControllerEnv(chain, set=settings, max_count=1, server=server)
    env.reset()
    with pytest.raises(ebitnet.EbitnetError, match="max_count above 1"):
        env.policy_action()


def test_a_reset_outlives_the_jvm_and_closing_ends_it(server, chain, np):
    env = ebitnet.envs.ControllerEnv(chain, server=server)
    first, _ = env.reset(seed=3)
    os.kill(server.pid, signal.SIGKILL)
    with pytest.raises(ebitnet.EbitnetError, match="exit code"):
        env.step([0] * 5)
    assert np.array_equal(env.reset(seed=3)[0], first)
    pid = server.pid
    server.close()
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


def test_gymnasiums_checker_passes(server):
    checker = pytest.importorskip("gymnasium.utils.env_checker")
    checker.check_env(ebitnet.envs.ControllerEnv(RING, server=server), skip_render_check=True)


def test_pettingzoos_checkers_pass(server):
    checkers = pytest.importorskip("pettingzoo.test")
    checkers.parallel_api_test(ebitnet.envs.SwitchesEnv(RING, server=server))
    checkers.parallel_seed_test(lambda: ebitnet.envs.SwitchesEnv(RING, server=server))


def test_an_agent_sees_its_pending_orders_and_they_act_late(server):
    link = {"steps": 6, "warmup": 0, "network": {"links": [["A", "B"]], "rate": "50MHz"}}
    scenario = {**link, "demands": [{"pair": ["A", "B"], "rate": "50MHz"}]}
    with ebitnet.envs.ControllerEnv(scenario, set={"staleness.decision": 2}, server=server) as env:
        env.reset()
        steps = [env.step([count]) for count in (3, 0, 0, 0, 0, 0)]
        pending = [step[0][env.parts["pendingConsumptions"]][0] for step in steps[:4]]
        assert pending == [3, 3, 0, 0]
        assert env.result()["demands"]["served"] == 3
