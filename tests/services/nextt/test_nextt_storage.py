"""The MW totals that keep an upload's cost from growing with the transactions stored."""

from datetime import datetime
from decimal import Decimal

import pytest

from isosim.core.store import Store
from isosim.services.nextt import records
from isosim.services.nextt.records import storage
from tests.support.nextt import TAG, rt


def test_an_upload_reads_no_more_records_when_many_share_its_tag(box, desk, monkeypatch):
    box.world.patch(nextt={"reservations": {"1234567": {"mw": 100}}})
    counts, get, rows = [], Store.get, Store.rows

    def counted(method, size):
        def wrapper(*arguments):
            result = method(*arguments)
            counts[-1] += size(result)
            return result

        return wrapper

    counts.append(0)
    monkeypatch.setattr(Store, "get", counted(get, lambda _: 1))
    monkeypatch.setattr(Store, "rows", counted(rows, len))
    for _ in range(12):
        counts.append(0)
        desk.create(rt((10, 12, 1), oasis=[1234567]))
    assert counts[2] == counts[-1]


@pytest.mark.parametrize("saved", ["transaction", "hours"])
def test_data_of_the_first_release_gets_its_totals(saved):
    start = datetime.fromisoformat("2025-07-16T14:00Z")
    header = records.Header(customer=1, direction="IMPORT", tag=TAG, import_resource=9)
    store = Store()
    with store.transaction():
        for isone_id, mw in ((1, Decimal(30)), (2, Decimal(12))):
            old = records.ExternalTransaction(isone_id=isone_id, header=header, reservations=(7,))
            hour = records.Hour(
                isone_id=isone_id, market="RT", start=start, mw=mw, status=records.Status.APPROVED
            )
            store.put(records.TRANSACTIONS, old)
            store.put(records.HOURS, hour)
            store.put(records.BY_TAG, records.OnTag(TAG, isone_id))
        store.put(records.RESOURCE_USE, records.ResourceUse(9, start, 42))
        for _ in range(2):
            if saved == "hours":
                storage.save_hours(store, old, [])
            else:
                storage.save(store, old)
    assert storage.tag_use(store, TAG, start) == 42
    assert storage.reservation_use(store, {7, 8}, start) == 42
    assert storage.resource_use(store, 9, start) == 42
