#!/usr/bin/env python3
"""Runs baseline.py and Headroom in turn on the same cores, and prints the ratios of trials per second.

Needs NumPy and SciPy. Start-up is left out on both sides: the baseline times its trials after a warm-up trial, and
Headroom's pace is that of the second half of its run. The rest of Headroom's wall time is reported as start-up.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median
from typing import Any

HERE = Path(__file__).resolve().parent
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Workload:
    antennas: int
    users: int
    fft_size: int
    subcarriers: int
    back_offs: str
    trials: int  # per core, for a run of some seconds


@dataclass(frozen=True)
class Timing:
    trials_per_second: float
    start_up_seconds: float
    checkpoint_share: float
    first_sdr_db: float


WORKLOADS = {
    "figure": Workload(64, 4, 512, 100, "-4:1:8", 8000),
    "point": Workload(64, 20, 4096, 1200, "3", 480),
    "cell": Workload(512, 60, 4096, 1200, "0", 24),
}
BASELINE_TRIALS = {"figure": 800, "point": 64, "cell": 3}


def headroom(workload: Workload, threads: int) -> Timing:
    trials = workload.trials * threads
    config = {
        "antennas": workload.antennas, "users": workload.users, "fft_size": workload.fft_size,
        "subcarriers": workload.subcarriers, "trials": trials, "sweep": {"ibo_db": workload.back_offs},
    }
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "study.json").write_text(json.dumps(config))
        command = [str(HERE.parent / "headroom"), "run", str(folder / "study.json"), "--out", name,
                   "--threads", str(threads), "--quiet", "--no-plots"]
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        wall = time.perf_counter() - start
        record = json.loads((folder / "run.json").read_text())
        header, first = (line.split(",") for line in (folder / "results.csv").read_text().splitlines()[:2])
    warm = record.get("warm_seconds", record["simulation_seconds"])
    return Timing(trials / warm, wall - warm, record["checkpoint_seconds"] / wall, float(first[header.index("sdr_db")]))


def baseline(name: str, processes: int) -> Any:
    command = [sys.executable, str(HERE / "baseline.py"), name, str(BASELINE_TRIALS[name] * processes), str(processes)]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def compare(name: str, cores: int, repeats: int) -> None:
    pairs = [(baseline(name, cores), headroom(WORKLOADS[name], cores)) for _ in range(repeats)]
    if abs(pairs[0][0]["sdr_db"][0] - pairs[0][1].first_sdr_db) > 0.1:
        sys.exit(f"{name}: the two sides measure different SDRs, so they do not do the same work: {pairs[0]}")
    theirs = median(numpy["trials_per_second"] for numpy, _ in pairs)
    ours = median(timing.trials_per_second for _, timing in pairs)
    ratios = [timing.trials_per_second / numpy["trials_per_second"] for numpy, timing in pairs]
    print(f"{name:7} baseline {theirs:7.2f}/s   Headroom {ours:8.2f}/s   ratio {ours / theirs:4.1f} "
          f"(single pairs {min(ratios):.1f} to {max(ratios):.1f})   "
          f"start-up {median(timing.start_up_seconds for _, timing in pairs):.1f} s   "
          f"checkpoints {median(timing.checkpoint_share for _, timing in pairs):.2%}", flush=True)


def scaling(repeats: int) -> None:
    for name, workload in WORKLOADS.items():
        gains = [headroom(workload, 2).trials_per_second / headroom(workload, 1).trials_per_second
                 for _ in range(repeats)]
        print(f"{name:7} two threads over one: {median(gains):.2f}", flush=True)
    small = Workload(64, 4, 512, 100, "3", 12000)
    larger = {
        "trials": replace(small, trials=120000),
        "antennas": replace(small, antennas=640, trials=1200),
        "subcarriers": replace(small, fft_size=5120, subcarriers=1000, trials=1200),
    }
    for name, workload in larger.items():
        costs = [headroom(small, CORES).trials_per_second / headroom(workload, CORES).trials_per_second
                 for _ in range(repeats)]
        print(f"ten times the {name}: {median(costs) * (10 if name == 'trials' else 1):.1f} times the time", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workload", action="append", choices=list(WORKLOADS), help="by default all")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--cores", type=int, default=CORES)
    parser.add_argument("--scaling", action="store_true", help="measure how Headroom scales, in place of the ratios")
    options = parser.parse_args()
    subprocess.run([str(HERE.parent / "headroom"), "--version"], check=True)
    if options.scaling:
        scaling(options.repeats)
    else:
        for name in options.workload or WORKLOADS:
            compare(name, options.cores, options.repeats)


if __name__ == "__main__":
    main()
