"""The steps that every message takes: is someone in danger, what does it answer, what is left."""
