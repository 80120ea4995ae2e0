"""Market participants and the people and programs that log in for them."""

from typing import Annotated

from msgspec import Meta

from isosim.world.section import AccountId, Section


class Account(Section, frozen=True, kw_only=True):
    """A PJM member account, keyed by its short name."""

    name: str = ""
    distribution_company: bool = False


class User(Section, frozen=True, kw_only=True):
    """A login. It acts for the first of its accounts unless `Suma-Account` picks another."""

    password: str = "isosim"
    accounts: tuple[AccountId, ...] = ()
    read_only: bool = False
    first_name: str = ""
    last_name: str = ""


class SignOn(Section, frozen=True, kw_only=True):
    """`login_minutes` is how long a login lasts in sandbox time. Assumed: without end."""

    login_minutes: Annotated[float, Meta(gt=0, le=1_000_000)] | None = None
