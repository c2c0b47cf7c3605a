"""What someone who reports smoke says of it, besides its figures."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from reading import _corrections
from reading.intents import stance
from reading.intents.prose import fire_mentions, is_sighting
from reading.language.message import Message
from reading.language.phrases import Span
from reading.places.choosing import Whereabouts

_POLITE = ("courtesy", "address", "smoke_chat", "assent", "filler")
_ONE_MORE = ("smoke_also", "smoke_another", "another_fire")
_MOST_FIRES = 4


@dataclass(frozen=True)
class Telling:
    polite: bool
    """Thanks, an ok or a call for attention, and nothing else."""
    thanks: bool
    question: bool
    fire: bool
    """It speaks of fire, smoke or how they behave."""
    another: bool
    """It says that this is another fire, or another call."""
    also: bool
    """It adds something, which with another place is another fire."""
    same: bool
    """It says that this is the one already told of."""
    again: bool
    """A fire has come back, or a burn has got away."""
    worse: bool
    """A fire that the reader is taken to know of goes on, or has grown."""
    over: bool
    """It is out, or was nothing."""
    mending: bool
    """It opens with an apology, or is `mistaken`."""
    mistaken: bool
    """It says outright that something said before was wrong."""
    denies_place: bool
    since: bool
    """It says when the smoke began, however roughly."""
    urging: bool
    landmark: bool
    """It describes a place, as in "detrás de la escuela"."""
    here: bool
    """It says that the place is the one just named, or where the sender is."""
    threatened: bool | None
    """As an answer to whether people or homes are at risk."""


def telling(message: Message) -> Telling:
    again = _affirmed(message, "reinicio", 1) or _affirmed(message, "smoke_escaped", 1)
    worse = _affirmed(message, "smoke_worse") or _affirmed(message, "still_burning")
    return Telling(
        polite=_is_polite(message),
        thanks=message.has("smoke_thanks"),
        question="?" in message.words or message.has("smoke_asking"),
        fire=again or worse or any(fire_mentions(message)),
        another=_affirmed(message, "another_fire") or _affirmed(message, "smoke_another"),
        also=message.has("smoke_also"),
        same=_affirmed(message, "smoke_same"),
        again=again,
        worse=worse,
        over=not (again or worse) and _is_over(message),
        mending=_corrections.is_mending(message),
        mistaken=message.has("mend_sure"),
        denies_place=message.has("smoke_not_there"),
        since=message.has("smoke_since"),
        urging=message.has("smoke_urging"),
        landmark=message.has("smoke_landmark"),
        here=_affirmed(message, "smoke_here"),
        threatened=_threatened(message),
    )


def each_fire(message: Message, locate: Callable[[str], Whereabouts]) -> list[str]:
    """The text in one stretch for each fire that it places. Most tell of one."""
    cuts = [0]
    joints = sorted({span.start for span in message.spans("smoke_joint")})
    for index in joints[: 3 * _MOST_FIRES]:
        at = message.tokens[index].start
        if len(cuts) == _MOST_FIRES or not _opens_a_fire(message, index):
            continue
        before, after = locate(message.text[cuts[-1] : at]), locate(message.text[at:])
        said_so = message.has("smoke_another", index, index + 3)
        if said_so and (before.places or before.written) and (after.places or after.written):
            cuts.append(at)
        elif before.places and after.places and not (before.passing or after.passing):
            towns = [{place.municipality for place in each.places} for each in (before, after)]
            cuts += [at] * towns[0].isdisjoint(towns[1])
    return [message.text[a:b].strip(" ,.;\n") for a, b in pairwise([*cuts, len(message.text)])]


def _opens_a_fire(message: Message, index: int) -> bool:
    first = index + (message.is_edge(index) or message.word(index) == "y")
    if any(message.has(each, index, first + 1) for each in _ONE_MORE):
        return True
    if message.word(index) == "y" and message.word(first) == "en":
        return not message.has("sender_at", index, message.clause(first).end)
    clause = message.clause(first)
    mention = next((each for each in fire_mentions(message) if clause.covers(each)), None)
    told_before = any(each.start < index for each in fire_mentions(message))
    return bool(mention and told_before and is_sighting(message, mention.start))


def _affirmed(message: Message, section: str, reach: int = 3) -> bool:
    return any(
        not (
            stance.denied(message, cue, reach)
            or stance.asked(message, cue)
            or _feared(message, cue)
        )
        and not message.has("other_things", max(cue.start - 2, 0), cue.end + 2)
        for cue in message.spans(section)
    )


def _feared(message: Message, cue: Span) -> bool:
    return stance.said_before(message, cue, "smoke_supposing", 6)


def _is_over(message: Message) -> bool:
    if message.has("part_only") or (message.has("undoing") and not message.has("mend_sure")):
        return False
    out = (*message.spans("liquidado"), *message.spans("controlado"))
    done = any(
        not (stance.denied(message, cue) or stance.asked(message, cue) or _feared(message, cue))
        and not stance.said_before(message, cue, "hedge")
        and not message.has("other_things", max(cue.start - 2, 0), cue.end + 2)
        for cue in out
    )
    return done or _affirmed(message, "smoke_over")


def _is_polite(message: Message) -> bool:
    said = [index for index in range(len(message)) if not message.is_edge(index)]
    return (
        not message.has("smoke_yes")
        and any(message.has(section) for section in _POLITE[:-1])
        and all(any(message.within(section, i) for section in _POLITE) for i in said)
    )


def _threatened(message: Message) -> bool | None:
    if _affirmed(message, "smoke_threatened"):
        return True
    return False if message.has("smoke_harmless") else None
