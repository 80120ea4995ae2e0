"""Who a request's client certificate belongs to."""

from isosim.services.frame.http import Call


def certificate_user(call: Call) -> str | None:
    """The world's user whose certificate came with the call, if there is one."""
    name = None if call.secure else call.headers.get("x-isosim-user")
    return name if name in call.sandbox.world.users else None
