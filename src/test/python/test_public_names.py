"""What the last release offered to Python programs is still there, and is called in the same way."""

import inspect
import sys
import unittest

from harness import ROOT

sys.path.insert(0, str(ROOT / "python"))
import headroom  # noqa: E402

# A parameter after * is given by name, and one with = may be left out.
RELEASED_CALLS = {
    "run": "config * out= threads= **",
    "drops": "config **",
    "Results": "tables findings",
    "Drop": "point number antennas noise_w saturation_w bandwidth_hz path_loss_db path_gain csi_error",
}
RELEASED_MEMBERS = {
    "Results": "__getitem__",
    "Drop": "users serving pilot groups group",
    "Link": "shares noise csi_error path_gain power_w noise_w saturation_w ibo_db drive gain",
}
RELEASED_ERRORS = {"HeadroomError": [RuntimeError], "InputError": [headroom.HeadroomError, ValueError]}


def accepts(function, released):
    """Whether the fullest and the barest call of the released signature both still bind, by position and by name."""
    by_position, _, by_name = released.replace("**", "").partition("*")
    names = by_position.split()
    optional = [name.rstrip("=") for name in by_name.split()] + ["any_setting"] * released.endswith("**")
    signature = inspect.signature(function)
    try:
        signature.bind(**dict.fromkeys(names))
        bound = signature.bind(*names, **dict.fromkeys(optional)).arguments
    except TypeError:
        return False
    named = [name for name in optional if name != "any_setting"]
    return all(bound.get(name) == name for name in names) and all(name in bound for name in named)


class PublicNamesTest(unittest.TestCase):
    def test_every_released_name_is_exported(self):
        self.assertLessEqual({*RELEASED_CALLS, *RELEASED_MEMBERS, *RELEASED_ERRORS}, set(headroom.__all__))

    def test_released_calls_still_bind(self):
        for name, released in RELEASED_CALLS.items():
            self.assertTrue(accepts(getattr(headroom, name), released), name)

    def test_members_and_base_classes_remain(self):
        for name, members in RELEASED_MEMBERS.items():
            released = getattr(headroom, name)
            self.assertLessEqual(set(members.split()), {*dir(released), *released.__dataclass_fields__})
        for name, bases in RELEASED_ERRORS.items():
            self.assertLessEqual(set(bases), set(getattr(headroom, name).__mro__))

    def test_a_renamed_or_newly_required_parameter_would_be_noticed(self):
        self.assertFalse(accepts(lambda study, **settings: None, RELEASED_CALLS["drops"]))
        self.assertFalse(accepts(lambda config, seed, **settings: None, RELEASED_CALLS["drops"]))
        self.assertFalse(accepts(lambda config, *, folder=None, threads=None, **settings: None, RELEASED_CALLS["run"]))
