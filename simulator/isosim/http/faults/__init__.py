"""Failures on demand: which request a fault applies to, and what that does to it."""
