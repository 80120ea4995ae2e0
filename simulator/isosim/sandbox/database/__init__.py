"""Keeps sandboxes in SQLite. Requests read memory; the file is read only at start-up."""
