"""The workers of a running service."""
