import os
import shutil
import sys
from types import SimpleNamespace

import pytest

from bot import cli
from tests.fakes import Providers

# Nothing listens there.
PUBLIC_URL = "https://127.0.0.1:9"


@pytest.fixture
def world():
    with Providers(PUBLIC_URL) as world:
        yield world
        # The fake has no Senders API, which `check` must be able to do without.
        assert not [each for each in world.violations if "Senders" not in each]


@pytest.fixture
def croiif(world, tmp_path, blank_centre, monkeypatch, capfd):
    """Runs the program in a folder of its own, where both providers are the fakes."""
    shutil.copytree(blank_centre, tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    outside = {key: value for key, value in os.environ.items() if not key.startswith("CROIIF_")}
    fakes = {key: value for key, value in world.environment().items() if key.endswith("API_URL")}

    def croiif(*arguments, answers=(), **environment):
        (tmp_path / "typed").write_text("".join(f"{each}\n" for each in answers))
        with monkeypatch.context() as patch, (tmp_path / "typed").open() as typed:
            patch.setattr(os, "environ", outside | fakes | environment)
            patch.setattr(sys, "argv", ["croiif", *arguments])
            patch.setattr(sys, "stdin", typed)
            with pytest.raises(SystemExit) as ended:
                cli.main()
        out, err = capfd.readouterr()
        assert world.telegram.token not in out + err
        assert world.twilio.auth_token not in out + err
        return SimpleNamespace(status=ended.value.code, out=out, err=err)

    return croiif


@pytest.fixture
def whole(croiif, world):
    """A centre set up with both channels."""
    twilio = world.twilio
    answers = [world.telegram.token, "sí", twilio.account_sid, twilio.auth_token]
    answers += [twilio.whatsapp_from, PUBLIC_URL, "Ana Mejía", "9800-0001", "ICF"]
    assert croiif("init", answers=answers).status == 0
