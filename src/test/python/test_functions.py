"""Transmitters, amplifiers, stages and channels as Python functions."""

import contextlib
import io
import sys
import unittest
import warnings

import numpy as np
from harness import ROOT, ProductTest

sys.path.insert(0, str(ROOT / "python"))
import headroom  # noqa: E402

LINK = {"antennas": 20, "users": 3, "subcarriers": 48, "trials": 40, "ibo_db": 2, "modulation": "16qam"}


def zf(h, s, link):
    """Of average power under i.i.d. fading."""
    users, antennas = h.shape[-2:]
    data = s * np.sqrt(link.shares * (antennas - users))
    adjoint = h.conj().swapaxes(-1, -2)
    return (adjoint @ np.linalg.solve(h @ adjoint, data[..., None]))[..., 0]


def in_time(x, link):
    bins = np.zeros((*x.shape[:-2], x.shape[-1], link.fft_size), complex)
    bins[..., link.bins] = x.swapaxes(-1, -2)
    return np.fft.ifft(bins, norm="forward") / np.sqrt(len(link.bins))


def limiter(y):
    return y / np.maximum(1, abs(y))


def rayleigh(rng, link):
    return rng.normal(size=(link.subcarriers, link.users, link.antennas, 2)).view(complex)[..., 0] / np.sqrt(2)


SETTINGS = [
    {"snr_db": 15, "metrics": ["ber"], "sweep": {"ibo_db": [0, 4]}},
    {"transmit_snr_db": 10, "schedule": {"groups": 2}, "power_shares": [1, 2, 3], "symbols": 2},
    {"network": {"sites": 3, "serving": 2}, "csi_error": 0.1},
    {"study": "allocation", "cell": {"drops": 2, "radius_m": 500}, "allocators": ["ref-e", "global-select"]},
    {"transmit_snr_db": 8, "modulation": None, "coding": {"mcs": 12}, "method": "fast", "rate": "ergodic"},
    {"transmit_snr_db": 9, "symbols": 3, "csi_error": {"doppler_hz": 500}},
]


