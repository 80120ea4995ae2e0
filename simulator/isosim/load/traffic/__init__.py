"""The simulated participants that the bundled profiles are made of."""
