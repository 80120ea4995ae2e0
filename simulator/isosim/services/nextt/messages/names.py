"""Gives an upload our names for what ISO New England may spell otherwise."""

from collections.abc import Iterator, Sequence

from isosim.core.formats.safexml import Element, is_nil, place_of
from isosim.core.rules import Basis, Finding
from isosim.services.nextt.messages import NAMESPACE
from isosim.services.nextt.messages.fields import Fields
from isosim.services.nextt.records import SINK, SOURCE, BidType, Direction, MarketType
from isosim.services.nextt.rules import files, warnings
from isosim.world.nextt import Nextt

_NS = f"{{{NAMESPACE}}}"
# The first type of each market is the one without a price.
TYPES = {
    MarketType.DAY_AHEAD: (BidType.FIXED, BidType.PRICED, BidType.UPTO_CONGESTION),
    MarketType.REAL_TIME: (BidType.SELF_SCHEDULED, BidType.PRICED),
}
_CHOICES: dict[str, Sequence[Direction | BidType]] = {
    "DIRECTION": list(Direction),
    **{f"{market}_TRANSACTION_TYPE": types for market, types in TYPES.items()},
}


def use_ours(root: Element, settings: Nextt) -> None:
    """Undoes the world's renames."""

    def renamed(element: Element, ours: str, theirs: str, setting: str) -> None:
        cause = f"{ours} is called {theirs} in this world (nextt.{setting})"
        files.SCHEMA.based_on(Basis.ASSUMED).enforce(place_of(element), cause=cause)

    id_name = settings.name_of("ISONE_ID")
    for element in root.findall(f"{_NS}ISONE_ID") if id_name != "ISONE_ID" else ():
        renamed(element, "ISONE_ID", id_name, "element_names")
    for element in root.findall(_NS + id_name):
        element.tag = f"{_NS}ISONE_ID"
    theirs = {str(ours): name for ours, name in settings.value_names.items()}
    for name, values in _CHOICES.items() if theirs else ():
        ours = {theirs.get(value, str(value)): value for value in values}
        for element in root.iter(_NS + name):
            if (text := (element.text or "").strip()) in ours:
                element.text = ours[text].value
            elif text in values:
                renamed(element, text, theirs[text], "value_names")


def infer_unknown_choices(root: Element) -> Iterator[Finding]:
    """Replaces each by the choice that the rest of the file implies, with a warning."""
    for name, values in _CHOICES.items():
        for element in root.iter(_NS + name):
            text, parent = (element.text or "").strip(), element.getparent()
            if text and text not in values and not is_nil(element) and parent is not None:
                element.text = ours = _implied(name, parent).value
                yield warnings.UNKNOWN_CHOICE.finding(
                    place_of(element), element=name, theirs=text, ours=ours
                )


def _implied(name: str, parent: Element) -> Direction | BidType:
    fields = Fields(parent)
    if name == "DIRECTION":
        if not fields.text(SINK):
            return Direction.IMPORT
        return Direction.THROUGH if fields.text(SOURCE) else Direction.EXPORT
    if fields.text("UP_TO_CONGESTION_LOCATION_NAME"):
        return BidType.UPTO_CONGESTION
    is_priced = any(price.text for price in parent.iter(f"{_NS}BID_PRICE"))
    return BidType.PRICED if is_priced else _CHOICES[name][0]
