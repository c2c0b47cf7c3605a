"""Voice notes that have been sent and downloaded."""

from sqlmodel import select

from actions.reports import attachments
from conversations.incoming import Upload
from storage.tables import Attachment


def send_note(phone, content=b"OggS"):
    phone.say(files=(Upload.of("fictional", "audio/ogg"),))
    with phone.desk.core.write() as post:
        note = post.work.session.exec(select(Attachment).order_by(Attachment.id.desc())).first()
        name = attachments.keep(post.work.centre, note, content)
        attachments.stored(post.work, note, name, len(content))
        return note.id


def transcript(desk, row):
    with desk.core.read() as work:
        return work.session.get_one(Attachment, row).transcript
