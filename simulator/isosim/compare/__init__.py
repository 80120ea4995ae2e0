"""`isosim compare`: plays recorded traffic into a sandbox, and finds where the answers differ."""
