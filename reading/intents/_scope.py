"""How far a "no", a "casi" or a "cuando" reaches among words that nobody punctuated.

In "no había señal ya llegamos" the denial is spent on its own verb. It reaches a later verb only
from right before it, across that verb's subject, or through a "que" or a "si".
"""

from reading.language.message import Message
from reading.language.phrases import Span

_SUBJECT = ("determiner", "fire_noun", "vegetation", "address", "scope_subject", "linking")


def verb_group(message: Message, cue: Span) -> int:
    """Where the pronouns and auxiliaries before the cue begin, as in "ya lo tenemos"."""
    index = cue.start
    while index > max(cue.start - 8, 0) and message.within("linking", index - 1):
        # The "se" of "no se" and the "por" of "por poco" are linking words only by chance.
        if message.word(index) == "ya" and message.word(index - 1) not in ("ya", "fin"):
            break
        index -= 1
    return index


def is_past(message: Message, cue: Span) -> bool:
    return message.has("done", verb_group(message, cue), cue.end)


def is_tenseless(message: Message, cue: Span) -> bool:
    """The verb may be past or a plan, as "salimos" and "lo apagamos" are."""
    said = range(verb_group(message, cue), cue.end)
    verb = next((at for at in said if message.word(at).endswith("mos")), None)
    if verb is None or is_past(message, cue):
        return False
    return not (message.starting("scope_present", verb) or message.within("wanting", verb))


def is_own(message: Message, cue: Span) -> bool:
    """The sender speaks of their own crew."""
    said = range(verb_group(message, cue), cue.end)
    return any(message.word(at).endswith("mos") or message.within("wanting", at) for at in said)


def reaches(message: Message, word: Span, cue: Span) -> bool:
    """Whether a word of doubt that comes earlier bears on the cue."""
    start = verb_group(message, cue)
    finite = is_own(message, cue) or message.has("scope_finite", start, cue.end)
    between = [at for at in range(word.end, start) if not message.is_edge(at)]
    # The "ningún" of "no hay ningún fuego" goes no further than its "no".
    echo = message.ending("scope_spent", word.start) is not None
    if not finite or (message.starting("scope_far", word.start) and not echo):
        return True
    if all(message.value(at) is not None or _is_subject(message, at) for at in between):
        return True
    if any(subordinates(message, at) for at in between):
        return True
    if message.word(word.start) == "no" and not message.within("wanting", cue.start):
        return not message.starting("scope_spent", word.start)
    return False


def subordinates(message: Message, index: int) -> bool:
    """A "que" or "si" that leaves what follows to someone's word, wish or doubt."""
    return message.word(index) in ("que", "si") and not message.within("scope_affirming", index)


def _is_subject(message: Message, index: int) -> bool:
    return any(message.within(each, index) for each in _SUBJECT)
