"""Bytes and query strings to typed values, and typed values to bytes."""

NAMESPACE = "http://www.iso-ne.com/2018/nextt"
