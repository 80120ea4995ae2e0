"""Learning a world from the names in requests, and keeping it in a file."""
