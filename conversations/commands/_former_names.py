"""Keeps the import paths of release 0.1.0 working."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

RENAMED = {
    "accounting": "sectors",
    "asking": "status",
    "checking_in": "check_in",
    "commanding": "incident_command",
    "correcting": "corrections",
    "counting": "roll_call",
    "deciding": "reports",
    "dispatching": "dispatch",
    "joining": "directory",
    "moving": "crew_movements",
    "planning": "action_plan",
    "progressing": "fire_progress",
    "reporting_rif": "rif_forms",
    "rescuing": "maydays",
    "resourcing": "resources",
}
_MOVED = {("asking", "acknowledge"): "_acknowledgements"}


class _Former(ModuleType):
    """Stands for a renamed module, which it imports only when something is asked of it."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") and name != "__all__":
            raise AttributeError(name)
        package, _, old = self.__name__.rpartition(".")
        module = import_module(f"{package}.{_MOVED.get((old, name), RENAMED[old])}")
        if name == "__all__":
            return ["COMMANDS", *(each for each in vars(module) if not each.startswith("_"))]
        if name == "COMMANDS":
            moved = {"enterado": self.acknowledge} if old == "asking" else {}
            return import_module("conversations._declared").handlers_in(module.__name__) | moved
        return getattr(module, name)


def keep(package: str) -> None:
    for old in RENAMED:
        former = sys.modules[f"{package}.{old}"] = _Former(f"{package}.{old}")
        setattr(sys.modules[package], old, former)
