"""The style sheets, scripts and icon, under a version that changes when they do."""

import hashlib
from functools import cache
from pathlib import Path
from typing import NamedTuple

# Not `mimetypes`: on Windows it asks the registry, which may call a script plain text.
_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
}


class Asset(NamedTuple):
    body: bytes
    content_type: str


@cache
def files() -> dict[str, Asset]:
    found = sorted(Path(__file__).with_name("static").iterdir())
    return {f.name: Asset(f.read_bytes(), _TYPES[f.suffix]) for f in found if f.suffix in _TYPES}


@cache
def version() -> str:
    return hashlib.sha256(b"".join(asset.body for asset in files().values())).hexdigest()[:12]


def url(name: str) -> str:
    return f"/console/_static/{version()}/{name}"
