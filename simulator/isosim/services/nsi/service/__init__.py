"""Netting e-Tags, answering getnsi, and verifying the figures of a partner."""
