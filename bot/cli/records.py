"""Commands on the records: in, out, and safe."""

import typer

app = typer.Typer()
