"""PJM Power Meter: meter values, zone load and monthly corrections for settlement."""
