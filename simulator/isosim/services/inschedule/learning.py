"""Learns the contracts in InSchedule's uploads."""

from isosim.http.call import Call
from isosim.services.inschedule.messages import upload
from isosim.services.inschedule.messages.paths import PREFIX, UPLOAD
from isosim.services.inschedule.messages.upload import Kind
from isosim.services.sso.learning import accounts
from isosim.world.inschedule import Contract
from isosim.world.learning.draft import WorldDraft

_CONTRACTS = ("inschedule", "contracts")


def learn(call: Call, draft: WorldDraft) -> None:
    account, content = accounts.acting_account(call, draft), call.content
    if not call.path.startswith(PREFIX + UPLOAD):
        return
    for block in upload.parse(content.data, None, draft.world.limits, content.charset).blocks:
        if block.kind is Kind.SCHEDULE:
            _adopt_party(draft, block.contract, account)
        else:
            _adopt_distribution_company(draft, block.contract, account)


def _adopt_party(draft: WorldDraft, number: int, account: str) -> None:
    """A file does not say which side sent it. The first account sells, and the second buys."""
    member = (*_CONTRACTS, number)
    if (contract := draft.world.inschedule.contracts.get(number)) is None:
        contract = Contract(seller=account, buyer=_unknown(draft, "BUYER"))
        draft.add(member, contract, inferred=["seller"], defaults=["buyer"])
    elif contract.side_of(account) is None:
        for side in [side for side in ("seller", "buyer") if draft.is_default(member, side)][:1]:
            draft.revise(member, side, account)
            _drop_unused(draft, side)


def _adopt_distribution_company(draft: WorldDraft, number: int, account: str) -> None:
    member = (*_CONTRACTS, number)
    if number not in draft.world.inschedule.contracts:
        contract = Contract(seller=_unknown(draft, "SELLER"), buyer=_unknown(draft, "BUYER"))
        draft.add(member, contract, defaults=["seller", "buyer"])
    is_open = draft.world.inschedule.contracts[number].distribution_company is None
    if is_open and draft.is_learnt(member):
        draft.set((*member, "distribution_company"), account)
        draft.set(("accounts", account, "distribution_company"), True)


def _unknown(draft: WorldDraft, side: str) -> str:
    return accounts.adopt_account(draft, f"UNKNOWN-{side}", is_invented=True)


def _drop_unused(draft: WorldDraft, side: str) -> None:
    name, contracts = f"UNKNOWN-{side.upper()}", draft.world.inschedule.contracts
    is_used = any(contract.involves(name) for contract in contracts.values())
    if not is_used and draft.is_guess(("accounts", name), "id"):
        draft.remove(("accounts", name))
