"""What sign-on stores."""

from datetime import datetime

from isosim.core.store import Holds, Record, Table


class Login(Record, frozen=True):
    token: str
    user: str
    since: datetime
    # The host that issued it.
    host: str = ""


LOGINS = Table("sso.logins", Login, key=lambda login: login.token, holds=Holds.BOOKKEEPING)
