"""Finds the command line, calls it, and never leaves it running."""

import os
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Optional

NAME = "headroom.cmd" if os.name == "nt" else "headroom"
BAD_INPUT = 2


class HeadroomError(RuntimeError):
    """Headroom could not start, or could not finish."""


class InputError(HeadroomError, ValueError):
    """Bad input. The message names the key or file, and the remedy."""


class _Terminated(BaseException):
    pass


def launcher() -> list[str]:
    """The one that HEADROOM names, the package's own, that of the clone around it, or one on the PATH."""
    package = Path(__file__).resolve().parent
    beside = (str(home / NAME) for home in (package / "app", package.parent.parent) if (home / NAME).is_file())
    chosen = os.environ.get("HEADROOM")
    own = None if chosen else next(beside, None)
    if own and os.name != "nt":
        # Not every installer keeps a file's permission to be run.
        return ["bash", own]
    found = own or shutil.which(os.path.expanduser(chosen or NAME))
    if not found:
        raise HeadroomError(f"{chosen or NAME} was not found. Set HEADROOM to the path of Headroom's launcher.")
    return [found]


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
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        signal.raise_signal(signal.SIGTERM)
        raise
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def stop(process: "subprocess.Popen[bytes]", gently: bool) -> None:
    if process.poll() is None:
        with suppress(ProcessLookupError):
            if os.name == "nt":
                process.terminate()
            else:
                os.killpg(process.pid, signal.SIGTERM if gently else signal.SIGKILL)
    process.wait()


def call(*words: str, output: Optional[IO[bytes]] = None, environment: Optional[Mapping[str, str]] = None) -> str:
    """Returns what the command printed or, if that goes to `output`, its remarks.

    If Python is interrupted, the command first writes what it has; a second interrupt ends it at once.
    """
    with tempfile.TemporaryFile() as printed, tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            [*launcher(), *words],
            stdin=subprocess.DEVNULL,
            stdout=output or printed,
            stderr=errors,
            env={**os.environ, **(environment or {}), "HEADROOM_PARENT": str(os.getpid())},
            start_new_session=True,
        )
        try:
            process.wait()
        finally:
            try:
                stop(process, gently=True)
            finally:
                stop(process, gently=False)
        if process.returncode:
            said = text_of(errors)
            message = said.partition("Error: ")[2] or said
            raise (InputError if process.returncode == BAD_INPUT else HeadroomError)(message.strip())
        return text_of(printed if output is None else errors)


def text_of(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read().decode("utf-8", errors="replace").replace("\r\n", "\n")
