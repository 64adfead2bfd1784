"""The Python package: its inputs, its names, being stopped, its memory, and being installed."""

import os
import pickle
import signal
import subprocess
import sys
import time
import warnings
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd
from harness import LINK, ROOT, ProductTest
from test_packaging import VERSION

sys.path.insert(0, str(ROOT / "python"))
import headroom  # noqa: E402

FORMULA = dict(antennas=16, users=2, trials=0, ibo_db=3, path_loss_db=125)
CELL = dict(study="allocation", antennas=64, trials=0, allocators=["ref-e"])
IN_CLONE = {"PYTHONPATH": str(ROOT / "python")}
LOSSES = np.array([[100.0, 110, 95], [105, 120, 90]])
LONG = pd.DataFrame({"drop": [1, 1, 1, 2, 2, 2], "user": [1, 2, 3] * 2, "pl": LOSSES.ravel()})


def family(pid):
    children = " ".join(path.read_text() for path in Path(f"/proc/{pid}/task").glob("*/children")).split()
    return [pid, *(member for child in children for member in family(int(child)))]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def resident_mb(pid):
    try:
        pages = sum(int(Path(f"/proc/{member}/statm").read_text().split()[1]) for member in family(pid))
    except OSError:
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20


class InputTest(ProductTest):
    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", UserWarning)

    def test_a_data_frame_is_read_by_its_header_and_its_index(self):
        shuffled = LONG.sample(frac=1, random_state=1)
        for name, table in {
            "long": shuffled.assign(distance_m=50),
            "indexed": shuffled.set_index(["drop", "user"]),
            "series": shuffled.set_index(["drop", "user"]).pl,
            "pivot": LONG.pivot(index="drop", columns="user", values="pl").iloc[::-1, ::-1],
            "transposed": LONG.pivot(index="user", columns="drop", values="pl"),
            "two levels": LONG.pivot(index="drop", columns="user"),
            "bare": pd.DataFrame(LOSSES),
            "records": shuffled.assign(day=pd.Timestamp("2026-01-01")).to_records(index=False),
        }.items():
            with self.subTest(name):
                np.testing.assert_array_equal(headroom.drops(CELL, path_loss_db=table).path_loss_db, LOSSES.ravel())
        with self.assertRaisesRegex(headroom.InputError, "distance_m.*another quantity"):
            headroom.drops(CELL, path_loss_db=pd.Series([50, 80], name="distance_m"))

    def test_an_efficiency_is_no_phase_and_a_power_keeps_its_unit(self):
        sweep = pd.read_csv(ROOT / "src/test/resources/reading/s11-pout.csv")
        sweep.columns = ["Pin (dBm)", "Pout (dBm)", "PAE (%)"]
        swept = {"amplifier.file": [sweep, sweep.set_index("Pin (dBm)")]}
        results = headroom.run(FORMULA, sweep=swept)
        np.testing.assert_allclose(results["results"].sndr_refined_db, [25.58, 25.58], atol=0.005)
        self.assertIn('Ignored: "PAE (%)"', results.findings)
        powers = LONG.rename(columns={"pl": "power_mw"}).iloc[::-1].reset_index(drop=True)
        users = headroom.run(CELL, path_loss_db=LOSSES, allocators=[{"name": "m", "file": powers}])["users"]
        np.testing.assert_allclose(users.power_w, LOSSES.ravel() / 1000)

    def test_long_lists_series_and_complex_numbers_are_settings(self):
        for shape in ((1000, 20), (5000, 60)):
            losses = np.random.default_rng(1).uniform(90, 140, shape)
            listed = headroom.drops(CELL, path_loss_db=losses.tolist())
            np.testing.assert_array_equal(listed.path_loss_db, losses.ravel())
        sweep = {"precoder": pd.Series(["zf", "mrt"]), "seed": {2, 1}}
        self.assertEqual(list(headroom.run(FORMULA, sweep=sweep)["results"].precoder), ["zf", "zf", "mrt", "mrt"])
        typed, text = (
            headroom.run(FORMULA, amplifier={"model": "polynomial", "coefficients": values})["results"].sdr_paper_db[0]
            for values in (np.array([1, -0.1 + 0.02j]), ["1", "-0.1+0.02j"])
        )
        self.assertEqual(typed, text)

    def test_a_sweep_joins_the_configs_and_none_vanishes_in_silence(self):
        study = {"sweep": {"amplifier.smoothness": [1, 2]}, **FORMULA, "amplifier": {"model": "rapp"}}
        self.assertEqual(len(headroom.run(study, sweep={"antennas": [8, 16, 32]})["results"]), 6)
        self.assertEqual(len(headroom.run(study, sweep=None)["results"]), 1)
        self.assertEqual(len(headroom.run("sdr-vs-ibo", trials=0, sweep={"seed": [1, 2]})["results"]),
                         2 * len(headroom.run("sdr-vs-ibo", trials=0)["results"]))
        with self.assertWarnsRegex(UserWarning, "amplifier.smoothness is no longer swept"):
            headroom.run(study, amplifier={"model": "rapp"})
        joined = headroom.run(FORMULA, precoder={"own": lambda h: h.conj()}, sweep={"precoder": ["zf", "mrt"]})
        self.assertEqual(list(joined["results"]["precoder"]), ["own", "zf", "mrt"])
        with self.assertWarnsRegex(UserWarning, "ibo_db is swept, but changes nothing"):
            headroom.run(CELL, path_loss_db=[100, 110], allocators=[lambda drop: [1, 1]], sweep={"ibo_db": [0, 3]})

    def test_exported_samples_come_back_without_a_folder(self):
        samples = headroom.run(FORMULA, trials=1, ibo_db=-10, export_samples=True).samples
        self.assertAlmostEqual(float(np.abs(samples).max()) ** 2, 0.1, places=5)
        self.assertIsNone(headroom.run(FORMULA).samples)

    def test_names_stay_text(self):
        names = ["-3 dB", "007", "=1", "NA", "'quoted"]
        sweep = {"variant": [{"name": name, "ibo_db": ibo} for ibo, name in enumerate(names)]}
        self.assertEqual(list(headroom.run(FORMULA, sweep=sweep)["results"].variant), names)
        own = [lambda drop: [1, 1, 1], lambda drop: [1, 2, 1]]
        for allocators, expected in (
            (own, ["<lambda> 1", "<lambda> 2"]),
            ([{"name": "1.10", "function": own[0]}, {"name": "007", "function": own[1]}], ["1.10", "007"]),
        ):
            results = headroom.run(CELL, path_loss_db=LOSSES, allocators=allocators)
            self.assertEqual(list(results["summary"].allocator), expected)
            self.assertIn(expected[0], results.findings)

    def test_a_tilde_is_the_home_folder(self):
        (self.folder / "losses.csv").write_text("pl\n100\n110\n")
        self.config({**CELL, "title": "at home"})
        with mock.patch.dict(os.environ, HOME=str(self.folder)):
            results = headroom.run("~/study.json", out="~/kept", path_loss_db="~/losses.csv")
        self.assertEqual(list(results["users"].path_loss_db), [100, 110])
        self.assertEqual(self.record("kept")["state"], "complete")
        self.assertFalse(Path("~").exists())

    def test_what_would_fail_does_so_before_an_allocator_is_called(self):
        never = mock.Mock(side_effect=AssertionError, __name__="never")
        (self.folder / "file").touch()
        for settings, message in (
            ({"allocators": [never, "globl"]}, "global"),
            ({"allocators": [never], "out": self.folder / "file/in"}, "cannot write"),
        ):
            with self.subTest(message), self.assertRaisesRegex(headroom.InputError, message):
                headroom.run(CELL, path_loss_db=LOSSES, **settings)

    def test_large_tables_are_read_on_demand_and_stay_as_the_run_left_them(self):
        with mock.patch("headroom._tables.LARGE_BYTES", 0):
            first = headroom.run(FORMULA, out=self.folder / "out")
        headroom.run(FORMULA, out=self.folder / "out", ibo_db=5)
        self.assertEqual(list(pickle.loads(pickle.dumps(first))["users"].ibo_db), [3, 3])


