"""Readers and writers of XML, YAML, CSV and text that are safe on any input."""
