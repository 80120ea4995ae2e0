"""`iso.nsi`: NSI checkout in the Python API."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeAlias

import msgspec

from isosim.api.nsi import Interval, Receipt
from isosim.client.control import Duration, SandboxPart, Time, duration_text, given, segment

RequestType: TypeAlias = Literal["RT", "DAY"]

_BEST_TO_WORST = ("accepted", "partial", "rejected")


class Nsi(SandboxPart):
    """Controls the simulated neighbour that checks out net scheduled interchange (NSI).

    `area` is your own authority. Without `start` and `stop`, the window is today and tomorrow.
    """

    def intervals(
        self,
        area: str,
        start: Time | None = None,
        stop: Time | None = None,
        *,
        period: Literal["quarter", "hour", "day"] = "quarter",
    ) -> list[Interval]:
        """Both sides' figures and flags, wherever either side has a figure."""
        query = given(start=start, stop=stop, period=period)
        return _intervals(self._control.call("GET", _path(area, "intervals"), query=query))

    def agree(
        self, area: str, start: Time | None = None, stop: Time | None = None
    ) -> list[Interval]:
        """Verify the intervals, as if `area` had reported the same figures."""
        body = given(start=start, stop=stop)
        return _intervals(self._control.call("POST", _path(area, "agree"), body))

    def differ(
        self, area: str, mw: int, start: Time | None = None, stop: Time | None = None
    ) -> list[Interval]:
        """Publish `mw` more than the tags' net, unverified, until told to agree."""
        body = given(mw=mw, start=start, stop=stop)
        return _intervals(self._control.call("POST", _path(area, "differ"), body))

    def override(self, area: str, start: Time, stop: Time, *, mw: int, sink: str) -> list[Interval]:
        """Publish `mw` into `sink` whatever the tags say, with `overriddenFlag` set."""
        body = given(start=start, stop=stop, mw=mw, sink=sink)
        return _intervals(self._control.call("POST", _path(area, "overrides"), body))

    def clear_overrides(
        self, area: str, start: Time | None = None, stop: Time | None = None
    ) -> None:
        """Without a window, all of the area's."""
        self._control.call("DELETE", _path(area, "overrides"), query=given(start=start, stop=stop))

    def push(self, payload: str | bytes, *, compare: bool = True) -> Receipt:
        """Hand over an NsiCheckout document in place of a poll."""
        data = payload.encode() if isinstance(payload, str) else payload
        query = {"compare": str(compare).lower()}
        reply = self._control.send("POST", "/nsi/payloads", data, query)
        return msgspec.convert(reply.json(), Receipt)

    def connect(
        self,
        area: str,
        url: str,
        *,
        every: Duration | None = None,
        behind: Duration | None = None,
        ahead: Duration | None = None,
        types: Sequence[RequestType] | None = None,
        integrated: bool | None = None,
        tag: bool | None = None,
        timeout: float | None = None,
        user: str | None = None,
        password: str | None = None,
        headers: Mapping[str, str] | None = None,
        certificate: str | None = None,
        key: str | None = None,
        ca: str | None = None,
    ) -> None:
        """Give the URL of your own getnsi. It is polled by `poll`, and `every` so often.

        `certificate`, `key` and `ca` are PEM text.
        """
        durations = given(every=every, behind=behind, ahead=ahead)
        body = {name: duration_text(duration) for name, duration in durations.items()}
        body |= given(url=url, types=types, integrated=integrated, tag=tag, timeout=timeout)
        body |= given(user=user, password=password, headers=dict(headers or {}))
        body |= given(certificate=certificate, key=key, ca=ca)
        self._control.call("PUT", _path(area, "endpoint"), body)

    def disconnect(self, area: str) -> None:
        self._control.call("DELETE", _path(area, "endpoint"))

    def poll(
        self,
        area: str,
        start: Time | None = None,
        stop: Time | None = None,
        *,
        type: RequestType | None = None,  # noqa: A002
        tag: bool | None = None,
    ) -> Receipt:
        """Poll now. What is left out is as given to `connect`.

        With both types, there are two requests, and the receipt covers both.
        """
        body = given(start=start, stop=stop, type=type, tag=tag)
        reply = self._control.call("POST", _path(area, "poll"), body)
        return _total(msgspec.convert(reply["receipts"], list[Receipt]))


def _path(area: str, part: str) -> str:
    return f"/nsi/areas/{segment(area)}/{part}"


def _intervals(reply: dict[str, Any]) -> list[Interval]:
    return msgspec.convert(reply["intervals"], list[Interval])


def _total(receipts: list[Receipt]) -> Receipt:
    """Adds up the receipts of a poll's requests. The outcome is the worst of theirs."""
    return Receipt(
        max((receipt.outcome for receipt in receipts), key=_BEST_TO_WORST.index),
        [finding for receipt in receipts for finding in receipt.findings],
        receipts[0].area,
        sum(receipt.matched for receipt in receipts),
        sum(receipt.differing for receipt in receipts),
    )
