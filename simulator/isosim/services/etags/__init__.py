"""The registry of e-Tags, which NEXTT and NSI read and a test changes."""
