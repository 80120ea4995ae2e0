"""ISO New England's New England External Transaction Tool."""
