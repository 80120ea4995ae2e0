"""Starts a client's process for `isosim exec` and `isosim run`."""
