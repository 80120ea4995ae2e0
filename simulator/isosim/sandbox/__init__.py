"""Sandboxes (each a clock, a world, a store and a journal), their registry, and saving them."""
