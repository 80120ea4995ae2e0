"""Finds the endpoint that a method and a path lead to, without going through Flask."""

from collections.abc import Collection, Mapping
from typing import TypeAlias

from werkzeug.exceptions import HTTPException
from werkzeug.routing import Map

from isosim.api.base import ROOT
from isosim.http import unmatched_routes
from isosim.http.service import Endpoint, Service

# An endpoint, and the variables in its path.
Match: TypeAlias = tuple[Endpoint | None, Mapping[str, object]]


class Router:
    """`urls` is the map of an app that has the services' blueprints."""

    def __init__(self, urls: Map, services: Collection[Service]) -> None:
        self._urls = urls.bind("")
        self._services = services
        self._by_name = {
            f"{service.name}.{number}": endpoint
            for service in services
            for number, endpoint in enumerate(service.endpoints)
        }
        self._fixed: dict[tuple[str, str], Match] = {
            (method, endpoint.path): (endpoint, {})
            for endpoint in self._by_name.values()
            for method in endpoint.methods
            if "<" not in endpoint.path
        }

    def match(self, method: str, path: str) -> Match:
        """There is no endpoint if the request is not meant for an ISO."""
        if found := self._fixed.get((method, path)):
            return found
        if path.startswith(ROOT):
            return None, {}
        try:
            name, variables = self._urls.match(path, method)
        except HTTPException as error:
            return unmatched_routes.endpoint_for(self._services, method, path, error), {}
        return self._by_name.get(name), variables
