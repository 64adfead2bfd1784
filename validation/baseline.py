"""The speed baseline: the link as a careful NumPy user would write it (batched, single precision, OpenBLAS, pocketfft).

Usage: python3 baseline.py WORKLOAD TRIALS PROCESSES
Prints one JSON line. Start-up and one warm-up trial per process are left out of the time.
"""

import csv
import json
import os
import sys
import time
from dataclasses import dataclass
from functools import cache
from multiprocessing import Pool
from pathlib import Path
from typing import Any, Sequence

for variable in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):  # let OpenBLAS pick its best kernel
    os.environ.pop(variable, None)
if "BASELINE_CORETYPE" in os.environ:  # unless both sides are held to narrower vectors
    os.environ["OPENBLAS_CORETYPE"] = os.environ["BASELINE_CORETYPE"]
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ["MALLOC_TRIM_THRESHOLD_"] = os.environ["MALLOC_MMAP_THRESHOLD_"] = str(2**30)
if __name__ == "__main__" and not os.environ.get("BASELINE_READY"):  # malloc reads its settings at start
    os.execve(sys.executable, [sys.executable, *sys.argv], {**os.environ, "BASELINE_READY": "1"})

import numpy as np  # noqa: E402
from scipy import fft  # noqa: E402

PROFILES = Path(__file__).resolve().parent.parent / "src/main/resources/org/headroom/tdl.csv"
SPACING_HZ = 15e3
BLOCK = 20  # subcarriers at a time, to stay in cache


@dataclass(frozen=True)
class Link:
    """ZF, the soft limiter and 16-PSK. With a delay spread the channel is TDL-A, and otherwise i.i.d. Rayleigh."""
    antennas: int
    users: int
    size: int
    used: int
    back_offs: Sequence[int]
    csi_error: float = 0
    delay_spread_ns: float = 0
    time_domain: bool = False


WORKLOADS = {
    "figure": Link(64, 4, 512, 100, range(-4, 9)),
    "point": Link(64, 20, 4096, 1200, (3,)),
    "cell": Link(512, 60, 4096, 1200, (0,)),
    "csi-error": Link(64, 20, 4096, 1200, (3,), csi_error=0.1),
    "tdl": Link(64, 20, 4096, 1200, (3,), delay_spread_ns=100),
    "time-domain": Link(64, 20, 4096, 1200, (3,), delay_spread_ns=1000, time_domain=True),
}


def gaussians(rng: np.random.Generator, *shape: int) -> Any:
    """With a variance of 2."""
    return rng.standard_normal((*shape, 2), np.float32).view(np.complex64)[..., 0]


@cache
def profile(link: Link) -> tuple[Any, Any, Any]:
    """Each tap's delay in samples, its response on the subcarriers, and that of its delay's fraction on all bins."""
    with PROFILES.open() as file:
        taps = [row for row in csv.DictReader(file) if row["profile"] == "A"]
    spread = link.delay_spread_ns * 1e-9 * SPACING_HZ * link.size
    delays = np.array([float(tap["normalized_delay"]) for tap in taps]) * spread
    powers = 10 ** (np.array([float(tap["power_db"]) for tap in taps]) / 10)
    amplitudes = np.sqrt(powers / powers.sum())
    responses = amplitudes * np.exp(-2j * np.pi * np.outer(np.arange(link.used), delays) / link.size)
    ramps = amplitudes[:, None] * np.exp(-2j * np.pi * np.outer(delays % 1, fft.fftfreq(link.size)))
    return delays, responses.astype(np.complex64), ramps.astype(np.complex64)


