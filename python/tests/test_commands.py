import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import ebitnet
from ebitnet._fingerprint import fingerprint
from ebitnet._process import Messages


def test_a_function_with_numpy_integers_and_prints_gives_the_digest_of_its_equal(
    chain, tmp_path, capsys
):
    np = pytest.importorskip("numpy")
    pytest.importorskip("pandas")
    count = np.int64(1000)

    def greedy(view):
        print("deciding")
        swaps = [[*swap["swap"], count] for swap in view["network"]["transitions"]]
        return {"swaps": swaps, "consume": [("A", "007", "all")], "memory": np.zeros(2)}

    arguments = {"policy": ["greedy", greedy], "out": tmp_path, "axes": {"seed": np.arange(2)}}
    sweep = ebitnet.sweep(chain, **arguments)
    digests = sweep.frame().pivot(index="seed", columns="policy", values="digest")
    assert list(digests["greedy"]) == list(digests["greedy-py"])
    assert digests["greedy"].nunique() == 2
    assert "deciding" in capsys.readouterr().out
    assert sweep["done"] == 4 and len(sweep.rows("summary")) == 4
    assert sweep._repr_html_().startswith("<iframe")

    count = np.int64(1)
    with pytest.raises(ebitnet.EbitnetError, match="other policy code"):
        ebitnet.sweep(chain, **arguments)


def test_an_attached_function_keeps_state_and_its_answers_repeat_the_run(chain, tmp_path):
    seen = []

    def every_other(view):
        seen.append((view["node"], view["step"], len(view["pending"])))
        return {"swaps": [["A", "B", "Zürich", "all"]]} if len(seen) % 2 else {}

    late = {"policy": "greedy", "set": {"staleness.decision": 2}}
    first = ebitnet.run(chain, attach={"B": every_other}, out=tmp_path, **late)
    again = ebitnet.run(chain, answers=tmp_path / "answers.jsonl", **late)

    assert seen == [("B", step, min(step, 1)) for step in range(60)]
    assert first["attached"][0]["meanLatenessSteps"] == 2
    assert first["throughputHz"] > 0
    assert again["digest"] == first["digest"]


def test_a_paced_function_does_not_wait_for_another(chain):
    """Each answers only once the other has been asked, which one thread could not do."""
    both = threading.Barrier(2, timeout=30)

    def meet(view):
        if view["step"] == 0:
            both.wait()
        return {}

    result = ebitnet.run(chain, policy="greedy", steps=3, pace=1e5, attach={"A": meet, "B": meet})
    assert [each["node"] for each in result["attached"]] == ["A", "B"] and not both.broken


def test_a_long_temporary_path_and_a_name_like_a_formula_do_no_harm(tmp_path, monkeypatch):
    deep = tmp_path / ("x" * 120)
    deep.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(deep))
    link = ["=1+1", "-B"]
    scenario = {"steps": 3, "network": {"links": [link]}, "demands": [{"pair": link, "rate": 0}]}
    row = ebitnet.sweep(scenario, policy=lambda view: {}).rows("pairs")[0]
    assert [row["first"], row["second"]] == link


def test_a_function_may_subscribe_and_sleep(chain):
    asked = []

    def rest(view):
        asked.append(view["step"])
        return {"sleepUntil": view["step"] + 7}

    def to_nobody(network):
        return {node["name"]: [] for node in network["nodes"]}

    policy = ebitnet.Policy(rest, subscriptions=to_nobody)
    quiet = {"steps": 20, "network.rate": "0Hz", "demands.*.rate": "0Hz"}
    late = {"staleness.heralding": 1, "staleness.delay": 3}
    result = ebitnet.run(chain, policy=policy, set=quiet | late)
    assert set(asked) == {0, 7, 14}
    assert result["information"]["maxAge"] == 0


def test_a_function_is_told_the_options_of_each_run(chain):
    told = set()

    def idle(view):
        told.add(tuple(view["network"]["options"].values()))
        return {}

    policy = ebitnet.Policy(idle, options={"file": "a", "turn": {"type": "span", "default": 1}})
    scenario = {**chain, "steps": 3, "policyOptions": {"file": "b"}}
    sweep = ebitnet.sweep(
        scenario, policy=["greedy", policy], axes={"policyOptions.turn": ["2us", "5us"]}
    )
    assert told == {("b", 2), ("b", 5)}
    assert [row["ignoredOptions"] for row in sweep.rows()] == ["file turn", None] * 2
    with pytest.raises(ebitnet.EbitnetError, match="policyOptions.turn is 'soon'") as refusal:
        ebitnet.run(scenario, policy=policy, set={"policyOptions.turn": "soon"})
    assert refusal.value.bad_input


def test_a_run_may_be_explained(chain):
    result = ebitnet.run(chain, policy="greedy", steps=50, explain=True)
    assert "policy=accord" in [trial["change"] for trial in result["explained"]]


def test_a_capacity_may_be_that_of_all_pairs(chain):
    pairs = [["A", "B"], ["B", "Zürich"], ["Zürich", "007"]]
    scenario = {**chain, "demands": [{"pair": pair, "rate": 0} for pair in pairs]}
    arguments = {"pairs": "all", "policy": "greedy", "steps": 100}
    assert ebitnet.capacity(scenario, **arguments)["pairs"] == pairs
    sweep = ebitnet.sweep(scenario, capacity=True, axes={"seed": [1]}, **arguments)
    assert sweep.rows()[0]["fluidBoundSumHz"] == 3e6


