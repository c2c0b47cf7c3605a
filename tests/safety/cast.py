"""A centre with everyone whom an alarm may reach. All are fictional."""

import re
from datetime import timedelta

from sqlmodel import col, select

from actions._waiting import listing
from actions.safety import maydays
from storage import _waits
from storage.tables import Delivery, Incident, Person, Timer
from tests.harness import CHANNELS, Phone

WITH_CALLS = {"twilio": CHANNELS["twilio"] | {"voice_from": "+15005550007"}}
_MEMBERS = (
    ("Marta Orellana", "gerente", "ICF"),
    ("Celia Mejía", "coordinador", "ICF"),
    ("Iris Alvarado", "enlace", "Bomberos"),
    ("Elena Paz", "enlace", "COPECO"),
    ("Pablo Perdomo", "comandante", "ICF"),
    ("Karla Díaz", "comandante", "Bomberos"),
    ("Nelson Ruiz", "comandante", "FFAA"),
    ("Beto Cruz", "combatiente", "ICF"),
    ("Juana Lara", "combatiente", "Bomberos"),
)


class Cast:
    """Each is an attribute, by first name. Juana goes out with Karla; Beto's crew is not known."""

    def __init__(self, desk):
        self.desk = desk
        self.phones = {each[0].split()[0].lower(): desk.member(*each) for each in _MEMBERS}
        vars(self).update(self.phones)
        desk.crew("Los Pinos", self.pablo)
        desk.crew("Estación Norte", self.karla, 6)
        desk.crew("Batallón", self.nelson, 20)
        with desk.core.write() as post:
            post.work.session.get_one(Person, self.juana.id).crew_id = 2

    def arrive(self):
        """Pablo comes first, and so commands."""
        self.pablo.say("llegada 1 8 personas")
        self.karla.say("llegada 1 6 personas")
        self.heard()
        return self

    def by_sms(self, phone):
        return Phone(self.desk, "sms", phone.number)

    def heard(self, *words):
        """Everyone's news with all these words, by first name. It reads the rest too."""
        news = {name: phone.news() for name, phone in self.phones.items()}
        found = {n: [m for m in each if all(w in m for w in words)] for n, each in news.items()}
        return {name: each for name, each in found.items() if each}

    def during(self, minutes, *words):
        """The minutes at which each person is sent these words, as that many go by."""
        start, told = self.desk.now, {}
        end = start + timedelta(minutes=minutes)
        self.heard()
        while self.desk.now < end:
            with self.desk.core.read() as work:
                due = work.session.exec(select(Timer.due_at).order_by(Timer.due_at)).first()
            self.desk.wait(max(0, (min(due or end, end) - self.desk.now).total_seconds()))
            minute = round((self.desk.now - start).total_seconds() / 60)
            for name, messages in self.heard(*words).items():
                told.setdefault(name, []).extend([minute] * len(messages))
        return told

    def calls(self):
        """How often each has been rung since the last look."""
        rung = {}
        with self.desk.core.write() as post:
            due = select(Delivery).where(
                Delivery.channel == "call", col(Delivery.due_at).is_not(None)
            )
            for each in post.work.session.exec(due):
                each.state, each.due_at = "delivered", None
                name = each.person.name.split()[0].lower()
                rung[name] = rung.get(name, 0) + 1
        return rung

    def waiting(self):
        with self.desk.core.read() as work:
            return [each.kind for each in listing.due(work)]

    def code(self, kind):
        with self.desk.core.read() as work:
            return _waits.still_open(work.session, [kind])[-1].code

    def maydays(self):
        with self.desk.core.read() as work:
            return [call.name for call in maydays.open_calls(work)]

    def fire(self):
        """Its status, its commander, and where each crew stands."""
        with self.desk.core.read() as work:
            fire = work.session.get_one(Incident, 1)
            return fire.status, fire.commander_name, {a.name: a.stage for a in fire.assignments}


def offered(text, word):
    """The command that a message offers, such as `confirmar P6`."""
    return re.search(rf"{word} [A-Z]\d+", text)[0]
