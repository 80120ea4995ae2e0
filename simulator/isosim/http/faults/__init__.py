"""Failures on demand: which request a fault strikes, and what that does to it."""
