#!/usr/bin/env python3
"""Times a precoder in Python, and the covariance prediction, with 64 and 512 antennas. Needs NumPy and pandas."""

import resource
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "python"))
import headroom  # noqa: E402

inside = [0.0]


def pseudo_inverse(h: Any) -> Any:
    start = time.perf_counter()
    weights = np.linalg.pinv(h).swapaxes(-1, -2)
    inside[0] += time.perf_counter() - start
    return weights


def timed(study: dict[str, Any], **keys: Any) -> tuple[float, Any]:
    start = time.perf_counter()
    results = headroom.run(study, **keys)["results"]
    return time.perf_counter() - start, results


def peak_mb(who: int) -> float:
    return resource.getrusage(who).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


for antennas, trials in ((64, 1000), (512, 150)):
    link = {"antennas": antennas, "users": 8, "ibo_db": 3, "normalization": "instantaneous"}
    plain, _ = timed(link, trials=trials, threads=1)
    inside[0] = 0
    own, _ = timed(link, trials=trials, threads=1, precoder=pseudo_inverse)
    print(f"M={antennas}, K=8, 100 subcarriers: pinv takes {1e3 * inside[0] / trials:.1f} ms of a trial, and the "
          f"exchange {1e3 * (own - plain - inside[0]) / trials:.1f} ms; at most "
          f"{peak_mb(resource.RUSAGE_CHILDREN):.0f} MB in Java and {peak_mb(resource.RUSAGE_SELF):.0f} MB in Python")
    seconds, rows = timed(link, trials=0, metrics=["covariance"])
    print(f"  the prediction's whole command takes {seconds:.1f} s for {rows.covariance_realizations[0]} channels; "
          f"at most {peak_mb(resource.RUSAGE_CHILDREN):.0f} MB")
