"""The files that go out with messages, each known by a key such as `attachment/12`.

A message stores only the key. The file is produced when it is uploaded or its link is opened, so
that no document is made inside a writing transaction.
"""

import secrets
from collections.abc import Callable
from dataclasses import dataclass

from itsdangerous import BadData, URLSafeSerializer

from actions import summaries
from actions.reports import attachments
from actions.work import Work
from protocol.periods import Period
from storage import clockwork
from storage.tables import Attachment, Incident

_SIGNING_KEY = "signing_key"


@dataclass(frozen=True)
class File:
    name: str
    media_type: str
    content: bytes


def _attachment(work: Work, subject: str) -> File | None:
    attachment = work.session.get(Attachment, int(subject))
    if attachment is None or attachment.name is None:
        return None
    path = attachments.folder(work.centre) / attachment.name
    return File(path.name, attachment.media_type, path.read_bytes()) if path.is_file() else None


def _summary(work: Work, subject: str) -> File:
    from actions.records import summary_files  # It imports this module, as `printing` does.

    return summary_files.make(work, summaries.summarise(work, Period.labelled(subject)), "pdf")


def _form(work: Work, subject: str) -> File | None:
    from actions.records import printing

    form, _, key = subject.partition("/")
    incident = work.session.get(Incident, int(key))
    return printing.form_pdf(work, incident, form) if incident else None


_PRODUCERS: dict[str, Callable[[Work, str], File | None]] = {
    "attachment": _attachment,
    "form": _form,
    "summary": _summary,
}


def produce(work: Work, key: str) -> File | None:
    kind, _, subject = key.partition("/")
    return _PRODUCERS[kind](work, subject)


def make_signing_key(work: Work) -> None:
    if clockwork.mark(work.session, _SIGNING_KEY) is None:
        clockwork.set_mark(work.session, _SIGNING_KEY, secrets.token_hex(32))


def link(work: Work, key: str) -> str | None:
    """An address that gives the file to whoever has it, for a while."""
    settings = work.centre.settings
    if settings.public_url is None:
        return None
    expires = int(work.after(settings.media.link_hours * 3600).timestamp())
    return f"{settings.public_url}/files/{_signer(work).dumps([key, expires])}"


def linked(work: Work, token: str) -> File | None:
    try:
        key, expires = _signer(work).loads(token)
    except BadData:
        return None
    return produce(work, key) if work.now.timestamp() < expires else None


def _signer(work: Work) -> URLSafeSerializer:
    key = clockwork.mark(work.session, _SIGNING_KEY)
    if key is None:
        raise LookupError("the database has no signing key")
    return URLSafeSerializer(key, salt="files")
