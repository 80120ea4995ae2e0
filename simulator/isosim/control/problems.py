"""Errors as RFC 9457 problem documents."""

from http import HTTPStatus

import msgspec
from flask import Response

from isosim.core.errors import CapacityError, ConflictError, NotFoundError, StorageError

MEDIA_TYPE = "application/problem+json"
_STATUSES = {NotFoundError: 404, ConflictError: 409, CapacityError: 429, StorageError: 503}


class Problem(msgspec.Struct):
    type: str
    title: str
    status: int
    detail: str


def problem(status: int, detail: str) -> Response:
    legible = detail[:4000].encode(errors="replace").decode()
    document = Problem("about:blank", HTTPStatus(status).phrase, status, legible)
    return Response(msgspec.json.encode(document), status, content_type=MEDIA_TYPE)


def from_error(error: Exception) -> Response:
    status = next((s for kind, s in _STATUSES.items() if isinstance(error, kind)), 400)
    return problem(status, str(error))
