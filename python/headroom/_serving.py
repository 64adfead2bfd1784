"""Lets Java call the functions, over a loopback socket behind a token. See the class FunctionLine."""

import json
import os
import secrets
import socket
import struct
import threading
import traceback
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, Optional, cast

import numpy as np

from ._errors import HeadroomError, InputError
from ._functions import Function
from ._links import link_of
from ._roles import Caller, Values

PACKAGE = str(Path(__file__).parent)


@lru_cache(maxsize=256)
def read_header(header: bytes) -> tuple[Mapping[str, Any], Any]:
    keys = json.loads(header)
    return keys, link_of(keys)


def fill(connection: socket.socket, buffer: Any) -> Any:
    """One system call takes a whole array, so that this thread seldom waits for another's function."""
    rest = memoryview(buffer).cast("B")
    while rest:
        count = connection.recv_into(rest, len(rest), socket.MSG_WAITALL)
        if not count:
            raise ConnectionResetError
        rest = rest[count:]
    return buffer


class Server:
    """Has a thread for each of Java's, and calls one function at a time."""

    def __init__(self, functions: list[Function]) -> None:
        self.socket = socket.create_server(("127.0.0.1", 0), backlog=256)
        self.address = self.socket.getsockname()
        self.callers = {(function.role, function.name): Caller(function) for function in functions}
        self.token = secrets.token_hex(16)
        self.turn = threading.Lock()
        self.failure: Optional[InputError] = None
        self.closed = False
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self) -> None:
        with self.socket, suppress(OSError):
            while not self.closed:
                threading.Thread(target=self.converse, args=self.socket.accept()[:1], daemon=True).start()

    def close(self) -> None:
        self.closed = True
        # Wakes the thread that waits for a connection.
        with suppress(OSError):
            socket.create_connection(self.address, timeout=1).close()

    def converse(self, connection: socket.socket) -> None:
        with connection, suppress(OSError):
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            trusted = secrets.compare_digest(fill(connection, bytearray(len(self.token))), self.token.encode())
            while trusted:
                (length,) = struct.unpack("<i", fill(connection, bytearray(4)))
                keys, link = read_header(bytes(fill(connection, bytearray(length))))
                arrays = [np.empty(shape, "<c8") for shape in keys["shapes"]]
                for array in arrays:
                    fill(connection, array.reshape(-1).view(np.uint8))
                answer = self.answer(keys, link, arrays)
                connection.sendall(struct.pack("<i", -1 if answer is None else len(answer) // 8))
                connection.sendall(answer or b"")

    def answer(self, keys: Mapping[str, Any], link: Any, arrays: list[Values]) -> Optional[bytes]:
        """None once any function has failed. The values are copied, since a function may reuse its array."""
        with self.turn:
            try:
                if self.failure is None:
                    return self.callers[keys["role"], keys["name"]].answer(keys, link, arrays).tobytes()
            except InputError as refusal:
                self.failure = refusal
            except BaseException as fault:
                own = fault.__traceback__
                while own and own.tb_frame.f_code.co_filename.startswith(PACKAGE):
                    own = own.tb_next
                said = "".join(traceback.format_exception(type(fault), fault, own))
                self.failure = InputError(f"{keys['role']} {keys['name']} failed:\n{said}")
                self.failure.__cause__ = fault
        return None


def fewer_blas_threads() -> AbstractContextManager[Any]:
    """NumPy's threads wait by spinning, which would take the cores that Java simulates on."""
    try:
        import threadpoolctl
    except ImportError:
        return nullcontext()
    pools = threadpoolctl.ThreadpoolController().select(user_api="blas")
    most = max((pool["num_threads"] for pool in pools.info()), default=1)
    return cast(AbstractContextManager[Any], pools.limit(limits=max(1, min(most, (os.cpu_count() or 1) // 2))))


@contextmanager
def serving(functions: list[Function]) -> Iterator[dict[str, Any]]:
    """Gives what a command needs to know of the functions."""
    if not functions:
        yield {}
        return
    server = Server(functions)
    listed = [
        {"role": one.role, "name": one.name, "version": one.version, "sees_link": one.sees_link, "memory": one.memory}
        for one in functions
    ]
    try:
        with fewer_blas_threads():
            yield {"port": server.address[1], "token": server.token, "functions": listed}
    except HeadroomError:
        if server.failure is None:
            raise
        raise server.failure from server.failure.__cause__
    finally:
        server.close()
