"""Keeps one Java process for many commands, and never leaves it running. See the class Server for what they say."""

import atexit
import json
import os
import queue
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, Optional, cast

from ._errors import HeadroomError, InputError
from ._java import command
from ._progress import Progress

BAD_INPUT = 2
# A process cannot change these once it runs.
VARIABLES = ("HEADROOM", "HEADROOM_JAVA_OPTS", "HEADROOM_DEBUG", "JAVA_HOME", "JAVA_TOOL_OPTIONS")


class _Terminated(BaseException):
    pass


@contextmanager
def orderly_termination() -> Iterator[None]:
    """Lets SIGTERM unwind the block, as Ctrl-C does, before it ends the process. A program's own handler stays."""
    if threading.current_thread() is not threading.main_thread() or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return

    def unwind(number: int, frame: object) -> None:
        raise _Terminated

    signal.signal(signal.SIGTERM, unwind)
    try:
        yield
    except _Terminated:
        close_idle()
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        signal.raise_signal(signal.SIGTERM)
        raise
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def surroundings() -> tuple[Any, ...]:
    return (os.getcwd(), os.stat(os.curdir).st_ino, *map(os.environ.get, VARIABLES))


class Process:
    """Runs one command at a time."""

    def __init__(self) -> None:
        self.surroundings = surroundings()
        self.errors = tempfile.TemporaryFile()
        # Its own session keeps a terminal's Ctrl-C from ending it.
        self.java = subprocess.Popen(
            [*command(), "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.errors, bufsize=0,
            env={**os.environ, "HEADROOM_PARENT": str(os.getpid())}, start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self.status: Optional[int] = None
        self.news: queue.SimpleQueue[str] = queue.SimpleQueue()
        threading.Thread(target=self.listen, daemon=True).start()

    def listen(self) -> None:
        """In a thread, since not every system lets Ctrl-C into a read."""
        with cast(IO[bytes], self.java.stdout) as replies:
            for line in replies:
                words = line.decode(errors="replace").split(maxsplit=1)
                if words[:1] == ["done"]:
                    self.status = int(words[1])
                self.news.put(" ".join(words).strip())
        self.status = -1
        self.news.put("")

    def send(self, line: str) -> None:
        with suppress(OSError):
            rest = memoryview(f"{line}\n".encode())
            while rest:
                rest = rest[cast(IO[bytes], self.java.stdin).write(rest):]

    def wait(self, progress: Progress) -> None:
        while self.status is None:
            with suppress(queue.Empty):
                kind, _, rest = self.news.get(timeout=0.2).partition(" ")
                if kind == "progress":
                    share, _, task = rest.partition(" ")
                    progress.show(task, float(share))

    def execute(self, request: Mapping[str, Any]) -> int:
        """If Python is interrupted, the command first writes what it has. A second interrupt ends Java at once."""
        self.status = None if self.status != -1 else -1
        with Progress() as progress:
            try:
                self.send(json.dumps(request))
                self.wait(progress)
            finally:
                try:
                    if self.status is None:
                        self.send("cancel")
                        self.wait(progress)
                finally:
                    if self.status is None:
                        self.kill()
        if self.status == -1:
            self.java.wait()
            self.errors.seek(0)
            said = self.errors.read().decode(errors="replace").splitlines()
            lines = [line for line in said if "incubator" not in line]
            raise HeadroomError("\n".join(lines).removeprefix("Error: ") or f"Java ended ({self.java.returncode}).")
        return cast(int, self.status)

    def is_usable(self) -> bool:
        return self.status not in (None, -1) and self.java.poll() is None and self.surroundings == surroundings()

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            if os.name == "nt":
                self.java.kill()
            elif self.java.poll() is None:
                os.killpg(self.java.pid, signal.SIGKILL)
        self.java.wait()

    def close(self) -> None:
        """It has no command, so nothing is lost."""
        cast(IO[bytes], self.java.stdin).close()
        self.kill()
        self.errors.close()


# Threads, and functions that run studies themselves, each get a process. One is kept.
_idle: list[Process] = []
_inherited: list[Process] = []


def close_idle(kept: int = 0) -> None:
    with suppress(IndexError):
        while len(_idle) > kept:
            _idle.pop(0).close()


def _leave_to_parent() -> None:
    _inherited.extend(_idle)
    _idle.clear()


atexit.register(close_idle)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)


@contextmanager
def process() -> Iterator[Process]:
    try:
        java = _idle.pop()
        if not java.is_usable():
            java.close()
            java = Process()
    except IndexError:
        java = Process()
    try:
        yield java
    finally:
        _idle.append(java)
        close_idle(kept=1)


@dataclass(frozen=True)
class Said:
    """What a command printed, and its exit status."""

    text: str
    warnings: list[str]
    status: int


def call(*words: str, output: Optional[Path] = None, functions: Optional[Mapping[str, Any]] = None) -> Said:
    """Runs a command. With `output`, what it prints goes to that file."""
    with orderly_termination(), tempfile.TemporaryDirectory() as scratch, process() as java:
        printed, remarks = output or Path(scratch, "out"), Path(scratch, "err")
        status = java.execute({"words": words, "out": str(printed), "err": str(remarks), **(functions or {})})
        said = remarks.read_text(encoding="utf-8")
        if status >= BAD_INPUT:
            message = said.partition("Error: ")[2] or said
            raise (InputError if status == BAD_INPUT else HeadroomError)(message.strip())
        warnings = [line.removeprefix("Warning: ") for line in said.splitlines() if line.startswith("Warning: ")]
        return Said("" if output else printed.read_text(encoding="utf-8"), warnings, status)
