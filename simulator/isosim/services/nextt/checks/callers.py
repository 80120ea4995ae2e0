"""Which customers a user acts for, and which transactions are theirs."""

from typing import NamedTuple

from isosim.sandbox.sandbox import Sandbox
from isosim.services.nextt.messages.types import Upload
from isosim.services.nextt.records import TRANSACTIONS, ExternalTransaction
from isosim.services.nextt.rules import requests
from isosim.world.model import World


class Caller(NamedTuple):
    user: str
    customers: list[int]
    read_only: bool


def identify(world: World, user: str | None) -> Caller:
    """`user` is the owner of the request's certificate."""
    if user is None:
        raise requests.CERTIFICATE_REQUIRED.refusal()
    customers = world.nextt.customers_of(user)
    if not customers:
        raise requests.NOT_A_CUSTOMER.refusal(user=user)
    return Caller(user, customers, world.users[user].read_only)


def require_submitter(caller: Caller, upload: Upload) -> None:
    if caller.read_only:
        requests.READ_ONLY.enforce(user=caller.user)
    if upload.header.customer not in caller.customers:
        raise requests.WRONG_CUSTOMER.refusal(
            upload.lines.get("RESPONSIBLE_CUSTOMER_ID"),
            customer=upload.header.customer,
            user=caller.user,
            allowed=" or ".join(map(str, caller.customers)),
        )


def own_transaction(sandbox: Sandbox, caller: Caller, isone_id: int) -> ExternalTransaction:
    """Another customer's transaction is answered as one that does not exist."""
    found = sandbox.store.get(TRANSACTIONS, isone_id)
    if found is None or found.header.customer not in caller.customers:
        raise requests.UNKNOWN_TRANSACTION.refusal(isone_id=isone_id)
    return found
