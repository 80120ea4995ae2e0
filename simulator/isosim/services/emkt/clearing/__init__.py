"""Clears the stored bids and offers as time passes. Reports read the outcome from `results`."""
