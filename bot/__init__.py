"""The way in and the wiring: CLI, settings, HTTP app, polling and the demo."""
