"""Every step of a crew's work that a message states, in the order told."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reading.intents import _scope, stance
from reading.intents.status import STATUSES, reached
from reading.language.message import Message
from reading.language.phrases import Span
from reading.measures.times import is_sequel

STEPS = (
    *("reinicio", *STATUSES, "falsa_alarma", "regreso", "retiro", "llegada", "salida"),
    *("recursos", "rechazo", "no_disponible", "acepto", "disponible", "enterado"),
)
"""The furthest first."""
_MOVES = ("regreso", "retiro", "llegada", "salida")
# A step that only gives the reason for another, or says it again in other words.
_PART_OF = {
    "no_disponible": {"rechazo"},
    "disponible": {"acepto", "salida", "no_disponible", "rechazo"},
    "acepto": {"rechazo", "no_disponible", *_MOVES, *STATUSES, "recursos"},
    "recursos": {"rechazo"},
    "falsa_alarma": {*STATUSES, "reinicio", "recursos"},
}
_ALSO = {"llegada": "at_work", "falsa_alarma": "nothing_there"}


class Step(NamedTuple):
    intent: str
    cue: Span


def find_steps(message: Message, timed: frozenset[int], command: Step | None = None) -> list[Step]:
    """`timed` has the tokens that tell a time. `command` is the step that the text opens with."""
    found = [Step(intent, cue) for intent in STEPS for cue in _cues(message, intent, timed)]
    steps = [command] if command else []
    for step in found:
        if all(step.cue.end <= cue.start or cue.end <= step.cue.start for _, cue in steps):
            steps.append(step)
    steps.sort(key=lambda step: step.cue)
    steps = [each if each == command else _in_context(message, each, steps) for each in steps]
    return [each for each in steps if each == command or _stands(message, each, steps)]


def furthest(steps: Sequence[Step]) -> Step:
    """A fire that restarted and was put out again is out."""
    restarts = [at for at, step in enumerate(steps) if step.intent == "reinicio"]
    since = [step for step in steps[restarts[-1] :] if step.intent in STATUSES] if restarts else []
    return min(since or steps, key=lambda step: STEPS.index(step.intent))


def _in_context(message: Message, step: Step, steps: list[Step]) -> Step:
    """Once the work is done, "salimos" is from the fire and "llegamos" is home."""
    if step.intent not in ("salida", "llegada"):
        return step
    before = {each.intent for each in steps if each.cue < step.cue}
    after = {each.intent for each in steps if each.cue > step.cue}
    if message.has("the_site", step.cue.start, step.cue.end + 3) or "regreso" in before:
        return step
    if step.intent == "llegada":
        return step._replace(intent="regreso") if "retiro" in before else step
    done = not before.isdisjoint({*STATUSES, "falsa_alarma", "retiro"})
    elsewhere = message.has("onward", step.cue.start, step.cue.end + 3)
    leaves = done and not elsewhere and ("llegada" in before or "llegada" not in after)
    return step._replace(intent="retiro") if leaves else step


def _stands(message: Message, step: Step, steps: list[Step]) -> bool:
    others = {each.intent for each in steps}
    if not others.isdisjoint(_PART_OF.get(step.intent, ())):
        return False
    if step.intent in STATUSES:
        return not any(each.intent == "reinicio" and each.cue > step.cue for each in steps)
    if step.intent == "falsa_alarma" and message.starting("nothing_there", step.cue.start):
        looked = "llegada" in others or message.has("searched")
        yet = message.word(step.cue.start - 1) in ("ya", "todavia", "aun")
        return looked and not (yet or message.has("something_there", step.cue.end))
    if step.intent == "llegada" and _scope.is_tenseless(message, step.cue):
        # "Vamos en camino, llegamos como a las 5."
        going = (each.cue for each in steps if each.intent == "salida" and each.cue < step.cue)
        if any(message.has("under_way", *cue) for cue in going):
            return False
    if step.intent == "llegada":
        before = {each.intent for each in steps if each.cue < step.cue}
        implied = message.within("at_work", step.cue.end - 1)
        return "regreso" not in before and not (implied and not others.isdisjoint(STEPS[:4]))
    return True


def _cues(message: Message, intent: str, timed: frozenset[int]) -> Iterator[Span]:
    if intent in STATUSES:
        yield from (cue for cue in message.spans(intent) if reached(message, intent, cue))
        return
    yield from (cue for cue in message.spans(intent) if _is_told(message, intent, cue))
    if intent in _MOVES:
        yield from _logged(message, intent, timed)
    if more := _ALSO.get(intent):
        yield from (cue for cue in message.spans(more) if _is_told(message, intent, cue))
    if intent == "recursos":
        yield from (cue for cue in message.spans("wanting") if _wants_people(message, cue))
    if intent == "no_disponible":
        for cue in message.spans("disponible"):
            if stance.denied(message, cue, 4) and not stance.asked(message, cue):
                yield cue


def _is_told(message: Message, intent: str, cue: Span) -> bool:
    if message.within("not_events", cue.start):
        return False
    # A request may be put as a question: "¿pueden mandar agua?"
    if intent == "recursos" and message.within("asking_for", cue.start):
        return not stance.denied(message, cue, 2)
    if not stance.stated(message, cue) or _is_someone_elses(message, intent, cue):
        return False
    if intent == "llegada" and message.has("not_there_yet", cue.start, cue.end + 8):
        return False
    if intent in _MOVES and _scope.is_tenseless(message, cue) and _is_soon(message, intent, cue):
        return False
    if intent == "reinicio":
        return not message.has("other_things", max(cue.start - 2, 0), cue.end + 2)
    if intent in ("llegada", "regreso", "retiro") and stance.is_due_later(message, cue):
        return False
    # "Salimos en diez minutos" is a plan, and "salimos, llegamos en diez minutos" is not.
    if intent == "salida" and message.starting("within_time", cue.end):
        return message.within("under_way", cue.end - 1)
    return not (intent in ("llegada", "salida") and message.within("homeward", cue.start))


def _is_someone_elses(message: Message, intent: str, cue: Span) -> bool:
    """As in "ya llegaron los vecinos" and "el almuerzo va en camino"."""
    if intent not in _MOVES or _scope.is_own(message, cue):
        return False
    group = _scope.verb_group(message, cue)
    return message.has("others", max(group - 3, 0), min(cue.start + 2, cue.end)) or bool(
        message.starting("others", cue.end) and message.word(cue.end - 1).endswith(("ron", "o"))
    )


def _is_soon(message: Message, intent: str, cue: Span) -> bool:
    """A crew that says "ahorita salimos" is leaving, but "ahorita llegamos" is still on its way."""
    group = _scope.verb_group(message, cue)
    if intent == "llegada" and message.word(group - 1) in ("ahorita", "ahoritita"):
        return not message.has("the_site", cue.end, cue.end + 3)
    return message.ending("as_soon_as", group) is not None and not is_sequel(message, group - 1)


def _logged(message: Message, intent: str, timed: frozenset[int]) -> Iterator[Span]:
    """A logbook's style: "salida 1:15 llegada 2:00"."""
    for index, word in enumerate(message.words):
        if word != intent or message.starting("determiner", index - 1):
            continue
        after = index + 1 + (message.word(index + 1) in (":", "-"))
        numbered = message.is_edge(index - 1) and message.word(after).isdecimal()
        cue = Span(index, index + 1)
        if (index - 1 in timed or after + numbered in timed) and _is_told(message, intent, cue):
            yield cue


def _wants_people(message: Message, cue: Span) -> bool:
    """As in "ocupamos unos 15 más"."""
    index = cue.end
    while message.value(index) is None or message.word(index) in ("un", "una"):
        if (after := message.starting("about_so_many", index)) is None:
            return False
        index = after
    more = message.word(index + 1) == "mas" or message.starting("people", index + 1)
    counted = more or message.is_edge(index + 1) or message.word(index + 1) == "y"
    lacking = message.within("missing", cue.end - 1) and not more
    return bool(counted) and not lacking and stance.stated(message, cue)
