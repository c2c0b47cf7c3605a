"""The real program, as processes, against the fake providers. Everyone in it is fictional."""

import json
import os
import re
import subprocess
import sys
import time

import httpx

from bot.core import Core
from bot.settings import Settings
from notifier.outbox.whatsapp import catalogue
from storage import people
from storage.tables import Address
from templates import Wording

PROGRAM = [sys.executable, "-c", "from bot.cli import main; main()"]
TOKEN = "fictional-api-token"


def eventually(check, seconds=15):
    """Returns what `check` gives, as soon as that is true."""
    end = time.monotonic() + seconds
    while not (found := check()):
        assert time.monotonic() < end, "it never happened"
        time.sleep(0.05)
    return found


class Installation:
    def __init__(self, folder, world, database_url=None):
        self.folder, self.world, self.processes = folder, world, {}
        self.env = {k: v for k, v in os.environ.items() if not k.startswith("CROIIF_")}
        self.env.pop("PYTHONDONTWRITEBYTECODE", None)  # Compiling would double each start.
        self.env |= world.environment()
        templates = world.twilio.content.approve_all(catalogue(Wording()))
        self.set(api_token=TOKEN, twilio__templates=json.dumps(templates), schedule__enabled="no")
        self.set(database_url=database_url or "")
        self._logs = []

    def set(self, **settings):
        self.env |= {f"CROIIF_{key.upper()}": str(value) for key, value in settings.items()}

    def run(self, *arguments, check=True):
        done = subprocess.run(
            [*PROGRAM, *arguments], cwd=self.folder, env=self.env, capture_output=True, text=True
        )
        assert done.returncode == 0 or not check, done.stderr
        return done

    def directory(self, *rows):
        """Each row is an institution, a name, a phone and a role."""
        lines = ["institucion,nombre,telefono,rol", *(",".join(row) for row in rows)]
        (self.folder / "directory.csv").write_text("\n".join(lines), encoding="utf-8")
        self.run("import", "directory", "directory.csv")

    def enrol(self, count, channel, role="enlace", first=0):
        """Members who can be written to on `channel`, entered straight into the database."""
        phones = []
        url = self.env["CROIIF_DATABASE_URL"] or None
        settings = Settings(data_dir=self.folder / "data", database_url=url)
        with Core(settings) as core, core.write() as post:
            for serial in range(first, first + count):
                number, name = f"+5049{serial:07}", f"Persona {serial}"
                person = people.with_phone(post.work.session, number)
                person.name, person.role, person.institution = name, role, "ICF"
                if channel == "whatsapp":
                    phones.append(self.world.twilio.phone(number))
                    continue
                phones.append(self.world.telegram.user(name, number, started=True))
                chat = Address(channel=channel, value=str(phones[-1].id))
                chat.last_inbound_at = post.work.now
                person.addresses.append(chat)
        return phones

    def start(self):
        log = self.folder / f"serve{len(self._logs)}.log"
        self._logs.append(log)
        with log.open("w") as file:
            process = subprocess.Popen(
                [*PROGRAM, "serve", "--port", "0"], cwd=self.folder, env=self.env, stderr=file
            )
        self.processes[process] = None

        def address():
            assert process.poll() is None, log.read_text()
            return re.search(r"on (http://\S+)\n", log.read_text())

        self.processes[process] = url = eventually(address, 60)[1]
        httpx.get(f"{url}/healthz", timeout=60, trust_env=False).raise_for_status()
        self.world.connect(*self.processes.values())
        return process

    def stop(self, process=None, *, kill=False):
        for each in [process] if process else list(self.processes):
            del self.processes[each]
            self.world.connect(*filter(None, self.processes.values()))
            each.kill() if kill else each.terminate()
            each.wait(30)

    def get(self, path, token=TOKEN):
        url = path if "://" in path else next(iter(self.processes.values())) + path
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        return httpx.get(url, headers=headers, timeout=30, trust_env=False)

    def items(self, table):
        found, page = [], {"next": f"/api/v1/{table}"}
        while page["next"]:
            page = self.get(page["next"]).raise_for_status().json()
            found += page["items"]
        return found

    @property
    def log(self):
        return "".join(log.read_text() for log in self._logs)
