"""The raw signals of a study's trials."""

import shutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from ._results import Location
from ._study import Config, opened, warn

# About how many bytes of trials are asked for at once.
CHUNK_BYTES = 1 << 25
BY_SITE = ("h", "estimate", "amplifier_input", "amplifier_output")


@dataclass(frozen=True)
class Trial:
    """One trial's signals, which `trial["h"]` gives too.

    `h` and the transmitter's `estimate` of it are subcarriers × users × antennas, at unit mean gain.
    `symbols`, `received` and the `noise` in it are subcarriers × users, in the units of a transmitter function.
    `amplifier_input` and `amplifier_output` are antennas × samples, in units of the saturation amplitude.
    A slot puts an axis for the symbols in front, and a network one for the sites after that, where they matter.
    """

    number: int
    h: NDArray[np.complex64] = field(repr=False)
    estimate: NDArray[np.complex64] = field(repr=False)
    symbols: NDArray[np.complex64] = field(repr=False)
    amplifier_input: NDArray[np.complex64] = field(repr=False)
    amplifier_output: NDArray[np.complex64] = field(repr=False)
    received: NDArray[np.complex64] = field(repr=False)
    noise: NDArray[np.complex64] = field(repr=False)

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]


def read_trial(folder: Path, number: int) -> dict[str, Any]:
    arrays = {}
    for file in folder.glob(f"{number}-*.npy"):
        name, array = file.stem.partition("-")[2], np.load(file)
        leading = range(2 if name in BY_SITE else 1)
        arrays[name] = array.squeeze(tuple(axis for axis in leading if array.shape[axis] == 1))
    return arrays


def each_trial(config: Config, settings: Mapping[str, Any], count: int, *flags: str) -> Iterator[dict[str, Any]]:
    with opened(config, settings) as study:
        study.call_allocators(study.scratch)
        folder = study.scratch / "signals"
        first, size = 1, 1
        while first <= count:
            size = min(size, count + 1 - first)
            said = study.call("signals", f"--out={folder}", f"--first={first}", f"--count={size}", *flags)
            warn(said.warnings if first == 1 else [])
            each = sum(file.stat().st_size for file in folder.iterdir()) // size
            yield from (read_trial(folder, number) for number in range(first, first + size))
            shutil.rmtree(folder)
            first, size = first + size, max(1, min(4 * size, CHUNK_BYTES // each))


def trials(
    config: Config, n: int = 1, *, point: int = 1, drop: int = 1, allocator: Optional[str] = None, **settings: Any
) -> Iterator[Trial]:
    """Yields the signals of a study's first `n` trials: the same that `run` measures. Points and drops count from 1."""
    flags = [f"--point={point}", f"--drop={drop}"] + ([] if allocator is None else [f"--allocator={allocator}"])
    for number, arrays in enumerate(each_trial(config, settings, n, *flags), 1):
        yield Trial(number, **arrays)


def channels(
    config: Config, n: int = 1, *, out: Optional[Location] = None, **settings: Any
) -> dict[str, NDArray[np.complex64]]:
    """`h` and `estimate` of the first `n` trials, as trials × subcarriers × users × antennas.

    With `out`, they are also written to that MAT file, as by `headroom channels`.
    """
    if out is not None:
        with opened(config, {**settings, "trials": n}) as study:
            study.call("channels", f"--out={Path(out).expanduser()}")
    drawn = list(each_trial(config, settings, n, "--channels-only"))
    return {name: np.array([trial[name] for trial in drawn]) for name in ("h", "estimate")}
