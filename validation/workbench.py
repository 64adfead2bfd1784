#!/usr/bin/env python3
"""Times the Python package: a tiny study, the memory over many calls, and a transmitter against the function alone."""

import re
import sys
import time
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "python"))
import headroom  # noqa: E402
from headroom import _process  # noqa: E402

TINY = {"antennas": 8, "users": 2, "subcarriers": 16, "trials": 10, "ibo_db": 3}
LINK = {"antennas": 64, "users": 8, "subcarriers": 100, "ibo_db": 3, "method": "fast"}
BATCH = 16


def zf(h: Any, s: Any) -> Any:
    adjoint = h.conj().swapaxes(-1, -2)
    return np.sqrt(56 / 8) * (adjoint @ np.linalg.solve(h @ adjoint, s[..., None]))[..., 0]


def zf_by_pinv(h: Any, s: Any) -> Any:
    return np.sqrt(56 / 8) * (np.linalg.pinv(h) @ s[..., None])[..., 0]


def seconds(config: Any, **settings: Any) -> float:
    start = time.perf_counter()
    headroom.run(config, **settings)
    return time.perf_counter() - start


def megabytes() -> str:
    """Resident in Python and in Java. It needs Linux."""
    states = (Path(f"/proc/{pid}/status").read_text() for pid in ("self", _process._idle[0].java.pid))
    return " and ".join(f"{int(re.findall(r'VmRSS:.*?([0-9]+)', state)[0]) / 1024:.0f}" for state in states)


def pace_alone(function: Any) -> float:
    """Trials per second on channels that are already drawn, singly or in batches, whichever is quicker."""
    h = np.random.default_rng(0).normal(size=(BATCH, 100, 8, 64, 2)).astype(np.float32).view(np.complex64)[..., 0]
    s = h[..., 0].copy()
    paces = []
    for arguments, trials in (((h, s), BATCH), ((h[0], s[0]), 1)):
        start, done = time.perf_counter(), 0
        while time.perf_counter() < start + 1.5:
            function(*arguments)
            done += trials
        paces.append(done / (time.perf_counter() - start))
    return max(paces)


def main() -> None:
    print(f"first call: {seconds(TINY):.2f} s")
    for _ in range(3):
        times = [seconds(TINY, seed=seed) for seed in range(100)]
        print(f"100 calls: the first {times[0]:.3f} s, median {median(times):.3f} s; then {megabytes()} MB")
    for function in (zf, zf_by_pinv):
        trials = BATCH * round(min(4 * pace_alone(function), 6000) / BATCH)
        seconds(LINK, transmitter=function, trials=trials)
        pairs = [(trials / seconds(LINK, transmitter=function, trials=trials), pace_alone(function)) for _ in range(3)]
        ratios = ", ".join(f"{inside / alone:.0%} of {alone:.0f}" for inside, alone in pairs)
        print(f"{function.__name__}: trials per second in Headroom, over those alone: {ratios}")


if __name__ == "__main__":
    main()
