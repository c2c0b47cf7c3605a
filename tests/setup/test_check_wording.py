from pathlib import Path

import pytest
from sqlmodel import select

from bot.core import Core
from bot.settings import Settings
from notifier import _troubles
from storage.tables import Message, Person
from templates import Wording

ALERT = "{%% macro alert(call, answers, again) %%}MAYDAY de %s{%% endmacro %%}"


@pytest.fixture
def check(croiif):
    def check(**files):
        Path("wording").mkdir(exist_ok=True)
        for name, text in files.items():
            Path("wording", f"{name}.j2").write_text(text, encoding="utf-8")
        return " ".join(croiif("check", CROIIF_WORDING_DIR="wording").out.split())

    return check


@pytest.mark.parametrize(
    "slip", ["{{ call.nombre }}", "{{ call.phone }}", "{{ call.mayday.code|clock if again }}"]
)
def test_a_slip_in_a_mayday_is_found_before_anyone_calls_one(check, slip):
    assert "FALLA El texto cambiado «maydays.alert» tiene un error (line 1: " in check(
        maydays=ALERT % slip
    )
    with Core(Settings(data_dir=Path("data"))) as core, core.read() as work:
        assert work.session.exec(select(Person)).all() == []
        assert work.session.exec(select(Message)).all() == []


def test_a_copy_of_the_shipped_wording_passes(check):
    out = check(**{name: p.read_text(encoding="utf-8") for name, p in Wording()._shipped.items()})
    assert "BIEN No encontré errores en los textos" in out


def test_an_unknown_attribute_outside_the_rehearsal_is_a_doubt(check):
    out = check(centre="{% macro blocked(person) %}{{ person.apodo }}{% endmacro %}")
    assert "OJO El texto cambiado «centre.blocked» pide un dato que no conozco: apodo." in out


def test_what_failed_in_service_is_reported_until_its_file_changes(check):
    blocked = "{%% macro blocked(person) %%}{{ person.%s }}{%% endmacro %%}"
    assert "centre.blocked" not in check(centre=blocked % "code")
    settings = Settings(data_dir=Path("data"), wording_dir=Path("wording"))
    with Core(settings) as core, core.write() as post:
        post.work.say("centre.blocked", person=Person(name="Ana"))
        _troubles.flush(post)
        _troubles.note(post, "timer", "digest")
    out = check()
    assert "FALLA El texto cambiado «centre.blocked» ya falló con el servicio abierto." in out
    assert "Un recordatorio automático está fallando (digest)" in out
    assert "centre.blocked" not in check(centre=blocked % "name")
