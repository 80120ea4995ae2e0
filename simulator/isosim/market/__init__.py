"""Market clearing: numbers in, numbers out."""