class ProcessTest(ProductTest):
    def test_a_stopped_script_leaves_its_tables_and_no_java(self):
        for stop, status in ((signal.SIGINT, -2), (signal.SIGTERM, -15), (signal.SIGKILL, -9)):
            with self.subTest(stop.name):
                script = "import headroom, signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
                script += f"headroom.run({LINK}, trials=10**7, out='{stop.name}')"
                python = self.start(sys.executable, "-c", script, env=IN_CLONE)
                self.wait_until(lambda: self.saved_bytes(stop.name) > 0)
                started = family(python.pid)
                os.killpg(python.pid, stop)
                self.assertEqual(python.wait(60), status, python.output())
                if stop != signal.SIGKILL:
                    self.assertEqual(self.record(stop.name)["state"], "partial")
                self.wait_until(lambda: not any(map(is_running, started)), seconds=20)
                self.assertEqual({row["status"] for row in self.rows(stop.name)}, {"partial"})

    def test_java_does_not_outlive_a_script_that_has_forked(self):
        script = f"""if True:
            import headroom, os, time
            def forking(h):
                if os.fork() == 0:
                    open("forked", "w").write(str(os.getpid()))
                time.sleep(120)
            headroom.run({FORMULA}, trials=9, normalization="instantaneous", precoder=forking, out="out")"""
        python = self.start(sys.executable, "-c", script, env=IN_CLONE)
        self.addCleanup(os.killpg, python.pid, signal.SIGKILL)
        self.wait_until(lambda: (self.folder / "forked").exists() and (self.folder / "forked").read_text())
        java = set(family(python.pid)) - {python.pid, int((self.folder / "forked").read_text())}
        self.assertTrue(java)
        python.kill()
        python.wait()
        self.wait_until(lambda: not any(map(is_running, java)), seconds=20)

    def test_a_million_powers_take_under_500_mb_in_python_and_java_together(self):
        study = {**CELL, "users": 60, "cell": {"drops": 1000}, "sweep": {"power_offset_db": "-8:8"}}
        script = f"import headroom; r = headroom.run({study}, allocators=[lambda d: [d.number / 5e4] * d.users]); "
        script += "print(len(r['results']), r['results'].total_power_w[8999])"
        python = self.start(sys.executable, "-c", script, env=IN_CLONE)
        peak = 0
        while python.poll() is None:
            peak = max(peak, resident_mb(python.pid))
            time.sleep(0.02)
        print(f"peak: {peak:.0f} MB")
        self.assertEqual(python.output().split(), ["17000", "1.2"])
        self.assertTrue(100 < peak < 500, peak)


