"""Finds the services: each folder here whose `routes.py` declares `service`."""

import importlib
import importlib.util
from functools import cache

from isosim.core import discovery
from isosim.core.errors import InputError, NotFoundError
from isosim.core.formats.text import suggest
from isosim.http.examples import ExampleParams, ExampleRequest
from isosim.http.service import Service


@cache
def services() -> dict[str, Service]:
    packages = (m for m in discovery.modules("isosim.services") if hasattr(m, "__path__"))
    routes = (f"{package.__name__}.routes" for package in packages)
    found = (importlib.import_module(r).service for r in routes if importlib.util.find_spec(r))
    return {service.name: service for service in found}


def example_names() -> dict[str, Service]:
    return {name: service for service in services().values() for name in service.examples}


def example(name: str, params: ExampleParams) -> ExampleRequest:
    """The example of a message, whose name may be in any letter case."""
    known = example_names()
    spelt = next((each for each in known if each.lower() == name.lower()), None)
    if spelt is None:
        raise NotFoundError(f"There is no example named {name!r}.{suggest(name, known)}")
    return known[spelt].examples[spelt](params)


def recognise(data: bytes, file_name: str, params: ExampleParams) -> ExampleRequest:
    """The request that would send this file to the service it is meant for."""
    for service in services().values():
        if service.recognise and (sample := service.recognise(data, file_name, params)):
            return sample
    if not data.strip():
        raise InputError("This file is empty")
    titles = ", ".join(service.title for service in services().values() if service.recognise)
    raise InputError(f"This is not a file for any of: {titles}")
