"""The parts of the dialogue with someone who reports smoke."""
