"""Power Meter's checks: those that refuse a value, and those that only warn."""
