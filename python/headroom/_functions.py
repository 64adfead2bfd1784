"""Finds the functions among a study's settings, and puts their names in their places."""

import inspect
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Optional

from ._errors import InputError

# By the keyword: the config's key that takes the name, and how many arguments come before `link`.
ROLES = {
    "transmitter": ("precoder", 2),
    "precoder": ("precoder", 1),
    "amplifier": ("amplifier.model", 1),
    "stage": ("own_stage", 1),
    "channel": ("channel.model", 1),
}
OWN_KEYS = {"function", "name", "version", "memory"}


@dataclass(frozen=True)
class Function:
    role: str
    name: str
    call: Callable[..., Any]
    version: Optional[str]
    memory: int

    @property
    def sees_link(self) -> bool:
        """One that does not is the same at all operating points, which then share its answers."""
        try:
            parameters = inspect.signature(getattr(self.call, "forward", self.call)).parameters.values()
        except ValueError:
            return True
        named = [one for one in parameters if one.name == "link" or one.default is one.empty]
        places = sum(9 if one.kind is one.VAR_POSITIONAL else one.kind is not one.VAR_KEYWORD for one in named)
        return places > ROLES[self.role][1]


def is_function(entry: Any) -> bool:
    return callable(entry) or (isinstance(entry, Mapping) and "function" in entry)


def function_of(role: str, name: Any, entry: Any) -> Function:
    keys = entry if isinstance(entry, Mapping) else {"function": entry}
    memory = keys.get("memory", 0)
    if set(keys) - OWN_KEYS or not callable(keys["function"]) or memory not in range(65):
        raise InputError(
            f"{role} = {entry!r:.60}: takes a function, with a name, a version, and a memory of up to 64 samples. "
            "Check its keys."
        )
    own = getattr(keys["function"], "__name__", "own").replace("<lambda>", "own")
    version = None if keys.get("version") is None else str(keys["version"])
    return Function(role, str(name or keys.get("name", own)), keys["function"], version, int(memory))


def entries_of(role: str, given: Any) -> list[tuple[Any, Any]]:
    """The parts that are to be compared, each with its name if it has one. A section of a config has none."""
    if is_function(given):
        return [(None, given)]
    if isinstance(given, (list, tuple)):
        return [(None, entry) for entry in given]
    if isinstance(given, Mapping):
        named = any(map(is_function, given.values())) or (role == "precoder" and given and "file" not in given)
        return list(given.items()) if named else []
    return [(None, given)] if role in ("transmitter", "stage") and given is not None else []


class Finder:
    """Collects functions, and gives each a name that no other part of its key has."""

    def __init__(self) -> None:
        self.functions: list[Function] = []
        self.taken: Counter[tuple[str, str]] = Counter()

    def name(self, role: str, label: Any, entry: Any) -> Any:
        if not is_function(entry):
            if label not in (None, entry):
                raise InputError(f"{role} = {{{label!r}: {entry!r:.40}}}: a built-in one keeps its name in the tables. "
                                 "Use that as its key.")
            return entry
        function = function_of(role, label, entry)
        place = (ROLES[role][0], function.name.lower())
        self.taken[place] += 1
        if self.taken[place] > 1:
            number = "" if self.taken[place] == 2 else f" {self.taken[place] - 1}"
            function = replace(function, name=f"{function.name} (own{number})")
        self.functions.append(function)
        return function.name

    def reserve(self, value: Any, key: str = "") -> None:
        """Notes the built-in parts that the settings name anywhere."""
        role = next((part for part in reversed(key.split(".")) if part in ROLES), None)
        if isinstance(value, str) and role:
            self.taken[ROLES[role][0], value.lower()] = 1
        elif isinstance(value, (list, tuple)):
            for item in value:
                self.reserve(item, key)
        elif isinstance(value, Mapping) and not is_function(value):
            for name, item in value.items():
                self.reserve(item, f"{key}.{name}" if not role else key)

    def replace(self, settings: Mapping[str, Any]) -> dict[str, Any]:
        found = dict(settings)
        names: dict[str, list[Any]] = {}
        for role, (key, _) in ROLES.items():
            for written in (role, f"sweep.{role}"):
                entries = entries_of(role, found.get(written))
                if role == "precoder" and key in names and isinstance(found.get(written), str):
                    entries = [(None, found[written])]
                listed = written == role and role == "precoder"
                if entries and (listed or key in names or key == "own_stage" or role == "transmitter"
                                or any(is_function(entry) for _, entry in entries)):
                    del found[written]
                    names.setdefault(key, []).extend(self.name(role, *entry) for entry in entries)
        for key, chosen in names.items():
            found.update({key: chosen[0]} if len(chosen) == 1 else {f"sweep.{key}": chosen})
        if isinstance(found.get("sweep.variant"), (list, tuple)):
            variants = found["sweep.variant"]
            found["sweep.variant"] = [self.replace(one) if isinstance(one, Mapping) else one for one in variants]
        return found


def split_functions(settings: Mapping[str, Any]) -> tuple[dict[str, Any], list[Function]]:
    """The settings with names in place of functions, and those functions. Several for one key are swept."""
    finder = Finder()
    finder.reserve(settings)
    found = finder.replace(settings)
    receiver = found.get("receiver")
    chosen = "receiver.channel" in found or (isinstance(receiver, Mapping) and "channel" in receiver)
    if not chosen and any(function.role == "transmitter" for function in finder.functions):
        found["receiver.channel"] = "fitted"
    return found, finder.functions
