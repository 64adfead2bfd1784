"""Runs a study, or shows what it would run."""

import os
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Optional, Union

import pandas as pd

from ._allocators import is_function, named_entries, stand_in, with_files, write_powers
from ._errors import InputError
from ._functions import ROLES, split_functions
from ._process import Said, call, orderly_termination
from ._results import Folder, Location, Results, read_results, record_of
from ._serving import serving
from ._settings import arguments, store
from ._tables import read_table

Config = Union[Mapping[str, Any], Location]
# A section with one of these is another part altogether, and keeps nothing of the one that it replaces.
NAMING_KEYS = {"model", "file", "function"}


def is_partial(key: str, value: Any) -> bool:
    """Whether a keyword only sets some keys of its section."""
    if not isinstance(value, Mapping) or not value or NAMING_KEYS & set(value) or "." in key:
        return False
    return key not in ("sweep", "rows", "precoder") and not (key in ROLES and any(map(callable, value.values())))


def split(config: Config, overrides: Mapping[str, Any], folder: Path) -> tuple[str, dict[str, Any]]:
    """The CONFIG of the command line, and the settings on top of it."""
    later = sweep_last(overrides)
    if not isinstance(config, Mapping):
        dotted: dict[str, Any] = {}
        for key, value in later.items():
            # A CSI error may be a number, which has no keys to merge with.
            merges = is_partial(key, value) and key != "csi_error"
            dotted.update({f"{key}.{name}": item for name, item in value.items()} if merges else {key: value})
        return os.path.expanduser(config), dotted
    earlier = sweep_last(config)
    for key, value in later.items():
        base = earlier.get(key)
        if is_partial(key, value) and isinstance(base, Mapping):
            later[key] = {**base, **value}
        elif is_partial(key, value) and isinstance(base, str) and key in ("amplifier", "channel"):
            later[key] = {"model": base, **value}
    kept = {key: value for key, value in earlier.items()
            if key not in later and key.removeprefix("sweep.") not in later}
    return store(folder, lambda file: file.write(b'{"title": "Study"}'), ".json"), {**kept, **later}


def sweep_last(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Key by key, so that it joins a sweep that is there already. An empty one removes that."""
    sweep = settings.get("sweep")
    if not isinstance(sweep, Mapping) or not sweep:
        return dict(settings)
    others = {key: value for key, value in settings.items() if key != "sweep"}
    return {**others, **{f"sweep.{key}": values for key, values in sweep.items()}}


@dataclass(frozen=True)
class Study:
    """A config that commands can be called on, while its functions are served."""

    base: str
    settings: dict[str, Any]
    functions: Mapping[str, Any]
    scratch: Path

    def call(self, command: str, *flags: str, inputs: Optional[Path] = None, output: Optional[Path] = None,
             **changed: Any) -> Said:
        words = arguments({**self.settings, **changed}, inputs or self.scratch)
        return call(command, self.base, *flags, *words, output=output, functions=self.functions)

    def list_drops(self) -> tuple[Path, list[str]]:
        """The file that holds them, and the warnings."""
        others = {key: value for key, value in self.settings.items() if key != "allocators"}
        table = self.scratch / "drops.csv"
        return table, Study(self.base, others, self.functions, self.scratch).call("drops", output=table).warnings

    def call_allocators(self, inputs: Optional[Path]) -> None:
        """Puts files of powers in place of the functions, once Headroom has accepted the study with stand-ins.

        Without a folder for those files, the stand-ins stay.
        """
        if self.settings.get("allocators") is None:
            return
        self.settings["allocators"] = entries = named_entries(self.settings["allocators"])
        if not any(map(is_function, entries)):
            return
        if self.settings.get("sweep.allocators") is not None:
            raise InputError(
                "allocators: has functions, which sweep.allocators would replace. List them all in the first."
            )
        table, _ = self.list_drops()
        trial = store(self.scratch, partial(write_powers, "", stand_in, table), ".csv")
        self.settings["allocators"] = with_files(entries, lambda entry: trial)
        if inputs is not None:
            folder = inputs
            self.call("check")
            self.settings["allocators"] = with_files(
                entries,
                lambda entry: store(folder, partial(write_powers, entry["name"], entry["function"], table), ".csv"),
            )


@contextmanager
def opened(config: Config, settings: Mapping[str, Any]) -> Iterator[Study]:
    with tempfile.TemporaryDirectory() as scratch:
        base, merged = split(config, settings, Path(scratch))
        merged, functions = split_functions(merged)
        with serving(functions) as known:
            yield Study(base, merged, known, Path(scratch))


def warn(doubts: list[str]) -> None:
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)


def drops(config: Config, **settings: Any) -> pd.DataFrame:
    """The users of each drop, one to a row."""
    with orderly_termination(), opened(config, settings) as study:
        table, doubts = study.list_drops()
        warn(doubts)
        return read_table(table)


def check(config: Config, **settings: Any) -> str:
    """Checks a study without running it. Returns the config with all its defaults, and an estimate of its time."""
    with orderly_termination(), opened(config, settings) as study:
        study.call_allocators(None)
        said = study.call("check")
    warn(said.warnings)
    return said.text


def writable(out: Location) -> Path:
    folder = Path(out).expanduser()
    existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        raise InputError(f"out = {out}: cannot write results there. Choose another folder.")
    return folder


def run(config: Config, *, out: Optional[Location] = None, threads: Optional[int] = None, **settings: Any) -> Results:
    """Runs a dict of config keys, a config file or a shipped study. Keywords merge into it.

    With `out`, the result folder is kept, with its figures and report, and a stopped run goes on there.
    These keywords also take your own functions, or a list or dict of several to compare. Each may leave out `link`.

    - `precoder=f(h, link)` returns weights shaped like `h`: subcarriers × users × antennas.
    - `transmitter=f(h, s, link)` returns subcarriers × antennas for the symbols `s`, or antennas × time samples.
    - `amplifier=f(y, link)` and `stage=f(y, link)` return new samples for `y`: antennas × time.
    - `channel=f(rng, link)` returns one trial's `h`.
    - `allocators=["global", f(drop)]` returns each user's watts.
    """
    with orderly_termination(), opened(config, settings) as study:
        folder = Folder() if out is None else Folder(writable(out).absolute())
        inputs = folder.path / "inputs"
        study.call_allocators(inputs)
        flags = (["--no-plots"] if out is None else []) + ([] if threads is None else [f"--threads={threads}"])
        place = folder.path if out is None else writable(out)
        printed = study.call("run", f"--out={place}", "--quiet", *flags, inputs=inputs).text
    warn(record_of(folder)["warnings"])
    return read_results(folder, printed.partition("\nResults: ")[0] if out is None else printed)
