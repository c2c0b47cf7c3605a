"""What goes out by the calendar: summaries, and the morning's questions."""

from datetime import timedelta

from actions import summaries
from actions.fires import audiences
from actions.people import duty
from actions.resources import crews
from notifier.outbox.post import Notice, Post
from protocol.periods import Period
from storage.tables import MessageKind


def send_summary(post: Post, period: Period) -> int:
    """Returns how many people it was queued for."""
    words = summaries.text(post.work, summaries.summarise(post.work, period))
    topic, file = f"summary:{period.label}", f"summary/{period.label}"
    notice = Notice(MessageKind.SUMMARY, words, topic=topic, file=file)
    return post.send(notice, audiences.followers(post.work, None))


def prompt_morning(post: Post) -> None:
    """Asks each leader whether their crew can go out today, and the duty staff for the level."""
    work = post.work
    for standing in crews.board(work):
        crew = standing.crew
        if crew.leader and crew.leader.role and standing.busy is None:
            words = work.words("centre.morning_crew", crew=crew)
            post.send(
                Notice(MessageKind.REMINDER, words, topic=f"morning:{crew.id}"), [crew.leader.id]
            )
    shifts = [duty.shift_on(work, work.today + timedelta(days=ahead)) for ahead in range(2)]
    uncovered = duty.uncovered(work, [shift for shift in shifts if shift])
    words = work.words("centre.morning_desk", uncovered=uncovered)
    staff = [person.id for person in duty.duty_staff(work)]
    post.send(Notice(MessageKind.REMINDER, words, topic="morning"), staff)
