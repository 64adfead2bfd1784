"""A run's tables, answer and figures."""

import base64
import html
import json
import os
import shutil
import tempfile
import weakref
from collections.abc import Iterator, Mapping, MutableMapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Optional, Union

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import HeadroomError
from ._process import call
from ._tables import read_table, read_tables

Location = Union[str, "os.PathLike[str]"]
DATA = ".figure.csv"


@dataclass(frozen=True)
class Figure:
    """One figure of a report. A notebook shows it, and `data` has its points, ready for matplotlib."""

    name: str
    png: bytes = field(repr=False)
    data: pd.DataFrame = field(repr=False, compare=False)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.png, {"width": self.width}

    @property
    def width(self) -> int:
        """In pixels of a screen."""
        return int.from_bytes(self.png[16:20], "big") * 2 // 5


class Folder:
    """A result folder. One that nobody asked to keep goes with the last result that uses it."""

    def __init__(self, path: Optional[Path] = None) -> None:
        self.path = path or Path(tempfile.mkdtemp(prefix="headroom-"), "results")
        self.figures: Optional[dict[str, Figure]] = None
        if path is None:
            weakref.finalize(self, remove, self.path.parent, os.getpid())

    def __reduce__(self) -> tuple[Any, ...]:
        return Folder, (self.path,)

    def existing(self) -> str:
        if not (self.path / "run.json").is_file():
            raise HeadroomError(f"{self.path}: this result's folder is gone. Run the study with out= to keep it.")
        return str(self.path)

    def drawn(self) -> dict[str, Figure]:
        """In the report's order. Where there are none yet, they are drawn into a folder of their own."""
        if self.figures is None:
            with tempfile.TemporaryDirectory() as scratch:
                place = Path(self.existing())
                if not any(place.glob("*.png")):
                    call("report", str(place), f"--out={scratch}")
                    place = Path(scratch)
                return self.read_figures(place)
        return self.figures

    def read_figures(self, place: Path) -> dict[str, Figure]:
        page = (place / "report.html").read_text(encoding="utf-8")
        names = [file.name.removesuffix(DATA) for file in place.glob(f"*{DATA}")]
        self.figures = {
            name: Figure(name, (place / f"{name}.png").read_bytes(), read_table(place / f"{name}{DATA}"))
            for name in sorted(names, key=lambda name: page.find(f'id="figure-{name}"'))
        }
        return self.figures


def remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


@dataclass(frozen=True, eq=False)
class Results(Mapping[str, pd.DataFrame]):
    """A run's tables by name, as in `results["summary"]`. A notebook shows its answer, main figure and main table.

    `findings` is what the command line prints. `samples` are those of `export_samples`.
    """

    tables: MutableMapping[str, pd.DataFrame] = field(repr=False)
    findings: str
    samples: Optional[NDArray[np.complex64]] = field(default=None, repr=False)
    _folder: Optional[Folder] = field(default=None, repr=False)

    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.tables[name]

    def __contains__(self, name: object) -> bool:
        return name in self.tables

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables)

    def __len__(self) -> int:
        return len(self.tables)

    def __repr__(self) -> str:
        return self.findings

    def _repr_html_(self) -> str:
        page = f'<pre style="line-height:1.3">{html.escape(self.findings)}</pre>'
        for figure in list(self.figures.values())[:1]:
            source = f"data:image/png;base64,{base64.b64encode(figure.png).decode()}"
            page += f'<img alt="{html.escape(figure.name)}" width="{figure.width}" src="{source}">'
        return page

    def _own_folder(self) -> Folder:
        if self._folder is None:
            raise HeadroomError("These results have no folder. Take them from headroom.run or headroom.load.")
        return self._folder

    @property
    def figures(self) -> Mapping[str, Figure]:
        """The report's figures by name, the main one first. They are drawn when they are first asked for."""
        return self._own_folder().drawn()

    def compare(self, a: Any, b: Any, *columns: str, key: Optional[str] = None) -> pd.DataFrame:
        """The paired differences a − b, with the half-widths of their 95% intervals in `difference_ci`.

        `a` and `b` are two allocators, two variants, or two values of any swept key; `key` says which, if several
        keys have them. There is a row for each setting of the other keys, and each of `columns` of the results.
        """
        flags = [f"--column={column}" for column in columns] + ([] if key is None else [f"--key={key}"])
        with tempfile.TemporaryDirectory() as scratch:
            table = Path(scratch, "differences.csv")
            call("compare", *flags, "--", self._own_folder().existing(), cell(a), cell(b), output=table)
            return read_table(table)


def cell(value: Any) -> str:
    """As a table has it."""
    return f"{value:.10g}" if isinstance(value, (float, np.floating)) else str(getattr(value, "__name__", value))


def record_of(folder: Folder) -> Any:
    return json.loads((folder.path / "run.json").read_text(encoding="utf-8"))


def read_results(folder: Folder, findings: str) -> Results:
    record = record_of(folder)
    files = {name: folder.path / f"{name}.csv" for name in record["tables"]}
    tables = read_tables({name: file for name, file in files.items() if file.is_file()})
    results = Results(tables, findings, None, folder)
    samples = folder.path / "transmit-samples.npy"
    exported = record["config"].get("export_samples") and samples.is_file()
    return replace(results, samples=np.load(samples)) if exported else results


def load(folder: Location) -> Results:
    """The results of an earlier run, of any release. Nothing is simulated, and the folder is not changed."""
    path = Path(folder).expanduser().absolute()
    with tempfile.TemporaryDirectory() as scratch:
        printed = call("report", str(path), "--no-plots", f"--out={scratch}").text
    return read_results(Folder(path), printed.partition("\nResults: ")[0])
