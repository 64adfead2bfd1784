"""Users' own allocators and precoders, from Python, Octave and a single Java file."""

import os
import re
import sys
import warnings

import numpy as np
from harness import ROOT, ProductTest

sys.path.insert(0, str(ROOT / "python"))
import headroom  # noqa: E402

SMALL = {"study": "allocation", "antennas": 16, "subcarriers": 32, "fft_size": 128, "trials": 30}


def example(page, language, holding=""):
    blocks = re.findall(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)
    return next(block for block in blocks if holding in block)


def rows_of(table, allocator):
    return table[table.allocator == allocator].reset_index(drop=True)


class ScriptingTest(ProductTest):
    def test_the_manuals_water_filling_equals_ref_fpda_on_1000_drops(self):
        names = {}
        exec(example("scripting.md", "python"), names)
        results = names["results"]
        mine, theirs = (rows_of(results["results"], name) for name in ("water_filling", "ref-fpda"))
        self.assertEqual(len(mine), 1000)
        np.testing.assert_allclose(mine.sum_rate_paper_bps, theirs.sum_rate_paper_bps, rtol=1e-8)
        np.testing.assert_array_equal(mine.served_users, theirs.served_users)
        self.assertEqual(list(results["summary"]["rank"]), [4, 2, 1, 2])

    def test_copied_powers_measure_the_same(self):
        study = {**SMALL, "path_loss_db": np.random.default_rng(1).uniform(110, 160, (6, 5))}
        first = headroom.run(study, allocators=["dapa-fpda", "global-select"])
        for name, nulled in (("dapa-fpda", True), ("global-select", False)):
            built_in = rows_of(first["results"], name)
            powers = rows_of(first["users"], name).power_w.to_numpy().reshape(6, 5)
            self.assertEqual(powers.min(), 0)
            copied = headroom.run(study, allocators=[{"name": "copy", "file": powers, "null_idle_users": nulled}])
            for column in ("sum_rate_measured_bps", "sum_rate_paper_bps", "ibo_db"):
                np.testing.assert_allclose(copied["results"][column], built_in[column], rtol=1e-6)

    def test_a_function_sees_each_point_and_its_run_repeats(self):
        def equal(drop):
            return np.full(drop.users, drop.antennas * drop.saturation_w / 10**0.6 / drop.users)

        study = {**SMALL, "users": 3, "cell": {"drops": 4}, "allocators": ["ref-e", equal]}
        del study["antennas"]
        table = headroom.run(study, sweep={"antennas": np.array([8, 24])}, out=self.folder / "kept")["results"]
        rates = [rows_of(table, name).sum_rate_measured_bps for name in ("equal", "ref-e")]
        np.testing.assert_allclose(*rates, rtol=1e-6)
        self.run_study("kept/run.json", "again")
        self.assert_same_tables("kept", "again")

    def test_weights_from_numpy_match_the_built_in_precoder(self):
        random = np.random.default_rng(2)
        channel = random.normal(size=(40, 3, 12)) + 1j * random.normal(size=(40, 3, 12))
        axes = ["realization", "user", "antenna"]
        study = {"trials": 40, "ibo_db": 2, "normalization": "instantaneous"}
        study["channel"] = {"model": "file", "file": channel, "axes": axes}
        weights = {"file": np.linalg.pinv(channel), "axes": ["realization", "antenna", "user"]}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            own, built_in = (headroom.run(study, precoder=precoder)["users"] for precoder in (weights, "zf"))
        np.testing.assert_allclose(own.sdr_db, built_in.sdr_db, atol=1e-3)
        self.assertLess((own.interference_w / own.wanted_w).max(), 1e-9)
        with self.assertRaisesRegex(headroom.InputError, "39"):
            headroom.run(study, precoder={**weights, "file": weights["file"][1:]})

    def test_bad_input_is_an_exception(self):
        study = {**SMALL, "path_loss_db": [120, 130]}
        for settings, message in (
            ({"antenas": 4}, "antenas.*antennas"),
            ({"ibo_db": float("nan")}, "ibo_db"),
            ({"seed": object()}, "seed.*not a setting"),
            ({"allocators": [lambda drop: [1, -1]]}, "drop 1.*Return 2 powers"),
            ({"allocators": [{"name": "mine", "file": np.ones((3, 2))}]}, "3 rows of 2 powers"),
        ):
            with self.subTest(message), self.assertRaisesRegex(headroom.InputError, message):
                headroom.run(study, **settings)

    def test_the_matlab_recipe_runs_in_octave(self):
        (self.folder / "recipe.m").write_text(example("scripting.md", "matlab"))
        self.call("octave-cli", "--no-init-file", "recipe.m", env={"PATH": f"{ROOT}:{os.environ['PATH']}"})
        fairness = {row["allocator"]: float(row["fairness"]) for row in self.rows("mine", "summary")}
        self.assertGreater(fairness["mine"], 0.99)
        self.assertLess(fairness["ref-e"], 0.9)

    def test_a_java_plug_in_runs_from_its_source(self):
        (self.folder / "OwnStages.java").write_text(example("library.md", "java", ".allocator("))
        self.assertRegex(self.call("java", "-cp", ROOT / "target/headroom.jar", "OwnStages.java").stdout, r"^\d\.\d+")
