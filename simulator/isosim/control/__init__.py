"""The control API: JSON under /_isosim, through which a test sets up and inspects a sandbox."""
