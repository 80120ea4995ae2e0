"""What a Content-Type header says."""


def is_xml(content_type: str) -> bool:
    """RFC 7303: text/xml, application/xml, or a type that ends in +xml."""
    media_type = content_type.partition(";")[0].strip().lower()
    return media_type in ("text/xml", "application/xml") or media_type.endswith("+xml")
