"""Telegram and Twilio, faked over loopback HTTP. Start with `Providers`."""

from tests.fakes.limits import Bucket, Window
from tests.fakes.phones import Attachment, Button, Phones, Received
from tests.fakes.providers import Providers
from tests.fakes.telegram.api import FakeTelegram
from tests.fakes.twilio.api import FakeTwilio
from tests.fakes.twilio.media import Media

__all__ = [
    "Attachment",
    "Bucket",
    "Button",
    "FakeTelegram",
    "FakeTwilio",
    "Media",
    "Phones",
    "Providers",
    "Received",
    "Window",
]
