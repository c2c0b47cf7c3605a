"""The form engine. Each answer is stored as it comes, so a form can be left at any point."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from actions.work import RefusalError, Work
from conversations.dialogues.base import BRIEF_WORDS, Dialogue
from conversations.turn import NOTHING, State, Turn
from protocol.forms import Field, Kind
from protocol.lifecycle import ImpossibleTimeError
from protocol.text import fold
from reading import phrases
from reading.facts import Reading
from reading.form_answers import NamedPlace, read_answer, split_points
from storage.tables import Incident
from templates import Choice, Words

KIND = "form"
# Signal comes and goes for hours. After this a long form is paused, and a brief one dropped.
_LONG_SECONDS = 6 * 3600
_WORDS = (Kind.TEXT, Kind.STORY, Kind.PLACE)


@dataclass(frozen=True)
class Form:
    name: str
    """Its questions are the macro of this name in forms.j2, or the `file.macro` it names."""
    table: Any
    """The table of what it is about."""
    fields: tuple[Field, ...]
    missing: Callable[[Work, Any], list[str]]
    store: Callable[[Turn, Any, str, Any], None]
    finish: Callable[[Turn, Any], Words]
    """Runs after the last question, or for a form with a review when that is accepted."""
    brief: bool = False
    """A follow-up to a command, dropped as soon as its sender moves on."""
    glean: Callable[[Reading], Mapping[str, Any]] | None = None
    """For forms whose answers people give all at once, in any order."""
    review: Callable[[Turn, Any], Words] | None = None
    points: tuple[Field, ...] = ()
    """The fields that a numbered list may answer."""
    step: str | None = None
    """The step whose details it asks for. Words that tell of any other are no answer."""

    def field(self, key: str) -> Field:
        return next(each for each in (*self.fields, *self.points) if each.key == key)


def start(turn: Turn, form: Form, subject: Any, *, at: str | None = None) -> Words:
    """Opens the form, or takes it up where it was left. Gives its ending if nothing is missing."""
    same = (
        s for s in turn.dialogues if (s.get("form"), s.get("subject")) == (form.name, subject.id)
    )
    passed = []
    if earlier := next(same, None):
        turn.close(earlier)
        passed = earlier["passed"]
    seconds = None if form.brief else _LONG_SECONDS
    state = turn.open(
        KIND, seconds=seconds, form=form.name, subject=subject.id, passed=passed, key=at
    )
    state["lasts"] = not form.brief
    return NOTHING if at else _move_on(turn, form, state, subject)


def fill(turn: Turn, form: Form, subject: Any, text: str) -> Words:
    """Takes a numbered list. Good lines are kept, and each bad one is answered."""
    answers, strays = split_points(text, [each.key for each in form.points])
    kept, faults = [], []
    for key, said in answers.items():
        if turn.work.reader.read_unknown(said):
            continue
        field = form.field(key)
        value = read_answer(turn.work.reader, field, said, turn.sent_at)
        if value is None:
            faults.append(turn.words("forms.bad_line", form=form.name, field=field, said=said))
        elif refused := _store(turn, form, subject, key, value):
            faults.append(turn.words("forms.refused_line", key=key, why=refused.text))
        else:
            kept.append(key)
    turn.missed, turn.spent = not kept, bool(kept) and not (faults or strays)
    return sum(faults, turn.words("forms.kept", keys=kept, strays=strays))


class Forms(Dialogue):
    def __init__(self, *forms: Form) -> None:
        self._forms = {form.name: form for form in forms}

    def question(self, turn: Turn, state: State) -> Words:
        form, subject = self._open(turn, state)
        if state["key"] is None and form.review:
            return form.review(turn, subject)
        field = form.field(state["key"])
        left = [key for key in form.missing(turn.work, subject) if key not in state["passed"]]
        macro = form.name if "." in form.name else f"forms.{form.name}"
        words = turn.words(macro, key=field.key, subject=subject, left=left)
        state["story"] = field.kind == Kind.STORY
        if field.kind in (Kind.ONE, Kind.MANY):
            words += turn.words("forms.how_to_choose", field=field)
            return replace(words, options=tuple(Choice(o.label, o.label) for o in field.options))
        return words

    def answer(self, turn: Turn, state: State) -> Words | None:
        form, subject = self._open(turn, state)
        if not turn.chosen and form.points and phrases.is_numbered_list(turn.text):
            words = fill(turn, form, subject, turn.text)
            return words + _move_on(turn, form, state, subject)
        if state["key"] is None:
            return _reviewed(turn, form, state, subject)
        field = form.field(state["key"])
        if turn.work.reader.read_unknown(turn.text) and not turn.chosen:
            values = {}
        elif _is_news(turn, form, field) or not (values := _read(turn, form, field)):
            return _no_answer(turn, form, state, field)
        for key, value in values.items():
            if refused := _store(turn, form, subject, key, value):
                turn.missed = True
                return refused
        _account_for(turn, field, values)
        if field.key in values or not values:
            state["passed"] = [*state["passed"], field.key]
        return _move_on(turn, form, state, subject)

    def asking(self, state: State) -> Field | None:
        return None if state["key"] is None else self._forms[state["form"]].field(state["key"])

    def mend(self, turn: Turn, state: State) -> Words | None:
        """Takes a correction for the answer before. The open question is then asked again."""
        form, subject = self._open(turn, state)
        if not state["passed"]:
            return NOTHING
        field = form.field(state["passed"][-1])
        correction = turn.work.reader.read_correction(turn.text, turn.sent_at)
        text = correction.text if correction and field.kind not in _WORDS else turn.text
        if (value := read_answer(turn.work.reader, field, text, turn.sent_at)) is None:
            return NOTHING
        if refused := _store(turn, form, subject, field.key, value):
            return refused
        turn.spent = True
        return turn.words("forms.mended", text=text)

    def back(self, turn: Turn, state: State) -> Words:
        if not state["passed"]:
            return super().back(turn, state)
        *state["passed"], state["key"] = state["passed"]
        return NOTHING

    def cancel(self, turn: Turn, state: State) -> Words:
        form, _ = self._open(turn, state)
        if form.brief:
            turn.close(state)
            return turn.words("forms.left")
        state["paused"] = True
        return turn.words("forms.paused")

    def is_alive(self, turn: Turn, state: State) -> bool:
        form = self._forms[state["form"]]
        return bool(turn.person.role and turn.work.session.get(form.table, state["subject"]))

    def lasts(self, state: State) -> bool:
        return bool(state["lasts"])

    def takes_any_words(self, turn: Turn, state: State) -> bool:
        form = self._forms[state["form"]]
        return state["key"] is not None and form.field(state["key"]).kind in _WORDS

    def _open(self, turn: Turn, state: State) -> tuple[Form, Any]:
        form = self._forms[state["form"]]
        subject = turn.work.session.get_one(form.table, state["subject"])
        about = subject if isinstance(subject, Incident) else getattr(subject, "incident", None)
        turn.incident = turn.incident or about
        return form, subject


def _account_for(turn: Turn, field: Field, values: dict[str, Any]) -> None:
    """Free words are kept whole. Beside a figure or a choice, there may be news for someone."""
    value = values.get(field.key)
    if value is not None and field.kind in _WORDS and isinstance(value, str | NamedPlace):
        turn.recorded = turn.text
    elif len(turn.text.split()) <= BRIEF_WORDS:
        turn.spent = True
    turn.understood += [name for option in field.options for name in (option.label, *option.also)]
    turn.understood += value if isinstance(value, list) else []


def _read(turn: Turn, form: Form, field: Field) -> dict[str, Any]:
    found = form.glean(turn.reading) if form.glean else {}
    if values := {key: value for key, value in found.items() if value is not None}:
        return _from_the_rest(turn, field) | values
    if turn.chosen:
        return {field.key: [turn.chosen] if field.kind == Kind.MANY else turn.chosen}
    if field.kind in (Kind.POINT, Kind.PLACE) and turn.incoming.pin:
        return {field.key: turn.incoming.pin}
    value = read_answer(turn.work.reader, field, turn.text, turn.sent_at, menu=True)
    return {} if value is None else {field.key: value}


def _from_the_rest(turn: Turn, field: Field) -> dict[str, Any]:
    """In "8 en pickup, 40 min" the bare figure answers what was asked."""
    rest = turn.reading.unread
    if field.kind in _WORDS or len(rest) != 1:
        return {}
    if (value := read_answer(turn.work.reader, field, rest[0], turn.sent_at)) is None:
        return {}
    turn.understood += rest
    return {field.key: value}


def _is_news(turn: Turn, form: Form, field: Field) -> bool:
    """Whether words that could pass for an answer tell of something else."""
    intent = turn.reading.intent
    if turn.chosen or intent is None or turn.reading.explicit:
        return False
    if intent == "humo":
        sighted = field.kind != Kind.STORY and phrases.sights_smoke(turn.text)
        return sighted or phrases.names_another_fire(turn.text)
    if form.step and any(each.intent != form.step for each in turn.reading.acts):
        return True
    if field.kind in (Kind.STORY, Kind.TIMES) or field.like_news:
        return False
    gleaned = form.glean and any(each is not None for each in form.glean(turn.reading).values())
    return not (gleaned and intent in ("salida", "llegada")) and field.kind in _WORDS


def _no_answer(turn: Turn, form: Form, state: State, field: Field) -> Words | None:
    if turn.reading.intent or turn.incoming.pin or not turn.text:
        return None
    if form.brief and len(turn.text.split()) > 3:
        turn.close(state)
        return None
    turn.missed = True
    return turn.words("forms.unreadable", field=field)


def _store(turn: Turn, form: Form, subject: Any, key: str, value: Any) -> Words | None:
    """Gives the reason if the answer is refused."""
    try:
        with turn.work.attempt():
            form.store(turn, subject, key, value)
    except RefusalError as refusal:
        return turn.work.explain(refusal)
    except ImpossibleTimeError as error:
        return turn.words("steps.impossible_time", moment=error.moment, limit=error.limit)
    return None


def _move_on(turn: Turn, form: Form, state: State, subject: Any) -> Words:
    missing = form.missing(turn.work, subject)
    left = (f.key for f in form.fields if f.key in missing and f.key not in state["passed"])
    state["key"] = next(left, None)
    if state["key"] or form.review:
        return NOTHING
    turn.close(state)
    return form.finish(turn, subject)


def _reviewed(turn: Turn, form: Form, state: State, subject: Any) -> Words | None:
    wanted = fold(turn.text).strip(" .#")
    label = max(filter(wanted.startswith, turn.keywords("point")), key=len, default="")
    wanted = wanted.removeprefix(label).strip()
    if not turn.chosen and wanted in {each.key for each in form.points}:
        state["key"], turn.spent = wanted, True
        return NOTHING
    said = turn.work.reader.read_yes_no(turn.text)
    if said or wanted in turn.keywords("send"):
        turn.close(state)
        turn.understood.append(wanted if not said else "")
        return form.finish(turn, subject)
    if said is False:
        state["paused"] = True
        return turn.words("forms.paused")
    turn.missed = True
    return None if turn.reading.intent else turn.words("general.not_understood")
