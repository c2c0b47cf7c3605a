"""The console over an in-process centre. Everyone in it is fictional."""

import html
import re
import shutil
from pathlib import Path
from types import SimpleNamespace

import httpx
import pytest
from fastapi import FastAPI

from actions.people import sessions
from bot import console
from bot.service.transactions import Transactions
from protocol.geometry import Point
from storage.tables import Person


class Client(httpx.AsyncClient):
    """A browser without scripts. Paths are under /consola."""

    csrf = ""

    async def enter(self, link):
        answer = await self.post("/entrar", data={"codigo": link.partition("#")[2]})
        if token := re.search(r'name="csrf" value="(\w+)"', answer.text):
            self.csrf = token[1]
        return answer

    async def read(self, path):
        answer = await self.get(path or "https://croiif.example.org/consola")
        assert answer.status_code == 200, answer.text
        return _words(answer)

    async def submit(self, path, files=None, **fields):
        return await self.post(path, data={"csrf": self.csrf, **fields}, files=files)

    async def do(self, path, **fields):
        answer = await self.submit(path, **fields)
        assert answer.status_code == 200, _words(answer)
        return _words(answer)

    async def refused(self, path, status=422, **fields):
        answer = await self.submit(path, **fields)
        assert answer.status_code == status, _words(answer)
        return _words(answer)


def _words(answer):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", answer.text)).split())


@pytest.fixture
def app(desk):
    service, app = Transactions(desk.core), FastAPI(openapi_url=None)
    app.state.routes = (routes := console.router(service)).routes
    app.include_router(routes)
    yield app
    service.close()


@pytest.fixture
def link_for(desk):
    def link_for(member):
        with desk.core.write() as post:
            return sessions.link(post.work, None, post.work.session.get_one(Person, member.id))

    return link_for


@pytest.fixture
def open_client(app, link_for):
    async def open_client(member=None):
        client = Client(
            transport=httpx.ASGITransport(app),
            base_url="https://croiif.example.org/consola",
            follow_redirects=True,
        )
        if member:
            await client.enter(link_for(member))
        return client

    return open_client


@pytest.fixture
def cast(desk):
    cast = SimpleNamespace(
        gerente=desk.member("Ana Mejía", "gerente"),
        enlace=desk.member("Iris Alvarado", "enlace", "Bomberos"),
        leader=desk.member("Raúl Perdomo", "comandante"),
        informant=desk.stranger(),
    )
    desk.crew("Los Pinos", cast.leader, at=Point(14.65, -88.6))
    return cast


@pytest.fixture
def burning(desk, cast):
    """Fire 1, with Los Pinos on it and their leader in command."""
    desk.fire(cast.gerente)
    cast.leader.say("llegada 1 8 personas")
    for phone in vars(cast).values():
        phone.news()


@pytest.fixture
async def web(open_client, cast):
    """Signed in as the gerente."""
    return await open_client(cast.gerente)


@pytest.fixture
async def tab(base_url):
    """In Chromium. A script error or a breach of the content policy fails the test."""
    from playwright.async_api import async_playwright

    async with async_playwright() as driver:
        program = shutil.which("chromium") or driver.chromium.executable_path
        if not Path(program).exists():
            pytest.skip("no browser: install chromium, or run `playwright install chromium`")
        browser = await driver.chromium.launch(executable_path=program)
        tab, errors = await browser.new_page(base_url=base_url), []
        tab.on("pageerror", lambda error: errors.append(error))
        tab.on("console", lambda note: "Security Policy" in note.text and errors.append(note.text))
        await tab.clock.install()
        yield tab
        await browser.close()
    assert errors == []
