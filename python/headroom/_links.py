"""What a function is told of the link."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True)
class Link:
    """The operating point that a precoder or a transmitter designs for. Arrays have a value for each user of `h`.

    `noise` is σ²/(β·P): against weights of total power 1, on a channel of unit mean gain.
    A transmitter is also told `fft_size`, and in `bins` the FFT bin of each of its subcarriers.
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
    fft_size: Optional[int] = None
    bins: Optional[NDArray[np.int64]] = field(default=None, repr=False)

    def gain(self, power: ArrayLike) -> NDArray[np.complex128]:
        """The amplifier's complex gain for a sample of this power, where all antennas together send 1 on average."""
        level = 10 * np.log10(np.maximum(self.drive * np.asarray(power), 1e-30))
        levels, gains, phases = self._curve
        return np.asarray(np.interp(level, levels, gains) * np.exp(1j * np.interp(level, levels, phases)))


@dataclass(frozen=True)
class SampleLink:
    """Where an amplifier or a stage works.

    `mean_power` is each antenna's nominal mean of |y|², and `bins` has the FFT bin of each subcarrier in use.
    """

    antennas: int
    fft_size: int
    sample_rate_hz: float
    ibo_db: float
    mean_power: NDArray[np.float64] = field(repr=False)
    bins: NDArray[np.int64] = field(repr=False)


@dataclass(frozen=True)
class ChannelLink:
    """What a channel is drawn for. `frequencies_hz` has each subcarrier's distance from the carrier."""

    subcarriers: int
    users: int
    antennas: int
    frequencies_hz: NDArray[np.float64] = field(repr=False)


def fixed(values: Any, kind: type = float) -> Any:
    """Links are shared between calls, so their arrays cannot be written to."""
    array: NDArray[Any] = np.array(values, kind)
    array.flags.writeable = False
    return array


def link_of(keys: Mapping[str, Any]) -> Union[Link, SampleLink, ChannelLink, None]:
    """From the header of a call."""
    if "frequencies_hz" in keys:
        return ChannelLink(len(keys["frequencies_hz"]), keys["users"], keys["antennas"], fixed(keys["frequencies_hz"]))
    if "mean_power" in keys:
        antennas, size = keys["shapes"][0]
        return SampleLink(antennas, size, float(keys["sample_rate_hz"]), float(keys["ibo_db"]),
                          fixed(keys["mean_power"]), fixed(keys["bins"], int))
    if "shares" not in keys:
        return None
    shares, noise, csi_error = (fixed(keys[key]) for key in ("shares", "noise", "csi_error"))
    back_off, power = keys["back_off"], keys["power_w"]
    path_gain = fixed(keys["noise_w"] / power / noise if keys["noise_w"] else np.ones_like(noise))
    return Link(shares, noise, csi_error, path_gain, power, keys["noise_w"], keys["saturation_w"],
                float(10 * np.log10(back_off)), keys["shapes"][0][-1] / back_off,
                fixed([keys["levels_db"], keys["gains"], keys["phases"]]),
                keys.get("fft_size"), fixed(keys["bins"], int) if "bins" in keys else None)
