"""What the simulator is, and the rules it enforces."""

from isosim import __version__
from isosim.api.server import Health, RuleList
from isosim.control.declare import Routes
from isosim.services import CATALOG

routes = Routes("server")


@routes.add("GET", "/health")
def health() -> Health:
    """Say that the simulator is up."""
    return Health("ok", __version__, "isosim")


@routes.add("GET", "/rules")
def list_rules() -> RuleList:
    """List every rule, with its basis, source, wire text and fix."""
    return RuleList([CATALOG.rules[rule_id] for rule_id in sorted(CATALOG.rules)])
