"""The transaction log: ids, and the submitted bytes for as long as there is room."""

from isosim.core.rules import Finding
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt import rules
from isosim.services.emkt.engine.locations import number_of
from isosim.services.emkt.records import LEDGER, TRANSACTIONS, Ledger, Transaction
from isosim.services.sso.service import Caller

_RECORD_BYTES = 256  # Counted with each message, so that tiny ones are bounded too.


def log(sandbox: Sandbox, caller: Caller, messages: tuple[str, ...], rows: int, body: bytes) -> str:
    store, ledger = sandbox.store, _ledger(sandbox)
    number, archived = ledger.last + 1, ledger.archived
    size = ledger.size + len(body) + _RECORD_BYTES
    transaction_id = str(ledger.first_id + number)
    store.put(
        TRANSACTIONS,
        Transaction(
            number, transaction_id, caller.account, caller.user, sandbox.now, messages, rows, body
        ),
    )
    while size > sandbox.world.limits.kept_message_bytes and archived < number:
        archived += 1
        if oldest := store.get(TRANSACTIONS, archived):
            size -= len(oldest.body) + _RECORD_BYTES
            store.delete(TRANSACTIONS, archived)
    store.put(LEDGER, Ledger(ledger.first_id, archived, number, size))
    return transaction_id


def find(
    sandbox: Sandbox, account: str, written_id: str, line: int | None
) -> Transaction | Finding:
    """Another account's transaction is answered like one that never was."""
    ledger = _ledger(sandbox)
    number = number_of(written_id) - ledger.first_id
    if 0 < number <= ledger.archived:
        limit = sandbox.world.limits.kept_message_bytes
        return rules.TRANSACTION_ARCHIVED.finding(line, id=written_id, limit=limit)
    found = sandbox.store.get(TRANSACTIONS, number)
    if found is None or found.account != account:
        return rules.UNKNOWN_TRANSACTION.finding(line, id=written_id)
    return found


def _ledger(sandbox: Sandbox) -> Ledger:
    return sandbox.store.get(LEDGER, 0) or Ledger(100_000_000 + sandbox.world.seed % 8000 * 100_000)