class InstallTest(ProductTest):
    def pip(self, command, *words):
        self.call(sys.executable, "-m", "pip", command, "--no-index", "--no-deps", "--no-build-isolation", *words)

    def assert_runs(self, site):
        """From an empty folder, and with the package's own jar."""
        script = "import headroom, headroom._java as own; "
        script += "print(headroom.run('one-point', trials=7)['results'].trials[0], "
        script += "own.find_jar().parents[1] / 'headroom')"
        empty = self.folder / f"{site}-empty"
        empty.mkdir()
        env = {"PYTHONPATH": str(self.folder / site)}
        printed = self.call(sys.executable, "-c", script, env=env, cwd=empty).stdout
        self.assertEqual(printed, f"7 {(self.folder / site).resolve()}/headroom/app/headroom\n")
        self.assertIn(VERSION, self.call(sys.executable, "-m", "headroom", "--version", env=env, cwd=empty).stdout)

    def test_from_a_wheel(self):
        self.pip("wheel", "--wheel-dir", "wheels", ROOT / "python")
        self.pip("install", "--target", "site", next((self.folder / "wheels").iterdir()))
        self.assert_runs("site")

    def test_from_an_archive_that_is_then_deleted(self):
        self.call("tar", "xf", ROOT / f"target/headroom-{VERSION}.tar.gz")
        self.pip("install", "--target", "site", f"./headroom-{VERSION}/python")
        subprocess.run(["rm", "-r", self.folder / f"headroom-{VERSION}"], check=True)
        self.assert_runs("site")

    def test_from_a_git_url(self):
        for site, fragment in (("root", ""), ("subdirectory", "#subdirectory=python")):
            with self.subTest(site):
                self.pip("install", "--target", site, f"git+{ROOT.as_uri()}{fragment}")
                self.assert_runs(site)
