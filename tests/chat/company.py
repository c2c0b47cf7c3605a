"""A centre's people, and what a phone can do with a message besides reading it."""

from sqlmodel import col, select

from storage.tables import Crew, Delivery, Message, Person

CREWS = {"Los Pinos": 8, "Estación Norte": 6, "El Roble": 5}


class Company:
    def __init__(self, desk):
        self.desk = desk
        self.marta = desk.member("Marta Orellana", "gerente")
        self.raul = desk.member("Raúl Perdomo", "comandante", "ICF")
        self.karla = desk.member("Karla Díaz", "comandante", "Bomberos", channel="telegram")
        self.nelson = desk.member("Nelson Paz", "comandante", "FFAA")
        self.iris = desk.member("Iris Alvarado", "enlace", "Bomberos")
        self.beto = desk.member("Beto Cruz", "combatiente", "ICF")
        self.leaders = [self.raul, self.karla, self.nelson]
        self.members = [self.marta, *self.leaders, self.iris, self.beto]
        for leader, (name, people) in zip(self.leaders, CREWS.items(), strict=True):
            desk.crew(name, leader, people)
        with desk.core.write() as post:
            session = post.work.session
            crew = session.exec(select(Crew).where(Crew.leader_id == self.raul.id)).one()
            session.get_one(Person, self.beto.id).crew_id = crew.id

    def quiet(self):
        for each in self.members:
            each.news()

    def rows(self, table, view=lambda row: row.id):
        with self.desk.core.read() as work:
            return [view(row) for row in work.session.exec(select(table).order_by(table.id))]

    def sent(self, phone, *, since=0):
        """Each message to them as (id, kind, text), read or not, calls apart."""
        query = (
            select(Message)
            .join(Delivery)
            .where(Delivery.person_id == phone.id, Delivery.channel != "call", Message.id > since)
        )
        with self.desk.core.read() as work:
            return [(m.id, m.kind, m.text) for m in work.session.exec(query.order_by(Message.id))]

    def last_id(self):
        with self.desk.core.read() as work:
            return work.session.exec(select(Message.id).order_by(col(Message.id).desc())).first()

    def quote(self, phone, fragment=""):
        """The provider's id of the last message to them that has these words, once it is read."""
        phone.news()
        query = select(Delivery).where(
            Delivery.person_id == phone.id, Delivery.channel == phone.channel
        )
        with self.desk.core.write() as post:
            for each in post.work.session.exec(query.order_by(col(Delivery.id).desc())):
                if fragment in each.message.text:
                    each.provider_id = each.provider_id or f"provider-{each.id}"
                    return each.provider_id
        return None
