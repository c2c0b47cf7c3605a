"""The real model, on speech made by espeak-ng. The sentences are model-written.

WHISPER_MODEL=openai/whisper-small pytest tests/field/test_whisper.py -s
"""

import os
import subprocess
import time

import pytest
from rapidfuzz.distance import Levenshtein

from actions.settings import Voice
from bot.service.voice import Transcriber, VoiceNotes, command
from bot.service.whisper import decode
from protocol.text import words
from tests.field.notes import send_note, transcript

MODEL = os.environ.get("WHISPER_MODEL")
pytestmark = pytest.mark.skipif(not MODEL, reason="set WHISPER_MODEL; needs the voice extra")

RATE = 16_000
SENTENCES = [
    "Buenas tardes, hay un incendio en Santa Rosa de Copán, cerca de las casas.",
    "Se está quemando el bosque en Erandique.",
    "Se mira mucho humo en la montaña de Ocotepeque.",
    "Hay fuego en el cerro, por la salida de Corquín.",
    "Quiero reportar un incendio forestal en Lepaera.",
    "El fuego se acerca a la escuela de la aldea.",
    "Auxilio, estamos atrapados por el fuego.",
    "Tenemos un compañero herido, necesitamos ayuda.",
    "Todavía no está controlado el incendio.",
    "El incendio ya está controlado.",
    "Ya llegamos al lugar con toda la cuadrilla.",
    "Necesitamos más agua y más personal.",
]


@pytest.fixture
async def whisper():
    transcriber = Transcriber(command(Voice(model=MODEL)))
    yield transcriber
    await transcriber.stop()


def record(path, samples):
    """As OGG/Opus at a phone's bit rate."""
    import av

    frame = av.AudioFrame.from_ndarray(samples[None].astype("float32"), "flt", "mono")
    frame.sample_rate = RATE
    with av.open(path, "w", "ogg") as container:
        stream = container.add_stream("libopus", RATE, layout="mono", bit_rate=16_000)
        container.mux([*stream.encode(frame), *stream.encode(None)])
    return path


def speak(folder, text):
    wave = folder / "speech.wav"
    subprocess.run(["espeak-ng", "-v", "es-419", "-s", "140", "-w", wave, text], check=True)
    return record(folder / "speech.ogg", decode(wave, 600))


async def test_accuracy_and_speed(desk, whisper, tmp_path):
    def facts(text):
        reading = desk.core.centre.reader.read(text, desk.now)
        return reading.intent, reading.municipality

    await whisper.transcribe(speak(tmp_path, "Hola."))
    errors = total = intents = wholly = spent = spoken = 0
    for said in SENTENCES:
        note, started = speak(tmp_path, said), time.perf_counter()
        heard = await whisper.transcribe(note)
        spent += time.perf_counter() - started
        spoken += len(decode(note, 600)) / RATE
        errors += Levenshtein.distance(words(said), words(heard))
        total += len(words(said))
        intents += facts(said)[0] == facts(heard)[0]
        wholly += facts(said) == facts(heard)
        print(f"{said} -> {heard}")
    print(
        f"{MODEL}: {errors / total:.0%} word errors; of {len(SENTENCES)}, {intents} keep their "
        f"intent and {wholly} also their place; {spent:.0f} s for {spoken:.0f} s of speech"
    )
    assert errors < total


async def test_a_note_reaches_the_gerente_as_words(desk, ana, connect, whisper, tmp_path):
    row = send_note(desk.stranger(), speak(tmp_path, SENTENCES[0]).read_bytes())
    await VoiceNotes(connect(desk), whisper).step()
    assert transcript(desk, row)
    assert transcript(desk, row) in ana.news()[-1]


async def test_what_is_not_speech_has_no_words(whisper, tmp_path):
    import numpy

    noise = numpy.random.default_rng(1).normal(0, 0.1, 5 * RATE)
    (tmp_path / "text.ogg").write_text("no es audio")
    (tmp_path / "empty.ogg").touch()
    record(tmp_path / "silence.ogg", 0 * noise)
    record(tmp_path / "noise.ogg", noise)
    for name in ("text", "empty", "missing", "silence", "noise"):
        assert await whisper.transcribe(tmp_path / f"{name}.ogg") == "", name


async def test_a_long_note_is_cut_and_says_so(tmp_path):
    whisper = Transcriber(command(Voice(model=MODEL, max_seconds=40)))
    heard = await whisper.transcribe(speak(tmp_path, " ".join(SENTENCES * 2)))
    await whisper.stop()
    assert len(words(heard)) > 50
    assert heard.endswith("[…]")
