"""The server's counters, for Prometheus."""

from isosim.control.declare import Raw, Routes
from isosim.core.metrics import CONTENT_TYPE
from isosim.sandbox.registry import Registry

routes = Routes("server")


@routes.add("GET", "/metrics", produces="text/plain")
def metrics(registry: Registry) -> Raw:
    """Give requests, refusals and latency by service and operation, over all sandboxes."""
    return Raw(registry.metrics.render(len(registry.all())), CONTENT_TYPE)
