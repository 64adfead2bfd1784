"""Paths and arrays that are passed from Python."""

import sys
import warnings

import numpy as np
import pandas as pd
from harness import ROOT, ProductTest

sys.path.insert(0, str(ROOT / "python"))
import headroom  # noqa: E402

SMALL = {"subcarriers": 16, "ibo_db": 2, "trials": 8}


class ChannelTest(ProductTest):
    def sdr(self, **settings):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return headroom.run({**SMALL, **settings})["users"]["sdr_db"]

    def test_paths_with_delays_per_antenna_give_their_response(self):
        random = np.random.default_rng(1)
        gains = 1e-8 * random.standard_normal((2, 6, 5, 2)).view(complex)[..., 0]
        delays = random.uniform(0, 4e-6, gains.shape)
        turns = np.exp(-2j * np.pi * (np.arange(16) - 8) * 15e3 * delays[..., None])
        response = (gains[..., None] * turns).sum(2)
        np.testing.assert_allclose(
            self.sdr(channel={"file": gains, "delays": delays, "axes": ["user", "antenna", "path"]}),
            self.sdr(channel={"file": response, "axes": ["user", "antenna", "subcarrier"]}),
            atol=1e-3,
        )

    def test_a_frame_of_positions_is_its_panel(self):
        places = pd.DataFrame({"y": [0, 0.5, 1] * 2, "z": [0] * 3 + [0.5] * 3})
        link = {"users": 2, "channel": {"model": "cdl"}}
        np.testing.assert_allclose(
            self.sdr(array={"file": places, "unit": "wavelengths"}, **link),
            self.sdr(array={"rows": 2, "columns": 3}, **link),
            atol=1e-3,
        )
