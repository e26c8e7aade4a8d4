import os
import pickle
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
    with kind(RING, policy=policy, set=LATE if late else {}, replay=True, server=server) as env:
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
        RING, switches=["n2"], sight="own", policy="accord", replay=True, server=server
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


@pytest.mark.parametrize("reward", ["backlog", "throughput", "fidelity", "key", "requests"])
def test_rewards_add_up_to_the_result(server, chain, reward):
    settings = {"network.fidelity": 0.97, "network.dephasing": "1ms", "demands.0.batch": 2}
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
        "key": result["secretKeyHz"] * result["durationSeconds"],
        "requests": result["requests"]["completed"],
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
    gymnasium = pytest.importorskip("gymnasium")
    for masked in (False, True):
        options = {"scenario": RING, "mask_in_observation": masked, "render_mode": "ansi"}
        with gymnasium.make("ebitnet.envs:ebitnet/Controller-v0", **options) as env:
            checker.check_env(env.unwrapped)
    several = gymnasium.make_vec("ebitnet/Controller-v0", 2, scenario=RING, server=server)
    assert several.reset(seed=1)[1]["flat_action_mask"].ndim == 2


def test_pettingzoos_checkers_pass(server):
    checkers = pytest.importorskip("pettingzoo.test")
    checkers.parallel_api_test(ebitnet.envs.SwitchesEnv(RING, server=server))
    options = {"qubits": 2, "equal_spaces": True, "mask_in_observation": True, "server": server}
    checkers.parallel_api_test(ebitnet.envs.SwitchesEnv(RING, **options))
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


def test_an_agents_run_depends_on_its_own_actions_alone(server):
    hardware = {"network.qubits": 2, "staleness.heralding": 1, "network.fidelity": 0.98}
    env = ebitnet.envs.SwitchesEnv(RING, policy="accord", set=hardware, server=server)
    env.reset()
    actions = []
    while env.agents:
        actions.append(env.policy_action())
        env.step(actions[-1])
    other = ebitnet.envs.SwitchesEnv(RING, policy="greedy", set=hardware, server=server)
    other.reset()
    for action in actions:
        other.step(action)
    assert other.result()["digest"] == env.result()["digest"]
    assert env.result()["demands"]["served"] > 0


def test_an_agent_sees_and_discards_picks_and_purifies_its_qubits(server):
    """One ebit of fidelity 0.9 comes in each step, and fades."""
    network = {"links": [["A", "B"]], "arrivals": "bernoulli", "lifetime": "inf", "fidelity": 0.9}
    network["coherence"] = "100us"
    demands = [{"pair": ["A", "B"], "rate": "saturated"}]
    env = ebitnet.envs.SwitchesEnv(
        {"network": network, "demands": demands},
        qubits=3, purify=True, reward="fidelity", server=server,
    )

    def after(action):
        env.reset(seed=1)
        for _ in range(2):
            seen, _, _, _, infos = env.step({"A": [0] * 4, "B": [0] * 4})
        assert list(seen["A"][env.parts["qubitAges"]]) == [2, 1, 0]
        assert [list(row) for row in infos["A"]["action_mask"][1:]] == [[1, 1, 1, 1]] * 3
        before = seen["A"][env.parts["qubitFidelities"]]
        seen, rewards, *_ = env.step({"A": action, "B": [0] * 4})
        return before, seen["B"], rewards["A"]

    before, _, reward = after([1, 0, 0, 0])
    assert reward == pytest.approx(before[0]) and before[0] < before[1] < before[2]
    assert after([1, 0, 2, 0])[2] == pytest.approx(before[1])
    assert list(after([0, 0, 1, 0])[1][env.parts["qubitAges"]]) == [3, 1, 0]
    purified = after([0, 1, 0, 3])[1]
    assert purified[env.parts["ebits"]][0] == 2 and purified[env.parts["qubitFidelities"]][0] > 0.89


def test_spaces_can_be_equal_and_hold_the_mask(server, chain, np):
    options = {"equal_spaces": True, "mask_in_observation": True, "render_mode": "ansi"}
    env = ebitnet.envs.SwitchesEnv(chain, qubits=2, server=server, **options)
    seen, infos = env.reset()
    assert len({tuple(env.action_space(agent).nvec) for agent in env.agents}) == 1
    assert np.stack([each["action_mask"] for each in seen.values()]).shape[0] == 4
    assert env.observation_space("A").contains(seen["A"])
    assert np.array_equal(env.state()[:2], seen["B"]["observation"][:2])
    assert "B sees ebits: " in env.render()
    while env.agents:
        masks = {agent: infos[agent]["action_mask"] for agent in env.agents}
        actions = {agent: env.action_space(agent).sample(mask) for agent, mask in masks.items()}
        infos = env.step(actions)[4]
    assert env.result()["qubits"]["discardedBy"]["policy"] > 0


def test_a_pickled_environment_draws_its_episodes_from_np_random(server, chain, np):
    env = ebitnet.envs.ControllerEnv(chain, set={"network.rate": "50MHz"}, server=server)
    env.np_random = np.random.default_rng(5)
    with pickle.loads(pickle.dumps(env)) as copy:
        drawn = copy.reset()[0]
    assert np.array_equal(drawn, env.reset(seed=np.random.default_rng(5).integers(2**63))[0])
    with pytest.raises(ebitnet.EbitnetError, match="middle of an episode"):
        pickle.dumps(env)
