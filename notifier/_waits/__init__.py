"""Keeping a row for whatever waits, and reminding its owners until it ends."""
