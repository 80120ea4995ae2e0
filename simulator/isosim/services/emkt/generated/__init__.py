"""Record types for the XML, written by `make generate` from schemas/emkt."""
