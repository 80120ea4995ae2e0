"""Ends a login ahead of its time, for the fault `expire_login`."""

from isosim.http.call import Call
from isosim.services.sso import callers, service
from isosim.services.sso.records import LOGINS


class LoginExpiry:
    def carried_by(self, call: Call) -> bool:
        """A request to log in does not depend on the cookie that it may still carry."""
        login = call.sandbox.store.get(LOGINS, callers.token_of(call))
        return login is not None and not call.path.startswith("/access/authenticate")

    def end(self, call: Call) -> None:
        service.log_out(call.sandbox, callers.token_of(call) or "")
