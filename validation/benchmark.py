#!/usr/bin/env python3
"""Runs baseline.py and Headroom in turn on the same cores, and prints the ratios of trials per second.

Needs NumPy and SciPy. Start-up is left out on both sides: the baseline times its trials after a warm-up trial, and
Headroom's pace is that of the second half of its run. The rest of Headroom's wall time is reported as start-up.
"""

import argparse
import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

HERE = Path(__file__).resolve().parent
LAUNCHER = HERE.parent / "headroom"
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

Config = dict[str, Any]


@dataclass(frozen=True)
class Timing:
    trials_per_second: float
    wall_seconds: float
    start_up_seconds: float
    first_sdr_db: float


# The trials are per core, for a run of some seconds.
POINT: Config = {"antennas": 64, "users": 20, "fft_size": 4096, "subcarriers": 1200, "ibo_db": 3, "trials": 400}
WORKLOADS: dict[str, Config] = {
    "figure": {"antennas": 64, "users": 4, "fft_size": 512, "subcarriers": 100, "trials": 7000,
               "sweep": {"ibo_db": "-4:1:8"}},
    "point": POINT,
    "cell": {**POINT, "antennas": 512, "users": 60, "ibo_db": 0, "trials": 20},
    "csi-error": {**POINT, "csi_error": 0.1, "trials": 240},
    "tdl": {**POINT, "channel": "tdl"},
    "time-domain": {**POINT, "channel": {"model": "tdl", "domain": "time", "delay_spread_ns": 1000}, "trials": 200},
}
MEASURED_CELL: Config = {
    "study": "allocation", "antennas": 512, "users": 60, "trials": 1, "cell": {"drops": 32},
    "allocators": ["ref-e", "ref-fpda", "dapa-e", "dapa-fpda", "global", "global-select", "max-min"],
}
UNSHIPPED: dict[str, Config] = {
    "rzf, large": {"antennas": 512, "users": 256, "subcarriers": 12, "trials": 1, "precoder": "rzf", "snr_db": 10},
    "rzf, swept": {"antennas": 64, "users": 20, "trials": 300, "precoder": "rzf", "sweep": {"snr_db": "0:1:20"}},
    "many points": {"antennas": 16, "users": 2, "fft_size": 64, "subcarriers": 24, "trials": 4,
                    "sweep": {"ibo_db": "-4:0.125:8", "snr_db": "0:0.5:30"}},
}


def timed(*command: Any) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run([str(word) for word in command], check=True, capture_output=True, text=True)
    return time.perf_counter() - start, done.stdout


