"""Commands that run the service."""

import typer

app = typer.Typer()
