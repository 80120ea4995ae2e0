"""One private ISO (clock, world, store and journal), and the registry of them all."""
