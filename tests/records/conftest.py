"""A centre with a season of fictional fires, and one fire that was run by chat."""

import io
import json
from types import SimpleNamespace

import pypdfium2
import pytest
from PIL import Image
from sqlmodel import select

from actions import files
from actions.records import exporting, importing
from actions.reports import attachments
from storage.tables import Attachment, Message
from tests.harness import GRACIAS, Desk

SEASON = """\
numero,fecha,hora,municipio,departamento,hectareas,combatientes,latitud,longitud,llegada,control,causa,vegetacion,Propietario
2026-0007,08/03/2026,23:50,Gracias,Lempira,9,ICF: 5,,,,,,,
2026-0008,09/03/2026,00:10,Gracias,Lempira,2.5,ICF: 8; Bomberos: 6,14.55,-88.66,00:50,04:10,\
Quema agrícola,Pino,=Ejidal
2026-0009,11/03/2026,13:00,Erandique,Lempira,,Cuerpo de Bomberos: 4,14.24,-88.47,14:00,,\
rayo,"pino, pasto",
2026-0010,12/03/2026,09:00,Santa Rita,Copán,0.25,,,,,,,zacate,
2026-0011,15/03/2026,23:30,,Copán,1,FFAA: 20,,,,,,,
2026-0012,16/03/2026,00:05,Sinuapa,Ocotepeque,3,FFAA: 7,,,,,,,
"""
_RING = [[-88.7, 14.5], [-88.6, 14.5], [-88.6, 14.6], [-88.7, 14.6], [-88.7, 14.5]]
PARK = json.dumps(
    {
        "type": "FeatureCollection",
        "features": [
            {
                "type": "Feature",
                "geometry": {"type": "Polygon", "coordinates": [_RING]},
                "properties": {
                    "nombre": "Montaña de Celaque",
                    "tipo": "Parque Nacional",
                    "municipio": "Gracias",
                    "departamento": "Lempira",
                },
            }
        ],
    }
)


class Office:
    """What is done at the centre's computer."""

    season, park = SEASON, PARK

    def __init__(self, desk):
        self.desk, self.core = desk, desk.core

    def load(self, table, content, **options):
        path = self.core.settings.data_dir / "upload"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with self.core.write() as post:
            return importing.import_file(post.work, table, path, **options)

    def export(self, table, format):
        with self.core.read() as work:
            return exporting.export(work, table, format).content

    def rows(self, table):
        return json.loads(self.export(table, "json"))

    def last_file(self):
        with self.core.read() as work:
            keys = work.session.exec(select(Message.file).order_by(Message.id)).all()
            return files.produce(work, [key for key in keys if key][-1])

    def pages(self):
        """The text of the PDF last sent."""
        document = pypdfium2.PdfDocument(self.last_file().content)
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]

    def photograph(self, name, content=None):
        """Gives the first report a photo."""
        buffer = io.BytesIO()
        Image.radial_gradient("L").resize((1600, 1200)).save(buffer, "JPEG")
        folder = attachments.folder(self.core.centre)
        folder.mkdir(exist_ok=True)
        (folder / name).write_bytes(content or buffer.getvalue())
        told = {"channel": "whatsapp", "reference": "", "received_at": self.desk.now}
        with self.core.write() as post:
            post.work.session.add(
                Attachment(report_id=1, kind="photo", media_type="image/jpeg", name=name, **told)
            )


@pytest.fixture
def open_office(open_desk):
    return lambda **settings: Office(open_desk(**settings))


@pytest.fixture
def either_office(tmp_path, database_url):
    with Desk(tmp_path, database_url=database_url) as desk:
        yield Office(desk)


@pytest.fixture
def office(desk):
    return Office(desk)


@pytest.fixture
def fire(desk):
    """Fire 2026-0001, from smoke to extinction."""
    gerente = desk.member("Ana Mejía", "gerente")
    leader = desk.member("José Ángel Peña Núñez", "comandante", "Bomberos")
    desk.crew("Los Llanos", leader)
    witness = desk.stranger()
    witness.say(f"hay humo en el cerro, llámeme al {witness.sender[4:8]}-{witness.sender[8:]}")
    witness.say(pin=GRACIAS)
    gerente.say("validar A1 2.5 ha")
    for step in ("salida 1 8 personas", "llegada 1 8 personas", "controlado 1", "liquidado 1 4 ha"):
        desk.wait(1200)
        leader.say(step)
        leader.say("cancelar")
    gerente.news()
    return SimpleNamespace(gerente=gerente, leader=leader, witness=witness)
