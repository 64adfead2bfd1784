"""The binary readers against the layouts that h5py, SciPy and NumPy can write: each is read right, or refused."""

import itertools
import json
import subprocess

import h5py
import numpy as np
import pandas as pd
import scipy.io
from harness import LAUNCHER, ROOT, ProductTest
from test_formats import AXES

FILES = ROOT / "src/test/resources/files"


class Matlab73:
    """Writes dicts, object arrays and structured object arrays as MATLAB writes structs, cells and struct arrays."""

    def __init__(self, path, variables):
        with h5py.File(path, "w", userblock_size=512) as file:
            self.targets = file.create_group("#refs#")
            for name, value in variables.items():
                self.write(file, name, value)
        with open(path, "r+b") as file:
            file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")

    def references(self, group, name, items):
        written = [self.write(self.targets, f"r{len(self.targets)}", item).ref for item in items.T.flat]
        return group.create_dataset(name, data=np.reshape(written, items.T.shape), dtype=h5py.ref_dtype)

    def write(self, group, name, value):
        if isinstance(value, dict):
            node, kind = group.create_group(name), "struct"
            for field, member in value.items():
                self.write(node, field, member)
        elif isinstance(value, str):
            node, kind = group.create_dataset(name, data=[[ord(c)] for c in value], dtype="u2"), "char"
        elif (value := np.atleast_2d(value)).dtype.names:
            node, kind = group.create_group(name), "struct"
            for field in value.dtype.names:
                self.references(node, field, value[field])
        elif value.dtype == object:
            node, kind = self.references(group, name, value), "cell"
        else:
            data = np.ascontiguousarray(value.T, complex if np.iscomplexobj(value) else float)
            parts = data.view([("real", "f8"), ("imag", "f8")]) if np.iscomplexobj(data) else data
            node, kind = group.create_dataset(name, data=parts), "double"
        node.attrs["MATLAB_class"] = np.bytes_(kind)
        return node


def cells(items, dtype=object):
    array = np.empty((1, len(items)), dtype)
    for i, item in enumerate(items):
        array[0, i] = item
    return array


def save_h5(path, variables, libver=None):
    with h5py.File(path, "w", libver=libver) as file:
        for name, value in variables.items():
            file[name] = value


