"""Takes a file from any page's upload form, and shows what its service made of it."""

from flask import Response, request
from werkzeug.exceptions import RequestEntityTooLarge

from isosim.console import sending
from isosim.console.page_context import PageContext, Pages
from isosim.core.errors import InputError
from isosim.http.blueprints import OVERSIZE
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG

pages = Pages("journal")


@pages.add("/upload", "POST")
def upload(visit: PageContext) -> Response:
    world, limit = visit.sandbox.world, visit.registry.default_world.limits.body_bytes
    if request.environ.get(OVERSIZE) or (request.content_length or 0) > limit:
        raise RequestEntityTooLarge(f"The file is larger than the limit of {limit:,} bytes")
    if not (file := request.files.get("file")):
        raise InputError("Choose a file to upload")
    params = ExampleParams(
        world=world, now=visit.sandbox.now, user=request.form.get("user") or None
    )
    sample = CATALOG.recognise(file.read(), file.filename or "", params)
    entry = sending.send(visit, sample, request.form.get("account", "").strip())
    return Response(status=303, headers={"Location": visit.url("/journal", entry=entry.seq)})
