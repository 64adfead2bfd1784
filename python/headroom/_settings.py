"""Turns settings into arguments, and arrays and tables into files."""

import hashlib
import json
import numbers
import os
import shutil
import tempfile
from collections.abc import Callable, Mapping, Set
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd

from ._errors import InputError

PATH_LOSS = "path_loss_db"
# Longer lists of path losses go as arrays, which a config's limits do not count.
MOST_LISTED = 20_000
# Windows takes about 8000 characters on a command line.
LONGEST_COMMAND = 6000


def store(folder: Path, write: Callable[[IO[bytes]], object], suffix: str) -> str:
    """The name follows from the content, so that no input of an earlier run is replaced."""
    with tempfile.TemporaryFile() as content:
        write(content)
        size = content.tell()
        content.seek(0)
        digest = hashlib.sha256()
        for chunk in iter(lambda: content.read(1 << 20), b""):
            digest.update(chunk)
        path = folder / (digest.hexdigest()[:16] + suffix)
        folder.mkdir(parents=True, exist_ok=True)
        if not path.exists() or path.stat().st_size < size:
            content.seek(0)
            with open(path, "wb") as file:
                shutil.copyfileobj(content, file)
    return str(path.resolve())


def is_unlabelled(index: pd.Index) -> bool:
    return index.nlevels == 1 and index.name is None and list(index) == list(range(len(index)))


def header(frame: pd.DataFrame, by_user: bool) -> list[str]:
    """Columns that are numbered, as a pivot table's are, stand for what their axis is called, or else for users."""
    if frame.columns.nlevels > 1:
        names = frame.columns.names
        return [" ".join(f"{name or ''} {part}".strip() for name, part in zip(names, parts)) for parts in frame.columns]
    if not all(isinstance(label, numbers.Number) for label in frame.columns):
        return [str(label) for label in frame.columns]
    if by_user and (frame.shape[1] > 1 or frame.columns.name):
        return [f"{frame.columns.name or 'user'} {label}" for label in frame.columns]
    return [f"column {number}" for number in range(1, frame.shape[1] + 1)]


def table_file(key: str, table: Any, folder: Path) -> str:
    """With its header and its index, for Headroom to read by the rule of any other table."""
    if isinstance(table, pd.Series):
        named = isinstance(table.name, str)
        table = table.to_frame(table.name if named else PATH_LOSS if key == PATH_LOSS else "power")
    if is_unlabelled(table.index) and is_unlabelled(table.columns):
        return array_file(key, table.to_numpy(), folder)
    # Single precision would be written with fewer digits than it has.
    frame = table.astype({name: float for name, kind in table.dtypes.items() if kind == np.float32})
    frame = frame.set_axis(header(frame, by_user=not key.startswith(("amplifier", "array"))), axis=1)
    labels = [name or "index" for name in frame.index.names]
    text = frame.to_csv(index=not is_unlabelled(frame.index), index_label=labels)
    return store(folder, lambda file: file.write(text.encode()), ".csv")


def array_file(key: str, array: Any, folder: Path) -> str:
    if array.dtype.hasobject or array.dtype.kind not in "iufcV":
        raise InputError(f"{key} = {array!r:.60}: not an array of numbers. Give one, or a DataFrame with a header.")
    return store(folder, lambda file: np.save(file, array), ".npy")


def as_file(key: str, value: Any, folder: Path) -> Any:
    """The value of a key that takes a file."""
    if isinstance(value, (pd.DataFrame, pd.Series)) and not key.startswith(("channel", "precoder")):
        return table_file(key, value, folder)
    try:
        return array_file(key, np.asarray(value), folder)
    except InputError:
        raise
    except ValueError as ragged:
        raise InputError(f"{key}: its rows differ in length. Give one value per user in each.") from ragged


def takes_array(key: str) -> bool:
    return key.endswith(".file") or key.removeprefix("sweep.") == "channel.delays"


def is_list_of_names(value: Any) -> bool:
    return isinstance(value, (list, tuple)) and all(isinstance(item, (str, os.PathLike)) for item in value)


def needs_file(key: str, value: Any, swept: bool) -> bool:
    if takes_array(key):
        return not key.startswith("sweep.") and not is_list_of_names(value)
    if key != PATH_LOSS:
        return False
    if isinstance(value, pd.Series):
        return isinstance(value.name, str) or not is_unlabelled(value.index)
    if isinstance(value, (list, tuple)):
        return sum(len(row) if isinstance(row, (list, tuple, np.ndarray)) else 1 for row in value) > MOST_LISTED
    is_table = isinstance(value, pd.DataFrame) or np.asarray(value).dtype.names is not None
    return is_table or (np.ndim(value) == 2 and not swept)


def plain(key: str, value: Any, folder: Path, swept: bool = False) -> Any:
    """The value as JSON has it. With `swept`, it is one of the key's values in a sweep."""
    takes_file = takes_array(key) or key == PATH_LOSS
    if isinstance(value, (str, os.PathLike)):
        return os.path.expanduser(value) if takes_file else os.fspath(value)
    if value is None or isinstance(value, (bool, int, float)):
        return value
    if isinstance(value, complex):
        return str(complex(value))
    if isinstance(value, Mapping):
        inner = "" if key == "variant" else f"{key}."
        return {str(name): plain(f"{inner}{name}", item, folder, swept) for name, item in value.items()}
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise InputError(f"{key}: has masked values, which would count like others. Fill them, or cut them out.")
    if key == "amplifier" and isinstance(value, pd.DataFrame):
        return {"file": as_file("amplifier.file", value, folder)}
    if needs_file(key, value, swept):
        return as_file(key, value, folder)
    items = listed(key, value)
    if not isinstance(items, list):
        return plain(key, items, folder, swept)
    return [plain(key.removeprefix("sweep."), item, folder, swept or key.startswith("sweep.")) for item in items]


def listed(key: str, value: Any) -> Any:
    """The items of anything that has some, or the Python value of a NumPy scalar."""
    if isinstance(value, (list, tuple, range)):
        return list(value)
    if isinstance(value, Set):
        return sorted(value)
    array = np.asarray(value)
    if array.dtype.kind not in "biufcU" and not (array.dtype.kind == "O" and array.ndim):
        raise InputError(f"{key} = {value!r:.60}: not a setting. Give a number, text, list, dict or array.")
    return array.tolist()


def arguments(settings: Mapping[str, Any], folder: Path) -> list[str]:
    """As --set, under which a relative path means the working folder, as it does in Python."""
    lines = [f"{key}={json.dumps(plain(key, value, folder))}" for key, value in settings.items()]
    if sum(map(len, lines)) <= LONGEST_COMMAND:
        return [f"--set={line}" for line in lines]
    return ["--set-file=" + store(folder, lambda file: file.write("\n".join(lines).encode()), ".txt")]
