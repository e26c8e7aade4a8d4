"""Build commands that put the engine's launcher, jars, licences and examples in the package."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

ROOT = Path(__file__).resolve().parent.parent


class BuildWithEngine(build_py):
    def run(self) -> None:
        super().run()
        # An editable install runs the checkout's own launcher.
        if not self.editable_mode:
            _copy_engine(Path(self.build_lib, "ebitnet", "engine"))


class SdistWithEngine(sdist):
    """A source archive holds the built engine too, so that installing it needs no Maven."""

    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, [*files, "python/build_engine.py"])
        _copy_engine(Path(base_dir, "python", "ebitnet", "engine"))


def _copy_engine(target: Path) -> None:
    home = _engine_home()
    shutil.rmtree(target, ignore_errors=True)
    for folder in ("bin", "lib", "licenses", "scenarios"):
        # A class-data archive fits only the Java and the folder that it was made for.
        shutil.copytree(home / folder, target / folder, ignore=shutil.ignore_patterns("*.jsa*"))


def _engine_home() -> Path:
    packed = ROOT / "python" / "ebitnet" / "engine"
    if packed.is_dir():
        return packed
    # The tests name the engine that Maven has just built, since they run inside that build.
    if "EBITNET_ENGINE" in os.environ:
        return Path(os.environ["EBITNET_ENGINE"])
    subprocess.run(["/bin/sh", str(ROOT / "ebitnet"), "--version"], check=True)
    (home,) = (ROOT / "cli" / "target" / "dist").glob("ebitnet-*")
    return home
