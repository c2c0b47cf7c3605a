"""WhatsApp's daily allowance of people written to by template."""

from notifier.outbox import claims
from notifier.outbox.post import Notice
from notifier.outbox.whatsapp import catalogue
from storage.tables import MessageKind
from templates import Wording, Words
from tests.harness import CHANNELS


def test_summaries_leave_the_reserve_and_alerts_never_wait(open_desk):
    templates = {each["name"]: each["name"] for each in catalogue(Wording())}
    limits = {"templates": templates, "daily_recipients": 3, "alert_reserve": 1}
    desk = open_desk(twilio=CHANNELS["twilio"] | limits)
    members = [desk.member(f"Persona {number}", "enlace").id for number in range(10)]

    def sent(kind, people):
        with desk.core.write() as post:
            post.send(Notice(kind, Words("texto")), people)
            return len(claims.claim(post, "whatsapp").parcels)

    assert sent(MessageKind.SUMMARY, members[:5]) == 2
    assert sent(MessageKind.BROADCAST, members[5:]) == 5
