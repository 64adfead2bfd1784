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
from statistics import mean, median
from typing import Any

HERE = Path(__file__).resolve().parent
LAUNCHER = HERE.parent / "headroom"
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

METHODS = ("explicit", "fast")
HEADLINE = ("figure", "point", "cell")

Config = dict[str, Any]


@dataclass(frozen=True)
class Timing:
    trials_per_second: float
    wall_seconds: float
    start_up_seconds: float
    first_sdr_db: float
    peak_mb: float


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


def measured(*command: Any) -> tuple[float, float]:
    """A command's seconds, and the most memory that it held, in MB."""
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"This failed: {' '.join(map(str, command))}")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def headroom(config: Config, threads: int, launcher: Path = LAUNCHER) -> Timing:
    cell = config.get("cell")
    count = threads * (cell["drops"] if cell else config["trials"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        study = folder / "study.json"
        study.write_text(json.dumps({**config, **({"cell": {"drops": count}} if cell else {"trials": count})}))
        wall, peak_mb = measured(launcher, "run", study, "--out", name, "--threads", threads, "--quiet", "--no-plots")
        record = json.loads((folder / "run.json").read_text())
        with (folder / "results.csv").open() as table:
            first = next(csv.DictReader(table))
    warm = record.get("warm_seconds", record["simulation_seconds"])
    return Timing(count / warm, wall, wall - warm, float(first.get("sdr_db") or "nan"), peak_mb)


def spread(ratios: list[float]) -> str:
    return f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"


def widths() -> dict[str, dict[str, str]]:
    """Each instruction set to measure, with the environment that holds both sides to it."""
    flags = Path("/proc/cpuinfo").read_text().split() if Path("/proc/cpuinfo").exists() else []
    if "avx512f" not in flags:
        return {"AVX2" if "avx2" in flags else "native": {}}
    narrow = {
        "HEADROOM_JAVA_OPTS": os.environ.get("HEADROOM_JAVA_OPTS", "") + " -XX:UseAVX=2",
        "BASELINE_CORETYPE": "Haswell",
        "NPY_DISABLE_CPU_FEATURES": "X86_V4 AVX512F AVX512CD AVX512_SKX AVX512_CLX AVX512_CNL AVX512_ICL AVX512_SPR",
    }
    return {"AVX2": narrow, "AVX-512": {}}


def against_baseline(name: str, cores: int, repeats: int) -> dict[str, float]:
    """Returns each method's median ratio. All sides run the same trials, so their whole commands compare too."""
    scripts: list[Any] = []
    runs: dict[str, list[Timing]] = {method: [] for method in METHODS}
    for _ in range(repeats):
        wall, output = timed(sys.executable, HERE / "baseline.py", name, WORKLOADS[name]["trials"] * cores, cores)
        scripts.append({**json.loads(output), "wall": wall})
        for method in METHODS:
            runs[method].append(headroom({**WORKLOADS[name], "method": method}, cores))
    print(f"{name:12} baseline {median(script['trials_per_second'] for script in scripts):8.2f}/s   "
          f"whole command {median(script['wall'] for script in scripts):5.1f} s", flush=True)
    medians = {}
    for method, ours in runs.items():
        if abs(scripts[0]["sdr_db"][0] - ours[0].first_sdr_db) > 0.1:
            sys.exit(f"{name}, {method}: the two sides measure different SDRs, so they do not do the same work.")
        ratios = [run.trials_per_second / script["trials_per_second"] for script, run in zip(scripts, ours)]
        medians[method] = median(ratios)
        print(f"{method:>21} {median(run.trials_per_second for run in ours):8.2f}/s   "
              f"whole command {median(run.wall_seconds for run in ours):5.1f} s   ratio {spread(ratios)}", flush=True)
    return medians


def against_baselines(names: list[str], cores: int, repeats: int) -> None:
    usual = dict(os.environ)
    for width, environment in widths().items():
        os.environ.clear()
        os.environ.update({**usual, **environment})
        print(width, flush=True)
        ratios = {name: against_baseline(name, cores, repeats) for name in names}
        for method in METHODS if set(HEADLINE) <= set(names) else ():
            print(f"{width}, {method}: {mean(ratios[name][method] for name in HEADLINE):.2f} times the baseline, "
                  f"as the mean of {', '.join(HEADLINE)}", flush=True)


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


def sub_bands(cores: int, repeats: int) -> None:
    for method in METHODS:
        whole = {**POINT, "users": 60, "trials": 60, "method": method}
        divided = {**whole, "trials": 180, "schedule": {"groups": 6}}
        gains = [headroom(divided, cores).trials_per_second / headroom(whole, cores).trials_per_second
                 for _ in range(repeats)]
        print(f"{method:9} six groups over one: {spread(gains)}", flush=True)


def slots(cores: int, repeats: int) -> None:
    for name in ("point", "cell"):
        for method in METHODS:
            single: Config = {**WORKLOADS[name], "method": method}
            slot = {**single, "symbols": 14, "trials": single["trials"] // 10 * 2}
            gains = [14 * headroom(slot, cores).trials_per_second / headroom(single, cores).trials_per_second
                     for _ in range(repeats)]
            print(f"{name:6}{method:9} symbols per second, 14 in a slot over one: {spread(gains)}", flush=True)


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
    larger: dict[str, Config] = {
        "antennas": {"antennas": 640, "trials": 1200},
        "subcarriers": {"fft_size": 5120, "subcarriers": 1000, "trials": 1200},
        "users": {"users": 40, "trials": 1200},
    }
    for method in METHODS:
        for name, change in larger.items():
            pairs = [(headroom({**small, "method": method}, CORES),
                      headroom({**small, **change, "method": method}, CORES)) for _ in range(repeats)]
            print(f"{method}, ten times the {name}: "
                  f"{spread([one.trials_per_second / ten.trials_per_second for one, ten in pairs])} times the time, "
                  f"{pairs[0][0].peak_mb:.0f} to {pairs[0][1].peak_mb:.0f} MB", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workload", action="append", choices=list(WORKLOADS), help="by default all")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--cores", type=int, default=CORES)
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--scaling", action="store_true", help="measure how Headroom scales")
    instead.add_argument("--reduced", action="store_true", help="set the reduced method against the explicit one")
    instead.add_argument("--sub-bands", action="store_true", help="set six groups of users against one")
    instead.add_argument("--slots", action="store_true", help="set 14 symbols on each channel against one")
    instead.add_argument("--estimates", action="store_true", help="set the times that check gives against real runs")
    instead.add_argument("--release", type=Path, metavar="LAUNCHER", help="set this release against another")
    options = parser.parse_args()
    subprocess.run([LAUNCHER, "--version"], check=True)
    if options.scaling:
        scaling(options.repeats)
    elif options.reduced:
        reduced(options.cores, options.repeats)
    elif options.sub_bands:
        sub_bands(options.cores, options.repeats)
    elif options.slots:
        slots(options.cores, options.repeats)
    elif options.estimates:
        estimates()
    elif options.release:
        for name in options.workload or WORKLOADS:
            against_release(name, options.release, options.cores, options.repeats)
    else:
        against_baselines(options.workload or list(WORKLOADS), options.cores, options.repeats)


if __name__ == "__main__":
    main()
