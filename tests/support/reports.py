"""Reading the rows of Markets Gateway reports."""

NOT_CLEARED = "emkt.market-not-cleared"


def rows(answer, path):
    """Each element that an XPath selects, as its attributes and its children's text, in order."""
    return [
        dict(element.attrib) | {child.tag: child.text for child in element}
        for element in answer.xml.xpath(path)
    ]


def row(answer, path):
    (only,) = rows(answer, path)
    return only


def fired(answer):
    return list(answer.rules)


def world(**sections):
    return {"extends": "demo"} | sections
