"""Runs Headroom studies: dicts, NumPy arrays and your own functions in, pandas tables out. Start with `run`."""

from ._allocators import Drop
from ._commands import Fit, Validation, fit_amplifier, report, validate
from ._errors import HeadroomError, InputError
from ._links import ChannelLink, Link, SampleLink
from ._results import Figure, Results, load
from ._signals import Trial, channels, trials
from ._study import check, drops, run

__version__ = "1.2.0"
__all__ = [
    "ChannelLink", "Drop", "Figure", "Fit", "HeadroomError", "InputError", "Link", "Results", "SampleLink", "Trial",
    "Validation", "channels", "check", "drops", "fit_amplifier", "load", "report", "run", "trials", "validate",
]
