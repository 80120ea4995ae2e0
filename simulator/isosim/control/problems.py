"""Errors as RFC 9457 problem documents."""

from http import HTTPStatus

import msgspec
from flask import Response

from isosim.api.base import PROBLEM_TYPE, Problem
from isosim.core.errors import CapacityError, ConflictError, NotFoundError, StorageError

_STATUSES = {NotFoundError: 404, ConflictError: 409, CapacityError: 429, StorageError: 503}


def problem(status: int, detail: str) -> Response:
    encodable = detail[:4000].encode(errors="replace").decode()
    document = Problem("about:blank", HTTPStatus(status).phrase, status, encodable)
    return Response(msgspec.json.encode(document), status, content_type=PROBLEM_TYPE)


def from_error(error: Exception) -> Response:
    status = next((s for kind, s in _STATUSES.items() if isinstance(error, kind)), 400)
    return problem(status, str(error))
