"""Both fakes, wired to one thread, one record of phones and one service."""

from tests.fakes.loop import Loop
from tests.fakes.phones import Phones
from tests.fakes.service import Service
from tests.fakes.telegram.api import FakeTelegram
from tests.fakes.twilio.api import FakeTwilio


class Providers:
    """The outside world, as the service sees it.

        with Providers() as world:
            url = start_the_service(env=world.environment())
            world.connect(url)
            ana = world.twilio.phone("+50499990001")
            ana.say("Veo humo")
            ana.expect("A1")
            world.assert_clean()

    Calls block and are safe from any thread. An async test that runs the service on its own
    loop makes the calls that wait for it through `asyncio.to_thread`.
    """

    def __init__(self, public_url="https://croiif.example"):
        self.public_url = public_url.rstrip("/")
        self.loop = Loop()
        self.service = Service(self.public_url)
        self.phones = Phones()
        self.telegram = FakeTelegram(self.loop, self.service, self.phones)
        self.twilio = FakeTwilio(self.loop, self.service, self.phones)
        self._parts = (self.service, self.telegram, self.twilio)
        for part in self._parts:
            self.loop.run(part.start())

    def connect(self, *urls):
        """Say where the service really listens. Several processes are called in turn."""
        self.service.connect(urls)

    def environment(self):
        """The settings that point the service at the fakes, with every channel on."""
        return {
            "CROIIF_PUBLIC_URL": self.public_url,
            "CROIIF_TELEGRAM__TOKEN": self.telegram.token,
            "CROIIF_TELEGRAM__API_URL": self.telegram.url,
            "CROIIF_TWILIO__ACCOUNT_SID": self.twilio.account_sid,
            "CROIIF_TWILIO__AUTH_TOKEN": self.twilio.auth_token,
            "CROIIF_TWILIO__API_URL": self.twilio.url,
            "CROIIF_TWILIO__WHATSAPP_FROM": self.twilio.whatsapp_from,
            "CROIIF_TWILIO__SMS_FROM": self.twilio.sms_from,
            "CROIIF_TWILIO__VOICE_FROM": self.twilio.voice_from,
        }

    @property
    def violations(self):
        return self.telegram.violations + self.twilio.violations

    def assert_clean(self, settle=0.2):
        """Fail on a message that nobody expected, or a malformed request."""
        self.phones.assert_nothing_else(settle)
        if self.violations:
            raise AssertionError("Malformed requests:\n" + "\n".join(self.violations))

    def close(self):
        self.loop.close(*(part.stop for part in reversed(self._parts)))

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.close()
