"""Finds an ISO endpoint without building a Flask request, which costs more than most views."""

from collections.abc import Mapping
from typing import Any

from flask import Flask
from werkzeug.exceptions import HTTPException

from isosim.services.frame.service import Endpoint
from isosim.services.installed import services

_NO_VARIABLES: Mapping[str, Any] = {}


class Dispatch:
    def __init__(self, app: Flask) -> None:
        self._urls = app.url_map.bind("")
        self._by_name = {
            f"{service.name}.{number}": endpoint
            for service in services().values()
            for number, endpoint in enumerate(service.endpoints)
        }
        self._fixed = {
            (method, endpoint.path): (endpoint, _NO_VARIABLES)
            for endpoint in self._by_name.values()
            for method in endpoint.methods
            if "<" not in endpoint.path
        }

    def find(self, method: str, path: str) -> tuple[Endpoint, Mapping[str, Any]] | None:
        """None leaves the request to Flask: the control API, the console, 404 and 405."""
        if found := self._fixed.get((method, path)):
            return found
        try:
            name, variables = self._urls.match(path, method)
        except HTTPException:
            return None
        return (self._by_name[name], variables) if name in self._by_name else None
