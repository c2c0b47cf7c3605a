"""Text to facts, with no I/O."""
