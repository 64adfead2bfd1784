"""Own precoders and allocators at the sites of a network."""

import sys
import warnings

import numpy as np
from harness import ROOT, ProductTest

sys.path.insert(0, str(ROOT / "python"))
import headroom  # noqa: E402

CELLS = {"antennas": 8, "users": 6, "subcarriers": 24, "trials": 20, "csi_error": {"pilots": 4}}


class NetworkTest(ProductTest):
    def setUp(self):
        super().setUp()
        warnings.simplefilter("ignore")

    def test_a_function_precodes_each_sites_own_estimates(self):
        study = {**CELLS, "network": {"sites": 3, "serving": 2}, "ibo_db": 0, "normalization": "instantaneous"}
        own = headroom.run(study, precoder=lambda h: np.linalg.pinv(h).swapaxes(-1, -2))
        # A function's site gains come from training on its own signals, which stops at 0.02 dB.
        np.testing.assert_allclose(own["users"]["sndr_db"], headroom.run(study)["users"]["sndr_db"], atol=0.02)

    def test_an_allocator_gets_and_returns_sites_by_users(self):
        def equal(drop):
            self.assertEqual(drop.path_gain.shape, (3, 6))
            np.testing.assert_array_equal(drop.serving.argmax(0), drop.path_gain.argmax(0))
            users = np.maximum(1, drop.serving.sum(1, keepdims=True))
            return drop.serving / users * drop.antennas * drop.saturation_w / 10**0.6

        study = {**CELLS, "study": "allocation", "network": {"sites": 3}, "cell": {"drops": 3}}
        run = headroom.run(study, allocators=["ref-e", equal])
        rates = run["results"].pivot(index="drop", columns="allocator", values="sum_rate_measured_bps")
        np.testing.assert_allclose(rates["equal"], rates["ref-e"], rtol=1e-5)

    def test_functions_work_on_sub_bands(self):
        study = {**CELLS, "csi_error": 0, "study": "allocation", "cell": {"drops": 2, "radius_m": 500}}
        given = {"groups": 2, "assignment": [1, 1, 2, 2, 1, 2]}

        def mine(drop):
            return {"power_w": np.full(6, 0.8 / 10**0.6 / 6), "group": given["assignment"]}

        study["normalization"] = "instantaneous"
        own = headroom.run(
            study, allocators=[mine], schedule={"groups": "auto"}, precoder=lambda h: np.linalg.pinv(h).swapaxes(-1, -2)
        )
        usual = headroom.run(study, allocators=["ref-e"], schedule=given)
        self.assertEqual(list(own["users"]["group"]), 2 * given["assignment"])
        np.testing.assert_allclose(own["users"]["sndr_db"], usual["users"]["sndr_db"], atol=1e-3)

    def test_an_allocator_is_told_the_schedule_and_may_change_it_for_all_sites(self):
        told = []

        def swapped(drop):
            told.extend(drop.group)
            return {"power_w": 0.05 * drop.serving, "group": drop.groups + 1 - drop.group}

        study = {**CELLS, "study": "allocation", "network": {"sites": 3}, "cell": {"drops": 2}, "trials": 0}
        users = headroom.run(study, allocators=["ref-e", swapped], schedule={"groups": 2})["users"]
        self.assertEqual(list(users[users.allocator == "ref-e"].group), told)
        self.assertEqual(list(3 - users[users.allocator == "swapped"].group), told)
