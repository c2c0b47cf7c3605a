"""Whisper, as a process of its own: `python -m bot.service.whisper MODEL MAX_SECONDS`.

Each line in is a file's path and each line out its words, both as JSON strings. It ends with its
input. Its gigabytes, its crashes and its decoding of strangers' files stay out of the service.
"""

import json
import os
import sys
import zlib
from importlib import import_module
from pathlib import Path
from typing import Any

_RATE = 16_000
_WINDOW = 30 * _RATE
_SILENCE = 0.002
# A playlist is also a format, and would have the decoder open other files and addresses.
_FORMATS = {"format_whitelist": "ogg,mp3,aac,amr,mov,wav", "protocol_whitelist": "none"}
# Whisper's own marks of a window with no speech in it, and of a decoder caught in a loop.
_NO_SPEECH = 0.6
_REPETITIVE = 2.4


def decode(path: Path, seconds: float) -> Any:
    """The first `seconds` as mono samples; of a damaged file, what could be read."""
    av, numpy = import_module("av"), import_module("numpy")
    resampler = av.AudioResampler(format="flt", layout="mono", rate=_RATE)
    pieces, count, most = [numpy.zeros(0, "float32")], 0, int(seconds * _RATE)
    with path.open("rb") as file:
        try:
            with av.open(file, options=_FORMATS) as container:
                for frame in container.decode(audio=0):
                    for piece in resampler.resample(frame):
                        pieces.append(piece.to_ndarray()[0])
                        count += piece.samples
                    if count >= most:
                        break
        except (av.FFmpegError, IndexError, ValueError):
            pass
    return numpy.concatenate(pieces)[:most]


class Whisper:
    def __init__(self, name: str) -> None:
        self._torch, transformers = import_module("torch"), import_module("transformers")
        self._torch.set_num_threads(max(1, (os.cpu_count() or 1) - 1))
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        self._processor = _load(transformers.WhisperProcessor, name)
        self._model = _load(transformers.WhisperForConditionalGeneration, name).float()

    def transcribe(self, samples: Any) -> str:
        texts = []
        while len(samples):
            end = _pause(samples)
            texts.append(self._window(samples[:end]))
            samples = samples[end:]
        return " ".join(filter(None, texts))

    def _window(self, samples: Any) -> str:
        # Given silence or wind, Whisper makes words up.
        if len(samples) < _RATE / 4 or abs(samples).max() < _SILENCE:
            return ""
        features = self._processor(samples, sampling_rate=_RATE, return_tensors="pt")
        with self._torch.inference_mode():
            heard = self._model.get_encoder()(features.input_features)
            if self._no_speech(heard) > _NO_SPEECH:
                return ""
            tokens = self._model.generate(
                encoder_outputs=heard,
                language="es",
                task="transcribe",
                max_new_tokens=20 + 8 * len(samples) // _RATE,
            )
        text: str = self._processor.batch_decode(tokens, skip_special_tokens=True)[0].strip()
        return _before_loop(text)

    def _no_speech(self, heard: Any) -> float:
        config = self._model.generation_config
        start = self._torch.tensor([[config.decoder_start_token_id]])
        logits = self._model(encoder_outputs=heard, decoder_input_ids=start).logits[0, 0]
        return float(logits.softmax(0)[config.no_timestamps_token_id - 1])


def _load(kind: Any, name: str) -> Any:
    """Once downloaded, the model needs no network."""
    try:
        return kind.from_pretrained(name, local_files_only=True)
    except OSError:
        return kind.from_pretrained(name)


def _pause(samples: Any) -> int:
    """Where to end a window: its quietest moment near the end, so that no word is cut."""
    if len(samples) <= _WINDOW:
        return len(samples)
    step = _RATE // 5
    starts = range(_WINDOW - 8 * _RATE, _WINDOW, step)
    return min(starts, key=lambda at: abs(samples[at : at + step]).mean()) + step // 2


def _before_loop(text: str) -> str:
    """Cut short and not dropped: "auxilio, auxilio, auxilio" is also a repetition."""
    words = text.split()
    while len(data := " ".join(words).encode()) > _REPETITIVE * len(zlib.compress(data)):
        words.pop()
    return " ".join(words)


def main(model: str, seconds: str) -> None:
    if hasattr(os, "nice"):
        os.nice(10)
    answers, sys.stdout = sys.stdout, sys.stderr
    try:
        whisper = Whisper(model)
    except (OSError, ValueError) as error:
        sys.exit(f"voice.model: {model} could not be loaded: {error}")
    for line in sys.stdin:
        try:
            samples = decode(Path(json.loads(line)), float(seconds) + 1)
        except FileNotFoundError:
            samples = []
        most = int(float(seconds) * _RATE)
        text = whisper.transcribe(samples[:most])
        print(json.dumps(f"{text} […]" if text and len(samples) > most else text), file=answers)
        answers.flush()


if __name__ == "__main__":
    main(*sys.argv[1:])
