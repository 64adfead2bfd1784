"""The speed baseline: the link as a careful NumPy user would write it (batched, OpenBLAS, pocketfft).

Usage: python3 baseline.py WORKLOAD [TRIALS] [PROCESSES]
Prints one JSON line. Start-up and one warm-up trial per process are left out of the time.
"""

import json
import os
import sys
import time
from multiprocessing import Pool
from typing import Any, Sequence

for variable in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):  # let OpenBLAS pick its best kernel
    os.environ.pop(variable, None)
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ["MALLOC_TRIM_THRESHOLD_"] = os.environ["MALLOC_MMAP_THRESHOLD_"] = str(2**30)
if __name__ == "__main__" and not os.environ.get("BASELINE_READY"):  # malloc reads its settings at start
    os.execve(sys.executable, [sys.executable, *sys.argv], {**os.environ, "BASELINE_READY": "1"})

import numpy as np  # noqa: E402
from scipy import fft  # noqa: E402

# antennas, users, FFT size, used subcarriers, back-offs in dB, default trials
WORKLOADS: dict[str, tuple[int, int, int, int, Sequence[int], int]] = {
    "figure": (64, 4, 512, 100, range(-4, 9), 400),
    "point": (64, 20, 4096, 1200, [3], 24),
    "cell": (512, 60, 4096, 1200, [0], 4),
}


def trial(rng: np.random.Generator, antennas: int, users: int, size: int, used: int,
          back_offs: Sequence[int]) -> tuple[Any, Any]:
    """Wanted and distortion power per back-off: ZF, soft limiter, 16-PSK, i.i.d. Rayleigh."""
    h = rng.standard_normal((used, users, antennas, 2)).view(complex)[..., 0]
    s = np.exp(2j * np.pi / 16 * np.arange(16))[rng.integers(16, size=(used, users, 1))]
    s *= np.sqrt(2 * (antennas - users) / (users * used))
    grid = np.zeros((antennas, size), complex)
    for start in range(0, used, 20):  # in blocks, to stay in cache
        part = slice(start, min(start + 20, used))
        hh = h[part].conj().transpose(0, 2, 1)
        grid[:, part] = (hh @ np.linalg.solve(h[part] @ hh, s[part]))[..., 0].T
    y = fft.ifft(grid, norm="forward", overwrite_x=True)
    inverse_amplitude = 1 / np.abs(y)
    out = np.empty((used, antennas, len(back_offs)), complex)
    for i, ibo in enumerate(back_offs):
        clipped = y * np.minimum(1, np.sqrt(10 ** (ibo / 10) / antennas) * inverse_amplitude)
        out[:, :, i] = fft.fft(clipped, norm="forward", overwrite_x=True)[:, :used].T
    r = h @ out
    wanted = np.abs((r * s.conj()).sum(0)) ** 2 / (np.abs(s) ** 2).sum(0)
    return wanted.sum(0), ((np.abs(r) ** 2).sum(0) - wanted).sum(0)


def work(job: tuple[str, int, int]) -> tuple[float, Any]:
    name, trials, seed = job
    rng = np.random.default_rng(seed)
    shape = WORKLOADS[name][:5]
    trial(rng, *shape)
    start = time.perf_counter()
    sums = np.sum([trial(rng, *shape) for _ in range(trials)], axis=0)
    return time.perf_counter() - start, sums


if __name__ == "__main__":
    name = sys.argv[1]
    trials = int(sys.argv[2]) if len(sys.argv) > 2 else WORKLOADS[name][5]
    processes = int(sys.argv[3]) if len(sys.argv) > 3 else os.cpu_count() or 1
    each = -(-trials // processes)
    with Pool(processes) as pool:
        done = pool.map(work, [(name, each, seed) for seed in range(processes)], chunksize=1)
    wanted, distortion = np.sum([sums for _, sums in done], axis=0)
    print(json.dumps({
        "workload": name,
        "processes": processes,
        "trials_per_second": round(each * processes / max(seconds for seconds, _ in done), 3),
        "sdr_db": np.round(10 * np.log10(wanted / distortion), 2).tolist(),
    }))