def headroom(config: Config, threads: int, launcher: Path = LAUNCHER) -> Timing:
    cell = config.get("cell")
    count = threads * (cell["drops"] if cell else config["trials"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        study = folder / "study.json"
        study.write_text(json.dumps({**config, **({"cell": {"drops": count}} if cell else {"trials": count})}))
        wall, _ = timed(launcher, "run", study, "--out", name, "--threads", threads, "--quiet", "--no-plots")
        record = json.loads((folder / "run.json").read_text())
        with (folder / "results.csv").open() as table:
            first = next(csv.DictReader(table))
    warm = record.get("warm_seconds", record["simulation_seconds"])
    return Timing(count / warm, wall, wall - warm, float(first.get("sdr_db") or "nan"))


def spread(ratios: list[float]) -> str:
    return f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"


def against_baseline(name: str, cores: int, repeats: int) -> None:
    """Both sides run the same trials, so their whole commands compare too."""
    pairs: list[tuple[Any, Timing]] = []
    for _ in range(repeats):
        wall, output = timed(sys.executable, HERE / "baseline.py", name, WORKLOADS[name]["trials"] * cores, cores)
        pairs.append(({**json.loads(output), "wall": wall}, headroom(WORKLOADS[name], cores)))
    if abs(pairs[0][0]["sdr_db"][0] - pairs[0][1].first_sdr_db) > 0.1:
        sys.exit(f"{name}: the two sides measure different SDRs, so they do not do the same work: {pairs[0]}")
    print(f"{name:12} baseline {median(numpy['trials_per_second'] for numpy, _ in pairs):7.2f}/s   "
          f"Headroom {median(ours.trials_per_second for _, ours in pairs):8.2f}/s   "
          f"ratio {spread([ours.trials_per_second / numpy['trials_per_second'] for numpy, ours in pairs])}   "
          f"whole commands {spread([numpy['wall'] / ours.wall_seconds for numpy, ours in pairs])}   "
          f"start-up {median(ours.start_up_seconds for _, ours in pairs):.1f} s", flush=True)


def against_release(name: str, launcher: Path, cores: int, repeats: int) -> None:
    pairs = [(headroom(WORKLOADS[name], cores, launcher), headroom(WORKLOADS[name], cores)) for _ in range(repeats)]
    print(f"{name:12} pace {spread([new.trials_per_second / old.trials_per_second for old, new in pairs])}   "
          f"start-up {spread([new.start_up_seconds / old.start_up_seconds for old, new in pairs])}", flush=True)


def reduced(cores: int, repeats: int) -> None:
    studies: dict[str, tuple[Config, Config]] = {
        "point": (POINT, {"trials": 3000}),
        "cell": (WORKLOADS["cell"], {"trials": 400}),
        "measured cell": ({**MEASURED_CELL, "cell": {"drops": 16}}, {"cell": {"drops": 80}}),
    }
    for name, (config, longer) in studies.items():
        gains = [headroom({**config, **longer, "method": "reduced"}, cores).trials_per_second
                 / headroom(config, cores).trials_per_second for _ in range(repeats)]
        print(f"{name:14} reduced over explicit: {spread(gains)}", flush=True)


def estimates() -> None:
    with tempfile.TemporaryDirectory() as name:
        studies = {path.stem: path for path in sorted((HERE.parent / "configs").glob("*.yaml"))}
        for index, (title, config) in enumerate(UNSHIPPED.items()):
            studies[title] = Path(name, f"study-{index}.json")
            studies[title].write_text(json.dumps(config))
        for title, path in studies.items():
            said = re.findall(r"Estimated time: (at most )?about (\S+) (s|minutes)", timed(LAUNCHER, "check", path)[1])
            bound, number, unit = said[0]
            seconds = float(number) * (1 if unit == "s" else 60)
            wall, _ = timed(LAUNCHER, "run", path, "--out", Path(name, path.stem), "--quiet", "--no-plots")
            print(f"{title:22} estimated {seconds:6.1f} s   took {wall:6.1f} s   ratio {seconds / wall:.2f} {bound}",
                  flush=True)


def scaling(repeats: int) -> None:
    for name in ("figure", "point", "cell"):
        gains = [headroom(WORKLOADS[name], 2).trials_per_second / headroom(WORKLOADS[name], 1).trials_per_second
                 for _ in range(repeats)]
        print(f"{name:7} two threads over one: {spread(gains)}", flush=True)
    small = {**POINT, "users": 4, "fft_size": 512, "subcarriers": 100, "trials": 12000}
    larger = {
        "trials": {"trials": 120000},
        "antennas": {"antennas": 640, "trials": 1200},
        "subcarriers": {"fft_size": 5120, "subcarriers": 1000, "trials": 1200},
    }
    for name, change in larger.items():
        costs = [headroom(small, CORES).trials_per_second / headroom({**small, **change}, CORES).trials_per_second
                 * (10 if name == "trials" else 1) for _ in range(repeats)]
        print(f"ten times the {name}: {spread(costs)} times the time", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workload", action="append", choices=list(WORKLOADS), help="by default all")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--cores", type=int, default=CORES)
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--scaling", action="store_true", help="measure how Headroom scales")
    instead.add_argument("--reduced", action="store_true", help="set the reduced method against the explicit one")
    instead.add_argument("--estimates", action="store_true", help="set the times that check gives against real runs")
    instead.add_argument("--release", type=Path, metavar="LAUNCHER", help="set this release against another")
    options = parser.parse_args()
    subprocess.run([LAUNCHER, "--version"], check=True)
    if options.scaling:
        scaling(options.repeats)
    elif options.reduced:
        reduced(options.cores, options.repeats)
    elif options.estimates:
        estimates()
    else:
        for name in options.workload or WORKLOADS:
            if options.release:
                against_release(name, options.release, options.cores, options.repeats)
            else:
                against_baseline(name, options.cores, options.repeats)


if __name__ == "__main__":
    main()
