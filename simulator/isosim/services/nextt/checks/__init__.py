"""The checks on a caller and on an upload, and the warnings about an accepted upload."""
