"""Calls a function in the way of its role, and checks what it returns."""

from collections.abc import Mapping
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._functions import Function

Values = NDArray[np.complex64]
Shape = tuple[int, ...]
# The square of anything larger overflows single precision.
LARGEST = 1e15


def checked(function: Function, result: Any, shapes: list[Shape], wanted: str) -> Values:
    # A PyTorch tensor may carry a gradient, lie on another device, or be conjugated only in name.
    values = np.asarray(result.detach().cpu().resolve_conj() if hasattr(result, "resolve_conj") else result)
    subject = f"{function.role} {function.name}"
    if values.shape not in shapes or values.dtype.kind not in "iufc":
        raise InputError(f"{subject}: it returned {values.dtype} of the shape {values.shape}. Return {wanted}.")
    with np.errstate(over="ignore"):
        single = np.ascontiguousarray(values, dtype="<c8")
    parts = single.view("<f4")
    least, most = parts.min(), parts.max()
    noun = "weight" if function.role == "precoder" else "value"
    if not -LARGEST < least <= most < LARGEST:
        where = tuple(int(index) for index in np.argwhere(~(abs(single) < LARGEST))[0])
        raise InputError(f"{subject}: its {noun} at {where} is {values[where]}. Return finite ones.")
    if least == most == 0 and function.role not in ("amplifier", "stage"):
        raise InputError(f"{subject}: all its {noun}s are 0. Return some that are not.")
    return single


class Caller:
    """One function, with what has been learnt of it."""

    def __init__(self, function: Function) -> None:
        self.function = function
        self.sees_link = function.sees_link
        self.takes_batches: Optional[bool] = None
        self.in_time: Optional[bool] = None

    def call(self, link: Any, *arguments: Any) -> Any:
        return self.function.call(*arguments, link) if self.sees_link else self.function.call(*arguments)

    def answer(self, keys: Mapping[str, Any], link: Any, arrays: list[Values]) -> Values:
        role = self.function.role
        if role == "transmitter":
            return self.transmit(keys["fft_size"], link, *arrays)
        if role == "channel":
            shape: Shape = (link.subcarriers, link.users, link.antennas)
            drawn = self.call(link, np.random.default_rng(int(keys["seed"])))
            wanted = f"subcarriers, users and antennas, {shape}, or one matrix for a flat channel"
            return checked(self.function, drawn, [shape, shape[1:]], wanted)
        shape = arrays[0].shape
        wanted = (f"weights shaped like h, {shape}: subcarriers, users and antennas" if role == "precoder"
                  else f"samples shaped like y, {shape}: antennas and time")
        return checked(self.function, self.call(link, arrays[0]), [shape], wanted)

    def transmit(self, size: int, link: Any, h: Values, s: Values) -> Values:
        """`h` has a first axis for the trials, and `s` another for each trial's symbols."""
        symbols = s.shape[1]
        h, s = (np.repeat(h, symbols, axis=0) if symbols > 1 else h), s.reshape(-1, *s.shape[2:])
        if self.takes_batches:
            signals = self.signals(size, link, h, s)
        else:
            # The function may write to its arguments, which the attempt below needs.
            inputs = zip(h.copy(), s.copy()) if self.takes_batches is None else zip(h, s)
            signals = np.stack([self.signals(size, link, one, data) for one, data in inputs])
            if self.takes_batches is None and len(h) > 1:
                signals = self.try_batch(size, link, h, s, signals)
        # One more value tells time samples from subcarriers.
        return np.append(signals.swapaxes(-1, -2), np.complex64(0)) if self.in_time else signals

    def try_batch(self, size: int, link: Any, h: Values, s: Values, singly: Values) -> Values:
        """A function takes batches if it gives for one what it gave for each of its trials alone."""
        try:
            with np.errstate(all="ignore"):
                together = self.signals(size, link, h, s)
            self.takes_batches = bool(np.linalg.norm(together - singly) <= 1e-4 * np.linalg.norm(singly))
        except Exception:
            self.takes_batches = False
        return together if self.takes_batches else singly

    def signals(self, size: int, link: Any, h: Values, s: Values) -> Values:
        *leading, subcarriers, _, antennas = h.shape
        spectrum, samples = (*leading, subcarriers, antennas), (*leading, antennas, size)
        shapes = [spectrum, samples] if self.in_time is None else [samples if self.in_time else spectrum]
        wanted = f"subcarriers and antennas, {spectrum}, or else always antennas and time samples, {samples}"
        values = checked(self.function, self.call(link, h, s), shapes, wanted)
        self.in_time = values.shape != spectrum if self.in_time is None else self.in_time
        return values
