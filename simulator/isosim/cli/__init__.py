"""The `isosim` command."""
