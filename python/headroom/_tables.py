"""Reads a run's tables."""

import shutil
import tempfile
import weakref
from collections.abc import Iterator, MutableMapping
from pathlib import Path
from typing import IO, Any, Union

import pandas as pd

# Columns of users' own names, which stay text however much they look like numbers.
NAMES = ("allocator", "allocators", "variant")
LARGE_BYTES = 32 << 20


def read_table(source: Union[Path, IO[bytes]]) -> pd.DataFrame:
    table = pd.read_csv(
        source,
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
        low_memory=False,
        dtype=dict.fromkeys(NAMES, str),
    )
    for name, column in table.items():
        if not pd.api.types.is_numeric_dtype(column):
            # The apostrophe only keeps a spreadsheet from running the cell.
            table[name] = column.str.removeprefix("'")
    return table


class LargeTables(MutableMapping[str, pd.DataFrame]):
    """Reads each table when it is first asked for, from a copy that a later run cannot change."""

    def __init__(self, files: dict[str, Path]) -> None:
        self._tables: dict[str, Any] = {}
        for name, path in files.items():
            self._tables[name] = copy = tempfile.TemporaryFile()
            weakref.finalize(self, copy.close)
            with open(path, "rb") as file:
                shutil.copyfileobj(file, copy)

    def __getitem__(self, name: str) -> pd.DataFrame:
        stored = self._tables[name]
        if not isinstance(stored, pd.DataFrame):
            stored.seek(0)
            self._tables[name] = read_table(stored)
            stored.close()
        return self._tables[name]

    def __setitem__(self, name: str, table: pd.DataFrame) -> None:
        self._tables[name] = table

    def __delitem__(self, name: str) -> None:
        del self._tables[name]

    def __contains__(self, name: object) -> bool:
        return name in self._tables

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


def read_tables(files: dict[str, Path]) -> MutableMapping[str, pd.DataFrame]:
    if any(path.stat().st_size > LARGE_BYTES for path in files.values()):
        return LargeTables(files)
    return {name: read_table(path) for name, path in files.items()}
