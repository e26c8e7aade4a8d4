import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import ebitnet

ROOT = Path(__file__).resolve().parents[2]


def python(arguments: list, folder: Path, **variables: str) -> str:
    """A variable that is given as empty is left out."""
    environment = {name: value for name, value in {**os.environ, **variables}.items() if value}
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=folder,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_version_is_the_engines():
    assert f"<version>{ebitnet.__version__}</version>" in (ROOT / "pom.xml").read_text()[:600]


def test_the_wheel_carries_the_engine_and_runs_from_any_folder(tmp_path):
    pytest.importorskip("build")
    source = tmp_path / "source"
    for name in ("python", "docs"):
        shutil.copytree(ROOT / name, source / name)
    shutil.copy(ROOT / "pyproject.toml", source)
    engine = ROOT / "cli" / "target" / "dist" / f"ebitnet-{ebitnet.__version__}"
    if not engine.is_dir():
        subprocess.run([ROOT / "ebitnet", "--version"], check=True)
    python(["-m", "build", "--wheel", "--no-isolation"], source, EBITNET_ENGINE=str(engine))
    site = tmp_path / "site packages"
    with zipfile.ZipFile(next(source.glob("dist/*.whl"))) as wheel:
        assert "ebitnet/py.typed" in wheel.namelist()
        assert not any(".jsa" in name for name in wheel.namelist())
        notices = wheel.read("ebitnet/engine/licenses/THIRD-PARTY.txt").decode().splitlines()
        jars = {Path(name).name for name in wheel.namelist() if name.endswith(".jar")}
        assert jars - set(notices) == {jar.name for jar in engine.glob("lib/ebitnet-*.jar")}
        assert "ebitnet/engine/licenses/scala-library/NOTICE" in wheel.namelist()
        wheel.extractall(site)
    shutil.rmtree(source)
    program = (
        "import ebitnet; file = ebitnet.example('repeater.yaml');"
        "print(file, ebitnet.run(file, steps=50)['steps'])"
    )
    # Without class sharing, the launcher does not spend seconds on an archive for a single run.
    variables = {"PYTHONPATH": str(site), "EBITNET_HOME": "", "JAVA_TOOL_OPTIONS": "-Xshare:off"}
    shown = python(["-c", program], tmp_path, **variables)
    assert shown == f"{site.resolve()}/ebitnet/engine/scenarios/examples/repeater.yaml 50\n"


def test_the_learning_example_runs(tmp_path):
    pytest.importorskip("numpy")
    shown = python([ROOT / "examples/python/learn.py", 400], tmp_path, PYTHONPATH=f"{ROOT}/python")
    learned, untuned, tuned = (float(line.split()[0]) for line in shown.splitlines()[-3:])
    assert untuned < min(learned, tuned)


def test_the_notebook_runs_and_shows_the_key_and_the_limit():
    pytest.importorskip("pandas")
    names, shown = {}, []
    for cell in json.loads((ROOT / "examples/python/tour.ipynb").read_text())["cells"]:
        if cell["cell_type"] == "code":
            *statements, last = "".join(cell["source"]).splitlines()
            exec("\n".join(statements), names)
            shown.append(eval(last, names)._repr_html_())
    assert "secretKeyHz" in shown[0] and "<iframe" in shown[3]
    assert ("<td>limit</td>" in shown[0]) == bool(names["result"]["limits"])
    assert list(names["result"].frame())[:3] == ["pair", "demandHz", "throughputHz"]


def test_the_plotting_example_draws_its_figure(tmp_path):
    for module in ("matplotlib", "networkx", "pandas"):
        pytest.importorskip(module)
    script = ROOT / "examples/python/plot_delay.py"
    assert "accord" in python([script], tmp_path, PYTHONPATH=f"{ROOT}/python", MPLBACKEND="Agg")
    assert (tmp_path / "delay.png").read_bytes().startswith(b"\x89PNG")