class ChannelLayoutTest(ProductTest):
    def setUp(self):
        super().setUp()
        self.channel = np.random.default_rng(2).standard_normal((7, 6, 3, 5, 2)).astype("f4").view("c8")[..., 0]

    def results(self, channels, axes=AXES):
        """Each channel's rows, which depend on every value's place through the symbols that it carries."""
        study = {"trials": 7, "ibo_db": 0, "precoder": "mrt", "channel": {"axes": axes, "keep_path_loss": True}}
        self.run_study(self.config({**study, "sweep": {"channel": channels}}), "out", "--fresh")
        rows = [(row["wanted_w"], row["distortion_w"]) for row in self.rows("out", "users")]
        return [rows[i:i + 3] for i in range(0, len(rows), 3)]

    def assert_read_as(self, array, channels, axes=AXES):
        np.save(self.folder / "plain.npy", array)
        expected, *others = self.results([{"file": "plain.npy"}, *channels], axes)
        self.assertEqual([channel for channel, rows in zip(channels, others, strict=True) if rows != expected], [])

    def test_hdf5_chunks_land_in_place(self):
        shape = self.channel.shape
        growth = [None, (9, 6, 3, 5), (None, 6, 3, 5), (7, None, 3, 5), (7, 6, 3, None), (None, 6, None, 5)]
        filters = [{}, {"compression": "gzip", "shuffle": True}, {"compression": "lzf"}, {"fletcher32": True}]
        filters.append({"compression": "gzip", "shuffle": True, "fletcher32": True})
        channels = []
        for libver in ("earliest", "latest"):
            with h5py.File(self.folder / f"{libver}.h5", "w", libver=libver, userblock_size=2048) as file:
                layouts = itertools.product([shape, (2, 4, 2, 3), (1, 1, 1, 1), (7, 1, 3, 2)], growth, filters)
                for i, (chunks, largest, options) in enumerate(layouts):
                    file.create_dataset(f"g/{i}", data=self.channel, chunks=chunks, maxshape=largest, **options)
                    channels.append({"file": f"{libver}.h5", "variable": f"g/{i}"})
                grown = file.create_dataset("grown", (7, 6, 3, 0), "c8", maxshape=(7, 6, 3, None), chunks=(3, 6, 2, 1))
                for antenna in range(5):
                    grown.resize(antenna + 1, axis=3)
                    grown[..., antenna] = self.channel[..., antenna]
                file["big-endian"] = self.channel.astype(">c16")
                channels += [{"file": f"{libver}.h5", "variable": name} for name in ("grown", "big-endian")]
        self.assert_read_as(self.channel, channels)

    def test_rarer_hdf5_layouts_are_right_or_refused(self):
        real = np.round(8 * self.channel.real)
        layouts = {
            "roomy": {"chunks": (2, 4, 2, 3), "maxshape": (9, 12, 5, 9)},
            "roomy-appendable": {"chunks": (2, 4, 2, 3), "maxshape": (None, 12, 5, 9)},
            "scaled": {"scaleoffset": 2},
            "external": {"external": [(str(self.folder / "raw.bin"), 0, h5py.h5f.UNLIMITED)]},
            "shuffled-checksum": {"chunks": (2, 4, 2, 3), "shuffle": True, "fletcher32": True},
            "half": {"dtype": "f2"},
            "whole": {"dtype": ">i2"},
            "long": {"dtype": np.longdouble},
            "holes": {"chunks": (1, 6, 3, 5), "fillvalue": 3},
            "appendable-holes": {"chunks": (1, 1, 3, 5), "maxshape": (None, 6, 3, 5)},
        }
        for (name, options), libver in itertools.product(layouts.items(), ("earliest", "latest")):
            with self.subTest(name=name, libver=libver):
                with h5py.File(self.folder / "rare.h5", "w", libver=libver) as file:
                    dataset = file.create_dataset("H", real.shape, **{"dtype": "f4", **options})
                    for i in range(7):
                        if i != 2 or "holes" not in name:
                            dataset[i] = real[i]
                    written = dataset[...].astype("f4")
                config = self.config({"precoder": "mrt", "channel": {"file": "rare.h5", "axes": AXES}})
                checked = subprocess.run([LAUNCHER, "check", config], capture_output=True, text=True)
                if checked.returncode == 0:
                    self.assert_read_as(written, [{"file": "rare.h5"}])
                else:
                    self.assertEqual(checked.returncode, 2)
                    self.assertRegex(checked.stderr, "^Error: .*rare.h5: .*again.*\n$")

    def test_structs_and_cells_in_both_mat_versions(self):
        h = self.channel.astype(complex)
        variables = {
            "fc": 3e9,
            "sim": {"name": "urban", "link": {"H": h, "speed": 3.0}},
            "drops": cells(list(h)),
            "mixed": cells(["text", h, h[0]]),
            "runs": cells([(part, 1.0) for part in h], [("coeff", object), ("delay", object)]),
            "structs": cells([{"H": part} for part in h]),
        }
        scipy.io.savemat(self.folder / "v5.mat", variables)
        scipy.io.savemat(self.folder / "v7.mat", variables, do_compression=True)
        Matlab73(self.folder / "v73.mat", variables)
        files = ["v5.mat", "v7.mat", "v73.mat"]
        names = ["sim.link.H", "sim", "drops", "mixed{2}", "runs.coeff", "structs.H"]
        self.assert_read_as(h, [{"file": file, "variable": name} for file in files for name in names])
        names = ["drops{4}", "runs(4).coeff", "structs{4}.H"]
        self.assert_read_as(h[3], [{"file": file, "variable": name} for file in files for name in names], AXES[1:])
        for file in files:
            message = self.headroom("check", self.config({"channel": {"file": file, "axes": AXES}}), status=2).stderr
            for listed in ("sim.link.H (7x6x3x5 complex)", "runs.coeff (7x6x3x5 complex)", "mixed{3} (6x3x5 complex)"):
                self.assertIn(listed, message)

    def test_numpy_types_and_header_versions(self):
        real = np.round(8 * np.abs(self.channel))
        names = []
        for order, kind in itertools.product("<>", ("f2", "f4", "f8", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8")):
            names.append(f"{len(names)}.npy")
            with open(self.folder / names[-1], "wb") as file:
                array = real.astype(order + kind, order="CF"[len(names) % 2])
                np.lib.format.write_array(file, array, (1 + len(names) % 3, 0))
        self.assert_read_as(real, [{"file": name} for name in names])


class LabLayoutTest(ProductTest):
    def test_an_amplifier_table_in_every_container(self):
        table = pd.read_csv(FILES / "amp-ref.csv")
        pin, pout, phase = table.to_numpy().T
        named = {"Pin_dBm": pin, "Pout_W": 10 ** (pout / 10 - 3), "phase_rad": np.radians(phase), "fc": 2e9}
        table.to_csv(self.folder / "index.csv")
        pd.DataFrame(table.to_numpy()).to_csv(self.folder / "default.csv")
        pd.DataFrame(table.to_numpy()).to_csv(self.folder / "no-index.csv", index=False)
        table.to_csv(self.folder / "no-header.csv", header=False)
        np.savetxt(self.folder / "numpy.txt", table, header="input_dbm output_dbm phase_deg")
        np.save(self.folder / "matrix.npy", table)
        np.save(self.folder / "wide.npy", table.T)
        np.save(self.folder / "records.npy", table.to_records())
        np.savez(self.folder / "named.npz", **named)
        s21 = 10 ** ((pout - pin) / 20) * np.exp(1j * np.radians(phase))
        np.savez(self.folder / "s21.npz", Pin=pin, S21=s21)
        scipy.io.savemat(self.folder / "struct.mat", {"bench": {"pa": named}})
        Matlab73(self.folder / "v73.mat", {"pa": named})
        save_h5(self.folder / "named.h5", {f"sweep/{name}": value for name, value in named.items()})
        save_h5(self.folder / "records.h5", {"table": table.to_records(index=False)})
        names = sorted(path.name for path in self.folder.iterdir())
        done = self.run_study(FILES / "amp.yaml", "out", "--set", f"sweep.amplifier.file={json.dumps(names)}")
        self.assertNotIn("Warning", done.stderr)
        self.run_study(FILES / "amp.yaml", "clean", "--set", f"amplifier.file={FILES / 'amp-ref.csv'}")
        self.assertEqual(f"{float(self.rows('clean')[0]['sdr_paper_db']):.2f}", "26.31")
        for column in ("sdr_paper_db", "sndr_paper_db"):
            expected = f"{float(self.rows('clean')[0][column]):.2f}"
            self.assertEqual([f"{float(row[column]):.2f}" for row in self.rows("out")], [expected] * len(names))

    def sigmf(self, name, samples, datatype, dtype, scale=1, zero=0):
        values = samples.view(float) * scale + zero
        (values if scale == 1 else np.round(values)).astype(dtype).tofile(self.folder / f"{name}.sigmf-data")
        meta = {"global": {"core:datatype": datatype, "core:sample_rate": 7.68e6}, "captures": [], "annotations": []}
        (self.folder / f"{name}.sigmf-meta").write_text(json.dumps(meta))

    def test_a_capture_in_every_container(self):
        x, y = np.load(FILES / "x.npy"), np.load(FILES / "y.npy")
        for name, side in (("x", x), ("y", y)):
            np.savetxt(self.folder / f"{name}.txt", side)
            pd.DataFrame(side).to_csv(self.folder / f"{name}.csv")
            pd.DataFrame(side.view(float).reshape(-1, 2)).to_csv(self.folder / f"{name}-iq.csv", index=False)
            np.save(self.folder / f"{name}.npy", np.array([side.real, side.imag]))
            self.sigmf(name, side, "cf32_le", "<f4")
        self.sigmf("xi", x, "ci16_be", ">i2", 10000)
        self.sigmf("yu", y, "cu16_le", "<u2", 20000, 32767.5)
        np.savetxt(self.folder / "both.txt", np.array([x, y]).T)
        np.savez(self.folder / "parts.npz", Q_out=y.imag, I_out=y.real, I_in=x.real, Q_in=x.imag, t=np.arange(4000))
        scipy.io.savemat(self.folder / "struct.mat", {"run": {"tx": x, "rx": y, "fs": 1e6}})
        Matlab73(self.folder / "v73.mat", {"pa_in": x, "pa_out": y})
        save_h5(self.folder / "odd.h5", {"b/first": x, "a/second": y})
        self.assertIn("b/first (4000 complex)", self.headroom("fit-amplifier", "odd.h5", status=2).stderr)
        for words in (
            *(f"x{end} y{end}" for end in (".txt", ".csv", "-iq.csv", ".npy", ".sigmf-meta")),
            *("xi.sigmf-data yu.sigmf-data", "both.txt", "parts.npz", "struct.mat", "v73.mat"),
            "odd.h5 --input-variable b/first --output-variable a/second",
        ):
            with self.subTest(words):
                printed = self.headroom("fit-amplifier", *words.split(), "--no-plots").stdout
                self.assertRegex(printed, r"3200 samples(.|\n)*800 held-out samples: -36.7\d dB")
                self.assertEqual("Hz" in printed, "sigmf" in words or words == "struct.mat")

    def test_a_sweep_too_large_for_the_heap_is_named(self):
        done = self.headroom("check", FILES / "mem-sweep.yaml", status=2, env={"HEADROOM_JAVA_OPTS": "-Xmx256m"})
        self.assertIn("sweep over ibo_db", done.stderr)
