"""Allocators that are Python functions."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, Optional

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

CHUNK_ROWS = 50_000
GROUP_COLUMN = ",group"


@dataclass(frozen=True)
class Drop:
    """One placement of the users. Arrays have a value per user, and in a network a row per site.

    `point` and `number` count from 1. `serving` says which sites are there for which users, and `pilot` who shares one.
    `group` is each user's sub-band among `groups`, from 1. Under `groups: auto` they are None and 0.
    """

    point: int
    number: int
    antennas: int
    noise_w: float
    saturation_w: float
    bandwidth_hz: float
    path_loss_db: NDArray[np.float64]
    path_gain: NDArray[np.float64]
    csi_error: NDArray[np.float64]
    serving: Optional[NDArray[np.bool_]] = None
    pilot: Optional[NDArray[np.int64]] = None
    groups: int = 1
    group: Optional[NDArray[np.int64]] = None

    @property
    def users(self) -> int:
        return int(self.path_gain.shape[-1])


def each_drop(table: Path) -> Iterator[Drop]:
    """From what `headroom drops` printed, a few at a time."""
    rest = None
    with pd.read_csv(table, dtype=float, float_precision="round_trip", chunksize=CHUNK_ROWS) as chunks:
        for chunk in chunks:
            names = list(chunk.columns)
            rows = chunk.to_numpy() if rest is None else np.concatenate([rest, chunk.to_numpy()])
            numbers = rows[:, [names.index("point"), names.index("drop")]]
            *whole, rest = np.split(rows, np.flatnonzero((numbers[1:] != numbers[:-1]).any(axis=1)) + 1)
            yield from (drop_of(dict(zip(names, users.T))) for users in whole)
    if rest is not None:
        yield drop_of(dict(zip(names, rest.T)))


def drop_of(users: Mapping[str, NDArray[np.float64]]) -> Drop:
    network = "site" in users and users["site"][0] > 0
    shape = (int(users["site"][-1]), -1) if network else (-1,)
    groups = int(users["groups"][0]) if "groups" in users else 1
    group = users.get("group", np.ones_like(users["user"]))[:int(users["user"][-1])]
    return Drop(
        point=int(users["point"][0]),
        number=int(users["drop"][0]),
        antennas=int(users["antennas"][0]),
        noise_w=float(users["noise_w"][0]),
        saturation_w=float(users["saturation_w"][0]),
        bandwidth_hz=float(users["bandwidth_hz"][0]),
        path_loss_db=np.array(users["path_loss_db"]).reshape(shape),
        path_gain=np.array(users["path_gain"]).reshape(shape),
        csi_error=np.array(users["csi_error"]).reshape(shape),
        serving=users["serving"].reshape(shape) > 0 if network else None,
        pilot=users["pilot"].reshape(shape)[0].astype(np.int64) if network else None,
        groups=groups,
        group=group.astype(np.int64) if groups else None,
    )


def write_powers(name: str, allocator: Callable[[Drop], Any], table: Path, file: IO[bytes]) -> None:
    header = ""
    for drop in each_drop(table):
        answer = allocator(drop)
        grouped = isinstance(answer, Mapping) and set(answer) == {"power_w", "group"}
        watts = np.atleast_1d(answer["power_w"] if grouped else answer)
        fits = watts.shape == drop.path_gain.shape and watts.dtype.kind in "iuf"
        if not (fits and np.all(np.isfinite(watts) & (watts >= 0)) and watts.any()):
            raise InputError(
                f"allocator {name}, point {drop.point}, drop {drop.number}: it returned {watts!s:.80}. "
                f"Return {' x '.join(map(str, drop.path_gain.shape))} powers in watts, none negative and not all zero."
            )
        groups = np.atleast_1d(answer["group"]) if grouped else np.ones(watts.shape)
        if groups.shape == (drop.users,):
            groups = np.broadcast_to(groups, watts.shape)
        if not header:
            header = "point,drop,user,power_w" + grouped * GROUP_COLUMN
            file.write(f"{header}\n".encode())
        if grouped != header.endswith(GROUP_COLUMN) or groups.shape != watts.shape or groups.dtype.kind not in "iuf":
            raise InputError(
                f"allocator {name}, point {drop.point}, drop {drop.number}: it returned {answer!s:.80}. "
                "Return a group from 1 for each user, in all drops or in none."
            )
        rows = (
            f"{drop.point},{drop.number},{user},{float(power)!r}{grouped * f',{group}'}\n"
            for user, (power, group) in enumerate(zip(watts.flat, groups.flat), 1)
        )
        file.write("".join(rows).encode())


def stand_in(drop: Drop) -> ArrayLike:
    """Powers that take as much room in a file as any."""
    return np.full(drop.path_gain.shape, 1.2345678901234567e-05)


def named_entries(allocators: Any) -> list[Any]:
    """With each function as a dict that has a name. Functions whose own names are alike, as lambdas', are numbered."""
    listed = list(allocators) if isinstance(allocators, (list, tuple, pd.Series, np.ndarray)) else [allocators]
    entries = [{"function": entry} if callable(entry) else entry for entry in listed]
    unnamed = {
        place: getattr(entry["function"], "__name__", "own")
        for place, entry in enumerate(entries)
        if is_function(entry) and "name" not in entry
    }
    counts = Counter(unnamed.values())
    seen: Counter[str] = Counter()
    for place, name in unnamed.items():
        seen[name] += 1
        entries[place] = {**entries[place], "name": f"{name} {seen[name]}" if counts[name] > 1 else name}
        if counts[name] == 1 and any(isinstance(entry, str) and entry == name for entry in entries):
            entries[place]["name"] = f"{name} (own)"
    return entries


def is_function(entry: Any) -> bool:
    return isinstance(entry, Mapping) and "function" in entry


def file_entry(path: str) -> dict[str, str]:
    with open(path) as file:
        return {"file": path, **({"groups": "group"} if file.readline().strip().endswith(GROUP_COLUMN) else {})}


def with_files(entries: list[Any], file_of: Callable[[Mapping[str, Any]], str]) -> list[Any]:
    """With a file of its powers in place of each function."""
    return [
        {**{key: value for key, value in entry.items() if key != "function"}, **file_entry(file_of(entry))}
        if is_function(entry)
        else entry
        for entry in entries
    ]
