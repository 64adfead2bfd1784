"""Runs Headroom studies: a dict and NumPy arrays in, pandas tables out. The command line does all the work."""

from ._allocators import Drop
from ._launcher import HeadroomError, InputError
from ._precoders import Link
from ._study import Results, drops, run

__all__ = ["Drop", "HeadroomError", "InputError", "Link", "Results", "drops", "run"]
