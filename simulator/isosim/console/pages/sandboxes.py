"""The sandboxes, and how to connect to one."""

from flask import request

from isosim.console.curl import shown_password
from isosim.console.page_context import Page, PageContext, Pages
from isosim.core import hostnames
from isosim.core.authority import PKCS12_PASSWORD
from isosim.sandbox.registry import DEFAULT
from isosim.services import CATALOG

pages = Pages("sandboxes")

_MAX_LOGINS = 25


@pages.add("")
def overview(context: PageContext) -> Page:
    registry, sandbox = context.registry, context.sandbox
    newest_first = [
        registry.get(DEFAULT),
        *(s for s in reversed(registry.all()) if s.id != DEFAULT),
    ]
    listed = context.slice(context.search(newest_first, lambda each: each.id), 25)
    wanted = context.text("login").casefold()
    users = [
        (name, user)
        for name, user in sandbox.world.users.items()
        if wanted in " ".join([name, *user.accounts]).casefold()
    ]
    host = hostnames.of_authority(request.host)
    https, proxy = registry.https_port, registry.proxy_port
    proxy_user = "" if sandbox.id == DEFAULT else f"{sandbox.id}:x@"
    values = {
        "listed": listed,
        "worlds": registry.world_names(),
        "world": sandbox.world,
        "https_url": https and f"{hostnames.url('https', host, https)}/s/{sandbox.id}",
        "proxy_url": proxy and hostnames.url("http", host, proxy).replace("//", f"//{proxy_user}"),
        "services": CATALOG.services.values(),
        "logins": [(name, user, shown_password(user)) for name, user in users[:_MAX_LOGINS]],
        "more_logins": max(len(users) - _MAX_LOGINS, 0),
        "pkcs12_password": PKCS12_PASSWORD,
    }
    return Page("sandboxes.html", values)
