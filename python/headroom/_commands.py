"""The other commands of the command line."""

import os
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, Union

from numpy.typing import ArrayLike

from ._process import call
from ._results import Folder, Location, Results, load
from ._settings import arguments, as_file
from ._study import warn

Capture = Union[Location, ArrayLike]


@dataclass(frozen=True)
class Validation:
    """What `validate` printed, and whether every measurement was as recorded."""

    text: str
    passed: bool

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Fit:
    """A fitted amplifier. Give it to a study as `amplifier={"file": fit.file}`."""

    text: str
    file: Path

    def __repr__(self) -> str:
        return self.text


def report(folder: Location, *others: Location, out: Optional[Location] = None, **settings: Any) -> Results:
    """Draws a stored run's figures and report again, with any `title`, `tolerance_db` or `plot` keys.

    Several folders are overlaid. The result has the first one's tables, and the new figures.
    """
    folders = [os.path.expanduser(one) for one in (folder, *others)]
    place = Path(out or (Path("results", "overlay") if others else folder)).expanduser().absolute()
    plot = {f"plot.{key}": value for key, value in settings.pop("plot", {}).items()}
    with tempfile.TemporaryDirectory() as scratch:
        said = call("report", *folders, f"--out={place}", *arguments({**settings, **plot}, Path(scratch)))
    stored = load(folder)
    source = Folder(Path(folders[0]).absolute())
    source.read_figures(place)
    return Results(stored.tables, said.text, stored.samples, source)


def validate(*configs: Location, threads: Optional[int] = None) -> Validation:
    """Checks the claims of some configs with an `expect` list; by default the shipped ones, which takes minutes."""
    flags = [] if threads is None else [f"--threads={threads}"]
    said = call("validate", "--quiet", *flags, *(os.path.expanduser(config) for config in configs))
    warn(said.warnings)
    return Validation(said.text, said.status == 0)


def fit_amplifier(
    x: Capture, y: Optional[Capture] = None, *, out: Location = "amplifier.json", test: Sequence[Capture] = (),
    **options: Any,
) -> Fit:
    """Fits a model to an amplifier's input and output samples, which are arrays or files. One file may hold both.

    `options` are those of `headroom fit-amplifier`, such as `model="rapp"`, `order=7`, `taps=3` or `sample_rate_hz`.
    """
    with tempfile.TemporaryDirectory() as scratch:
        def file(capture: Any) -> str:
            named = isinstance(capture, (str, os.PathLike))
            return str(os.path.expanduser(capture) if named else as_file("capture", capture, Path(scratch)))

        flags = [f"--{key.replace('_', '-')}" + ("" if value is True else f"={value}")
                 for key, value in options.items() if value is not None and value is not False]
        captures = [file(capture) for capture in (x, y) if capture is not None]
        path = Path(out).expanduser().absolute()
        held_out = ["--test", *map(file, test)] if len(test) else []
        said = call("fit-amplifier", *captures, f"--out={path}", *flags, *held_out)
    warn(said.warnings)
    return Fit(said.text, path)
