"""Power Meter's operations. They know no HTTP, and those that write need a store transaction."""
