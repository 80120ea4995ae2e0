"""What a check receives: an upload, and its transaction before and after it."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from msgspec.structs import replace

from isosim.sandbox.sandbox import Sandbox
from isosim.services.nextt import deadlines
from isosim.services.nextt.messages.types import Bid, Upload
from isosim.services.nextt.records import BidType, ExternalTransaction, Hour, MarketType, storage
from isosim.world.nextt import Nextt


@dataclass
class UploadContext:
    """`before` is None for a new transaction. Its id is 0 until it is stored."""

    sandbox: Sandbox
    upload: Upload
    before: ExternalTransaction | None

    @property
    def settings(self) -> Nextt:
        return self.sandbox.world.nextt

    @cached_property
    def after(self) -> ExternalTransaction:
        """The header is replaced whole. Of the rest, what the upload leaves out is kept."""
        upload = self.upload
        kept = self.before or ExternalTransaction(isone_id=0, header=upload.header)
        # A market has no type until it has hours. The checks decide whether a type may change.
        sent = {m: d.kind for m, d in upload.details.items() if d.bids or kept.type_in(m)}
        types = {market: sent.get(market) or kept.type_in(market) for market in MarketType}
        location = upload.congestion_location if types[MarketType.DAY_AHEAD] else None
        reservations = kept.reservations if upload.reservations is None else upload.reservations
        return replace(
            kept,
            header=upload.header,
            day_ahead_type=types[MarketType.DAY_AHEAD],
            congestion_location=location or kept.congestion_location,
            real_time_type=types[MarketType.REAL_TIME],
            reservations=tuple(sorted(set(reservations))),
            gis_id=kept.gis_id if upload.options is None else upload.options.gis_id,
        )

    @cached_property
    def changed(self) -> list[str]:
        """The header fields and sections whose change revalidates every hour."""
        before, after = self.before, self.after
        if before is None:
            return []
        header = before.header.by_element
        pairs: dict[str, tuple[object, object]] = {
            **{name: (header[name], new) for name, new in after.header.by_element.items()},
            "OASIS_RESERVATIONS": (before.reservations, after.reservations),
            "RT_OPTIONS": (before.gis_id, after.gis_id),
        }
        return [name for name, (old, new) in pairs.items() if old != new]

    @cached_property
    def kept(self) -> dict[MarketType, list[Hour]]:
        """The stored hours that the upload does not name."""
        named = {(bid.market, bid.start) for bid in self.upload.bids}
        stored = (storage.hours(self.sandbox.store, self.after.isone_id, m) for m in MarketType)
        return {
            market: [hour for hour in hours if (market, hour.start) not in named]
            for market, hours in zip(MarketType, stored, strict=True)
        }

    @cached_property
    def revalidated(self) -> list[Hour]:
        """The stored hours that are validated although the upload does not name them."""
        return [hour for hours in self.kept.values() for hour in hours] if self.changed else []

    def stored(self, bid: Bid) -> Hour | None:
        return storage.hour(self.sandbox.store, self.after.isone_id, bid.market, bid.start)

    def deadline_of(self, bid: Bid) -> datetime:
        kind = self.after.type_in(bid.market)
        return deadlines.deadline(self.settings, bid.market, kind, bid.start)

    def first_hour(self, market: MarketType) -> datetime | None:
        starts = [bid.start for bid in self.upload.bids_in(market)[:1]]
        return min(starts + [hour.start for hour in self.kept[market][:1]], default=None)

    @property
    def header_deadline(self) -> datetime | None:
        """The earliest self-schedule deadline, if the upload changes what that deadline closes."""
        if not self.changed:
            return None
        first = self.first_hour(MarketType.REAL_TIME) or self.first_hour(MarketType.DAY_AHEAD)
        kind = BidType.SELF_SCHEDULED
        return first and deadlines.deadline(self.settings, MarketType.REAL_TIME, kind, first)
