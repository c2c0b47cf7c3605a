"""Areas, head counts, bearings, distances and the like. Each claims the tokens that it reads."""

import re
from dataclasses import dataclass

from reading.language.message import Message
from reading.language.numerals import ARTICLES
from reading.language.phrases import Span
from reading.measures.amounts import Amount, amount_at, counts_something, labelled, measured

MAX_PEOPLE = 5000
MAX_HECTARES = 1_000_000
MAX_CELSIUS = 55

_PARTICIPLE = re.compile(r"\w+(?:ado|ido)|vuelto|hecho|visto|dicho|puesto")
_SIDES = re.compile(r"(?<!\S)(\d{1,4}) (?:(?:m|metros) )?(?:x|por) (\d{1,4}) (?:m|metros) ")
_AND_OTHERS = re.compile(r"(?<!\S)del? (?:[a-z]+ ){1,2}(?:y|,|mas) (?=\d+ del? )")
_QUADRANT = re.compile(
    r"(?<!\S)(n|s|norte|sur) ([0-8]?\d|90) (?:° |grados )?(e|o|w|este|oeste) (?!\d)"
)


@dataclass(frozen=True)
class Quantities:
    hectares: float | None
    bearing: float | None
    temperature: float | None
    firebreak_metres: float | None
    distance_km: float | None
    heads: list[Amount]


def take_quantities(message: Message) -> Quantities:
    hectares = take_area(message)
    temperature, bearing = _take_degrees(message)
    firebreak, distance = _take_lengths(message)
    return Quantities(hectares, bearing, temperature, firebreak, distance, _take_heads(message))


def take_area(message: Message) -> float | None:
    """The total where one is named, else the first area with any that are added to it."""
    areas = []
    for unit, size in message.vocabulary.hectares.items():
        for each in measured(message, f"hectares:{unit}"):
            end = each.span.end
            # "Ha" is also the verb of "aviso 2 ha cambiado el viento".
            verb = message.word(end - 1) == "ha" and _PARTICIPLE.fullmatch(message.word(end))
            if not verb or message.starting("burnt", end):
                areas.append(Amount(_thousands(message, each) * size, each.span))
    for label in labelled(message, "hectares_label"):
        if not areas and not counts_something(message, label.span.end - 1):
            areas.append(label)
    for match, span in message.search(_SIDES):
        areas.append(Amount(int(match[1]) * int(match[2]) / 10_000, span))
    areas.sort(key=lambda each: each.span)
    for each in areas:
        message.take(each.span)
    hectares = _total(message, areas)
    return round(hectares, 4) if hectares is not None and hectares <= MAX_HECTARES else None


def head_count(message: Message, heads: list[Amount]) -> int | None:
    total = _total(message, heads)
    return int(total) if total is not None and total <= MAX_PEOPLE else None


def find_transport(message: Message) -> str | None:
    found = sorted(
        (span.start, -span.end, name)
        for phrase, name in message.vocabulary.transport.items()
        for span in message.spans(f"transport:{phrase}")
        if message.word(span.start - 1) not in ("sin", "ni", "hay", "tenemos")
    )
    return ", ".join(dict.fromkeys(name for *_, name in found)) or None


def _thousands(message: Message, amount: Amount) -> float:
    """Nobody measures a burn to the thousandth: "1.200 ha" is twelve hundred."""
    dotted = re.fullmatch(r"[1-9]\d?\.[1-9]00", message.word(amount.span.start))
    return amount.value * 1000 if dotted else amount.value


def _total(message: Message, amounts: list[Amount]) -> float | None:
    if not amounts:
        return None
    for each in amounts:
        start, end = each.span
        if message.has("total", max(start - 3, 0), start) or message.starting("total", end):
            return each.value
    parts = amounts[:1]
    for each in amounts[1:]:
        between = message.words[parts[-1].span.end : each.span.start]
        if len(between) > 4 or (between and between[-1] not in ("y", ",", "mas", "+", ":", "(")):
            break
        if message.starting("among_them", each.span.end):
            break
        parts.append(each)
    first, others = parts[0].value, sum(each.value for each in parts[1:])
    opens_list = message.word(parts[0].span.end) in (":", "(", ",")
    itemised = opens_list and (first == others or (len(parts) == 2 and _is_general(message, parts)))
    return first if itemised else first + others


def _is_general(message: Message, parts: list[Amount]) -> bool:
    """As in "12 personas, 4 bomberos", where the second count is within the first."""
    general = message.ending("people_in_general", parts[0].span.end) is not None
    return general and parts[1].value < parts[0].value


