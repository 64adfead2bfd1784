"""The package as a notebook uses it: raw signals, comparisons, figures, and one Java process."""

import os
import pickle
import re
import shutil
import signal
import sys
import threading
import unittest
import warnings
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor

import nbclient
import nbformat
import numpy as np
from harness import ROOT, ProductTest

sys.path.insert(0, str(ROOT / "python"))
import headroom  # noqa: E402
from headroom import _java, _process  # noqa: E402

LINK = {"antennas": 12, "users": 3, "subcarriers": 48, "trials": 64, "ibo_db": 2, "transmit_snr_db": 12}


def java_id():
    return _process._idle[0].java.pid


class WorkbenchTest(ProductTest):
    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore")

    def test_raw_signals_follow_the_block_diagram_and_give_the_measured_sdr(self):
        drawn = list(headroom.trials(LINK, 64))
        bins = np.arange(-24, 24)
        for trial in drawn[:3]:
            y = trial.amplifier_input
            np.testing.assert_allclose(trial["amplifier_output"], y / np.maximum(1, abs(y)), atol=1e-5)
            x = np.fft.fft(trial.amplifier_output, norm="forward")[:, bins] * np.sqrt(48 * 10 ** 0.2 / 12)
            np.testing.assert_allclose(trial.received - trial.noise, np.einsum("nkm,mn->nk", trial.h, x), atol=1e-4)
        sent, clean = np.array([(trial.symbols, trial.received - trial.noise) for trial in drawn]).swapaxes(0, 1)
        wanted = sent * (clean * sent.conj()).sum((0, 1)) / (abs(sent) ** 2).sum((0, 1))
        sdr = 10 * np.log10((abs(wanted) ** 2).sum() / (abs(clean - wanted) ** 2).sum())
        self.assertAlmostEqual(sdr, headroom.run(LINK)["results"]["sdr_db"][0], delta=0.01)
        self.assertAlmostEqual(np.var([trial.noise for trial in drawn]), 10 ** -1.2, delta=0.003)

    def test_slots_and_networks_add_axes(self):
        trial = next(headroom.trials(LINK, transmit_snr_db=None, network={"sites": 3, "serving": 3}, symbols=2))
        self.assertEqual((trial.h.shape, trial.symbols.shape), ((3, 48, 3, 12), (2, 48, 3)))
        self.assertEqual(trial.amplifier_input.shape, (2, 3, 12, 256))
        known = headroom.channels(LINK, 5, csi_error=0.2, out=self.folder / "h.mat")
        self.assertAlmostEqual(np.vdot(known["h"], known["estimate"]).real / known["h"].size, 0.8 ** 0.5, delta=0.05)
        self.assertTrue((self.folder / "h.mat").is_file())

    def test_a_paired_interval_is_narrower_and_covers(self):
        study = {**LINK, "sweep": {"ibo_db": [2, 2.5]}}
        truth = headroom.run(study, trials=8000).compare(2.5, 2, "sndr_db").difference[0]
        rows = [headroom.run(study, seed=seed).compare(2.5, 2.0, "sndr_db").iloc[0] for seed in range(100, 160)]
        # With a true coverage of 95%, fewer than 51 of 60 happen once in a thousand times.
        self.assertGreater(sum(abs(row.difference - truth) < row.difference_ci for row in rows), 50)
        self.assertLess(np.median([row.difference_ci / row.unpaired_ci for row in rows]), 0.3)

    def test_allocators_are_paired_by_drop(self):
        results = headroom.run("cell", cell={"drops": 30}, sweep=None, antennas=64)
        rates = results["results"].pivot(index="drop", columns="allocator", values="sum_rate_refined_bps")
        gains = rates["dapa-fpda"] - rates["ref-fpda"]
        row = results.compare("dapa-fpda", "ref-fpda").iloc[0]
        np.testing.assert_allclose([row.difference, row.difference_ci], [gains.mean(), 2.045 * gains.sem()], rtol=1e-3)
        with self.assertRaisesRegex(headroom.InputError, "allocator = ref-e, "):
            results.compare("global", "ref-e")

    def test_results_are_a_mapping_with_figures_and_load_again(self):
        results = headroom.run(LINK, sweep={"ibo_db": [0, 2, 4]})
        self.assertIsInstance(results, Mapping)
        self.assertLessEqual({"results", "users"}, set(dict(results)))
        self.assertIn("data:image/png", results._repr_html_())
        points = results.figures["sdr"].data
        self.assertLessEqual(set(results["results"]["sdr_db"]), set(points.select_dtypes("number").stack()))
        self.assertTrue(pickle.loads(pickle.dumps(results))["users"].equals(results["users"]))
        for stored in (ROOT / "src/test/resources").glob("format-*/v1*/run.json"):
            self.assertGreater(len(headroom.load(stored.parent)["results"]), 0)
        headroom.run(LINK, sweep={"ibo_db": [0, 2, 4]}, out=self.folder / "kept")
        self.assertEqual(headroom.load(self.folder / "kept").findings, results.findings)
        self.assertEqual(next(iter(headroom.report(self.folder / "kept", plot={"y": "lambda"}).figures)), "plot")

    def test_keywords_merge_into_sections(self):
        study = {**LINK, "amplifier": {"model": "rapp", "smoothness": 3}}
        for config in (study, self.config(study)):
            self.assertRegex(headroom.check(config, amplifier={"am_pm_deg": 5}), "rapp.*smoothness: 3.*am_pm_deg: 5")
            self.assertNotIn("smoothness", headroom.check(config, amplifier={"model": "saleh"}))

    def test_fitting_validating_and_the_version(self):
        trial = next(headroom.trials(LINK, subcarriers=1200, amplifier={"model": "rapp", "smoothness": 2}))
        x, y = trial.amplifier_input[:2].ravel(), trial.amplifier_output[:2].ravel()
        fit = headroom.fit_amplifier(x, y, model="rapp", out=self.folder / "fit.json", no_plots=True)
        self.assertRegex(fit.file.read_text(), r'"smoothness" *: *(2\b|1\.99)')
        self.assertIn("holds", headroom.validate(ROOT / "validation/4-equal-users.yaml").text)
        self.assertIn(headroom.__version__, self.headroom("--version").stdout)

    def test_one_process_serves_many_calls_and_outlives_an_interrupt(self):
        headroom.run(LINK)
        first = java_id()
        threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        with self.assertRaises(KeyboardInterrupt):
            headroom.run(LINK, trials=10 ** 9, out=self.folder)
        self.assertEqual(self.rows(".")[0]["status"], "partial")
        with self.assertRaises(headroom.InputError):
            headroom.run(LINK, antenas=3)
        expected = headroom.run(LINK)["results"]
        self.assertEqual(java_id(), first)
        os.kill(first, signal.SIGKILL)
        _process._idle[0].java.wait()
        with ThreadPoolExecutor(2) as pool:
            self.assertTrue(all(one["results"].equals(expected) for one in pool.map(headroom.run, [LINK] * 3)))

    def test_a_fork_gets_its_own_process_and_no_shell_is_needed(self):
        tools = self.folder / "bin"
        tools.mkdir()
        (tools / "java").symlink_to(shutil.which("java"))
        script = f"""
import headroom, os
study = {LINK}
headroom.run(study)
child = os.fork()
print(len(headroom.run(study, users=1 if child else 2)["users"]), flush=True)
child and os.wait()
"""
        printed = self.call(sys.executable, "-c", script, env={"PATH": str(tools), "PYTHONPATH": str(ROOT / "python")})
        self.assertEqual(sorted(printed.stdout.replace("\n", "")), ["1", "2"])

    def test_java_gets_the_launchers_flags(self):
        launcher = (ROOT / "headroom").read_text()
        usual = set(re.findall(r"-XX:[\w+=:.*,-]+", launcher)) - {"-XX:+UseTransparentHugePages"}
        own = {*_java.FLAGS, *_java.HEAP_FLAGS, *_java.VECTOR_FLAGS}
        self.assertEqual({flag for flag in usual - own if not re.search("Shared|Dump", flag)}, set())

    def test_the_notebooks_run_and_show_figures(self):
        notebooks = sorted((ROOT / "notebooks").glob("*.ipynb"))
        self.assertEqual(len(notebooks), 3)
        for path in notebooks:
            notebook = nbformat.read(path, as_version=4)
            nbclient.NotebookClient(notebook, resources={"metadata": {"path": str(self.folder)}}).execute(
                env={**os.environ, "PYTHONPATH": str(ROOT / "python")}
            )
            self.assertIn("image/png", nbformat.writes(notebook), path.name)


if __name__ == "__main__":
    unittest.main()
