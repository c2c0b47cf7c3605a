"""What follows from reading/commands.yaml: the handlers, sets of commands, and who may mean one."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any, cast

from actions.fires import rights
from actions.people import duty
from conversations.order import Handler
from conversations.turn import Turn
from protocol.roles import Role
from reading._commands import Trait, Who, shipped
from reading._commands import having as having
from templates import Words

COMMANDS = shipped()


def meant_by(who: Who) -> frozenset[str]:
    return frozenset(name for name, command in COMMANDS.items() if command.who == who)


def fits(turn: Turn, name: str) -> bool:
    """Whether this sender may mean this command. Whether they may do it is for actions/ to say."""
    return name in COMMANDS and is_among(turn, COMMANDS[name].who)


def is_among(turn: Turn, who: Who) -> bool:
    work, person = turn.work, turn.person
    if who == Who.ANYONE or person.role is None:
        return who == Who.ANYONE
    match who:
        case Who.MEMBER:
            return True
        case Who.FIELD:
            return rights.leads(work, person) or is_among(turn, Who.COMMANDER)
        case Who.COMMANDER:
            return rights.at_desk(work, person) or any(
                person.id in fire.commanders for fire in turn.fires
            )
        case Who.DESK:
            return rights.at_desk(work, person)
        case Who.DUTY:
            return duty.is_on_duty(work, person)
        case Who.GERENTE:
            return person.role == Role.GERENTE


def arguments(turn: Turn, name: str) -> list[str]:
    """The words that a command takes as its own."""
    own = COMMANDS[name].arguments if name in COMMANDS else ()
    return [*sorted(turn.keywords("any_command")), *own]


def direct(name: str) -> Callable[[Turn], Words]:
    """The handler of a command that has the trait `direct`."""
    return cast(Callable[[Turn], Words], _function(name))


def modules() -> list[ModuleType]:
    """Those that hold a handler."""
    return [import_module(each) for each in dict.fromkeys(map(_module_of, HANDLERS))]


def handlers_in(module: str) -> dict[str, Handler]:
    """The `COMMANDS` that a module of release 0.1.0 offered."""
    return {name: HANDLERS[name] for name in HANDLERS if _module_of(name) == module}


def _module_of(name: str) -> str:
    return f"conversations.{COMMANDS[name].handler.rpartition('.')[0]}"


@cache
def _function(name: str) -> Any:
    return getattr(import_module(_module_of(name)), COMMANDS[name].handler.rpartition(".")[2])


class _Handlers(Mapping[str, Handler]):
    """Each is imported when first asked for, so that a handler's module may use this table too."""

    _names = dict.fromkeys(n for n, each in COMMANDS.items() if Trait.DIRECT not in each.traits)

    def __getitem__(self, name: str) -> Handler:
        if name not in self._names:
            raise KeyError(name)
        return cast(Handler, _function(name))

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


HANDLERS: Mapping[str, Handler] = _Handlers()
