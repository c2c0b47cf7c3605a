"""Forms as data: one declaration drives a form's questions, checks and exports."""

from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    TEXT = "text"
    """A few words."""
    STORY = "story"
    """Any words at all, even ones that read like news of the fire."""
    ONE = "one"
    MANY = "many"
    AREA = "area"
    POINT = "point"
    PLACE = "place"
    COUNT = "count"
    MINUTES = "minutes"
    TIMES = "times"
    """The times of control and of extinction."""


@dataclass(frozen=True)
class Option:
    label: str
    also: tuple[str, ...] = ()
    """Other things that people call it."""
    bounds: tuple[float, float] | None = None
    """For an option that is a range, the numbers that fall in it."""


@dataclass(frozen=True)
class Field:
    key: str
    kind: Kind
    options: tuple[Option, ...] = ()
    other: bool = False
    """The paper form has a blank for an answer of one's own."""
    like_news: bool = False
    """A proper answer may read like a step of the fire, such as a request for help."""


def option(label: str, also: str = "", bounds: tuple[float, float] | None = None) -> Option:
    return Option(label, tuple(filter(None, also.split(", "))), bounds)
