"""Crews, the response level and the order of priority."""
