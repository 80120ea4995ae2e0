"""Scripts for isosim's developers. They are not installed."""
