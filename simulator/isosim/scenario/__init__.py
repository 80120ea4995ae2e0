"""Scenario files: their format, the runner and its reports."""
