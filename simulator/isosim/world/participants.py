"""Market participants and the people and programs that log in for them."""

from typing import Annotated

from msgspec import Meta

from isosim.world.section import AccountId, Section

# Stands for a user whose name is still to be learnt. Its certificate is the default user's.
FIRST_USER = "isosim-first-user"


class Account(Section, frozen=True, kw_only=True):
    """A PJM member account, keyed by its short name."""

    name: str = ""
    distribution_company: bool = False


class User(Section, frozen=True, kw_only=True):
    """A login. It acts for the first of its accounts unless `Suma-Account` picks another.

    `any_password` lets it in with any password, so that a real one need not be written down.
    """

    password: str = "isosim"
    accounts: tuple[AccountId, ...] = ()
    read_only: bool = False
    first_name: str = ""
    last_name: str = ""
    any_password: bool = False


class SignOn(Section, frozen=True, kw_only=True):
    """`login_minutes` is how long a login lasts in sandbox time. Assumed: without end."""

    login_minutes: Annotated[float, Meta(gt=0, le=1_000_000)] | None = None
