"""Crew safety and the incident command forms."""