def _take_heads(message: Message) -> list[Amount]:
    heads = []
    for each in measured(message, "people"):
        start = each.span.start
        # "1 bomberos" is an incident and a crew's name.
        disagrees = message.word(start) == "1" and message.word(start + 1).endswith("s")
        if not (disagrees and start == 1):
            heads.append(each)
            message.take(each.span)
    for each in labelled(message, "people_label"):
        index = each.span.end - 1
        if message.word(index) not in ARTICLES and not counts_something(message, index):
            heads.append(each)
            message.take(each.span)
    for span in message.spans("with_so_many"):
        if not heads and (count := amount_at(message, span.end - 1)):
            heads.append(count)
            message.take(count.span)
    for span in message.spans("people_after"):
        index = span.start - 1 - (message.word(span.start - 1) == ",")
        referred = message.ending("incident", index) is not None
        count = amount_at(message, index) if message.word(index).isdecimal() else None
        if count and not referred:
            heads.append(count)
            message.take(count.span)
    # In "5 del ICF y 8 del ejército" the second number counts what the first does.
    for _, span in message.search(_AND_OTHERS):
        follows = any(each.span.end == span.start for each in heads)
        if follows and (count := amount_at(message, span.end)):
            heads.append(count)
            message.take(count.span)
    whole = (each for each in heads if each.value == int(each.value))
    return sorted(whole, key=lambda each: each.span)


def _take_degrees(message: Message) -> tuple[float | None, float | None]:
    """Degrees of heat and degrees of the compass."""
    heats = [*labelled(message, "heat_label"), *measured(message, "celsius")]
    heats = [each for each in heats if message.word(each.span.end) != "%"]
    bearings = [
        each
        for each in labelled(message, "bearing_label")
        if message.word(each.span.start) not in ARTICLES
        and (message.starting("degrees", each.span.end) or not _is_counted(message, each))
    ]
    for match, span in message.search(_QUADRANT):
        angle = int(match[2]) * (1 if match[3][0] == "e" else -1)
        bearings.insert(0, Amount((angle if match[1][0] == "n" else 180 - angle) % 360, span))
    for each in (*heats, *bearings):
        message.take(each.span)
    for each in measured(message, "degrees"):
        message.take(each.span)
        start, end = message.clause(each.span.start)
        start, end = max(start, each.span.start - 6), min(end, each.span.end + 4)
        if message.has("slope", start, end):
            continue
        aimed = message.word(each.span.start - 1) in ("a", "los") and message.has("fire")
        aimed = aimed and message.ending("heat", each.span.start) is None
        if each.value <= MAX_CELSIUS and not aimed and message.has("heat", start, end):
            heats.append(each)
        elif each.value > MAX_CELSIUS or aimed or _is_sighting(message):
            bearings.append(each)
    return (
        next((each.value for each in heats if each.value <= MAX_CELSIUS), None),
        next((each.value % 360 for each in bearings if each.value <= 360), None),
    )


def _is_counted(message: Message, amount: Amount) -> bool:
    return counts_something(message, amount.span.end - 1)


def _is_sighting(message: Message) -> bool:
    """Small degrees with no word of heat are a bearing, unless they sit in other prose."""
    if message.has("weather"):
        return False
    return message.has("fire") or message.has("lookout") or len(message) <= 8


def _take_lengths(message: Message) -> tuple[float | None, float | None]:
    """Metres of firebreak, and kilometres to the fire."""
    units = (("kilometres", 1000), ("metres", 1), ("leagues", 4190))
    lengths = [
        Amount(_thousands(message, each) * size if size == 1 else each.value * size, each.span)
        for unit, size in units
        for each in measured(message, unit)
    ]
    firebreak = distance = None
    for each in sorted(lengths, key=lambda each: each.span):
        message.take(each.span)
        start, end = each.span
        if message.starting("not_a_distance", end) or message.has(
            "height", max(start - 3, 0), start
        ):
            continue
        away = "a" in message.words[max(start - 2, 0) : start]
        named = message.has("firebreak", end + 1, end + 3) or message.has(
            "firebreak", max(start - 4, message.clause(start).start), start
        )
        if named and not away:
            firebreak = each.value if firebreak is None else firebreak
        elif distance is None:
            distance = round(each.value / 1000, 3)
    return firebreak, distance


def bare_number(message: Message, start: int) -> Amount | None:
    """A number with no unit, where it is all that is left of a command."""
    left = [i for i in range(start, len(message)) if not message.is_edge(i)]
    left = [index for index in left if index not in message.taken]
    amount = amount_at(message, left[0]) if left else None
    if amount is None or message.word(amount.span.start) in ("un", "una"):
        return None
    alone = Span(left[0], left[-1] + 1) == amount.span
    return amount if alone or (left[0] == start and not _is_counted(message, amount)) else None
