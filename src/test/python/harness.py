"""Runs the built product as a user would, each test in a folder of its own."""

import csv
import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
LAUNCHER = ROOT / "headroom"

# Each takes some seconds, so that there is a middle to interrupt.
LINK = {
    "antennas": 48,
    "users": 4,
    "trials": 12000,
    "snr_db": 25,
    "sweep": {"ibo_db": "0:2:8", "precoder": ["zf", "mrt"]},
}
ALLOCATION = {
    "study": "allocation",
    "antennas": 32,
    "users": 12,
    "subcarriers": 100,
    "trials": 20,
    "cell": {"drops": 350},
    "allocators": ["ref-e", "dapa-fpda", "global-select"],
}


class ProductTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="head room ")))

    def config(self, settings, name="study"):
        path = self.folder / f"{name}.json"
        path.write_text(json.dumps(settings))
        return path

    def call(self, *words, status=0, env=None, **options):
        done = subprocess.run(
            [str(word) for word in words],
            capture_output=True,
            text=True,
            timeout=1200,
            env={**os.environ, **(env or {})},
            **{"cwd": self.folder, **options},
        )
        self.assertEqual(done.returncode, status, done.stdout[-3000:] + done.stderr[-3000:])
        return done

    def headroom(self, *words, **options):
        return self.call(LAUNCHER, *words, **options)

    def run_study(self, config, out, *flags, **options):
        return self.headroom("run", config, "--out", out, "--no-plots", "--quiet", *flags, **options)

    def start(self, *words, env=None):
        """Starts a process in a group of its own, which ends with the test."""
        log = self.enterContext(tempfile.TemporaryFile("w+"))
        process = subprocess.Popen(
            [str(word) for word in words],
            cwd=self.folder,
            stdout=log,
            stderr=log,
            env={**os.environ, **(env or {})},
            start_new_session=True,
        )
        process.output = lambda: os.pread(log.fileno(), 1 << 24, 0).decode(errors="replace")
        self.addCleanup(self.kill, process)
        return process

    @staticmethod
    def kill(process):
        if process.poll() is None:
            os.killpg(process.pid, 9)
        process.wait()

    def wait_until(self, condition, seconds=120):
        deadline = time.monotonic() + seconds
        while not condition():
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.05)

    def saved_bytes(self, out):
        checkpoint = self.folder / out / "checkpoint.bin"
        return checkpoint.stat().st_size if checkpoint.exists() else 0

    def record(self, out):
        return json.loads((self.folder / out / "run.json").read_text())

    def rows(self, out, table="results"):
        with open(self.folder / out / f"{table}.csv", newline="") as file:
            return list(csv.DictReader(file))

    def assert_same_tables(self, expected, actual):
        for name in ("results.csv", "users.csv"):
            same = (self.folder / expected / name).read_bytes() == (self.folder / actual / name).read_bytes()
            self.assertTrue(same, f"{name} differs between {expected} and {actual}")
