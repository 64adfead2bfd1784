"""Runs a study."""

import json
import os
import tempfile
import warnings
from collections.abc import Mapping, MutableMapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, Optional, Union

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._allocators import is_function, named_entries, stand_in, with_files, write_powers
from ._launcher import InputError, call, orderly_termination
from ._precoders import serving, split_precoders
from ._settings import arguments, store
from ._tables import read_table, read_tables

Location = Union[str, "os.PathLike[str]"]
Config = Union[Mapping[str, Any], Location]


@dataclass(frozen=True)
class Results:
    """A run's tables by name, as in `results["summary"]`, and what the command printed.

    `samples` are those of `export_samples`, as in `transmit-samples.npy`.
    """

    tables: MutableMapping[str, pd.DataFrame] = field(repr=False)
    findings: str
    samples: Optional[NDArray[np.complex64]] = field(default=None, repr=False)

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.tables[name]


def split(config: Config, overrides: Mapping[str, Any], folder: Path) -> tuple[str, dict[str, Any]]:
    """The CONFIG of the command line, and the settings on top of it."""
    if not isinstance(config, Mapping):
        return os.path.expanduser(config), sweep_last(overrides)
    later = sweep_last(overrides)
    kept = {key: value for key, value in sweep_last(config).items()
            if key not in later and key.removeprefix("sweep.") not in later}
    return store(folder, lambda file: file.write(b'{"title": "Study"}'), ".json"), {**kept, **later}


def sweep_last(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Key by key, so that it joins a sweep that is there already. An empty one removes that."""
    sweep = settings.get("sweep")
    if not isinstance(sweep, Mapping) or not sweep:
        return dict(settings)
    others = {key: value for key, value in settings.items() if key != "sweep"}
    return {**others, **{f"sweep.{key}": values for key, values in sweep.items()}}


def list_drops(
    base: str, settings: Mapping[str, Any], scratch: Path, known: Mapping[str, str]
) -> tuple[Path, list[str]]:
    """The file that holds them, and the warnings."""
    others = {key: value for key, value in settings.items() if key != "allocators"}
    with open(scratch / "drops.csv", "wb") as table:
        remarks = call("drops", base, *arguments(others, scratch), output=table, environment=known).splitlines()
    return scratch / "drops.csv", [line.removeprefix("Warning: ") for line in remarks if line.startswith("Warning: ")]


def drops(config: Config, **settings: Any) -> pd.DataFrame:
    """The users of each drop, one to a row."""
    with orderly_termination(), tempfile.TemporaryDirectory() as scratch:
        base, merged = split(config, settings, Path(scratch))
        merged, functions = split_precoders(merged)
        with serving(functions) as known:
            table, doubts = list_drops(base, merged, Path(scratch), known)
        for doubt in doubts:
            warnings.warn(doubt, stacklevel=2)
        return read_table(table)


def call_allocators(
    base: str, settings: Mapping[str, Any], inputs: Path, scratch: Path, known: Mapping[str, str]
) -> list[Any]:
    """Calls each function on every drop, once Headroom has accepted the study with stand-ins for their powers."""
    entries = named_entries(settings["allocators"])
    if not any(map(is_function, entries)):
        return entries
    if settings.get("sweep.allocators") is not None:
        raise InputError("allocators: has functions, which sweep.allocators would replace. List them all in the first.")
    table, _ = list_drops(base, settings, scratch, known)
    trial = store(scratch, partial(write_powers, "", stand_in, table), ".csv")
    stand_ins = arguments({**settings, "allocators": with_files(entries, lambda entry: trial)}, scratch)
    call("check", base, *stand_ins, environment=known)
    return with_files(
        entries, lambda entry: store(inputs, partial(write_powers, entry["name"], entry["function"], table), ".csv")
    )


def writable(out: Location) -> Path:
    folder = Path(out).expanduser()
    existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        raise InputError(f"out = {out}: cannot write results there. Choose another folder.")
    return folder


def run(config: Config, *, out: Optional[Location] = None, threads: Optional[int] = None, **settings: Any) -> Results:
    """Runs a dict of config keys, a config file or a shipped study; keywords override its keys.

    With `out`, the result folder is kept, with its figures and report, and a stopped run goes on there.
    """
    with orderly_termination(), tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "results") if out is None else writable(out)
        inputs = folder / "inputs"
        base, merged = split(config, settings, Path(scratch))
        merged, functions = split_precoders(merged)
        flags = (["--no-plots"] if out is None else []) + ([] if threads is None else [f"--threads={threads}"])
        with serving(functions) as known:
            if merged.get("allocators") is not None:
                merged["allocators"] = call_allocators(base, merged, inputs, Path(scratch), known)
            words = [f"--out={folder}", "--quiet", *flags, *arguments(merged, inputs)]
            printed = call("run", base, *words, environment=known)
        record = json.loads((folder / "run.json").read_text(encoding="utf-8"))
        for warning in record["warnings"]:
            warnings.warn(warning, stacklevel=2)
        tables = read_tables({name: folder / f"{name}.csv" for name in record["tables"]})
        samples = np.load(folder / "transmit-samples.npy") if record["config"].get("export_samples") else None
        return Results(tables, printed.partition("\nResults: ")[0] if out is None else printed, samples)
