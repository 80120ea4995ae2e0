"""The console's URLs."""

from flask import Blueprint

from isosim.sandbox.registry import Registry


def blueprint(registry: Registry) -> Blueprint:
    return Blueprint("console", __name__)
