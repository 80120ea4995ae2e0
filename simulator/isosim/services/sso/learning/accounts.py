"""Learns the accounts that users act for, on behalf of the PJM services."""

from collections.abc import Iterable

from isosim.core.typed import FieldPath
from isosim.http.call import Call
from isosim.services.sso.routes import callers
from isosim.world.learning.draft import WorldDraft
from isosim.world.participants import Account

# Ends the name of an account that is invented for a user whose requests name none.
_INVENTED = "-ACCOUNT"


def acting_account(call: Call, draft: WorldDraft) -> str:
    """Adopts the account that a logged-in user acts for. Raises `Refusal` without a login."""
    name = callers.login_of(call)[0].user
    user, named = draft.world.users[name], call.headers.get("suma-account")
    if user.accounts and (not named or named in user.accounts):
        return named or user.accounts[0]
    if named and not user.any_password and named in draft.world.accounts:
        return named  # The world's author knew both, and did not give this user that account.
    if named and user.accounts and _is_invented(draft, user.accounts[0]):
        _merge(draft, user.accounts[0], named)
        return named
    account = named or name.upper()[:50] + _INVENTED
    adopt_account(draft, account, is_invented=not named)
    draft.append(("users", name, "accounts"), account)
    return account


def adopt_account(draft: WorldDraft, name: str, *, is_invented: bool) -> str:
    if name not in draft.world.accounts:
        draft.add(("accounts", name), Account(), defaults=["id"] * is_invented)
    return name


def shared_account(draft: WorldDraft, account: str, owned: Iterable[tuple[FieldPath, str]]) -> str:
    """The real name of `account`, which acts for these members, each given with its owner.

    Two logins that act for one learnt unit or meter have one account, unless both named theirs.
    """
    for member, owner in owned:
        if owner != account and owner in draft.world.accounts and draft.is_learnt(member):
            if _is_invented(draft, account):
                _merge(draft, account, owner)
                account = owner
            elif _is_invented(draft, owner):
                _merge(draft, owner, account)
    return account


def _is_invented(draft: WorldDraft, account: str) -> bool:
    return account.endswith(_INVENTED) and draft.is_guess(("accounts", account), "id")


def _merge(draft: WorldDraft, invented: str, account: str) -> None:
    distributes = draft.world.accounts[invented].distribution_company
    draft.rename("accounts", invented, account)
    if distributes:
        draft.set(("accounts", account, "distribution_company"), True)
    for name, user in draft.world.users.items():
        if user.accounts.count(account) > 1:
            draft.set(("users", name, "accounts"), tuple(dict.fromkeys(user.accounts)))
