"""Applying checked rows to the database, a module for each kind of table."""
