"""Builds the package with the jar and its launchers inside, so that it needs no clone."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Optional

from setuptools import build_meta

PACKAGE = Path(__file__).resolve().parent
HOME = PACKAGE.parent
Settings = Optional[dict[str, Any]]


def app_files() -> dict[str, Path]:
    """By their places in the package. In a clone, the jar is built first."""
    if not (HOME / "pom.xml").exists():
        return {name: HOME / name for name in ("headroom", "headroom.cmd", "lib/headroom.jar")}
    maven = [shutil.which("mvn") or "mvn", "-B", "-q", "-Dmaven.test.skip=true", "-Djar.only", "package"]
    # The launcher builds only what is stale, and says what is missing.
    scripted = os.name != "nt" and shutil.which("bash")
    subprocess.run(["bash", "headroom", "--version"] if scripted else maven, cwd=HOME, check=True)
    return {
        "headroom": HOME / "headroom",
        "headroom.cmd": HOME / "src/assembly/headroom.cmd",
        "lib/headroom.jar": HOME / "target/headroom.jar",
    }


@contextmanager
def inside(folder: Path) -> Iterator[None]:
    before = Path.cwd()
    os.chdir(folder)
    try:
        yield
    finally:
        os.chdir(before)


@contextmanager
def inside_whole_copy() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(shutil.copytree(PACKAGE, Path(scratch, "python"), ignore=shutil.ignore_patterns("build", "*-info")))
        app = copy / "headroom/app"
        # A source distribution has them already.
        if not app.exists():
            (app / "lib").mkdir(parents=True)
            for name, file in app_files().items():
                shutil.copy(file, app / name)
        (copy / "MANIFEST.in").write_text("include build_backend.py\n")
        with inside(copy):
            yield


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:
    return ["wheel"]


get_requires_for_build_editable = get_requires_for_build_wheel


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: Optional[str] = None
) -> str:
    target = os.path.abspath(wheel_directory)
    with inside_whole_copy():
        return str(build_meta.build_wheel(target, config_settings))


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    target = os.path.abspath(sdist_directory)
    with inside_whole_copy():
        return str(build_meta.build_sdist(target, config_settings))


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: Optional[str] = None
) -> str:
    """This one runs the clone's launcher."""
    target = os.path.abspath(wheel_directory)
    with inside(PACKAGE):
        return str(build_meta.build_editable(target, config_settings))