class FunctionTest(ProductTest):
    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore")

    def assert_same(self, users, key, within=0.01):
        own, built_in = (rows for _, rows in users.groupby(key, sort=False))
        np.testing.assert_allclose(own["sndr_db"], built_in["sndr_db"], atol=within)
        self.assertGreater(own["sndr_db"].count(), 1)
        for column in {"ber", "throughput_bps", "rate_measured_bps"} & set(users):
            np.testing.assert_allclose(own[column], built_in[column], rtol=0.01)

    def test_zero_forcing_as_a_transmitter_is_the_built_in_one(self):
        for settings in SETTINGS:
            with self.subTest(settings):
                self.assert_same(headroom.run(LINK, transmitter=[zf, "zf"], **settings)["users"], "precoder")

    def test_the_manuals_transmitter_runs(self):
        names = {}
        with contextlib.redirect_stdout(io.StringIO()):
            exec((ROOT / "docs/python.md").read_text().split("```python")[1].split("```")[0], names)
        self.assertAlmostEqual(names["results"]["results"]["sent_power_db"][0], 0, 4)

    def test_the_fitted_receiver_loses_nothing_on_zero_forcing(self):
        own = headroom.run(LINK, transmitter=zf)["results"]
        self.assertAlmostEqual(own["sdr_db"][0], headroom.run(LINK)["results"]["sdr_db"][0], delta=0.01)

    def test_time_samples_are_the_same_as_their_subcarriers(self):
        both = {"samples": lambda h, s, link: in_time(zf(h, s, link), link), "zf": "zf"}
        for settings in SETTINGS[:3]:
            with self.subTest(settings):
                self.assert_same(headroom.run(LINK, transmitter=both, **settings)["users"], "precoder")

    def test_samples_out_of_band_leak_and_are_paid_for(self):
        def with_tone(h, s, link):
            tone = np.exp(2j * np.pi * 40 * np.arange(link.fft_size) / link.fft_size)
            return in_time(zf(h, s, link), link) + 0.1 * tone / np.sqrt(h.shape[-1])

        rows = headroom.run(LINK, transmitter=[with_tone, "zf"], amplifier="ideal", metrics=["emissions"])["results"]
        self.assertAlmostEqual(rows["aclr_db"][0], 20 + rows["sent_power_db"][0], delta=0.01)
        self.assertAlmostEqual(rows["radiated_power_w"][0] / rows["radiated_power_w"][1], 1.01, delta=0.001)

    def test_a_transmitter_that_undoes_the_amplifier_is_credited(self):
        def inverted(h, s, link):
            y = in_time(zf(h, s, link), link)
            return y / np.sqrt(1 - link.drive * abs(y) ** 2)

        rapp = {"model": "rapp", "smoothness": 1}
        rows = headroom.run(LINK, transmitter=[inverted, "zf"], amplifier=rapp, ibo_db=14, snr_db=70,
                            receiver={"gain": "per-symbol"})["results"]
        self.assertGreater(rows["sndr_db"][0], 65)
        self.assertLess(rows["sndr_db"][1], 45)

    def test_sending_more_is_reported(self):
        results = headroom.run(LINK, transmitter=[lambda h, s, link: 2 * zf(h, s, link), "zf"])
        rows = results["results"]
        self.assertAlmostEqual(rows["sent_power_db"][0] - rows["sent_power_db"][1], 6.02, delta=0.01)
        self.assertGreater(rows["consumed_power_w"][0], rows["consumed_power_w"][1])
        self.assertIn("nominal power", results.findings)

    def test_only_a_function_that_broadcasts_gets_many_trials(self):
        shapes = []

        def broadcasting(h, s, link):
            shapes.append(h.shape)
            return zf(h, s, link)

        def scaling_all(h, s, link):
            x = zf(h, s, link)
            return x * np.sqrt(48) / np.linalg.norm(x)

        headroom.run(LINK, transmitter=broadcasting, trials=64)
        self.assertEqual(shapes[-1], (16, 48, 3, 20))
        for transmitter in (scaling_all, lambda h, s, link: scaling_all(h.reshape(48, 3, 20), s, link)):
            self.assertAlmostEqual(headroom.run(LINK, transmitter=transmitter)["results"]["sent_power_db"][0], 0, 4)

    def test_the_limiter_as_an_amplifier_is_the_built_in_one(self):
        spread = {"amplifier.saturation_spread_db": 1, "dac_bits": 6, "transmit_snr_db": 20}
        for settings in [*SETTINGS[:4], spread, {"sampling": "importance", "ibo_db": 9, "trials": 300}]:
            with self.subTest(settings):
                users = headroom.run(LINK, amplifier=[limiter, "soft-limiter"], **settings)["users"]
                self.assert_same(users, "amplifier.model", within=0.05 if "network" in settings else 0.01)

    def test_an_allocator_keeps_a_limit_with_an_amplifier_function(self):
        rows = headroom.run(LINK, study="allocation", path_loss_db=140, allocators=["global"], trials=200,
                            amplifier=limiter, emissions={"min_aclr_db": 30})["results"]
        self.assertAlmostEqual(rows["aclr_db"][0], 30, delta=0.5)

    def test_a_stage_sees_all_antennas_and_the_truth(self):
        seen = set()

        def inverse(y, link):
            seen.add((y.shape, link.antennas, round(link.ibo_db, 6), round(link.mean_power[0], 4), len(link.bins)))
            y = 0.99999 * limiter(y)
            return y / np.sqrt(1 - abs(y) ** 2)

        own = headroom.run(LINK, stage=inverse, amplifier={"model": "rapp", "smoothness": 1})["results"]
        self.assertAlmostEqual(own["sdr_db"][0], headroom.run(LINK)["results"]["sdr_db"][0], delta=0.01)
        self.assertEqual(seen, {((20, 256), 20, 2, 0.631, 48)})

    def test_a_channel_is_seeded_and_is_the_one_that_is_used(self):
        study = {**LINK, "normalization": "instantaneous", "trials": 200}
        rows = headroom.run(study, channel=[rayleigh, "iid-rayleigh"])["results"]
        self.assertAlmostEqual(rows["sdr_db"][0], rows["sdr_db"][1], delta=2 * np.hypot(*rows["sdr_ci_db"]))
        self.assertEqual(headroom.run(study, channel=rayleigh, threads=1)["results"]["sdr_db"][0], rows["sdr_db"][0])
        flat = headroom.run(study, users=1, channel=lambda rng: np.ones((1, 20)))["results"]
        self.assertAlmostEqual(flat["sdr_db"][0], flat["transmit_sdr_db"][0] + 1.8, delta=0.4)
        for settings in SETTINGS[1:4]:
            users = headroom.run(study, channel=rayleigh, trials=8, **settings)["users"]
            self.assertGreater(users["sndr_db"].count(), 2)

    def test_a_fault_shows_the_users_own_line_and_keeps_the_work(self):
        calls = []

        def fragile(y):
            calls.append(1)
            assert len(calls) != 100, "my own fault"
            return y

        stage = {"function": fragile, "version": 1}
        with self.assertRaisesRegex(headroom.InputError, "(?s)stage fragile failed.*test_functions.py.*my own fault"):
            headroom.run(LINK, stage=stage, trials=400, out=self.folder, threads=1)
        headroom.run(LINK, stage=stage, trials=400, out=self.folder, threads=1)
        self.assertLess(len(calls), 450)
        for keywords, message in [
            ({"transmitter": lambda h, s: s}, r"transmitter own: .* shape \(48, 3\).*\(48, 20\)"),
            ({"amplifier": lambda y: y * np.nan}, "amplifier own: its value at .* is .*nan"),
            ({"channel": lambda rng: np.ones(3)}, "channel own: .* shape"),
            ({"transmitter": zf, "receiver": {"channel": "known"}}, "receiver.channel: fitted"),
        ]:
            with self.assertRaisesRegex(headroom.InputError, message):
                headroom.run(LINK, **keywords)

    def test_only_the_same_version_is_resumed(self):
        calls = []

        def counted(y):
            calls.append(1)
            return y

        for version, expected in [(1, 40), (1, 40), (2, 80), (None, 120), (None, 160)]:
            headroom.run(LINK, stage={"function": counted, "version": version}, out=self.folder)
            self.assertEqual(len(calls), expected)

    def test_functions_may_be_variants_and_have_any_name(self):
        variants = [{"name": "mine", "amplifier": limiter, "transmitter": zf}, {"name": "ours"}]
        self.assert_same(headroom.run(LINK, sweep={"variant": variants})["users"], "variant")
        both = headroom.run(LINK, transmitter=zf, precoder="zf")["results"]
        self.assertEqual(list(both.precoder), ["zf (own)", "zf"])


if __name__ == "__main__":
    unittest.main()
