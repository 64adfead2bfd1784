"""A progress bar, in a notebook or a terminal. Anywhere else it shows nothing."""

import html
import sys
import time
from typing import Any

QUIET_SECONDS = 0.7
WIDTH = 30


def in_notebook() -> bool:
    shell = sys.modules.get("IPython")
    return shell is not None and hasattr(shell.get_ipython(), "kernel")


class Progress:
    """Appears once the work has taken a moment, and goes when it is over."""

    def __init__(self) -> None:
        self.start = time.monotonic()
        self.handle: Any = None
        self.drawn = 0

    def __enter__(self) -> "Progress":
        return self

    def show(self, task: str, share: float) -> None:
        elapsed = time.monotonic() - self.start
        if elapsed < QUIET_SECONDS:
            return
        left = f", about {elapsed * (1 - share) / share:.0f} s left" if 0.02 < share < 1 else ""
        text = f"{task}: {share:.0%}{left}"
        if in_notebook():
            bundle = {"text/html": f'<progress value="{share:.3f}"></progress> {html.escape(text)}', "text/plain": text}
            if self.handle is None:
                self.handle = sys.modules["IPython.display"].display(bundle, raw=True, display_id=True)
            else:
                self.handle.update(bundle, raw=True)
        elif sys.stderr is not None and sys.stderr.isatty():
            line = f"[{'=' * round(WIDTH * share):{WIDTH}}] {text}".ljust(self.drawn)
            self.drawn = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    def __exit__(self, *failure: object) -> None:
        if self.handle is not None:
            self.handle.update({"text/html": "", "text/plain": ""}, raw=True)
        if self.drawn:
            print(f"\r{'':{self.drawn}}\r", end="", file=sys.stderr, flush=True)
