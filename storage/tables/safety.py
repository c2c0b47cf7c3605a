"""Maydays, roll calls, sectors and plans."""
