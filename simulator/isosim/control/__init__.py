"""The control API: JSON under /_isosim, for the test that steers a sandbox."""
