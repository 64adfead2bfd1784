"""Precoders that are Python functions. The command calls them over a loopback socket; see FunctionLine."""

import inspect
import io
import json
import secrets
import socket
import socketserver
import struct
import threading
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Optional, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._launcher import HeadroomError, InputError

BUILT_IN = ("zf", "mrt", "rzf", "z3ro")


@dataclass(frozen=True)
class Link:
    """The operating point that a precoder designs for. Arrays have a value for each user of `h`.

    `noise` is σ²/(β·P): against weights of total power 1, on a channel of unit mean gain.
    """

    shares: NDArray[np.float64]
    noise: NDArray[np.float64]
    csi_error: NDArray[np.float64]
    path_gain: NDArray[np.float64]
    power_w: float
    noise_w: float
    saturation_w: float
    ibo_db: float
    drive: float
    _curve: NDArray[np.float64] = field(repr=False)

    def gain(self, power: ArrayLike) -> NDArray[np.complex128]:
        """The amplifier's complex gain for a sample of this power, where all antennas together send 1 on average."""
        level = 10 * np.log10(np.maximum(self.drive * np.asarray(power), 1e-30))
        levels, gains, phases = self._curve
        return np.asarray(np.interp(level, levels, gains) * np.exp(1j * np.interp(level, levels, phases)))


@dataclass(frozen=True)
class Function:
    name: str
    call: Callable[..., Any]
    version: Optional[str]

    @property
    def sees_link(self) -> bool:
        """A function of `h` alone is the same at all operating points, which then share its weights."""
        try:
            parameters = inspect.signature(self.call).parameters.values()
        except ValueError:
            return True
        named = [one for one in parameters if one.name == "link" or one.default is one.empty]
        return sum(1 + (one.kind is one.VAR_POSITIONAL) for one in named if one.kind is not one.VAR_KEYWORD) > 1


def is_function(entry: Any) -> bool:
    return callable(entry) or (isinstance(entry, Mapping) and "function" in entry)


def split_precoders(settings: Mapping[str, Any]) -> tuple[dict[str, Any], list[Function]]:
    """The settings with names in place of functions, and those functions. Several are swept."""
    given = settings.get("precoder")
    if is_function(given) or isinstance(given, (list, tuple)):
        entries = [(None, entry) for entry in ([given] if is_function(given) else given or [])]
    elif isinstance(given, Mapping) and given and "file" not in given:
        entries = list(given.items())
    else:
        return dict(settings), []
    functions = [function_of(name, entry) for name, entry in entries if is_function(entry)]
    names = [function_of(name, entry).name if is_function(entry) else entry for name, entry in entries]
    for name in [function.name for function in functions]:
        if name.lower() in BUILT_IN or names.count(name) > 1:
            raise InputError(f"precoder = {name}: that name is taken. Give a dict with another name for the function.")
    others = {key: value for key, value in settings.items() if key != "precoder"}
    labels = {entry: str(name) for name, entry in entries if isinstance(entry, str) and name not in (None, entry)}
    if labels:
        raise InputError(f"precoder = {labels}: a built-in one keeps its name in the tables. Use that as its key.")
    return {**others, **({"precoder": names[0]} if len(names) == 1 else {"sweep.precoder": names})}, functions


def function_of(name: Any, entry: Any) -> Function:
    keys = entry if isinstance(entry, Mapping) else {"function": entry}
    if set(keys) - {"function", "name", "version"} or not callable(keys["function"]):
        raise InputError(f"precoder = {entry!r:.60}: takes a function, with a name and a version. Check its keys.")
    own = getattr(keys["function"], "__name__", "own").replace("<lambda>", "own")
    version = keys.get("version")
    return Function(str(name or keys.get("name", own)), keys["function"], None if version is None else str(version))


