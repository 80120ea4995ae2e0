"""Bytes to typed values and back, by the shapes that the XSD states."""
