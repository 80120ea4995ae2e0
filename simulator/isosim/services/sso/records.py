"""What sign-on stores."""

from datetime import datetime

from isosim.core.store import Holds, Record, Table


class Login(Record, frozen=True):
    token: str
    user: str
    since: datetime


LOGINS = Table("sso.logins", Login, key=lambda login: login.token, holds=Holds.BOOKKEEPING)
