"""Finds Java and Headroom's jar, and gives the command that starts them. No shell is needed."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Optional

from ._errors import HeadroomError

PACKAGE = Path(__file__).resolve().parent
MAIN = "org.headroom.internal.cli.Main"
KERNELS = "org.headroom.internal.base.kernels.Simd*::*"
# The Unix launcher explains these flags.
FLAGS = (
    "-XX:+UseParallelGC", "-XX:MaxRAMPercentage=75", "-XX:-UsePerfData", "-XX:NewSize=16m",
    "-XX:ObjectAlignmentInBytes=64", "-XX:Tier4InvocationThreshold=15000", "-XX:Tier4MinInvocationThreshold=2000",
    "-XX:Tier4CompileThreshold=40000", "-XX:Tier4BackEdgeThreshold=1000000",
)
HEAP_FLAGS = ("-Xms96m", "-XX:MaxNewSize=64m")
VECTOR_FLAGS = (
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
    "-XX:CompileCommand=quiet", f"-XX:CompileCommand=dontinline,{KERNELS}",
    f"-XX:CompileCommand=CompileThresholdScaling,{KERNELS},0.005", "-XX:ProfileMaturityPercentage=0",
    f"-XX:CompileCommand=BackgroundCompilation,{KERNELS},false",
)
INSTALL = "Install Java 17 or newer, and put it on the PATH or set JAVA_HOME."


def command() -> list[str]:
    """The launcher that HEADROOM names; or Java with the package's jar or its clone's; or a launcher on the PATH."""
    chosen = os.environ.get("HEADROOM")
    jar = None if chosen else find_jar()
    if jar:
        return [*java(), "-cp", str(jar), MAIN]
    name = chosen or ("headroom.cmd" if os.name == "nt" else "headroom")
    found = shutil.which(os.path.expanduser(name))
    if not found:
        raise HeadroomError(f"{name} was not found. Set HEADROOM to the path of Headroom's launcher.")
    return [found]


def find_jar() -> Optional[Path]:
    home = PACKAGE.parent.parent
    if (home / "pom.xml").is_file() and (home / "src/main").is_dir() and not (PACKAGE / "app").is_dir():
        return built(home)
    return next((jar for jar in (PACKAGE / "app/lib/headroom.jar", home / "lib/headroom.jar") if jar.is_file()), None)


def built(clone: Path) -> Path:
    """A clone's jar, which is built first if it is missing or older than the sources."""
    jar = clone / "target/headroom.jar"
    sources = [clone / "pom.xml", *(clone / "src/main").rglob("*"), *clone.glob("configs/*.yaml"),
               *clone.glob("validation/*.yaml")]
    if not jar.is_file() or any(file.is_file() and file.stat().st_mtime > jar.stat().st_mtime for file in sources):
        maven = shutil.which("mvn")
        if not maven:
            raise HeadroomError("Maven was not found, and this clone has to be built. Install Maven 3.8 or newer.")
        shutil.rmtree(clone / "target/classes/org/headroom/shipped", ignore_errors=True)
        words = [maven, "-B", "-q", "-Dmaven.test.skip=true", "-Djar.only", "package"]
        build = subprocess.run(words, cwd=clone, capture_output=True, text=True, stdin=subprocess.DEVNULL)
        if build.returncode:
            raise HeadroomError(f"The build failed. It needs a JDK, and at first a network.\n{build.stdout[-2000:]}")
    return jar


def java() -> list[str]:
    """With its flags."""
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if not found:
        raise HeadroomError(f"Java was not found{f' in JAVA_HOME={home}' if home else ''}. {INSTALL}")
    # The release file names the version and the modules, without the cost of starting Java.
    release = Path(found).resolve().parent.parent / "release"
    described = release.read_text(errors="replace") if release.is_file() else ""
    if "MODULES=" not in described:
        described = subprocess.run([found, "--list-modules"], capture_output=True, text=True).stdout
    number = re.search(r'(?:JAVA_VERSION="|java\.base@)(\d+)', described)
    version = int(number[1]) if number else 0
    if version < 17:
        raise HeadroomError(f"Headroom needs Java 17 or newer, and {found} is older. {INSTALL}")
    own = os.environ.get("HEADROOM_JAVA_OPTS", "")
    sized = re.search("-Xm|(Heap|New)Size=|RAM", own + os.environ.get("JAVA_TOOL_OPTIONS", ""))
    return [
        found, *FLAGS, *(() if sized else HEAP_FLAGS), *(VECTOR_FLAGS if "jdk.incubator.vector" in described else ()),
        *(["--sun-misc-unsafe-memory-access=allow"] if version >= 23 else []), *own.split(),
    ]