def delay_line(link: Link, taps: Any, previous: Any, current: Any) -> Any:
    """What the users hear of two consecutive symbols, by subcarrier."""
    delays, _, ramps = profile(link)
    prefix = link.size * 9 // 128
    window = np.zeros((link.users, link.size), np.complex64)
    for tap, delay, ramp in zip(taps, delays, ramps):
        arrival = max(0, int(np.ceil(delay)) - prefix)
        for symbol, shift, part in ((current, 0, slice(arrival, link.size)), (previous, prefix, slice(0, arrival))):
            if part.stop:
                path = fft.ifft(fft.fft(tap @ symbol, overwrite_x=True) * ramp, overwrite_x=True)
                window[:, part] += np.roll(path, int(delay) - shift, axis=1)[:, part]
    return fft.fft(window, norm="forward", overwrite_x=True)[:, :link.used].T


def trial(rng: np.random.Generator, link: Link) -> tuple[Any, Any]:
    """The wanted power and all the rest, per back-off."""
    antennas, users, used = link.antennas, link.users, link.used
    if link.delay_spread_ns:
        responses = profile(link)[1]
        taps = gaussians(rng, responses.shape[1], users, antennas)
        h = (responses @ taps.reshape(len(taps), -1)).reshape(used, users, antennas)
    else:
        h = gaussians(rng, used, users, antennas)
    symbols = 2 if link.time_domain else 1
    s = np.exp(2j * np.pi / 16 * np.arange(16)).astype(np.complex64)[rng.integers(16, size=(used, users, symbols))]
    s *= (2 * (antennas - users) / (users * used)) ** 0.5
    own = s[..., :1].copy()
    grid = np.zeros((symbols, antennas, link.size), np.complex64)
    for start in range(0, used, BLOCK):
        part = slice(start, min(start + BLOCK, used))
        known = h[part]
        if link.csi_error:
            known = (1 - link.csi_error) ** 0.5 * known + link.csi_error ** 0.5 * gaussians(rng, *known.shape)
        adjoint = known.conj().transpose(0, 2, 1)
        if link.csi_error:
            beams = adjoint @ np.linalg.inv(known @ adjoint)
            own[part] *= np.einsum("nkm,nmk->nk", h[part], beams)[..., None]
            grid[..., part] = (beams @ s[part]).T
        else:
            grid[..., part] = (adjoint @ np.linalg.solve(known @ adjoint, s[part])).T
    y = fft.ifft(grid, norm="forward", overwrite_x=True)
    inverse_amplitude = 1 / np.abs(y)
    out = np.empty((used, antennas, len(link.back_offs)), np.complex64)
    for i, ibo in enumerate(link.back_offs):
        clipped = y * np.minimum(1, (10 ** (ibo / 10) / antennas) ** 0.5 * inverse_amplitude)
        if not link.time_domain:
            out[:, :, i] = fft.fft(clipped[0], norm="forward", overwrite_x=True)[:, :used].T
    r = (delay_line(link, taps, clipped[1], clipped[0])[..., None] if link.time_domain else h @ out).astype(complex)
    own = own.astype(complex)
    wanted = np.abs((r * own.conj()).sum(0)) ** 2 / (np.abs(own) ** 2).sum(0)
    return wanted.sum(0), ((np.abs(r) ** 2).sum(0) - wanted).sum(0)


def work(job: tuple[str, int, int]) -> tuple[float, Any]:
    name, trials, seed = job
    rng = np.random.default_rng(seed)
    trial(rng, WORKLOADS[name])
    start = time.perf_counter()
    sums = np.sum([trial(rng, WORKLOADS[name]) for _ in range(trials)], axis=0)
    return time.perf_counter() - start, sums


def main() -> None:
    name, trials, processes = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    each = -(-trials // processes)
    with Pool(processes) as pool:
        done = pool.map(work, [(name, each, seed) for seed in range(processes)], chunksize=1)
    wanted, rest = np.sum([sums for _, sums in done], axis=0)
    print(json.dumps({
        "trials_per_second": round(each * processes / max(seconds for seconds, _ in done), 3),
        "sdr_db": np.round(10 * np.log10(wanted / rest), 2).tolist(),
    }))


if __name__ == "__main__":
    main()
