"""What can go wrong."""


class HeadroomError(RuntimeError):
    """Headroom could not start, or could not finish."""


class InputError(HeadroomError, ValueError):
    """Bad input. The message names the key or file, and the remedy."""
