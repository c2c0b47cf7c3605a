"""The directory's `boletines`."""

import json

import pytest

from actions.records import exporting
from actions.records.importing import BadFile


def directory(cell):
    return f"institucion,nombre,telefono,rol,Boletines\nICF,Ana Mejía,9800-1001,gerente,{cell}\n"


def exported(office, form):
    with office.core.read() as work:
        return exporting.export(work, "directory", form).content.decode("utf-8-sig")


def level(office):
    return json.loads(exported(office, "json"))[0]["bulletins"]


def test_a_blank_keeps_the_choice_and_centro_ends_it(office):
    office.load("directory", directory("Solo lo importante"))
    assert office.load("directory", directory("")).unchanged == 1
    assert office.load("directory", exported(office, "csv")).unchanged == 1
    assert level(office) == "importantes"
    assert office.load("directory", directory("centro")).changed == ["Ana Mejía (ICF): boletines"]
    assert level(office) is None


def test_another_word_is_refused_with_the_choices(office):
    with pytest.raises(BadFile, match="todos, importantes, necesidad o centro"):
        office.load("directory", directory("ninguno"))
