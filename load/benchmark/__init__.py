"""isosim against WireMock. Run `make benchmark`; docs/performance.md has the method."""
