"""Files that NumPy, SciPy and h5py write, and ours as pandas, SciPy and NumPy read them."""

import re
import sys
import zipfile

import h5py
import numpy as np
import scipy.io
from harness import ROOT, ProductTest

AXES = ["realization", "subcarrier", "user", "antenna"]


def save_v73(path, array, **options):
    """As MATLAB does it: a text header in the user block, reversed axes, and a compound of real and imag."""
    parts = np.dtype([("real", array.real.dtype), ("imag", array.real.dtype)])
    with h5py.File(path, "w", userblock_size=512) as file:
        file.create_dataset("H", data=np.ascontiguousarray(array.T).view(parts), **options)
        file["H"].attrs["MATLAB_class"] = np.bytes_("double" if array.dtype == complex else "single")
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


def save_h5py(path, array):
    with h5py.File(path, "w") as file:
        file["H"] = array


WRITERS = {
    "c.npy": np.save,
    "fortran.npy": lambda path, array: np.save(path, np.asfortranarray(array)),
    "big-endian.npy": lambda path, array: np.save(path, array.astype(array.dtype.newbyteorder(">"))),
    "plain.npz": lambda path, array: np.savez(path, H=array, other=np.arange(3)),
    "packed.npz": lambda path, array: np.savez_compressed(path, H=np.asfortranarray(array)),
    "v5.mat": lambda path, array: scipy.io.savemat(path, {"H": array, "other": 1.0}),
    "packed.mat": lambda path, array: scipy.io.savemat(path, {"H": array}, do_compression=True),
    "v73.mat": save_v73,
    "packed-v73.mat": lambda path, array: save_v73(path, array, compression="gzip", chunks=(2, 2, 3, 1)),
    "native.h5": save_h5py,
}


class FormatTest(ProductTest):
    def setUp(self):
        super().setUp()
        self.channel = np.random.default_rng(1).standard_normal((2, 8, 3, 5, 2)).astype("f4").view("c8")[..., 0]

    def test_every_writer_gives_what_numpy_computes_from_the_array(self):
        names = []
        for name, write in WRITERS.items():
            for kind in ("c8", "c16"):
                names.append(f"{kind}-{name}")
                write(self.folder / names[-1], self.channel.astype(kind))
        channel = {"axes": AXES, "variable": "H", "users": [3, 1], "keep_path_loss": True}
        self.run_study(
            self.config(
                {
                    "trials": 2,
                    "ibo_db": 0,
                    "normalization": "instantaneous",
                    "amplifier": "ideal",
                    "channel": channel,
                    "sweep": {"channel.file": names},
                }
            ),
            "out",
        )
        h = self.channel[:, :, [2, 0]].astype(complex)
        inverse = np.linalg.inv(h @ h.conj().swapaxes(-1, -2))
        wanted = (0.25 / np.einsum("...kk->...k", inverse).real).mean((0, 1))
        measured = np.array([float(row["wanted_w"]) for row in self.rows("out", "users")]).reshape(len(names), 2)
        np.testing.assert_allclose(measured[0], wanted, rtol=1e-5)
        np.testing.assert_array_equal(measured, np.tile(measured[0], (len(names), 1)))

    def test_files_that_are_cut_short_or_pickled_are_refused(self):
        for name in ("c.npy", "v5.mat", "packed.mat", "v73.mat", "plain.npz"):
            WRITERS[name](self.folder / name, self.channel)
            (self.folder / name).write_bytes((self.folder / name).read_bytes()[:-700])
        np.save(self.folder / "objects.npy", np.array([{}], dtype=object))
        with h5py.File(self.folder / "hollow.mat", "w") as file:
            file.create_dataset("H", (2000, 100, 4, 64), "c16")
        with zipfile.ZipFile(self.folder / "liar.npz", "w") as archive:
            archive.writestr(
                "H.npy", (self.folder / "c.npy").read_bytes().replace(b"(2, 8, 3, 5), }  ", b"(9999, 8, 3, 5),}")
            )
        for name in ("c.npy", "v5.mat", "packed.mat", "v73.mat", "plain.npz", "objects.npy", "hollow.mat", "liar.npz"):
            config = self.config({"channel": {"file": name, "axes": AXES, "variable": "H"}})
            message = self.headroom("check", config, status=2, env={"HEADROOM_JAVA_OPTS": "-Xmx64m"}).stderr
            self.assertRegex(message, f"^Error: .*{name}: .*(again|np.save).*\n$")

    def test_exported_samples_have_their_prefix_and_saturate_at_the_configured_power(self):
        self.run_study("one-point", "out", "--set", "export_samples=true", "--set", "trials=1")
        samples = np.load(self.folder / "out/transmit-samples.npy")
        self.assertEqual(samples.shape, (64, 36 + 512))
        np.testing.assert_array_equal(samples[:, :36], samples[:, -36:])
        self.assertAlmostEqual(np.abs(samples).max() ** 2, 0.1, 6)

    def test_the_manuals_pandas_recipe_and_the_mat_file_agree(self):
        self.headroom("run", "sdr-vs-ibo", "--set", "trials=4", "--no-plots", "--mat")
        recipe = re.search("```python\n(.*?)```", (ROOT / "docs/outputs.md").read_text(), re.S)[1]
        printed = self.call(sys.executable, "-c", recipe).stdout
        results = scipy.io.loadmat(self.folder / "results/sdr-vs-ibo/results.mat", simplify_cells=True)["results"]
        self.assertEqual(results["precoder"][0], "zf")
        self.assertIn(f"{results['sdr_db'][0]:.2f}", printed)
