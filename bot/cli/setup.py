"""Commands that get a centre ready to go live."""

import typer

app = typer.Typer()
