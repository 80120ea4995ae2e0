"""A neighbouring balancing authority that checks out net scheduled interchange (NSI)."""
