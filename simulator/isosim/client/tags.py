"""`iso.tags`: e-Tags in the Python API."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import TypeAlias

import msgspec

from isosim.api.tags import Segment, Tag
from isosim.client.control import Day, SandboxPart, Time, given, segment

Megawatts: TypeAlias = float | Decimal | str
# (start, end, mw), or a mapping with those keys.
Part: TypeAlias = tuple[Time, Time, Megawatts] | Segment | Mapping[str, object]


class Tags(SandboxPart):
    """Creates and changes e-Tags. With `at`, a change waits for that sandbox time."""

    def create(
        self,
        name: str,
        path: Sequence[str],
        profile: Iterable[Part],
        *,
        status: str = "Confirmed",
        type: str = "Normal",  # noqa: A002
        at: Time | None = None,
    ) -> Tag:
        """`path` runs from the source authority to the sink. Replaces any tag of that name."""
        names = ("start", "end", "mw")
        parts = [dict(p if isinstance(p, Mapping) else zip(names, p, strict=True)) for p in profile]
        body = given(status=status, type=type, path=path, profile=parts, at=at)
        return _tag(self._control.call("PUT", f"/tags/{segment(name)}", body))

    def confirm(self, name: str, *, at: Time | None = None) -> Tag:
        return self._act(name, "confirm", at=at)

    def withdraw(self, name: str, *, at: Time | None = None) -> Tag:
        return self._act(name, "withdraw", at=at)

    def curtail(
        self,
        name: str,
        mw: Megawatts = 0,
        *,
        start: Time | None = None,
        end: Time | None = None,
        at: Time | None = None,
    ) -> Tag:
        """Lower the tag to `mw` wherever it has more between `start` and `end`."""
        return self._act(name, "curtail", mw=mw, start=start, end=end, at=at)

    def get(self, name: str, *, day: Day | None = None) -> Tag:
        """A standing tag comes with its profile for `day`, which defaults to today."""
        return _tag(self._control.call("GET", f"/tags/{segment(name)}", query=given(day=day)))

    def list(self, *, day: Day | None = None) -> list[Tag]:
        return [_tag(t) for t in self._control.call("GET", "/tags", query=given(day=day))["tags"]]

    def delete(self, name: str) -> None:
        """Forget the tag and its scheduled changes. A standing tag is again as the world has it."""
        self._control.call("DELETE", f"/tags/{segment(name)}")

    def _act(self, name: str, action: str, **fields: object) -> Tag:
        return _tag(self._control.call("POST", f"/tags/{segment(name)}/{action}", given(**fields)))


def _tag(found: object) -> Tag:
    return msgspec.convert(found, Tag)
