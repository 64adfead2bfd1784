#!/usr/bin/env python3
"""Checks that the intervals of `ok` values cover the truth on links one step from the ordinary, over 200 seeds each.

The truth is a closed form where there is one, and otherwise a long run of another seed. The status is 1 if under 90%
of a link's `ok` intervals cover it, or if a link has too few of them to tell. Needs NumPy, SciPy and pandas.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

import numpy as np
import pandas as pd
from scipy import special

LAUNCHER = Path(__file__).resolve().parents[1] / "headroom"
SEEDS = 200
FEWEST_OK = 100
LONG_TRIALS = 100_000
# A value's column, its half-width's and its status's.
SDR = ("sdr_db", "sdr_ci_db", "sdr_status")
SNDR = ("sndr_db", "sndr_ci_db", "sndr_status")
RATE = ("sum_rate_measured_bps", "sum_rate_ci_bps", "rate_status")
ERGODIC = ("spectral_efficiency_ergodic", "spectral_efficiency_ergodic_ci", "ergodic_status")
LEAST = ("min_rate_bps", "min_rate_ci_bps", "min_rate_status")
FAIRNESS = ("fairness", "fairness_ci", "min_rate_status")


@dataclass(frozen=True)
class Case:
    name: str
    link: dict[str, Any]
    trials: list[int]
    columns: tuple[str, str, str] = SNDR
    truth: Optional[float] = None


def db(ratio: float) -> float:
    return float(10 * np.log10(ratio))


ONE = {"antennas": 4, "users": 1, "precoder": "mrt", "subcarriers": 32, "ibo_db": 0, "transmit_snr_db": 15}
FLAT = {"model": "taps", "taps": 1}
TDL = {"model": "tdl", "delay_spread_ns": 1000}
LINEAR = {**ONE, "amplifier": "ideal", "subcarriers": 8, "channel": "line-of-sight", "transmit_snr_db": 10}
KEPT = special.j0(2 * np.pi * 0.2) ** 2
SITES = {"path_loss_db": [[115, 125], [125, 115]], "power_w": [[0.3, 0], [0, 0.05]]}
FAIR = {
    "study": "allocation", "antennas": 8, "subcarriers": 24, "path_loss_db": [110, 115, 120, 130, 140, 150],
    "allocators": ["max-min"], "design_model": "refined", "objective": "max-min",
}
CASES = [
    Case("ageing, mean receiver", {**LINEAR, "receiver": {"channel": "mean"},
                                   "csi_error": {"doppler_hz": 200, "delay_ms": 1}},
         [200], truth=db(4 * KEPT / (4 * (1 - KEPT) + 0.1))),
    Case("an SNR under a poor estimate", {**LINEAR, "transmit_snr_db": None, "snr_db": 10, "csi_error": 0.8},
         [1000], truth=10),
    Case("mean receivers on TDL", {**ONE, "users": 2, "channel": TDL, "receiver": {"channel": "mean"},
                                   "csi_error": 0.3, "normalization": "instantaneous"}, [200]),
    Case("ageing on TDL", {**ONE, "users": 2, "precoder": "zf", "channel": TDL, "normalization": "instantaneous",
                           "csi_error": {"doppler_hz": 50, "delay_ms": 1}}, [30, 200]),
    Case("sites of constant envelopes",
         {"antennas": 1, "users": 1, "precoder": "mrt", "normalization": "instantaneous", "waveform": "narrowband",
          "modulation": "qpsk", "network": {"path_loss_db": [[110], [100]], "power_w": [[0.1], [0.01]]}},
         [200], truth=db(1e-12 * (2 + np.pi / 2) / 10 ** -14.4)),
    Case("sites on a flat channel", {"antennas": 4, "precoder": "mrt", "subcarriers": 32, "channel": FLAT,
                                     "normalization": "instantaneous", "network": SITES}, [30, 200]),
    Case("few trials, flat", {**ONE, "channel": FLAT}, [8, 30, 100, 200]),
    Case("few trials, 4 taps at 4 dB", {**ONE, "channel": {"model": "taps", "taps": 4}, "ibo_db": 4},
         [16, 60, 120, 400], SDR),
    Case("few trials, i.i.d.", {**ONE, "antennas": 8, "users": 2, "precoder": "zf"}, [3, 8, 30], SDR),
    Case("few subcarriers", {**ONE, "subcarriers": 4, "modulation": "16qam"}, [8, 30, 200], RATE),
    Case("a slot on a moving channel", {**ONE, "users": 2, "subcarriers": 16, "symbols": 4, "channel": TDL,
                                        "csi_error": {"doppler_hz": 800}}, [30, 200]),
    Case("the ergodic rate, flat", {**ONE, "subcarriers": 16, "channel": FLAT, "rate": "ergodic"}, [200], ERGODIC),
    Case("the least rate", FAIR, [8, 100, 400], LEAST),
    Case("fairness", {**FAIR, "allocators": ["ref-e"], "ibo_db": 2}, [8, 100], FAIRNESS),
]


def run(folder: Path, link: dict[str, Any], sweep: dict[str, Any]) -> Any:
    config = {key: value for key, value in link.items() if value is not None}
    (folder / "study.json").write_text(json.dumps({**config, "users_table": False, "sweep": sweep}))
    command = [LAUNCHER, "run", folder / "study.json", "--out", folder / "out", "--quiet", "--no-plots", "--fresh"]
    subprocess.run([str(word) for word in command], check=True, capture_output=True)
    return pd.read_csv(folder / "out/results.csv")


def judge(case: Case, folder: Path, first_seed: int) -> bool:
    value, half_width, status = case.columns
    truth = case.truth
    if truth is None:
        truth = run(folder, case.link, {"seed": [0], "trials": [LONG_TRIALS]})[value][0]
    rows = run(folder, case.link, {"seed": f"{first_seed}:{first_seed + SEEDS - 1}", "trials": case.trials})
    ok = rows[rows[status] == "ok"]
    covers = (ok[value] - truth).abs() <= ok[half_width]
    each = ", ".join(f"{covers[ok.trials == count].sum()}/{(ok.trials == count).sum()} at {count}"
                     for count in case.trials)
    print(f"| {case.name} | `{value}` | {covers.mean():.1%} | {each} |", flush=True)
    return len(ok) >= FEWEST_OK and bool(covers.mean() >= 0.9)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--quick", action="store_true", help="only the links whose truth is a closed form")
    options = parser.parse_args()
    print("| link | value | `ok` intervals that cover | of those `ok`, by the number of trials |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        passed = [judge(case, Path(scratch), options.first_seed)
                  for case in CASES if case.truth or not options.quick]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
