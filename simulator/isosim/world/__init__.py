"""Typed reference data and settings: who exists, what they own, and when things close."""