def test_a_run_of_a_graph_indexes_like_the_json_and_shows_as_a_table(tmp_path, monkeypatch):
    nx = pytest.importorskip("networkx")
    pytest.importorskip("pandas")
    graph = nx.Graph()
    graph.add_edge((0, 0), "<b>", rate=2e6, fidelity=0.9, colour="red")
    graph.add_edge("<b>", 7, length=20, errors={"z": 0.3})
    graph.nodes[7]["dephasing"] = "1000s"
    monkeypatch.chdir(tmp_path)
    Path("log.csv").write_text("step,count\n20,3\n")
    scenario = {
        "network": {"graph": graph, "rate": "1MHz", "lifetime": float("inf")},
        "demands": [{"pair": [(0, 0), 7], "replay": "log.csv"}, {"pair": ["<b>", 7], "rate": 0}],
    }
    with pytest.warns(ebitnet.EbitnetWarning) as warned:
        result = ebitnet.run(scenario, policy="greedy", steps=50, set={"warmup": 0}, out="run")
    assert [str(each.message) for each in warned] == result["warnings"]
    assert warned[0].filename == __file__
    assert result["demands"]["served"] == 3
    assert result["meanFidelity"] == pytest.approx(0.9 * 0.7 + 0.1 / 3 * 0.3)
    assert "dephasing: " in Path("run/scenario.yaml").read_text()
    assert list(result.frame()["pair"]) == [("0_0", "7"), ("<b>", "7")]
    assert list(result.frame()["meanFidelity"].isna()) == [False, True]
    assert result.frame("summary")["demands.served"][0] == 3
    assert "&lt;b&gt;" in result._repr_html_()
    assert result.report().path.is_file()


def test_inspect_takes_a_file_with_another_network():
    nx = pytest.importorskip("networkx")
    graph = nx.path_graph(["A", "X", "Y", "C"])
    graph.edges["A", "X"]["rate"] = 2e6
    found = ebitnet.inspect(ebitnet.example("repeater.yaml"), network=graph)
    assert found["demands"][0]["routes"] == [["A", "X", "Y", "C"]]
    assert [row["ebitsPerStep"] for row in found.rows("queues")[:3]] == [2, 1, 1]


def test_capacity_passes_its_options_on(chain):
    found = ebitnet.capacity(chain, policy="maxweight-fi", steps=200, halvings=1)
    assert found["fluidBoundHz"] == pytest.approx(1e6)
    assert found["policyHz"] == pytest.approx(5e5)


def test_bad_input_raises_the_engines_message(chain):
    with pytest.raises(ebitnet.EbitnetError, match=r"^scenario: .*stepz") as raised:
        ebitnet.run({**chain, "stepz": 5})
    assert raised.value.bad_input


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"set": {"seed": object()}}, "seed: a scenario cannot hold the type object"),
        ({"set": "seed=1"}, "set must be a dict"),
        ({"network": [("A", "B")]}, "NetworkX graph"),
        ({"policy": 3}, "a name or a function"),
        ({"steps": 1, "duration": "1s"}, "not both"),
    ],
)
def test_what_cannot_be_sent_is_refused(chain, arguments, message):
    with pytest.raises(ebitnet.EbitnetError, match=message):
        ebitnet.run(chain, **arguments)


def test_an_interrupt_leaves_no_jvm(chain, tmp_path, assert_no_process_names):
    def interrupted(view):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        ebitnet.run(chain, policy=interrupted, steps=10**9, out=tmp_path / "run")
    assert_no_process_names(str(tmp_path))


def test_a_killed_python_leaves_no_jvm(tmp_path, assert_no_process_names):
    program = (
        "import ebitnet, sys;"
        "ebitnet.run(ebitnet.example('grid.yaml'), steps=10**8, out=sys.argv[1], progress=True)"
    )
    path = {"PYTHONPATH": str(Path(ebitnet.__file__).parent.parent), "TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        [sys.executable, "-c", program, str(tmp_path / "run")],
        stderr=subprocess.PIPE,
        env={**os.environ, **path},
    ) as python:
        shown = b""
        while b"/100000000" not in shown and python.poll() is None:
            shown += python.stderr.read1()
        python.kill()
    assert b"\rSteps" in shown
    assert_no_process_names(str(tmp_path))


def test_notes_are_logged_and_an_error_keeps_all_its_lines(caplog):
    messages = Messages()
    for byte in "note: Zürich\n\rSteps 1%\rwarning: w\nebitnet: one\n  two\n".encode():
        messages.feed(bytes([byte]))
    assert caplog.messages == ["note: Zürich"]
    assert str(messages.error(1)) == "one\n  two" and not messages.error(1).bad_input


def test_a_fingerprint_follows_code_and_values_and_nothing_else():
    class Scaled:
        def __init__(self, factor):
            self.factor = factor

        def __call__(self, view):
            return self.factor

    def closure(value):
        return lambda view: value

    assert fingerprint(closure({1, "a"})) == fingerprint(closure({"a", 1}))
    assert fingerprint(Scaled([1.5])) == fingerprint(Scaled([1.5]))
    different = [closure(1), closure(2), closure(Scaled(1)), closure(Scaled(2)), lambda view: 1]
    assert len(set(map(fingerprint, different))) == len(different)
