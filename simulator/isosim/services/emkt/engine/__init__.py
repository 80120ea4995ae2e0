"""One engine that checks, merges, stores and answers for every message."""
