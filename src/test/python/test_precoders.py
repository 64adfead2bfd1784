"""Users' own precoders: Python functions, and files of weights from Octave."""

import os
import sys
import traceback
import warnings

import numpy as np
from harness import ROOT, ProductTest
from test_scripting import example

sys.path.insert(0, str(ROOT / "python"))
import headroom  # noqa: E402

SMALL = {"antennas": 8, "users": 3, "subcarriers": 32, "ibo_db": 2, "trials": 60}


def pseudo_inverse(h):
    return np.linalg.pinv(h).swapaxes(-1, -2)


def regularised(h, link):
    gram = h @ h.conj().swapaxes(-1, -2) + np.diag(len(link.noise) * link.noise)
    return np.linalg.solve(gram, h).conj()


class PrecoderTest(ProductTest):
    def setUp(self):
        super().setUp()
        warnings.simplefilter("ignore")

    def test_zero_forcing_equals_the_built_in_one(self):
        study = {**SMALL, "channel": "tdl", "power_shares": [5, 1, 2], "metrics": ["ber", "rates", "covariance"],
                 "path_loss_db": 135, "sweep": {"csi_error": [0, 0.1], "normalization": ["average", "instantaneous"]}}
        users = headroom.run(study, precoder={"mine": pseudo_inverse, "zf": "zf"})["users"]
        mine, theirs = (users[users.precoder == name].reset_index() for name in ("mine", "zf"))
        self.assertEqual(len(mine), 12)
        np.testing.assert_array_less((mine.sndr_db - theirs.sndr_db).abs(), theirs.sndr_ci_db)
        exact = mine.normalization == "instantaneous"
        for column in ("sndr_db", "spectral_efficiency_ergodic", "sndr_covariance_db", "ber"):
            np.testing.assert_allclose(mine[column][exact], theirs[column][exact], atol=1e-3, err_msg=column)

    def test_a_function_sees_the_link_of_each_allocator(self):
        study = {**SMALL, "study": "allocation", "normalization": "instantaneous", "path_loss_db": [130, 140, 175],
                 "allocators": ["ref-e", "global-select"], "coding": {"mcs": 3}}
        rows = headroom.run(study, precoder=[regularised, "rzf"])["results"]
        for column in ("sum_rate_measured_bps", "throughput_bps"):
            np.testing.assert_allclose(rows[column][:2], rows[column][2:], rtol=1e-4)

    def test_weights_can_be_taken_as_they_are(self):
        def twice_the_power(h, link):
            self.assertAlmostEqual(abs(link.gain(4 / link.drive)), 0.5, places=3)
            self.assertAlmostEqual(link.saturation_w, 0.1)
            return h.conj() * np.sqrt(2) / np.linalg.norm(h, axis=(1, 2), keepdims=True)

        results = headroom.run(SMALL, precoder=twice_the_power, normalization="none")
        self.assertAlmostEqual(results["results"].sent_power_db[0], 3.01, delta=0.15)
        self.assertIn("did not all send the nominal power", results.findings)

    def test_a_function_is_told_the_truth_in_networks_and_on_sub_bands(self):
        told = []

        def matched(h, link):
            told.append((link.csi_error.tolist(), link.saturation_w))
            return h.conj()

        study = {"antennas": 4, "subcarriers": 16, "trials": 2, "normalization": "instantaneous", "precoder": matched}
        headroom.run(study, users=2, schedule={"groups": 2}, csi_error=[0.1, 0.3])
        self.assertEqual({(errors[0], saturation) for errors, saturation in told}, {(0.1, 0.1), (0.3, 0.1)})
        told.clear()
        headroom.run(study, network={"path_loss_db": [[110], [110]], "serving": 2},
                     csi_error={"pilots": 1, "uplink_power_dbm": -10})
        pilot_snr = 10 ** ((-10 - 110 + 174) / 10) / (16 * 15e3)
        np.testing.assert_allclose([errors for errors, _ in told], 1 / (1 + pilot_snr))

    def test_the_same_signals_give_the_same_result_however_their_power_is_declared(self):
        def matched(h, link):
            return h.conj() / np.linalg.norm(h, axis=-1, keepdims=True) * np.sqrt(0.1 / link.power_w)

        study = {"antennas": 4, "users": 1, "subcarriers": 48, "trials": 200, "normalization": "none"}
        sites = [{"network": {"path_loss_db": [[110], [110]], "power_w": [[power], [0.1]]}} for power in (0.1, 0.8)]
        memory = {"model": "memory-polynomial", "coefficients": [[1, 0], [0.1, -0.15]], "max_input": 4}
        responses = [{"amplifier": memory, "receiver": {"gain": "per-subcarrier"}, "ibo_db": db} for db in (6, 0)]
        for pair in (sites, responses):
            first, second = (headroom.run(study, precoder=matched, **way)["results"].sdr_db[0] for way in pair)
            self.assertAlmostEqual(first, second, delta=0.02)

    def test_faults_are_named(self):
        for function, named in ((lambda h: h[:, :, 1:], r"\(32, 3, 7\).*\(32, 3, 8\)"), (lambda h: h * np.nan, "nan")):
            with self.assertRaisesRegex(headroom.InputError, named):
                headroom.run(SMALL, precoder=function)
        self.assertEqual(headroom.run(SMALL, precoder={"zf": pseudo_inverse})["results"].closed_form[0][:8], "precoder")

    def test_finished_work_outlasts_an_exception_and_resumes_only_under_a_version(self):
        calls = []

        def fragile(h):
            calls.append(1)
            if len(calls) == 100:
                raise KeyError("my own fault")
            return h.conj()

        def run(out, **version):
            before = len(calls)
            entry = {"function": fragile, **version}
            study = {**SMALL, "normalization": "instantaneous", "trials": 160}
            return headroom.run(study, precoder=entry, out=self.folder / out, threads=1), len(calls) - before

        with self.assertRaisesRegex(headroom.InputError, "(?s)test_precoders.py.*in fragile.*my own fault") as caught:
            run("kept", version=1)
        self.assertIn("fragile", "".join(traceback.format_tb(caught.exception.__cause__.__traceback__)))
        resumed, some = run("kept", version=1)
        changed, every = run("kept", version=2)
        self.assertLess(some, every - 50)
        self.assertTrue(resumed["results"].equals(changed["results"]))
        self.assertEqual([run("unvouched")[1] for _ in range(2)], [every, every])

    def test_the_tutorials_precoder_is_never_worse_than_its_rivals(self):
        names = {}
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        exec(example("tutorial.md", "python"), names)
        sndr = names["results"]["results"].pivot(index="ibo_db", columns="precoder", values="sndr_db")
        np.testing.assert_array_less(sndr[["zf", "mrt", "z3ro"]].max(axis=1) - 0.1, sndr["tuned"])
        self.assertTrue((self.folder / "precoders/sndr.pdf").exists())

    def test_octave_reads_channels_and_returns_weights(self):
        (self.folder / "mine.m").write_text(example("scripting.md", "matlab", "headroom channels"))
        self.call("env", f"PATH={ROOT}:{os.environ['PATH']}", "octave", "--no-gui", "--quiet", "mine.m")
        mine, theirs = self.rows("weights")
        self.assertAlmostEqual(float(mine["sdr_db"]), float(theirs["sdr_db"]), places=2)