@lru_cache(maxsize=256)
def read_header(header: bytes) -> tuple[str, tuple[int, ...], Optional[Link]]:
    keys = json.loads(header)
    if "shares" not in keys:
        return keys["name"], tuple(keys["shape"]), None
    shares, noise, csi_error = (np.array(keys[key], float) for key in ("shares", "noise", "csi_error"))
    antennas, back_off, power = keys["shape"][-1], keys["back_off"], keys["power_w"]
    path_gain = keys["noise_w"] / power / noise if keys["noise_w"] else np.ones_like(noise)
    for array in (shares, noise, csi_error, path_gain):
        array.flags.writeable = False
    curve = np.array([keys["levels_db"], keys["gains"], keys["phases"]], float)
    link = Link(shares, noise, csi_error, path_gain, power, keys["noise_w"], keys["saturation_w"],
                float(10 * np.log10(back_off)), antennas / back_off, curve)
    return keys["name"], tuple(keys["shape"]), link


def checked(function: Function, result: Any, shape: tuple[int, ...]) -> NDArray[np.complex64]:
    # A PyTorch tensor may carry a gradient, lie on another device, or be conjugated only in name.
    values = np.asarray(result.detach().cpu().resolve_conj() if hasattr(result, "resolve_conj") else result)
    if values.shape != shape or values.dtype.kind not in "iufc":
        raise InputError(
            f"precoder {function.name}: it returned {values.dtype} of the shape {values.shape}. "
            f"Return weights shaped like h, {shape}: subcarriers, users and antennas."
        )
    with np.errstate(over="ignore"):
        weights = np.ascontiguousarray(values, dtype="<c8")
    if not np.isfinite(weights).all():
        where = tuple(int(index) for index in np.argwhere(~np.isfinite(weights))[0])
        raise InputError(f"precoder {function.name}: its weight at {where} is {values[where]}. Return finite ones.")
    if not weights.any():
        raise InputError(f"precoder {function.name}: all its weights are 0. Return some that send.")
    return weights


class Server(socketserver.ThreadingTCPServer):
    """Has a thread for each of the command's, and calls one function at a time."""

    daemon_threads = True
    request_queue_size = 256

    def __init__(self, functions: list[Function]) -> None:
        super().__init__(("127.0.0.1", 0), Line)
        self.functions = {function.name: function for function in functions}
        self.token = secrets.token_hex(16)
        self.turn = threading.Lock()
        self.failure: Optional[InputError] = None

    def weights(self, name: str, h: NDArray[np.complex64], link: Optional[Link]) -> Optional[NDArray[np.complex64]]:
        """None once any function has failed."""
        function = self.functions[name]
        with self.turn:
            try:
                if self.failure is None:
                    return checked(function, function.call(h) if link is None else function.call(h, link), h.shape)
            except InputError as refusal:
                self.failure = refusal
            except BaseException as fault:
                own = fault.__traceback__.tb_next if fault.__traceback__ else None
                said = "".join(traceback.format_exception(type(fault), fault, own))
                self.failure = InputError(f"precoder {name} failed:\n{said}")
                self.failure.__cause__ = fault
        return None


class Line(socketserver.StreamRequestHandler):
    server: Server

    def handle(self) -> None:
        self.connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        token = self.server.token.encode()
        with suppress(ConnectionError):
            trusted = secrets.compare_digest(self.rfile.read(len(token)), token)
            while trusted and len(length := self.rfile.read(4)) == 4:
                name, shape, link = read_header(self.rfile.read(struct.unpack("<i", length)[0]))
                h = np.empty(shape, "<c8")
                if cast(io.BufferedIOBase, self.rfile).readinto(h.reshape(-1).view(np.uint8).data) < h.nbytes:
                    return
                weights = self.server.weights(name, h, link)
                self.connection.sendall(struct.pack("<i", weights is None))
                if weights is not None:
                    self.connection.sendall(weights.reshape(-1).view(np.uint8).data)


@contextmanager
def serving(functions: list[Function]) -> Iterator[dict[str, str]]:
    """Gives the environment under which the command knows the functions."""
    if not functions:
        yield {}
        return
    with Server(functions) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        listed = [{"name": one.name, "version": one.version, "sees_link": one.sees_link} for one in functions]
        address = {"port": server.server_address[1], "token": server.token}
        try:
            yield {"HEADROOM_PRECODERS": json.dumps({**address, "functions": listed})}
        except HeadroomError:
            if server.failure is None:
                raise
            raise server.failure from server.failure.__cause__
        finally:
            server.shutdown()
