"""A private PostgreSQL cluster, on a socket in a temporary folder."""

import os
import shutil
import subprocess
import tempfile
from itertools import count
from pathlib import Path


def programs():
    """The folder with initdb, or None."""
    found = [*Path("/usr/lib/postgresql").glob("*/bin/initdb"), shutil.which("initdb")]
    return next((Path(each).parent for each in found if each), None)


class Cluster:
    def __init__(self):
        self._bin, self._names = programs(), count(1)
        self._folder = Path(tempfile.mkdtemp(prefix="croiif-pg-"))
        # PostgreSQL refuses to run as root.
        self._user = "nobody" if os.geteuid() == 0 else None
        if self._user:
            shutil.chown(self._folder, self._user)
        self._run("initdb", "-D", "data", "-U", "croiif", "-A", "trust", "-E", "UTF8", "-N")
        options = f"-k {self._folder} -c listen_addresses= -c max_connections=200"
        self._run("pg_ctl", "start", "-w", "-D", "data", "-l", "log", "-o", options)

    def new_database(self):
        name = f"centre{next(self._names)}"
        self._run("createdb", "-h", str(self._folder), "-U", "croiif", name)
        return f"postgresql://croiif@/{name}?host={self._folder}"

    def close(self):
        self._run("pg_ctl", "stop", "-D", "data", "-m", "immediate")
        shutil.rmtree(self._folder)

    def _run(self, program, *arguments):
        subprocess.run(
            [self._bin / program, *arguments],
            cwd=self._folder,
            user=self._user,
            env={"LC_ALL": "C", "PATH": os.defpath},
            check=True,
            stdout=subprocess.DEVNULL,
        )
